"""The scalings that minimise the auxiliary-problem bound.

With y = log alpha and the level delta fixed at 1, the bound's logarithm is at most

    sum_i g_i(y_i) + sum_j (the sum of the k_j largest f(log u - y)),

where f(t) is e^t below 0 and 1 + t above, and g_i(y) is y - 1 up to log c_i and log c_i - c_i e^-y beyond. This
is convex. The goods' terms are smoothed, and L-BFGS minimises the sum at falling temperatures.
"""

import numpy as np

from ..model.clock import Clock
from ..model.market import Array, Market, threshold
from .descent import descend
from .smoothing import FlatGoods, ListedGoods, worth

_TEMPERATURES = (0.2, 0.06, 0.02, 0.006, 0.002, 0.0006, 0.0002)
_CALLS = 35  # of the objective, at each temperature
_RADIUS = 15  # in temperatures: how far one stage's model of the goods is trusted
_REPEATS = 12  # extra stages, for scalings that run into that edge


def even_scalings(market: Market) -> Array:
    """The logarithm of what an even share of everything is worth to each agent."""
    share, rows = market.copies / market.n, zip(market.table(market.real), market.length)
    worths = [(values * np.minimum(lengths, share)).sum() for values, lengths in rows]
    return np.asarray(np.log(np.minimum(worths, market.real_caps)))


def best_scalings(market: Market, y: Array, clock: Clock) -> Array:
    flat, listed = FlatGoods(market), ListedGoods(market)
    stages, repeats = list(_TEMPERATURES), _REPEATS
    while stages and not clock.expired():
        before, y = y, _stage(market, flat, listed, y, stages[0], clock)
        at_edge = np.abs(y - before) > 0.99 * _RADIUS * stages[0]
        if repeats and at_edge[y < np.log(market.real_caps)].any():
            repeats -= 1
        else:
            stages.pop(0)
    return y


def market_prices(market: Market, log_alpha: Array) -> Array:
    """What each good's last copy adds to the logarithm of the bound: a first guess at its log item price."""
    prices = np.zeros(market.m)
    for j in range(market.m):
        agents, places, counts = market.offers(j)
        prices[j] = threshold(market.logs[places] - log_alpha[agents], counts, market.copies[j])
    return worth(prices)[0]


def _stage(market: Market, flat: FlatGoods, listed: ListedGoods, y: Array, temperature: float, clock: Clock) -> Array:
    n, log_caps, radius = market.n, np.log(market.real_caps), _RADIUS * temperature
    flat.prepare(y, temperature)
    prices = listed.prepare(y, temperature)

    def objective(point: Array) -> tuple[float, Array]:
        scaling = point[:n]
        budget = np.exp(np.minimum(log_caps - scaling, 0))
        flat_value, flat_spending = flat.evaluate(scaling)
        listed_value, listed_spending, unsold = listed.evaluate(scaling, point[n:])
        value = (np.minimum(scaling, log_caps) - budget).sum() + flat_value + listed_value
        return value, np.concatenate([budget - flat_spending - listed_spending, unsold])

    start, radii = np.append(y, np.zeros(prices)), np.append(np.full(n, radius), np.full(prices, np.inf))
    return descend(objective, start, (start - radii, start + radii), temperature, _CALLS, clock)[:n]
