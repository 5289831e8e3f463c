"""The scalings that minimise the auxiliary-problem bound.

With y = log alpha and the level delta fixed at 1, the bound's logarithm is at most

    sum_i g_i(y_i) + sum_j (the sum of the k_j largest f(log u - y)),

where f(t) is e^t below 0 and 1 + t above, and g_i(y) is y - 1 up to log c_i and log c_i - c_i e^-y beyond. The
sum of the k largest F is the minimum over a price p of k p + sum max(F - p, 0). That maximum is smoothed, and
L-BFGS minimises over scalings and prices together, at falling temperatures, on each good's leading offers.
"""

import attrs
import numpy as np
from scipy.optimize import Bounds, minimize

from .auxiliary import Auxiliary, auxiliary_bound
from .clock import Clock
from .market import Array, Market, threshold

_TEMPERATURES = (0.2, 0.06, 0.02, 0.006, 0.002, 0.0005)
_ITERATIONS = 60
_REPEATS = 12  # extra stages, for scalings that run into the edge of the region trusted
_BIDDERS = 10


@attrs.frozen(eq=False)
class Scalings:
    log_alpha: Array
    bound: Auxiliary


@attrs.frozen(eq=False)
class _Offers:
    agents: Array
    goods: Array
    logs: Array
    counts: Array


def best_scalings(market: Market, clock: Clock) -> Scalings:
    share = np.minimum(market.length, market.copies / market.n)
    y = np.log(np.minimum((market.table(market.real) * share).sum(axis=1), market.real_caps))
    best = Scalings(y, auxiliary_bound(market, y))
    # Noise of the temperature's size spreads the choice of offers over agents who tie.
    noise = np.log(np.random.default_rng(0).standard_exponential((market.m, market.n), np.float32) + 1e-9)
    columns = np.ascontiguousarray(market.table(market.logs).T, np.float32)
    stages, repeats = list(_TEMPERATURES), _REPEATS
    while stages and not clock.expired():
        offers = _leading_offers(market, columns - np.float32(stages[0]) * noise, y)
        radius = 15 * stages[0]
        before, y = y, _descend(market, offers, y, stages[0], radius)
        if repeats and (np.abs(y - before) > 0.99 * radius)[y < np.log(market.real_caps)].any():
            repeats -= 1
        elif stages.pop(0) < 0.05 and (bound := auxiliary_bound(market, y)).value < best.bound.value:
            best = Scalings(y, bound)
    return best


def market_prices(market: Market, log_alpha: Array) -> Array:
    """What each good's last copy adds to the logarithm of the bound: a first guess at its log item price."""
    prices = np.zeros(market.m)
    for j in range(market.m):
        agents, places, counts = market.offers(j)
        prices[j] = threshold(market.logs[places] - log_alpha[agents], counts, market.copies[j])
    return _worth(prices)[0]


def _worth(t: Array) -> tuple[Array, Array]:
    """f and its slope."""
    slope = np.exp(np.minimum(t, 0))
    return slope + np.maximum(t, 0), slope


def _leading_offers(market: Market, scores: Array, y: Array) -> _Offers:
    """Each good's best bidders, and each agent's best goods. `scores` is goods x agents, and is overwritten."""
    n, m = market.n, market.m
    scores -= y.astype(np.float32)
    wanted = min(n, _BIDDERS * -(-n // m))
    leaders = np.argpartition(scores, n - wanted, axis=1)[:, n - wanted :]
    levels = scores.max(axis=1)
    single = np.flatnonzero(market.copies == 1)
    places = [(leaders[single] * m + single[:, None]).ravel()]
    for j in np.flatnonzero((market.copies > 1) & (levels > -np.inf)).tolist():
        agents, offered, counts = market.offers(j)
        bids = market.logs[offered] - market.logs[agents * m + j] + scores[j, agents]
        levels[j] = max(threshold(bids, counts, market.copies[j]), bids.min())
        places.append(offered[np.argsort(-bids, kind="stable")[: 2 * np.count_nonzero(bids >= levels[j]) + wanted]])
    scores -= np.nan_to_num(levels, neginf=0)[:, None]
    favourites = np.argpartition(np.ascontiguousarray(scores.T), max(0, m - 4), axis=1)[:, -4:]
    own = market.start[np.arange(n)[:, None], favourites].ravel()
    chosen = np.unique(np.concatenate([*places, own]))
    chosen = chosen[market.logs[chosen] > -np.inf]
    flat, listed = chosen[chosen < n * m], chosen[chosen >= n * m]
    return _Offers(
        np.concatenate([flat // m, market.list_owners[listed - n * m]]),
        np.concatenate([flat % m, np.searchsorted(market.list_bounds, listed, side="right") - 1]),
        market.logs[chosen],
        np.concatenate([market.copies[flat % m], np.ones(len(listed))]),
    )


def _descend(market: Market, offers: _Offers, y: Array, temperature: float, radius: float) -> Array:
    n, m, goods, counts = market.n, market.m, offers.goods, offers.counts
    contested = np.bincount(goods, counts, m) > market.copies
    copies, log_caps = np.where(contested, market.copies, 0), np.log(market.real_caps)
    # Start each price at the value of the last copy sold.
    bids = _worth(offers.logs - y[offers.agents])[0]
    order = np.lexsort((-bids, goods))
    before = np.concatenate([[0], np.cumsum(np.bincount(goods, counts, m))[:-1]])
    last = np.minimum(np.searchsorted(np.cumsum(counts[order]), before + market.copies), len(order) - 1)
    start = np.where(contested, bids[order[last]], 0)
    level = np.clip(start, 1e-9, 1)
    stretch = np.sqrt(level / market.copies)  # gives prices about the curvature that the scalings have
    width = np.where(contested, temperature * level, 1e-30)[goods]  # an uncontested copy is always sold, at 0

    def objective(point: Array) -> tuple[float, Array]:
        scaling, prices = point[:n], start + stretch * point[n:]
        bids, slope = _worth(offers.logs - scaling[offers.agents])
        lead = bids - prices[goods]
        tail = np.exp(-np.minimum(np.abs(lead) / width, 40))
        sold = counts * np.where(lead > 0, 1, tail) / (1 + tail)
        budget = np.exp(np.minimum(log_caps - scaling, 0))
        value = (np.minimum(scaling, log_caps) - budget).sum() + (copies * prices).sum()
        value += (counts * (np.maximum(lead, 0) + width * np.log1p(tail))).sum()
        unsold = (copies - np.bincount(goods, sold, m)) * contested
        return value, np.concatenate([budget - np.bincount(offers.agents, sold * slope, n), stretch * unsold])

    bounds = Bounds(np.append(y - radius, np.full(m, -np.inf)), np.append(y + radius, np.full(m, np.inf)))
    options = {"maxiter": _ITERATIONS, "maxfun": 2 * _ITERATIONS, "ftol": 0.0, "gtol": 1e-4}
    result = minimize(objective, np.append(y, np.zeros(m)), jac=True, method="L-BFGS-B", bounds=bounds, options=options)
    return np.asarray(result.x[:n])
