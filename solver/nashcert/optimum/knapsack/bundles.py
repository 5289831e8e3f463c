"""The best bundles of an agent with no rows of its own, at prices of 0 or more: the largest log utility less cost.

The fractional optimum has a utility U and a rate t of cost per value. A bundle falls short of it by |t value - cost|
for each item that it treats differently, and by a convex term in its utility. Few items are cheap enough to flip.
"""

import math
from typing import Any

import attrs
import numpy as np

from ...model.market import Array, spread
from ..budget import Budget
from ..problem import Column, logarithm
from .flips import Flips, search


@attrs.frozen(eq=False)
class Knapsack:
    """The items that an agent may add to the bundle `least`."""

    cap: int | None
    least: dict[int, int]
    base: int  # the value of `least`
    goods: Array
    counts: Array
    values: Array  # exact
    real: Array

    @staticmethod
    def of(cap: int | None, least: dict[int, int], base: int, goods: Array, values: Array, counts: Array) -> "Knapsack":
        """Each run of copies of one value becomes items of 1, 2, 4, ... copies, which can make any number."""
        runs, rank = spread(np.frexp(counts)[1])
        counts = np.minimum(2**rank, counts[runs] - 2**rank + 1)
        values = values[runs] * counts.astype(values.dtype)
        return Knapsack(cap, least, base, goods[runs], counts, values, values.astype(float))


def best_bundles(sack: Knapsack, prices: Array, rough: Array, wanted: int, budget: Budget) -> tuple[Any, list[Column]]:
    """The best log utility less cost, and a few bundles from the best down. `rough` is `prices` in floats."""
    if not sack.base and not len(sack.goods):
        return -math.inf, []
    cap, costs = float(sack.cap or math.inf), rough[sack.goods] * sack.counts
    taken, ideal, rate = _fractional_optimum(sack.base, sack.real, costs, cap)
    penalties = np.abs(rate * sack.real - costs)
    order = penalties.argsort(kind="stable")
    signs = 1 - 2 * taken[order]
    goods, changes, start = sack.goods[order], sack.counts[order] * signs, sack.base + int(sack.values[taken].sum())
    added = prices[goods] * changes.astype(prices.dtype)
    flips = Flips(start, ideal, rate, cap, penalties[order], sack.values[order] * signs, added)
    found = search(flips, wanted, budget)
    budget.charge(len(order) * (1 if prices.dtype == object else 0.25))

    default = dict(sack.least)
    for good, count in zip(sack.goods[taken].tolist(), sack.counts[taken].tolist()):
        default[good] = default.get(good, 0) + count
    scores = {}
    for utility, flipped in found:
        bundle, cost = dict(default), sum(map(added.item, flipped))
        for at in flipped:
            good = goods.item(at)
            bundle[good] = bundle.get(good, 0) + changes.item(at)
        column = Column(min(utility, sack.cap or utility), tuple(sorted([each for each in bundle.items() if each[1]])))
        scores[column] = logarithm(column.value, prices.dtype == object) - cost
    columns = sorted(scores, key=scores.__getitem__, reverse=True)[:wanted]
    return scores[columns[0]] - sum(prices[good] * count for good, count in default.items()), columns


def _fractional_optimum(base: int, values: Array, costs: Array, cap: float) -> tuple[Array, float, float]:
    """The items taken whole, the utility U and the rate t."""
    rates = costs / values
    order = rates.argsort(kind="stable")
    totals = np.concatenate([[float(base)], values[order]]).cumsum()
    whole = int(np.count_nonzero((rates[order] * totals[1:] <= 1) & (totals[1:] < cap)))
    taken, before = np.zeros(len(order), bool), float(totals[whole])
    taken[order[:whole]] = True
    if before >= cap:
        return taken, cap, 0.0
    if whole == len(order) or (rate := float(rates[order[whole]])) * before >= 1:
        return taken, before, 1 / before
    return taken, cap if rate == 0 or rate * cap <= 1 else 1 / rate, rate
