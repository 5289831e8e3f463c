"""A linear program on HiGHS that grows by rows and columns, and keeps its own copy of them."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..model.market import Array
from . import highs
from .budget import Budget
from .parameters import PARAMETERS

_CHOOSE, _DUAL, _DEVEX = 0, 1, 1  # HiGHS chooses the primal simplex method where the last solution still holds

Entries = tuple[Array, Array, Any]
"""Of a sparse matrix, in any order: (column, row, amount)."""
ExactScores = Callable[[Array], Array]
"""The scores, in gmpy2's precision, of the columns at these positions among those that were added together."""


class Solution(NamedTuple):
    values: Array
    duals: Array  # above 0 where a row's maximum binds, and below 0 where its minimum does
    gains: Array  # the reduced costs: what one more unit of each column would add


class LinearProgram:
    """Maximise scores @ x, where least <= x <= most and lo <= A x <= hi.

    Scale by powers of two only, so that the floats in A are the exact amounts.
    """

    def __init__(self, tolerance: float = 1e-7) -> None:
        """A gain below the tolerance counts as none."""
        self.model = highs.create(solver="simplex", presolve="off", simplex_dual_edge_weight_strategy=_DEVEX)
        self.model.setOptionValue("dual_feasibility_tolerance", tolerance)
        self.lo, self.hi, self.scores, self.least, self.most = (np.zeros(0) for _ in range(5))
        self.is_whole = np.zeros(0, bool)  # in an allocation
        self._strategy = _DUAL  # of the next solve
        self._blocks: list[tuple[Array, Entries, ExactScores | None]] = []

    def add_rows(self, lo: Array, hi: Any) -> Array:
        first, hi = len(self.lo), np.broadcast_to(hi, len(lo))
        highs.add_rows(self.model, lo, hi)
        self.lo, self.hi = np.append(self.lo, lo), np.append(self.hi, hi)
        return np.arange(first, len(self.lo))

    def add_columns(
        self,
        scores: Array,
        least: Any,
        most: Any,
        *parts: Entries,
        whole: Any = False,
        exact: ExactScores | None = None,
    ) -> Array:
        """The entries count these columns from 0. Without `exact`, the floats are the exact scores."""
        first, count = len(self.scores), len(scores)
        least, most, whole = (np.broadcast_to(each, count) for each in (least, most, whole))
        columns, rows, amounts = (
            np.concatenate([np.broadcast_to(part[at], len(part[0])) for part in parts]) for at in range(3)
        )
        kept = (amounts != 0) & (rows >= 0)
        columns, rows, amounts = columns[kept], rows[kept], amounts[kept].astype(float)
        highs.add_columns(self.model, -scores, least, most, (columns, rows, amounts))
        self.scores, self.is_whole = np.append(self.scores, scores), np.append(self.is_whole, whole > 0)
        self.least, self.most = np.append(self.least, least), np.append(self.most, most)
        self._blocks.append((new := np.arange(first, first + count), (first + columns, rows, amounts), exact))
        return new

    def change(self, columns: Array, scores: Array, most: Array) -> None:
        self._strategy = _DUAL if (self.most[columns] != most).any() else self._strategy
        self.scores[columns], self.most[columns] = scores, most
        highs.set_columns(self.model, columns, -scores, self.least[columns], most)

    def entries(self) -> Entries:
        columns, rows, amounts = map(np.concatenate, zip(*(entries for _, entries, _ in self._blocks)))
        return columns, rows, amounts

    def newest_gains(self, duals: Array) -> Array:
        """Of the columns that were added last."""
        new, (columns, rows, amounts), _ = self._blocks[-1]
        return np.asarray(self.scores[new] - np.bincount(columns - new[0], duals[rows] * amounts, len(new)))

    def exact_scores(self, is_wanted: Array) -> Array:
        """Those that are not wanted stay floats."""
        scores = self.scores.astype(object)
        for columns, _, exact in self._blocks:
            if exact and len(positions := np.flatnonzero(is_wanted[columns])):
                scores[columns[positions]] = exact(positions)
        return scores

    def solve(self, budget: Budget) -> Solution:
        """From the last basis. Raises `OutOfReach` without a solution."""
        self.model.setOptionValue("simplex_strategy", self._strategy)
        self._strategy = _CHOOSE
        return _read(highs.solve_lp(self.model, PARAMETERS.compact_pivot, budget))

    def solve_centrally(self, budget: Budget) -> Solution:
        """By the interior point method: where many duals would do, it has none at an extreme."""
        model = highs.create(
            solver="ipm", run_crossover="off", presolve="off", ipm_optimality_tolerance=1e-10, ipm_iteration_limit=100
        )
        model.passModel(self.model.getLp())
        return _read(highs.solve_lp(model, 0, budget))

    def solve_whole(self, least: Array, most: Array, nodes: int, gap: float, budget: Budget) -> Array | None:
        """The best whole solution within these bounds that a MILP finds in so many nodes, or one within `gap` of it."""
        is_free, (columns, rows, amounts) = least < most, self.entries()
        fixed = np.bincount(rows, amounts * np.where(is_free, 0, least)[columns], len(self.lo))
        kept, model = is_free[columns], highs.create(mip_rel_gap=0.0, mip_abs_gap=gap)
        highs.add_rows(model, self.lo - fixed, self.hi - fixed)
        entries = (np.cumsum(is_free) - 1)[columns[kept]], rows[kept], amounts[kept]
        highs.add_columns(model, -self.scores[is_free], least[is_free], most[is_free], entries)
        if (found := highs.solve_milp(model, np.flatnonzero(self.is_whole[is_free]), nodes, budget)) is None:
            return None
        values = least.copy()
        values[is_free] = found
        return values


def _read(solution: Any) -> Solution:
    return Solution(np.array(solution.col_value), -np.array(solution.row_dual), -np.array(solution.col_dual))
