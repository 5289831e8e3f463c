"""The loop's first allocation: each copy goes to the largest rounded value / alpha."""

import numpy as np

from ..model.market import Array, Bundles, threshold
from .rounding import Rounded


def greedy(rounded: Rounded, alpha: Array) -> Bundles:
    """The paper leaves ties open. They go to low spenders, dear goods first, which spares most of the loop."""
    market = rounded.market
    bundles: Bundles = [{} for _ in range(market.n)]
    spending, caps = np.zeros(market.n), np.exp((rounded.caps - alpha) * rounded.log_r)
    ties: list[tuple[float, int, int, Array, Array]] = []

    def give(good: int, agents: Array, counts: Array) -> None:
        for agent, count in zip(agents.tolist(), counts.tolist()):
            bundles[agent][good] = bundles[agent].get(good, 0) + count

    scores = market.table(rounded.exponents) - alpha[:, None].astype(np.float32)
    best = scores.max(axis=0, initial=-np.inf)
    leads = np.ascontiguousarray((scores == best).T)
    for j in np.flatnonzero(best > -np.inf).tolist():
        if market.copies[j] == 1:
            tied = leads[j].nonzero()[0]
            ties.append((float(best[j]), j, 1, tied, np.ones(len(tied), np.int32)))
            continue
        agents, places, counts = market.offers(j)
        offers = rounded.exponents[places] - alpha[agents]
        price = threshold(offers, counts, market.copies[j])
        above, level = offers > price, offers == price
        won = np.bincount(agents[above], counts[above], market.n).astype(np.int64)
        give(j, np.flatnonzero(won), won[won > 0])
        spending += np.bincount(agents[above], counts[above] * np.exp(offers[above] * rounded.log_r), market.n)
        if level.any():
            room = np.bincount(agents[level], counts[level], market.n).astype(np.int64)
            ties.append((price, j, int(market.copies[j] - won.sum()), np.flatnonzero(room), room[room > 0]))

    for price, j, left, tied, room in sorted(ties, key=lambda tie: (len(tie[3]) > 1, -tie[0])):
        while left:  # the poorer half takes a slice, again and again
            order = np.where(spending[tied] < caps[tied], spending[tied], np.inf)
            if left == 1:
                agent = tied.item(order.argmin())
                bundles[agent][j] = bundles[agent].get(j, 0) + 1
                spending[agent] += np.exp(price * rounded.log_r)
                break
            size = max(1, left // (2 * len(tied)))
            half = np.argsort(order, kind="stable")[: min(left, max(1, len(tied) // 2))]
            counts = np.minimum(size, room[half])
            give(j, tied[half], counts)
            spending[tied[half]] += counts * np.exp(price * rounded.log_r)
            room[half] -= counts
            left -= int(counts.sum())
            tied, room = tied[room > 0], room[room > 0]
    return bundles
