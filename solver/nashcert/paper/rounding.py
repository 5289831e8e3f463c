"""The rounding reduction: each value and cap goes up to the next power of r = 1 + epsilon.

Exponents are whole numbers kept in float arrays. Their sums are exact there, and minus infinity can stand for 0.
"""

import math
from collections import Counter
from typing import Any

import attrs
import numpy as np
from gmpy2 import mpq

from ..model.market import Array, Market, unpack

CLOSE = 1e-6
"""Float exponents are off by under 1e-9. Whatever is closer than this to a decision is settled exactly."""

Terms = dict[int, int]  # the sum of count * r**exponent


@attrs.frozen(eq=False)
class Rounded:
    market: Market
    r: Any  # an mpq
    log_r: float
    exponents: Array  # laid out like the market's pool
    list_sums: Array  # running totals of the lists' rounded values, as floats: the pool's part after the table
    caps: Array  # exponents; infinity for no cap

    def sums(self, places: Array) -> Array:
        """The rounded value at each place in the pool, with those before it if it is in a list."""
        sums: Array = np.exp(self.exponents[places].astype(float) * self.log_r)
        if len(self.list_sums) > 1:
            later = places - self.market.start.size
            sums[later >= 0] = self.list_sums[later[later >= 0]]
        return sums

    def terms(self, agent: int, bundle: dict[int, int]) -> Terms:
        """A bundle's rounded value, exactly."""
        market, (goods, counts) = self.market, unpack(bundle)
        starts, listed = market.start[agent, goods], market.stride[agent, goods] > 0
        terms: Counter[int] = Counter()
        for at, count in zip(starts[listed].tolist(), counts[listed].tolist()):
            terms.update(map(int, self.exponents[at : at + count].tolist()))
        for exponent, count in zip(self.exponents[starts[~listed]].tolist(), counts[~listed].tolist()):
            terms[int(exponent)] += count
        return dict(terms)

    def sign(self, *parts: tuple[Terms, float, Any]) -> int:
        """The exact sign of the sum of factor * r**shift * terms over the parts (terms, shift, factor)."""
        merged: dict[int, Any] = {}
        for terms, shift, factor in parts:
            for exponent, count in terms.items():
                merged[exponent + int(shift)] = merged.get(exponent + int(shift), 0) + factor * count
        total, above, weight = mpq(0), 0, sum(map(abs, merged.values()))
        for exponent in sorted((e for e, count in merged.items() if count), reverse=True):  # Horner's rule
            gap = above - exponent if total else 0
            # As r**gap >= 2**(gap * epsilon), the lower terms may be known not to matter without that long power.
            if abs(total) * 2 ** int(gap * (self.r - 1)) > weight:
                break
            total, above = total * self.r**gap + merged[exponent], exponent
        return int(total > 0) - int(total < 0)


def round_up(exact: Array, logs: Array, r: Any, log_r: float) -> Array:
    """For each value, the least exponent e with value <= r**e."""
    estimate = logs / log_r
    exponents = np.ceil(estimate).astype(np.float32)
    with np.errstate(invalid="ignore"):
        doubtful = np.flatnonzero((np.abs(estimate - np.rint(estimate)) < CLOSE) & (logs > 0))
    values, inverse = np.unique(exact[doubtful], return_inverse=True)
    nearest = [round(math.log(value) / log_r) for value in values.tolist()]
    exponents[doubtful] = np.array([e + (r**e < value) for e, value in zip(nearest, values.tolist())])[inverse]
    return exponents


def round_market(market: Market, epsilon: Any) -> Rounded:
    r, log_r = 1 + epsilon, math.log1p(float(epsilon))
    if market.pool.dtype != object and (top := int(market.pool.max())) < len(market.pool) // 10:
        values = np.arange(top + 1)  # each is rounded once
        exponents = round_up(values, np.append(-np.inf, np.log(values[1:])), r, log_r).take(market.pool)
    else:
        exponents = round_up(market.pool, market.logs, r, log_r)
    sums, listed = np.exp(exponents[market.start.size :].astype(float) * log_r), market.stride > 0
    for at, length in zip((market.start[listed] - market.start.size).tolist(), market.length[listed].tolist()):
        np.add.accumulate(sums[at : at + length], out=sums[at : at + length])
    caps = round_up(np.array(market.caps, object), np.log(market.real_caps), r, log_r)
    return Rounded(market, r, log_r, exponents, sums, caps.astype(float))
