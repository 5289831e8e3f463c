"""All bundles of an agent who may hold very few copies, such as one project. Scanning them beats any search."""

import math
from functools import cache
from itertools import combinations

import attrs
import numpy as np

from ...model.market import Array, spread
from ...model.rules import Rules

_MOST = 4_000  # bundles


@cache
def _picks(copies: int, load: int) -> Array:
    """Every set of at most `load` copies, filled up with the position after the last."""
    sets = (each + (copies,) * (load - size) for size in range(load + 1) for each in combinations(range(copies), size))
    return np.array(list(sets), np.int64).reshape(-1, load)


@attrs.frozen(eq=False)
class Listing:
    """A line of `goods` is a bundle, filled up with -1. Where values decrease, a bundle may be listed again with a
    total that is too low, from later copies."""

    goods: Array
    totals: Array

    @staticmethod
    def of(rules: Rules, agent: int, least: Array, most: Array) -> "Listing | None":
        """Those that keep the agent's own rows and these bounds on each good. None if there may be too many."""
        runs, span, own = rules.runs, slice(*rules.runs.bounds[agent : agent + 2]), rules.own[agent]
        sizes = np.zeros((len(own), rules.m + 1), np.int64)
        for line, row in zip(sizes, own):
            line[list(row.goods)] = row.sizes
        goods, smallest = runs.goods[span], sizes[:, runs.goods[span]].min(axis=1, initial=2**62).tolist()
        load = min((row.hi // size for row, size in zip(own, smallest) if size and row.hi is not None), default=0)
        if not 0 < load <= 6 or rules.tops[agent] >= 2**50:
            return None
        copies, _ = spread(np.clip(most[goods] - runs.before[span], 0, np.minimum(runs.counts[span], load)))
        if sum(math.comb(len(copies), size) for size in range(load + 1)) > _MOST:
            return None
        picks = _picks(len(copies), load)
        held, values = np.append(goods[copies], -1)[picks], np.append(runs.values[span][copies], 0)[picks]
        fits = np.ones(len(picks), bool)
        for line, row in zip(sizes, own):
            amounts = line[held].sum(axis=1)
            fits &= (amounts >= row.lo) & (row.hi is None or amounts <= row.hi)
        for good in np.union1d(np.flatnonzero(least), goods[copies[1:][np.diff(goods[copies]) == 0]]).tolist():
            counts = (held == good).sum(axis=1)
            fits &= (counts >= least[good]) & (counts <= most[good])
        return Listing(held[fits], values[fits].sum(axis=1).astype(np.int64))

    def costs(self, prices: Array) -> Array:
        return np.asarray(np.append(prices.astype(float), 0)[self.goods].sum(axis=1))

    def holdings(self, at: int) -> tuple[tuple[int, int], ...]:
        goods = self.goods[at].tolist()
        return tuple((good, goods.count(good)) for good in sorted(set(goods) - {-1}))
