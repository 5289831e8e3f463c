"""Which items to flip against an agent's fractional optimum: by a table over small utilities, or else by listing.

A bundle's *loss* is the penalties of its flips plus the shortfall of its utility. Floats only discard what is far
from best: the rest is compared in the prices' own precision.
"""

import math
from typing import NamedTuple

import numpy as np

from ...model.market import Array
from ..budget import Budget, OutOfReach
from ..parameters import PARAMETERS
from ..problem import logarithm

BLOCK = 8  # items between two looks at the least loss; the listing tries all subsets of the first block at once
_SUBSETS = (np.arange(2**BLOCK)[:, None] >> np.arange(BLOCK)) & 1
_STATES = 300_000
_WIDTH, _CELLS = 10_000, 16_000_000  # of a table
TOLERANCE = 1e-11  # far above the error of a float loss

Found = list[tuple[int, list[int]]]
"""Bundles, each as its uncapped utility and the positions of its flips."""


class Flips(NamedTuple):
    """The items in the order of their penalties, each with the utility and the cost that flipping it adds."""

    start: int  # the utility without a flip
    ideal: float
    rate: float
    cap: float
    penalties: Array
    gains: Array
    costs: Array  # in the prices' precision

    def shortfall(self, utility: Array) -> Array:
        """Infinite for a utility of 0."""
        with np.errstate(divide="ignore"):
            return np.asarray(np.log(self.ideal / np.minimum(utility, self.cap)) + self.rate * (utility - self.ideal))


def search(flips: Flips, wanted: int, budget: Budget) -> Found:
    """A best bundle and some good ones, in any order."""
    if flips.start >= 2**50:  # floats would not count such utilities exactly
        return _enumerate(flips, wanted, budget)
    gains = flips.gains.astype(float)
    singles = flips.shortfall(np.append(gains + flips.start, flips.start))
    slack = float(min(singles[-1], (singles[:-1] + flips.penalties).min(initial=math.inf))) + TOLERANCE
    count = min(len(gains), max(2 * BLOCK, int(flips.penalties.searchsorted(slack))))
    falls, rises = np.minimum(gains[:count], 0).sum(), np.maximum(gains[:count], 0).sum()
    # The shortfall at x times an ideal below the cap is at least (x - 1)^2 / 2x. Above the cap no item is spare.
    reach = flips.ideal * (1.2 + slack + math.sqrt(slack * (slack + 2)))
    if flips.ideal >= flips.cap:
        reach = max(flips.cap, flips.start) + np.abs(gains).max(initial=0)
    low, high = flips.start + falls, min(flips.start + rises, reach - falls)
    if high - low < min(_WIDTH * (1 + count / 100), _CELLS / (count + 1)):  # a listing suffers more from many items
        return _tabulate(flips, count, int(low), int(high) + 1, wanted, budget)
    return _enumerate(flips, wanted, budget)


def _tabulate(flips: Flips, count: int, low: int, high: int, wanted: int, budget: Budget) -> Found:
    """Row k has the least penalty at which the first k flips reach each utility from `low` up to `high`."""
    width, gains, penalties = high - low, flips.gains[:count].tolist(), flips.penalties[:count].tolist()
    shortfalls, table = flips.shortfall(np.arange(low, high, dtype=float)), np.empty((count + 1, width))
    row = table[0]
    row[:], row[flips.start - low] = math.inf, 0
    for k, (gain, penalty) in enumerate(zip(gains, penalties)):
        if k > BLOCK and not k % BLOCK and penalty > (row + shortfalls).min() + TOLERANCE:
            count = k
            break
        table[k + 1] = row
        before, row = row, table[k + 1]
        if abs(gain) < width:
            source, target = (before[:-gain], row[gain:]) if gain > 0 else (before[-gain:], row[:gain])
            np.minimum(target, source + penalty, out=target)
    budget.charge(PARAMETERS.table + count * (PARAMETERS.table_row + PARAMETERS.table_cell * width))

    losses, found = row + shortfalls, []
    for end in losses.argsort(kind="stable")[:wanted].tolist():
        if losses[end] < math.inf:
            flipped, at, k = [], end, count
            while k := int(table[: k + 1, at].argmin()):
                flipped.append(k := k - 1)
                at -= gains[k]
            found.append((low + end, flipped))
    if flips.costs.dtype == object:
        ends = np.flatnonzero(losses <= losses.min() + TOLERANCE).tolist()
        found.append(_break_ties(flips, table[: count + 1], low, ends, budget))
    return found


