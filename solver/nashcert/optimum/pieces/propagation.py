"""Propagation in integers, for shared rows whose sizes are so far apart that floats overlook the small ones.

A case in which such a row cannot hold is closed by a price on that row alone. Splits lead to such cases.
"""

from typing import TYPE_CHECKING, NamedTuple

import gmpy2
import numpy as np

from ...model.rows import Row
from ..problem import Split, Weights

if TYPE_CHECKING:
    from ...model.market import Array
    from .cases import Case

WIDE = 10_000  # beside such a size in a row, an LP may overlook a count of 1
_PRICE = 2.0**40  # for a unit of a broken row, in servable weights: more than any score


class _Cell(NamedTuple):
    size: int
    group: int
    good: int
    least: int
    most: int


def refuting_multipliers(case: "Case") -> "Array | None":
    """On the rows of the case's system, if the bounds on copies break a wide row."""
    for at, row, cells in _wide_rows(case):
        room, spare = _slacks(case, row, cells)
        if min(room, spare) < 0:
            multipliers = np.zeros(len(case.system.lo), object)
            multipliers[at] = gmpy2.mpfr(_PRICE if room < 0 else -_PRICE) * (1 + case.rules.servable)
            return multipliers
    return None


def split(case: "Case", weights: Weights) -> Split | None:
    """One that rules out a count which cannot fit, or else pins the largest good of a row that whole bundles break."""
    for _, row, cells in _wide_rows(case):
        room, spare = _slacks(case, row, cells)
        counts = [
            (cell, dict(column.holdings).get(cell.good, 0), share)
            for cell in cells
            for at, column, share in weights
            if at == cell.group
        ]
        for (size, at, good, least, most), count, _ in counts if min(room, spare) >= 0 else ():
            if size * (count - least) > room:
                return Split(case.groups[at].agents, good, least + int(room) // size)
            if size * (most - count) > spare:
                return Split(case.groups[at].agents, good, most - int(spare) // size - 1)
        if all(abs(share - round(share)) < 1e-4 for _, _, share in counts):
            total = sum(cell.size * count * round(share) for cell, count, share in counts)
            for (_, at, good, least, most), count, share in counts if not row.admits(total) else ():
                if round(share) and (count < most if total < row.lo else count > least):
                    return Split(case.groups[at].agents, good, count if total < row.lo else count - 1)
    return None


def _wide_rows(case: "Case") -> list[tuple[int, Row, list[_Cell]]]:
    """Each with its position, and its cells from the largest down."""
    found = []
    for at, shared in enumerate(case.rules.shared) if case.rules.budgeted else ():
        if (row := shared.row).is_strict and max(row.sizes, default=1) > WIDE:
            cells = [
                _Cell(size, place, good, int(group.subproblem.least[good]), int(group.subproblem.most[good]))
                for place, group in enumerate(case.groups)
                if shared.agents is None or group.agents[0] in shared.agents
                for good, size in zip(row.goods, row.sizes)
            ]
            found.append((at, row, sorted(cells, reverse=True)))
    return found


def _slacks(case: "Case", row: Row, cells: list[_Cell]) -> tuple[float, float]:
    """The maximum less the least count, and the greatest count less the minimum. Each is an integer or infinite."""
    least = sum(cell.size * cell.least * len(case.groups[cell.group].agents) for cell in cells)
    most = sum(cell.size * cell.most * len(case.groups[cell.group].agents) for cell in cells)
    return np.inf if row.hi is None else row.hi - least, most - row.lo if row.lo else np.inf
