"""The steps that the checker will count for a leaf, so that a proof stays within its limit and within the time."""

import math
from typing import Any

import gmpy2
import numpy as np

from ...model.market import Array
from ..budget import Budget, OutOfReach
from ..knapsack import Knapsack
from .leaf import Leaf


def rehearse(
    knapsacks: list[tuple[Knapsack, int]], free: Array, leaf: Leaf, product_bits: int, limit: float, budget: Budget
) -> tuple[float, float]:
    """The steps, and the logarithm of the leaf's value in floats. Both are infinite once the count passes `limit`.

    Each knapsack comes with its number of agents, and `free` has the copies that nobody is bound to hold.
    """
    prices = np.array([gmpy2.mpfr(price) / leaf.unit for price in leaf.prices], object)
    bits = max(leaf.prices).bit_length() + 64
    steps = float(free[prices > 1].sum() * _weight(3 * product_bits, bits))
    value = sum(float(gmpy2.log(price)) * count for price, count in zip(prices, free.tolist()))
    for sack, agents in knapsacks:
        top = sack.cap or sack.base + int(sack.values.sum())
        # Floats tell the states apart unless utilities are large, and then the count can hinge on the last digit.
        own = prices if top > 1e7 or max(prices) > 1e30 else prices.astype(float)
        wide = bits + top.bit_length()
        weight, share = _weight(product_bits + 64 + top.bit_length(), wide), (limit - steps) / agents
        each = len(sack.goods) * _weight(wide, 400) + 2 * _weight(3 * product_bits, product_bits + 64)
        states, ratio = _frontier(sack, own, top, share / weight, budget)
        steps += agents * (each + weight * states)
        value += agents * float(gmpy2.log(ratio))
    return (steps, value) if steps <= limit else (math.inf, math.inf)


def _weight(left_bits: int, right_bits: int) -> int:
    return 1 + left_bits * right_bits // 200_000


def _frontier(sack: Knapsack, prices: Array, top: int, limit: float, budget: Budget) -> tuple[float, Any]:
    """The sizes of an agent's frontier, summed over the copies that the checker considers, and its best ratio."""
    exact = prices.dtype == object
    values, prices = (sack.values // sack.counts).astype(prices.dtype), prices[sack.goods]
    thresholds = np.minimum(values / np.maximum(prices - 1, 1e-150), top / prices)
    order = np.argsort(-thresholds, kind="stable")
    reached = sack.base + np.cumsum(sack.values[order].astype(prices.dtype))
    assured = int(np.minimum(reached, thresholds[order]).max(initial=sack.base))
    considered = (assured - values) * prices < assured * (1 + 1e-12 * (not exact))
    cost, utility, states = np.ones(1, prices.dtype), np.array([sack.base], prices.dtype), 0
    for value, price, count in zip(*(each[considered].tolist() for each in (values, prices, sack.counts))):
        if price == 1 and count > 1:  # all of these are taken, and the frontier gets no longer
            states += min(count, int(top - utility[0]) // int(value) + 2) * (len(cost) + 2)
            utility = np.minimum(utility + value * count, top)
            continue
        for _ in range(count):
            if (states := states + len(cost) + 2) > limit:
                return math.inf, math.inf
            budget.charge(20 + len(cost) * (2 if exact else 0.1))
            if budget.work < -budget.step_limit or budget.clock.overdue(budget.steps_to_check + states):
                raise OutOfReach
            before = cost, utility
            cost, utility = np.append(cost, cost * price), np.append(utility, np.minimum(utility + value, top))
            order = np.argsort(-utility, kind="stable")
            order = order[np.argsort(cost[order], kind="stable")]
            best = np.maximum.accumulate(utility[order] / cost[order])
            order = order[np.append(True, best[1:] > best[:-1])]
            order = order[np.append(True, utility[order][1:] != utility[order][:-1])]
            cost, utility = cost[order], utility[order]
            if count > 1 and np.array_equal(before, (cost, utility)):
                break
    return states, (utility / cost).max()
