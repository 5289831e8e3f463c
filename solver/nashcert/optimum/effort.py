"""An estimate of the steps that the checker will count for a leaf, so that a proof stays within its limit."""

import math

import numpy as np

from ..search.market import Array
from .cases import Case, Group

STEP_LIMIT = 10_500_000
"""The format allows 12 million steps. The rest is for the other claims, and for errors in the estimate."""


def node_steps(case: Case) -> int:
    return len(case.market.pool) + 20


def leaf_steps(case: Case, log_prices: Array, price_bits: int, product_bits: int) -> float:
    """Stops counting past the limit."""
    steps = float(node_steps(case) + case.free[log_prices > 0].sum() * _weight(product_bits * 3, price_bits + 64))
    for group in case.groups:
        states = _frontier_states(case, group, log_prices, (STEP_LIMIT - steps) / len(group.agents))
        each = len(group.goods) * _weight(price_bits + 100, 400) + 2 * _weight(product_bits * 3, product_bits)
        steps += len(group.agents) * (each + states * _weight(product_bits + 70, price_bits + 100))
    return steps


def _weight(left_bits: int, right_bits: int) -> int:
    return 1 + left_bits * right_bits // 200_000


def _frontier_states(case: Case, group: Group, log_prices: Array, limit: float) -> float:
    """The sizes of an agent's frontier, summed over the copies that the checker considers."""
    values, costs = group.real / group.counts, np.minimum(log_prices[group.goods], 600)
    cap = float(group.cap or group.base + group.real.sum())
    thresholds = np.minimum(values / np.maximum(np.expm1(costs), 1e-100), cap * np.exp(-costs))
    order = np.argsort(-thresholds, kind="stable")
    assured = np.minimum(group.base + np.cumsum(group.real[order]), np.floor(thresholds[order])).max(initial=group.base)
    considered = assured - values < assured * np.exp(-costs) * (1 + 1e-9)
    cost, utility, states = np.zeros(1), np.array([max(float(group.base), 1e-300)]), 0.0
    for value, price, count in zip(*(each[considered].tolist() for each in (values, costs, group.counts))):
        for done in range(count):
            states += len(cost) + 2
            if states > limit:
                return math.inf
            before = len(cost), utility[-1]
            cost, utility = np.append(cost, cost + price), np.append(utility, np.minimum(utility + value, cap))
            order = np.lexsort((-utility, cost))
            best = np.maximum.accumulate(np.log(utility[order]) - cost[order])
            order = order[np.append(True, best[1:] > best[:-1] + 1e-13)]
            cost, utility = cost[order], utility[order]
            if before == (len(cost), utility[-1]):
                break
            if done > 2000:  # so many copies of one value: assume that the frontier grows no further
                states += (count - done) * (len(cost) + 2)
                break
    return states
