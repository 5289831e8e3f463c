"""Smooth models of the goods' terms in the bound, each valid near the scalings y it was prepared for."""

from functools import cached_property

import numpy as np

from ..model.market import Array, Market, threshold

_BIDDERS = 10
_BLOCK = 1_000_000  # values
_FEW = 20_000  # up to this many offers, all are modelled


def worth(t: Array) -> tuple[Array, Array]:
    """f and its slope."""
    slope = np.exp(np.minimum(t, 0))
    return slope + np.maximum(t, 0), slope


def _has_lists(market: Market) -> Array:
    return np.diff(market.list_bounds) > 0


class FlatGoods:
    """Goods whose copies all go to the best bidder. The maximum becomes a soft-max.

    Its exponentials factor into a fixed kernel and one weight for each agent, so an evaluation takes two
    matrix-vector products. They use einsum, whose result does not depend on a number of threads, on blocks of goods
    that stay in the processor's cache.
    """

    def __init__(self, market: Market) -> None:
        flat = ~_has_lists(market) & market.length.any(axis=0)
        parts = np.array_split(np.flatnonzero(flat), 1 + int(flat.sum()) * market.n // _BLOCK)
        self.copies = [market.copies[part] for part in parts]
        self.logs = [market.table(market.logs).take(part, axis=1).astype(np.float32) for part in parts]
        self.kernels = [np.empty_like(logs) for logs in self.logs]

    def prepare(self, y: Array, temperature: float) -> None:
        self.y, self.temperature, self.levels = y, temperature, []
        for logs, kernel in zip(self.logs, self.kernels):
            np.subtract(logs, y[:, None].astype(np.float32), out=kernel)
            self.levels.append(kernel.max(axis=0))
            kernel -= self.levels[-1]
            kernel /= np.float32(temperature)
            np.exp(np.maximum(kernel, -45, out=kernel), out=kernel)  # the floor keeps clear of slow subnormal numbers

    def evaluate(self, y: Array) -> tuple[float, Array]:
        """The term's value, and each agent's spending."""
        weights = np.exp((self.y - y) / self.temperature)
        rough, value, spending = weights.astype(np.float32), 0.0, np.zeros(len(y))
        for kernel, levels, copies in zip(self.kernels, self.levels, self.copies):
            sums = np.einsum("ij,i->j", kernel, rough).astype(float)
            values, slopes = worth(levels + self.temperature * np.log(sums))
            value += float((copies * values).sum())
            spending += np.einsum("ij,j->i", kernel, np.maximum(copies * slopes / sums, 1e-17).astype(np.float32))
        return value, weights * spending


class ListedGoods:
    """Goods with decreasing values, modelled by their leading offers.

    The sum of the k largest F is the minimum over a price p of k p + sum max(F - p, 0). That maximum is
    smoothed, and the prices are further variables.
    """

    def __init__(self, market: Market) -> None:
        self.market, self.listed = market, np.flatnonzero(_has_lists(market))
        self.copies = market.copies[self.listed]
        self.offers = [market.offers(j) for j in self.listed.tolist()]

    @cached_property
    def random(self) -> "np.random.Generator":
        """Most instances need not import it."""
        return np.random.default_rng(0)

    def prepare(self, y: Array, temperature: float) -> int:
        """Return the number of price variables, which start at 0."""
        if not (m := len(self.listed)):
            return 0
        agents, places, counts = map(np.concatenate, zip(*self.offers))
        goods = np.repeat(np.arange(m), [len(each) for each, _, _ in self.offers])
        chosen = slice(None) if len(agents) <= _FEW else self._choose_offers(agents, y, temperature)
        self.agents, self.goods, self.counts = agents[chosen], goods[chosen], counts[chosen]
        self.logs = self.market.logs[places[chosen]]
        supply = np.bincount(self.goods, self.counts, m)
        self.contested = supply > self.copies
        # Start each price at the value of the last copy sold. An uncontested copy is always sold, at 0.
        bids = worth(self.logs - y[self.agents])[0]
        order = np.lexsort((-bids, self.goods))
        last = np.searchsorted(np.cumsum(self.counts[order]), np.cumsum(supply) - supply + self.copies)
        self.start = np.where(self.contested, bids[order[np.minimum(last, len(order) - 1)]], 0)
        level = np.clip(self.start, 1e-9, 1)
        self.stretch = np.sqrt(level / self.copies) * self.contested  # gives prices the scalings' curvature
        self.width = np.where(self.contested, temperature * level, 1e-30)[self.goods]
        return m

    def evaluate(self, y: Array, variables: Array) -> tuple[float, Array | float, Array]:
        """The term's value, each agent's spending, and the gradient in the price variables."""
        if not len(variables):
            return 0.0, 0.0, variables
        prices = self.start + self.stretch * variables
        bids, slope = worth(self.logs - y[self.agents])
        lead = bids - prices[self.goods]
        tail = np.exp(-np.minimum(np.abs(lead) / self.width, 40))
        sold = self.counts * np.where(lead > 0, 1, tail) / (1 + tail)
        value = (self.copies * prices).sum() + (self.counts * (np.maximum(lead, 0) + self.width * np.log1p(tail))).sum()
        unsold = self.copies - np.bincount(self.goods, sold, len(prices))
        return value, np.bincount(self.agents, sold * slope, len(y)), self.stretch * unsold

    def _choose_offers(self, agents: Array, y: Array, temperature: float) -> Array:
        """Mark each good's best offers, and each agent's. Noise spreads the choice over agents who tie."""
        market, leads, leading = self.market, [], []
        for (bidders, places, counts), copies in zip(self.offers, self.copies.tolist()):
            bids = market.logs[places] - y[bidders] + temperature * self.random.gumbel(size=market.n)[bidders]
            kept = min(len(bids), 2 * copies + _BIDDERS)
            best = np.argpartition(-bids, kept - 1)[:kept]
            bids -= max(threshold(bids[best], counts[best], copies), bids.min())
            leading.append(bids >= bids[best].min())
            leads.append(bids)
        chosen, bids = np.concatenate(leading), np.concatenate(leads)
        # An agent needs enough offers to spend a budget on, or the model lowers their scaling without end.
        needed = min(2 * int(self.copies.sum()) // market.n + 4, len(agents))
        lacking = np.flatnonzero((np.bincount(agents[chosen], minlength=market.n) < needed)[agents])
        order = lacking[np.argsort(agents[lacking] + 0.5 / (1 + np.exp(np.minimum(bids[lacking], 30))))]
        chosen[order[np.arange(len(order)) - np.searchsorted(agents[order], agents[order]) < needed]] = True
        return chosen
