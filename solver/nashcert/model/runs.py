"""The copies that each agent might hold, in runs of one value."""

import attrs
import numpy as np

from .market import Array, Market, spread


@attrs.frozen(eq=False)
class Runs:
    """Runs of copies of one clipped value, by agent, good and copy. Those without a positive value are here only where
    a minimum could force them on the agent."""

    agents: Array
    goods: Array
    values: Array  # exact
    before: Array  # the copies of the good in earlier runs
    counts: Array
    bounds: Array  # agent i's runs are bounds[i] : bounds[i + 1]

    @staticmethod
    def of_cells(market: Market) -> "Runs":
        """A run for each valued cell, in few passes, where there are no limits and no cell is a list."""
        agents, goods = (is_valued := market.length > 0).nonzero()
        firsts = np.append(0, is_valued.sum(axis=1).cumsum())
        values, before = market.table(market.pool)[is_valued], np.zeros(len(goods), np.int64)
        return Runs(agents, goods, values, before, market.copies[goods], firsts)

    @staticmethod
    def of(market: Market, most: Array, forced: Array, negatives: Array | None) -> "Runs":
        """By agent and good: the most copies, whether some may be forced, and the values that the market has as 0."""
        valued = np.where((market.stride == 0) & (market.length > 0), most, np.minimum(market.length, most))
        tails = forced & (most > valued)
        listed = np.where(market.stride > 0, valued, valued > 0)
        cells, rank = spread((listed + tails).ravel())
        agents, goods = np.divmod(cells, market.m)
        is_tail, flat = rank == listed.ravel()[cells], market.stride.ravel()[cells] == 0
        before = np.where(is_tail, valued.ravel()[cells], rank)
        counts = np.where(is_tail | flat, most[agents, goods] - before, 1)
        values = market.pool[market.index(agents, goods, before + 1)]
        values = values if negatives is None else values + negatives[agents, goods]
        return Runs(agents, goods, values, before, counts, np.searchsorted(agents, np.arange(market.n + 1)))
