"""The scarce part: give each copy to a different agent with the largest product, and price the result exactly."""

from collections import deque
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..model.market import Array, Market


def assign_scarce(market: Market) -> tuple[Array, list[Any]]:
    """Return each agent's good or -1, and exact prices at which everyone holds their best choice."""
    logs = market.table(market.logs)
    match, estimates = _assign(logs, market.copies)
    while (prices := _price_or_improve(market.table(market.pool), logs, match, estimates)) is None:
        pass
    return match, prices


def _assign(logs: Array, copies: Array) -> tuple[Array, Array]:
    """The Hungarian method in floats, one copy at a time. A good with all of its holders is a single node."""
    columns = np.ascontiguousarray(logs.T)
    match, surplus, price = np.full(len(logs), -1), np.zeros(len(logs)), columns.max(axis=1, initial=-np.inf)
    for good in np.repeat(np.arange(len(copies)), copies).tolist():
        distance, source = np.full(len(logs), np.inf), np.zeros(len(logs), np.int64)
        open_, reached, entry = np.ones(len(logs), bool), {}, {}
        j, far = good, 0.0
        while True:
            reached[j] = far
            open_[match == j] = False
            through = far + price[j] + surplus - columns[j]
            closer = open_ & (through < distance)
            distance[closer], source[closer] = through[closer], j
            # Among equals an agent without a copy comes first, since that ends the search.
            agent = int(np.where(open_, distance - 1e-12 * (match < 0), np.inf).argmin())
            far = distance[agent]
            if (j := int(match[agent])) < 0:
                break
            entry[j] = agent
        shift = np.zeros(len(copies) + 1)
        shift[list(reached)] = far - np.array(list(reached.values()))
        price -= shift[:-1]
        surplus += shift[match]
        while (j := int(source[agent])) != good:
            match[agent], agent = j, entry[j]
        match[agent] = good
    return match, price


def _price_or_improve(values: Array, logs: Array, match: Array, estimates: Array) -> list[Any] | None:
    """The least prices at which nobody prefers another good, as longest paths from "nothing" (node m, price 1).

    A cycle of rising prices is an exchange that floats missed. Then `match` is improved and None returned.
    """
    m = logs.shape[1]
    node = np.where(match < 0, m, match)
    prices, log_prices = [mpq(0)] * m + [mpq(1)], np.append(np.full(m, -np.inf), 0.0)
    cause: dict[int, int] = {}  # node -> the agent whose wish set its price
    # The first sweep follows only edges that floats find tight, and so sets nearly every price just once.
    for floor in (np.append(estimates - 1e-7, 0.0), np.full(m + 1, -np.inf)):
        queue = deque([m, *(j for j in range(m) if prices[j])])
        while queue:
            holders = np.flatnonzero(node == (j := queue.popleft()))
            own = logs[holders, j] if j < m else np.zeros(len(holders))
            bids = np.column_stack([logs[holders], np.zeros(len(holders))]) - own[:, None] + log_prices[j]
            bids[:, j] = -np.inf
            least = np.maximum(np.maximum(log_prices, floor), bids.max(axis=0)) - 1e-9
            for at, target in np.argwhere(bids > least).tolist():
                agent = int(holders[at])
                wish = mpq(int(values[agent, target]) if target < m else 1, int(values[agent, j]) if j < m else 1)
                if (bid := prices[j] * wish) <= prices[target]:
                    continue
                prices[target], log_prices[target], cause[target] = bid, bids[at, target], agent
                cycle = [target]
                while (back := int(node[cause[cycle[-1]]])) != target and back in cause:
                    cycle.append(back)
                if back == target:
                    match[[cause[each] for each in cycle]] = [each if each < m else -1 for each in cycle]
                    return None
                if target not in queue:
                    queue.append(target)
    return prices[:m]
