"""Item prices for an instance too large for the LP to settle quickly: raise what is overdemanded, lower the rest.

This is the subgradient method on the item-price bound. All agents choose at once, by a knapsack over coarse bins of
utility and their best few copies. That is approximate, so the prices are only a guess until a leaf is evaluated.
"""

import math

import numpy as np

from ...model.clock import Clock
from ...model.market import Array, Market, spread

_LONG, _SHORT = (200, 0.015), (80, 0.03)  # the rounds, and the first step
_BINS, _TOP = 64, 1.6  # the knapsack covers up to this many times an agent's expected utility
_ALONE = 1.3  # a copy worth this many times that utility is taken alone or not at all
_MOST_CHOICES = 80  # with more copies each, indivisibility hardly loosens the auxiliary bound
_MOST_ENTRIES = 500_000


def bid_prices(market: Market, log_alpha: Array, prices: Array, clock: Clock, brief: bool = False) -> Array | None:
    """Improve the market's log prices. None if the instance is too large, or if time runs out."""
    wanted = np.minimum(market.copies, market.length.sum(axis=0))
    choices = math.ceil(3 * wanted.sum() / market.n) + 10
    depth = np.minimum(market.length.max(axis=0), choices)
    if choices > _MOST_CHOICES or market.n * max(depth.sum(), 20 * choices) > _MOST_ENTRIES:
        return None
    goods, rank = spread(depth)  # a column for each copy that one agent might hold
    agents = np.arange(market.n)[:, None]
    expected = np.minimum(np.exp(log_alpha), market.real_caps)
    values = market.real[market.index(agents, goods, rank + 1)] / expected[:, None]
    caps, rates = market.real_caps / expected, expected / np.exp(log_alpha)
    small, logs = np.where(values < _ALONE, values, 0), np.log(np.maximum(values, 1e-300))
    rounds, step = _SHORT if brief else _LONG
    steps = step * np.clip(prices, 1e-3, 1) / np.sqrt(market.copies)

    for done in range(rounds):
        if clock.expired():
            return None
        costs = prices[goods]
        if done % 10 == 0:
            best = np.argsort(-small / (costs + 1e-9), axis=1, kind="stable")[:, :choices]
        surplus, taken = _knapsacks(small[agents, best], costs[best], rates, caps)
        singles = logs - costs
        alone = singles.max(axis=1) > surplus
        chosen = np.append(best[taken & ~alone[:, None]], singles.argmax(axis=1)[alone])
        excess = np.bincount(goods[chosen], minlength=market.m) - market.copies
        prices = np.maximum(prices + steps * (1 - done / rounds) ** 2 * excess, 0)
    return prices


def _knapsacks(values: Array, costs: Array, rates: Array, caps: Array) -> tuple[Array, Array]:
    """Each agent's best log utility less cost, and the copies taken.

    A bin keeps the bundle with the largest rate * utility - cost, and that bundle's true utility.
    """
    n, choices = values.shape
    shifts, gains = np.rint(values * (_BINS / _TOP)).astype(np.int64), rates[:, None] * values - costs
    padded_score, padded_utility = np.full((n, 2 * _BINS), -np.inf), np.zeros((n, 2 * _BINS))
    score, utility = padded_score[:, _BINS:], padded_utility[:, _BINS:]
    score[:, 0], places = 0, np.arange(n * 2 * _BINS).reshape(n, -1)[:, _BINS:]
    improved = []
    for k in range(choices):
        sources = places - shifts[:, k, None]
        grown = padded_score.take(sources) + gains[:, k, None]
        improved.append(better := grown > score)
        np.copyto(utility, padded_utility.take(sources) + values[:, k, None], where=better)
        np.maximum(score, grown, out=score)
    surplus = np.log(np.clip(utility, 1e-300, caps[:, None])) - rates[:, None] * utility + score
    at, agents, taken = surplus.argmax(axis=1), np.arange(n), np.zeros((n, choices), bool)
    for k in reversed(range(choices)):
        taken[:, k] = improved[k][agents, at]
        at -= taken[:, k] * shifts[:, k]
    return surplus.max(axis=1), taken
