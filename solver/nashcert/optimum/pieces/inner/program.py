"""What one agent may choose from in a case: its runs of copies and those of its own rows that can bind."""

import math
from typing import Any

import gmpy2
import numpy as np

from ....model.market import Array
from ....model.rows import Row
from ..linearisation import sides
from ..subproblem import Subproblem

_LEVEL = 0.7  # goods are of about one value if the least is worth this share of the best
_CASH = 2_000  # copies; splits that counted so many with other goods would go through them one by one
_FRACTIONS = np.frompyfunc(gmpy2.mpq, 1, 1)


def as_numbers(array: Array, fine: bool) -> Array:
    """Floats, or exact fractions, which stay short however many digits the prices have."""
    return np.asarray(_FRACTIONS(array.astype(object))) if fine else array.astype(float)


def combined(factors: Array, lines: Array) -> Array:
    """factors @ lines. Where each product costs a call, the lines with a factor of 0 are skipped."""
    if factors.dtype != object:
        return np.asarray(factors @ lines)
    used = factors.nonzero()[0]
    return np.asarray(factors[used] @ lines[used] if len(used) else lines[:1].sum(axis=0) * 0)


class Program:
    """`matrix` has a column for each run, then for each corner of a row that is not strict, and one for a base. Its
    first line is the values. The sizes in `rows` follow, and then a line in which each row's corners add up to 1.

    A position among `goods` is called a good here too.
    """

    def __init__(self, subproblem: Subproblem, fine: bool) -> None:
        rules, agent, runs, span = subproblem.rules, subproblem.agent, subproblem.rules.runs, subproblem.span
        least, most, self._base = subproblem.least, subproblem.most, rules.bases[agent]
        self.fine, self.run_goods, self.size = fine, runs.goods[span], span.stop - span.start
        self._firsts = np.flatnonzero(runs.before[span] == 0)
        self._ends = np.append(self._firsts[1:], len(self.run_goods))
        self.goods, self._good_of = self.run_goods[self._firsts], np.cumsum(runs.before[span] == 0) - 1
        self.before, self._counts = as_numbers(runs.before[span], fine), as_numbers(runs.counts[span], fine)
        lo, hi = (self.taken(as_numbers(each[self.goods], fine), each_run=True) for each in (least, most))

        own = rules.own[agent]
        sizes = np.zeros((len(own), len(self.run_goods)))
        places, rows, entries = rules.own_matrices[agent].entries(self.run_goods)
        sizes[rows, places] = entries
        fullest = (sizes @ hi.astype(float)).tolist()
        live = [
            at
            for at, row in enumerate(own)
            if subproblem.goal.heeds(row) and (row.lo or (row.hi is not None and row.hi < fullest[at]))
        ]
        self.rows = [own[at] for at in live]
        self.matrix = self._lines = np.vstack([as_numbers(runs.values[span], fine), as_numbers(sizes[live], fine)])
        ends = [(-math.inf, math.inf), *(sides(row, subproblem.goal) for row in self.rows)]
        self.corners: dict[int, list[tuple[int, int]]] = {}  # (column, count), by position in `rows`
        self._fines = np.zeros(0)
        if self._base or not all(row.is_strict for row in self.rows):
            lo, hi = self._add_columns(lo, hi)
            ends += [(1, 1)] * len(self.corners)
        self._row_lo, self._row_hi = np.array(ends, float).T
        below = np.minimum(self.matrix, 0) @ hi if self.corners else np.zeros(len(ends), self.matrix.dtype)
        row_lo = np.where(self._row_lo > -math.inf, as_numbers(np.maximum(self._row_lo, 0), fine), below)
        reach = np.maximum(np.abs(self.matrix) @ hi, row_lo)
        self.floors = np.where(self._row_lo > -math.inf, -math.inf, 0).astype(self.matrix.dtype)
        self.roofs = np.where(self._row_hi <= reach, math.inf, 0).astype(
            self.matrix.dtype
        )  # else `hi` is not the row's
        self.floors[0] = -math.inf  # the first multiplier is minus the slope
        self.lo = np.concatenate((lo, row_lo))
        self.hi = np.concatenate((hi, as_numbers(np.minimum(self._row_hi, reach), fine)))
        self.accuracy: Any = (
            gmpy2.mpq(1, 2**20 * (1 + max(rules.spans[agent], int(reach.max()))) ** 2) if fine else 1e-11
        )
        self.slop = self.accuracy * (1 + np.concatenate((hi, reach)))

        # A multiplier below 0 would reward worthless copies that have no run, so no split may count those with others.
        listed = np.add.reduceat(runs.counts[span], self._firsts) if len(self.goods) else self.goods
        self._worth = runs.values[span][self._firsts].astype(float)
        self._countable = (listed == rules.most[agent, self.goods]) & (listed < _CASH)
        self._levels = bool(self.rows) or 4 * len(set(self._worth.tolist())) < 3 * len(self.goods)

    def _add_columns(self, lo: Array, hi: Array) -> tuple[Array, Array]:
        """Those of the corners and the base. Return the columns' bounds, from those of the runs."""
        mixed = [at for at, row in enumerate(self.rows) if not row.is_strict]
        corners = [(block, at, count) for block, at in enumerate(mixed) for count in self.rows[at].corners]
        more = np.zeros((len(self._lines) + len(mixed), len(corners) + 1), object)
        for column, (block, at, count) in enumerate(corners):
            more[1 + at, column], more[len(self._lines) + block, column] = -count, 1
            self.corners.setdefault(at, []).append((self.size + column, count))
        more[0, -1] = self._base
        self._fines = np.array([*(self.rows[at].breaches(count) for _, at, count in corners), 0], float)
        zeros, ones = (as_numbers(each(len(corners) + 1), self.fine) for each in (np.zeros, np.ones))
        runs = np.vstack([self._lines, as_numbers(np.zeros((len(mixed), self.size)), self.fine)])
        self.matrix = np.hstack([runs, as_numbers(more, self.fine)])
        return np.concatenate((lo, zeros[1:], ones[:1])), np.concatenate((hi, ones))

    def costs(self, prices: Array, per_breach: Any) -> Array:
        """Of each column, from the price of each good."""
        costs = prices[self.run_goods]
        return np.concatenate((costs, self._fines.astype(costs.dtype) * per_breach)) if len(self._fines) else costs

    def multipliers(self, duals: Array) -> list[Any]:
        """Of a piece, from those of all lines. A charge needs none on the sums of the corners."""
        return [*duals[1 : len(self._lines)].tolist(), *duals[len(self._lines) + len(self.corners) :].tolist()]

    def judge(self, taken: Array) -> tuple[int, int] | None:
        """The total and the breaches of these whole numbers of copies of each run. None if they break a hard row."""
        total, *counts = (int(each) for each in combined(taken, self._lines.T).tolist())
        if not all(map(Row.admits, self.rows, counts)):
            return None
        return total + self._base, sum(self.rows[at].breaches(counts[at]) for at in self.corners)

    def torn_row(self, point: Array, hi: Array) -> tuple[int, int, float] | None:
        """A row whose count lies in its gap, the split that ends that, and the count. `hi` shows the corners left."""
        for at, corners in self.corners.items():
            depth, at_most = self.rows[at].gap(amount := float(self._lines[1 + at] @ point[: self.size]))
            if depth > 1e-6 and len({count > at_most for column, count in corners if hi[column]}) > 1:
                return at, at_most, amount
        return None

    def counts(self, taken: Array) -> Array:
        """From copies of each run to copies of each good."""
        return taken if len(taken) == len(self.goods) else np.asarray(np.add.reduceat(taken, self._firsts))

    def taken(self, counts: Array, each_run: bool = False) -> Array:
        """From copies of each good to copies of each run."""
        if len(counts) == len(self.run_goods) and not each_run:
            return counts
        return np.asarray(np.minimum(np.maximum(counts[self._good_of] - self.before, 0), self._counts))

    def runs_of(self, good: int) -> slice:
        return slice(self._firsts[good], self._ends[good])

    def membership(self, goods: Array) -> Array:
        """1 for each run of these goods."""
        members = np.zeros(len(self.goods), np.int64)
        members[goods] = 1
        return as_numbers(np.append(members[self._good_of], np.zeros(len(self._fines), np.int64)), self.fine)

    def split(self, counts: Array, doubts: Array) -> tuple[Array, Any]:
        """Goods of which a fractional bundle holds no whole number, and how many it holds.

        Where many goods have one value, splits on single goods multiply. So prefer all the goods at or above a value,
        and where those held are of about one value, all goods.
        """
        rough = counts.astype(float)
        levels = sorted(set(self._worth[doubts > 1e-6].tolist()), reverse=True) if self._levels else []
        held = self._worth[rough > 1e-6]
        is_counted = rough @ (self._worth > 0) < 1 or (len(held) > 1 and held.min() > _LEVEL * held.max())
        for level in [0.5, *levels] if is_counted else levels:
            goods = np.flatnonzero((self._worth >= level) & self._countable)
            if 1e-6 < (amount := rough[goods].sum()) % 1 < 1 - 1e-6:
                return goods, amount
        good = int((doubts * (np.abs(self._worth) + 1)).argmax())
        return np.array([good]), counts[good]
