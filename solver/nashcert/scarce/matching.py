"""Who can be served: a maximum matching of agents to copies that they value."""

import numpy as np

from ..model.market import Array, Market


def maximum_matching(market: Market) -> Array:
    """For each agent, a good, or -1."""
    n, m, first = market.n, market.m, market.table(market.real)
    match, left = np.full(n, -1), market.copies.copy()
    for i in range(n):
        if (available := first[i] * (left > 0)).any():
            match[i] = available.argmax()
            left[match[i]] -= 1
    if (match >= 0).all() or not left[scarce_part(market, match)[1]].any():  # no path leads to a free copy
        return match

    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    agents, goods = np.nonzero(market.length)
    source, sink = n + m, n + m + 1
    tails = np.concatenate([np.full(n, source), agents, n + np.arange(m)]).astype(np.int32)
    heads = np.concatenate([np.arange(n), n + goods, np.full(m, sink)]).astype(np.int32)
    capacities = np.concatenate([np.ones(n + len(agents)), np.minimum(market.copies, n)]).astype(np.int32)
    flow = maximum_flow(csr_array((capacities, (tails, heads)), shape=(sink + 1, sink + 1)), source, sink).flow.tocoo()
    used = (flow.data > 0) & (flow.row < n)
    match[:] = -1
    match[flow.row[used]] = flow.col[used] - n
    return match


def scarce_part(market: Market, match: Array) -> tuple[Array, Array]:
    """Mark the agents and goods that alternating paths reach from an unmatched agent."""
    agents = frontier = match < 0
    goods = np.zeros(market.m, bool)
    while frontier.any():
        goods |= market.length[frontier].any(axis=0)
        frontier = goods[match] & ~agents
        agents = agents | frontier
    return agents, goods
