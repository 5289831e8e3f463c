"""What one agent may choose from in a case: its runs of copies and those of its own rows that can bind."""

import math
from typing import Any

import gmpy2
import numpy as np

from ....model.market import Array
from ....model.rules import Rules

_LEVEL = 0.7  # goods are of about one value if the least is worth this share of the best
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
    """`matrix` has a column for each run. Its first line is the values, and the others are the sizes in `rows`.

    A position among `goods` is called a good here too.
    """

    def __init__(self, rules: Rules, agent: int, least: Array, most: Array, fine: bool) -> None:
        runs, span = rules.runs, slice(*rules.runs.bounds[agent : agent + 2])
        self.fine, self.run_goods = fine, runs.goods[span]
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
        live = [at for at, row in enumerate(own) if row.lo or (row.hi is not None and row.hi < fullest[at])]
        self.rows = [own[at] for at in live]
        self.matrix = np.vstack([as_numbers(runs.values[span], fine), as_numbers(sizes[live], fine)])
        self.row_lo = as_numbers(np.array([0, *(row.lo for row in self.rows)]), fine)
        self.row_hi = np.array([math.inf, *(math.inf if row.hi is None else row.hi for row in self.rows)], float)
        reach = np.maximum(self.matrix @ hi, self.row_lo)
        self.floors = np.where(self.row_lo > 0, -math.inf, 0).astype(self.matrix.dtype)
        self.roofs = np.where(self.row_hi <= reach, math.inf, 0).astype(self.matrix.dtype)  # else `hi` is not the row's
        self.floors[0] = -math.inf  # the first multiplier is minus the slope
        self.lo = np.concatenate((lo, self.row_lo))
        self.hi = np.concatenate((hi, as_numbers(np.minimum(self.row_hi, reach), fine)))
        self.accuracy: Any = gmpy2.mpq(1, 2**20 * (1 + rules.tops[agent]) ** 2) if fine else 1e-11
        self.slop = self.accuracy * (1 + np.concatenate((hi, reach)))

        # A multiplier below 0 would reward worthless copies that have no run, so no split may count those with others.
        listed = np.add.reduceat(runs.counts[span], self._firsts) if len(self.goods) else self.goods
        self._worth = runs.values[span][self._firsts].astype(float)
        self._countable = listed == rules.most[agent, self.goods]
        self._levels = bool(self.rows) or 4 * len(set(self._worth.tolist())) < 3 * len(self.goods)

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
        return as_numbers(members[self._good_of], self.fine)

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
        good = int((doubts * (self._worth + 1)).argmax())
        return np.array([good]), counts[good]