def _break_ties(flips: Flips, table: Array, low: int, ends: list[int], budget: Budget) -> tuple[int, list[int]]:
    """Go back through the table by every step that floats cannot tell from the best, with the precise costs."""
    entry, width = table.item, table.shape[1]
    ways = {at: (-logarithm(int(min(low + at, flips.cap)), True), low + at, list[int]()) for at in ends}
    for k in reversed(range(len(table) - 1)):
        gain, penalty = int(flips.gains[k]), float(flips.penalties[k]) - TOLERANCE
        kept = {at: way for at, way in ways.items() if entry(k, at) <= entry(k + 1, at) + TOLERANCE}
        for at, (cost, utility, flipped) in ways.items():
            if 0 <= (source := at - gain) < width and entry(k, source) + penalty <= entry(k + 1, at):
                cost += flips.costs[k]
                if source not in kept or cost < kept[source][0]:
                    kept[source] = cost, utility, [*flipped, k]
        ways = kept
        budget.charge(2 + len(ways))
    return ways[flips.start - low][1:]


def _enumerate(flips: Flips, wanted: int, budget: Budget) -> Found:
    """A state is a set of flips, as a bit mask, with its utility, its penalty and the cost that it adds."""
    penalties, gains, costs, shortfall = flips.penalties, flips.gains, flips.costs, flips.shortfall
    size = min(BLOCK, len(gains))
    subsets = _SUBSETS[: 2**size, :size]
    utility = subsets @ gains[:size] + flips.start
    penalty = np.einsum("ij,j->i", subsets, penalties[:size])
    loss = penalty + shortfall(utility.astype(float))
    slack = loss.min() + TOLERANCE
    last = max(size, int(np.searchsorted(penalties, slack)))
    keep = penalty <= slack if last > size else loss <= slack
    keep[np.argsort(loss, kind="stable")[:wanted]] = True
    masks, utility, penalty = np.flatnonzero(keep), utility[keep], penalty[keep]
    cost = (subsets[keep].astype(costs.dtype) * costs[:size]).sum(axis=1)
    masks = masks.astype(object) if last > 62 else masks
    work = 1000 if costs.dtype == object else 250
    for at in range(size, last):
        if penalties[at] > slack:
            break
        grow = np.flatnonzero(penalty <= slack - penalties[at])
        masks, utility = np.append(masks, masks[grow] | (1 << at)), np.append(utility, utility[grow] + gains[at])
        penalty, cost = np.append(penalty, penalty[grow] + penalties[at]), np.append(cost, cost[grow] + costs[at])
        work += 30 + len(masks) // (2 if costs.dtype == object else 12)
        if len(masks) > 400:
            real, rest = utility.astype(float), gains[at + 1 : last].astype(float)
            slack = min(slack, (penalty + shortfall(real)).min() + TOLERANCE)
            reach = np.clip(flips.ideal, (real + rest[rest < 0].sum()) - 1e-14 * real, real + rest[rest > 0].sum())
            keep = _undominated(np.flatnonzero(penalty + shortfall(reach) <= slack), utility, cost)
            masks, utility, penalty, cost = masks[keep], utility[keep], penalty[keep], cost[keep]
            if len(masks) > _STATES or budget.spent():
                raise OutOfReach
    budget.charge(work)

    loss = penalty + shortfall(utility.astype(float))
    ranked = np.argsort(loss, kind="stable")[: max(wanted, np.count_nonzero(loss <= loss.min() + TOLERANCE))]
    return [(int(utility[at]), _positions(int(masks[at]))) for at in ranked.tolist() if loss[at] < math.inf]


def _positions(mask: int) -> list[int]:
    return [at for at in range(mask.bit_length()) if mask >> at & 1]


def _undominated(states: Array, utility: Array, cost: Array) -> Array:
    """Drop each state for which another has no less utility at no more cost."""
    states = states[np.argsort(-utility[states], kind="stable")]
    cheapest = np.minimum.accumulate(cost[states])
    states = states[np.append(True, cheapest[1:] < cheapest[:-1])]
    return np.asarray(states[np.append(utility[states][1:] != utility[states][:-1], True)])
