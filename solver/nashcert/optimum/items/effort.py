"""The steps that the checker will count for a leaf, so that a proof stays within its limit and within the time."""

import math

import gmpy2
import numpy as np

from ...model.market import Array
from ..budget import Budget, OutOfReach
from ..knapsack.bundles import Knapsack
from .leaf import Leaf

Knapsacks = list[tuple[Knapsack, int]]
"""Each with its number of agents."""


def most_steps(knapsacks: Knapsacks, free: Array, leaf: Leaf, product_bits: int) -> float:
    """Quick, but often several times too many. `free` has the copies that nobody is bound to hold."""
    prices = _prices(leaf)
    if max(prices) > 1e30:
        return math.inf
    steps, rough = _fixed_steps(prices, free, leaf, product_bits), prices.astype(float)
    for sack, agents in knapsacks:
        top = sack.cap or sack.base + int(sack.values.sum())
        values, own = sack.real / sack.counts, rough[sack.goods]
        # A frontier's utilities are distinct, and its last bundle has no copy that it would be better without.
        highest = _level(sack.base, sack.real, np.minimum(values * own / np.maximum(own - 1, 1e-150), top))
        states = sack.counts[_considered(sack, values, own, top)].sum(dtype=float) * (highest - sack.base + 4)
        each, weight = _weights(sack, top, leaf, product_bits)
        steps += agents * (each + weight * max(states, 0))
    return steps


def rehearse(knapsacks: Knapsacks, free: Array, leaf: Leaf, product_bits: int, limit: float, budget: Budget) -> float:
    """The steps, which count as infinite once they pass `limit`."""
    prices = _prices(leaf)
    steps, largest, rough = _fixed_steps(prices, free, leaf, product_bits), max(prices), prices.astype(float)
    for sack, agents in knapsacks:
        top = sack.cap or sack.base + int(sack.values.sum())
        # Floats tell the states apart unless utilities are large, and then the count can hinge on the last digit.
        own = prices if top > 1e7 or largest > 1e30 else rough
        each, weight = _weights(sack, top, leaf, product_bits)
        steps += agents * (each + weight * _frontier(sack, own, top, (limit - steps) / agents / weight, budget))
    return steps if steps <= limit else math.inf


def _prices(leaf: Leaf) -> Array:
    return np.array([gmpy2.mpfr(price) / leaf.unit for price in leaf.prices], object)


def _fixed_steps(prices: Array, free: Array, leaf: Leaf, product_bits: int) -> float:
    return float(free[prices > 1].sum() * _weight(3 * product_bits, max(leaf.prices).bit_length() + 64))


def _weights(sack: Knapsack, top: int, leaf: Leaf, product_bits: int) -> tuple[int, int]:
    """An agent's steps besides its frontier, and the steps for each state of that."""
    wide = max(leaf.prices).bit_length() + 64 + top.bit_length()
    each = len(sack.goods) * _weight(wide, 400) + 2 * _weight(3 * product_bits, product_bits + 64)
    return each, _weight(product_bits + 64 + top.bit_length(), wide)


def _weight(left_bits: int, right_bits: int) -> int:
    return 1 + left_bits * right_bits // 200_000


def _level(base: int, values: Array, thresholds: Array) -> int:
    """The greatest utility that can be reached with items whose thresholds are no lower."""
    order = np.argsort(-thresholds, kind="stable")
    return int(np.minimum(base + np.cumsum(values[order]), thresholds[order]).max(initial=base))


def _considered(sack: Knapsack, values: Array, prices: Array, top: int) -> Array:
    """Mark the items that the checker does not rule out as too dear. Values and prices are those of one copy."""
    thresholds = np.minimum(values / np.maximum(prices - 1, 1e-150), top / prices)
    assured = _level(sack.base, sack.values.astype(prices.dtype), thresholds)
    return np.asarray((assured - values) * prices < assured * (1 + 1e-12 * (prices.dtype != object)))


def _frontier(sack: Knapsack, prices: Array, top: int, limit: float, budget: Budget) -> float:
    """The sizes of an agent's frontier, summed over the copies that the checker considers."""
    exact = prices.dtype == object
    values, prices = (sack.values // sack.counts).astype(prices.dtype), prices[sack.goods]
    considered = _considered(sack, values, prices, top)
    cost, utility, states = np.ones(1, prices.dtype), np.array([sack.base], prices.dtype), 0
    for value, price, count in zip(*(each[considered].tolist() for each in (values, prices, sack.counts))):
        if price == 1 and count > 1:  # all of these are taken, and the frontier gets no longer
            states += min(count, int(top - utility[0]) // int(value) + 2) * (len(cost) + 2)
            utility = np.minimum(utility + value * count, top)
            continue
        for _ in range(count):
            if (states := states + len(cost) + 2) > limit:
                return math.inf
            budget.charge(20 + len(cost) * (2 if exact else 0.1))
            if budget.work < -budget.step_limit or budget.clock.overdue(budget.steps_to_check + states):
                raise OutOfReach
            before = cost, utility
            cost = np.concatenate([cost, cost * price])
            utility = np.concatenate([utility, np.minimum(utility + value, top)])
            order = (-utility).argsort(kind="stable")
            order = order[cost[order].argsort(kind="stable")]
            order = order[_changes(np.maximum.accumulate((utility / cost)[order]))]
            order = order[_changes(utility[order])]
            cost, utility = cost[order], utility[order]
            if count > 1 and np.array_equal(before, (cost, utility)):
                break
    return states


def _changes(series: Array) -> Array:
    """Mark the first entry, and each that differs from the one before."""
    marks = np.empty(len(series), bool)
    marks[0], marks[1:] = True, series[1:] != series[:-1]
    return marks
