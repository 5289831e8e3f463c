"""The auxiliary-problem bound for given scalings, exactly, with the best admissible (h, k)."""

import math
from bisect import bisect_left
from collections import Counter
from itertools import accumulate, chain, islice, repeat

import attrs
import numpy as np
from gmpy2 import mpz

from ..model.market import Array, Market, threshold

_MARGIN = 1e-9  # far above the error of a float logarithm here


@attrs.frozen
class Auxiliary:
    value: int = attrs.field(repr=False)  # rounded down
    weights: tuple[int, ...] | None = None  # 1 / alpha, up to a common factor; None for the product of the caps
    h: int = 0
    k: int = 0


def long_product(factors: list[int]) -> int:
    numbers = [mpz(1), *map(mpz, factors)]
    while len(numbers) > 1:
        numbers = [left * right for left, right in zip(numbers[::2], [*numbers[1::2], 1])]
    return int(numbers[0])


def auxiliary_bound(market: Market, log_alpha: Array) -> Auxiliary:
    """The better of the theorem's bound and, if everyone has a cap, the product of the caps."""
    found = [] if None in market.caps else [Auxiliary(long_product(list(filter(None, market.caps))))]
    if market.n:
        weights = _weights(market, log_alpha)
        found += _best_filling(market, weights, _items(market, weights))
    return min(found, key=lambda bound: bound.value)


def _weights(market: Market, log_alpha: Array) -> list[int]:
    """Integers with 32 significant bits, no further apart than the checker's limits on sizes allow."""
    span = max(8, min(12_000, 2**31 // len(market.pool), 2**20 // market.n) - 33)
    bits = np.minimum((log_alpha.max() - log_alpha) / math.log(2), span)
    weights = [round(2 ** (32 + each % 1)) << int(each) for each in bits.tolist()]
    common = math.gcd(*weights)
    return [weight // common for weight in weights]


def _items(market: Market, weights: list[int]) -> Counter[int]:
    """For each good, the largest scaled values. Floats pick the few that can be among them."""
    exact, logs = np.array(weights, object), np.array([math.log(weight) for weight in weights])
    items: Counter[int] = Counter()
    if max(weights) * int(market.pool.max()) < 2**63:  # as for identical agents, where every offer ties
        exact = exact.astype(np.int64)
    single = np.flatnonzero(market.copies == 1)
    for goods in np.array_split(single, 1 + len(single) * market.n // 500_000):
        scores = market.table(market.logs).take(goods, axis=1)
        scores += logs[:, None]
        agents, columns = np.divmod(np.flatnonzero(scores > scores.max(axis=0) - _MARGIN), len(goods))
        order = np.argsort(columns, kind="stable")
        agents, columns = agents[order], columns[order]
        scaled = market.table(market.pool)[agents, goods[columns]] * exact[agents]
        items.update(np.maximum.reduceat(scaled, np.flatnonzero(np.diff(columns, prepend=-1))).tolist())
    for j in np.flatnonzero(market.copies > 1).tolist():
        agents, places, counts = market.offers(j)
        scores, left = market.logs[places] + logs[agents], int(market.copies[j])
        near = scores > threshold(scores, counts, left) - _MARGIN
        scaled = market.pool[places[near]] * exact[agents[near]]
        for value, count in sorted(zip(scaled.tolist(), counts[near].tolist()), reverse=True):
            items[value] += min(count, left)
            if (left := left - count) <= 0:
                break
    return items


def _best_filling(market: Market, weights: list[int], items: Counter[int]) -> list[Auxiliary]:
    """Each h has one level delta at most. Floats rank the admissible pairs, and the leaders are evaluated."""
    n = market.n
    large = list(islice(chain.from_iterable(repeat(*run) for run in sorted(items.items(), reverse=True)), n))
    caps = sorted(cap * weight for cap, weight in zip(market.caps, weights) if cap)
    filled = [0, *accumulate(caps)]
    whole = [min(item, cap or item) for item, cap in zip(large, [None] * (n - len(caps)) + [*reversed(caps)])]
    log_filled, log_whole = ([0.0, *accumulate(map(math.log, each))] for each in (caps, whole))
    rest, admissible = sum(value * count for value, count in items.items()), []
    for h in range(n):
        # The k-th smallest cap is filled if raising all n - h agents to it, or to their own, takes under `rest`.
        most = min(len(caps), n - h)
        k = bisect_left(range(most), rest, key=lambda k: filled[k] + caps[k] * (n - h - k))
        if (sharers := n - h - k) and (h == 0 or large[h - 1] * sharers >= rest - filled[k]):
            log_bound = log_whole[h] + log_filled[k] + sharers * (math.log(rest - filled[k]) - math.log(sharers))
            admissible.append((log_bound, h, k, rest - filled[k]))
        rest -= large[h]
    bounds, admissible = [], sorted(admissible)
    for log_bound, h, k, shared in admissible[:4]:
        if log_bound < admissible[0][0] + _MARGIN * n:
            top = long_product(whole[:h] + caps[:k]) * mpz(shared) ** (n - h - k)
            value = top // (long_product(weights) * mpz(n - h - k) ** (n - h - k))
            bounds.append(Auxiliary(int(value), tuple(weights), h, k))
    return bounds
