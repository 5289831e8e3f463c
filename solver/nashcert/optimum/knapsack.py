"""The best bundles of an agent with no rows of its own, at prices of 0 or more: the largest log utility less cost.

The fractional optimum has a utility U and a rate t of cost per value. A bundle falls short of it by |t value - cost|
for each item that it treats differently, and by a convex term in its utility. Few items are cheap enough to flip,
and their subsets are enumerated. Floats only discard what is far from best: the rest is compared in the prices' own
precision.
"""

import math
from typing import Any

import attrs
import numpy as np

from ..model.market import Array, spread
from .budget import Budget, OutOfReach
from .terms import Column, logarithm

_BLOCK = 8  # all subsets of this many items are tried at once
_SUBSETS = (np.arange(2**_BLOCK)[:, None] >> np.arange(_BLOCK)) & 1
_STATES = 300_000
_TOLERANCE = 1e-11  # far above the error of a float loss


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
    taken, ideal, rate = _fractional_optimum(sack, costs, cap)

    def shortfall(real: Array) -> Array:
        with np.errstate(divide="ignore"):
            return np.asarray(np.log(ideal / np.minimum(real, cap)) + rate * (real - ideal))

    penalties = np.abs(rate * sack.real - costs)
    order = np.argsort(penalties, kind="stable")
    signs = 1 - 2 * taken[order]
    penalties, gains = penalties[order], sack.values[order] * signs
    exact = prices[sack.goods[order]] * (sack.counts[order] * signs).astype(prices.dtype)

    # A state is a set of flips, as a bit mask, with its utility, its penalty and the cost that it adds.
    size = min(_BLOCK, len(order))
    subsets = _SUBSETS[: 2**size, :size]
    utility = subsets @ gains[:size] + (sack.base + int(sack.values[taken].sum()))
    penalty = np.einsum("ij,j->i", subsets, penalties[:size])
    loss = penalty + shortfall(utility.astype(float))
    slack = loss.min() + _TOLERANCE
    last = max(size, int(np.searchsorted(penalties, slack)))
    spare = np.argsort(loss, kind="stable")[:wanted]
    keep = penalty <= slack if last > size else loss <= slack
    keep[spare] = True
    masks, utility, penalty = np.flatnonzero(keep), utility[keep], penalty[keep]
    cost = (subsets[keep].astype(prices.dtype) * exact[:size]).sum(axis=1)
    masks = masks.astype(object) if last > 62 else masks
    work = 0
    for at in range(size, last):
        if penalties[at] > slack:
            break
        grow = np.flatnonzero(penalty <= slack - penalties[at])
        masks, utility = np.append(masks, masks[grow] | (1 << at)), np.append(utility, utility[grow] + gains[at])
        penalty, cost = np.append(penalty, penalty[grow] + penalties[at]), np.append(cost, cost[grow] + exact[at])
        work += 30 + len(masks) // (2 if prices.dtype == object else 12)
        if len(masks) > 400:
            real, rest = utility.astype(float), gains[at + 1 : last].astype(float)
            slack = min(slack, (penalty + shortfall(real)).min() + _TOLERANCE)
            reach = np.clip(ideal, (real + rest[rest < 0].sum()) - 1e-14 * real, real + rest[rest > 0].sum())
            keep = _undominated(np.flatnonzero(penalty + shortfall(reach) <= slack), utility, cost)
            masks, utility, penalty, cost = masks[keep], utility[keep], penalty[keep], cost[keep]
            if len(masks) > _STATES or budget.spent():
                raise OutOfReach
    budget.charge(work + (1000 if prices.dtype == object else 250) + len(order) // 4)

    loss = penalty + shortfall(utility.astype(float))
    ranked = np.argsort(loss, kind="stable")[: max(wanted, np.count_nonzero(loss <= loss.min() + _TOLERANCE))]
    utilities = {at: min(int(utility[at]), sack.cap or math.inf) for at in ranked.tolist() if utility[at]}
    scores = {at: logarithm(int(each), prices.dtype == object) - cost[at] for at, each in utilities.items()}
    chosen = sorted(scores, key=scores.__getitem__, reverse=True)[:wanted]
    default = dict(sack.least)
    for good, count in zip(sack.goods[taken].tolist(), sack.counts[taken].tolist()):
        default[good] = default.get(good, 0) + count
    flips = list(zip(sack.goods[order[:last]].tolist(), (sack.counts[order] * signs)[:last].tolist()))
    columns = [Column(int(utilities[at]), _flipped(default, flips, int(masks[at]))) for at in chosen]
    return scores[chosen[0]] - sum(prices[good] * count for good, count in default.items()), columns


def _fractional_optimum(sack: Knapsack, costs: Array, cap: float) -> tuple[Array, float, float]:
    """The items taken whole, the utility U and the rate t."""
    rates = costs / sack.real
    order = np.argsort(rates, kind="stable")
    totals = np.cumsum(np.append(float(sack.base), sack.real[order]))
    whole = int(np.count_nonzero((rates[order] * totals[1:] <= 1) & (totals[1:] < cap)))
    taken, before = np.zeros(len(order), bool), float(totals[whole])
    taken[order[:whole]] = True
    if before >= cap:
        return taken, cap, 0.0
    if whole == len(order) or (rate := float(rates[order[whole]])) * before >= 1:
        return taken, before, 1 / before
    return taken, cap if rate == 0 or rate * cap <= 1 else 1 / rate, rate


def _undominated(states: Array, utility: Array, cost: Array) -> Array:
    """Drop each state for which another has no less utility at no more cost."""
    states = states[np.argsort(-utility[states], kind="stable")]
    cheapest = np.minimum.accumulate(cost[states])
    states = states[np.append(True, cheapest[1:] < cheapest[:-1])]
    return np.asarray(states[np.append(utility[states][1:] != utility[states][:-1], True)])


def _flipped(default: dict[int, int], flips: list[tuple[int, int]], mask: int) -> tuple[tuple[int, int], ...]:
    bundle = dict(default)
    while mask:
        good, change = flips[at := mask.bit_length() - 1]
        bundle[good], mask = bundle.get(good, 0) + change, mask ^ (1 << at)
    return tuple(sorted(holding for holding in bundle.items() if holding[1]))
