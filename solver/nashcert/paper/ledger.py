"""An allocation in progress, with its prices, scalings and spending on the rounded values."""

import math
from typing import Any

import attrs
import numpy as np

from ..model.market import Array, Bundles, unpack
from .rounding import CLOSE, Rounded, Terms

FREE = -1e15
"""The exponent that stands for a price of 0 while searching. It is finite, so that gaps stay defined."""


@attrs.frozen
class Prices:
    """Exponents of r. A price of 0 is None."""

    goods: tuple[int | None, ...]
    agents: tuple[int, ...]


class Ledger:
    """All quantities are exponents of r. Agent i spends `value[i] - alpha[i]`, or `rest[i] - alpha[i]` without
    the copy that counts most. Each holding (agent, good) has a slot in `holder`, `held` and `last`, and in `place`,
    which says where in the pool its last copy lies."""

    def __init__(self, rounded: Rounded, bundles: Bundles, alpha: Array) -> None:
        self.rounded, self.market = rounded, rounded.market
        self.bundles, self.alpha = [dict(bundle) for bundle in bundles], alpha.astype(float)
        n = self.market.n
        pairs = [(i, j, count) for i, bundle in enumerate(bundles) for j, count in bundle.items()]
        self.holder, self.held, counts = np.array(pairs, np.int64).reshape(-1, 3).T.copy()
        self._slots = {(i, j): slot for slot, (i, j, _) in enumerate(pairs)}
        self._spare: list[int] = []  # slots not in use have an infinite `last`
        self.place = self.market.index(self.holder, self.held, counts)
        self.last = rounded.exponents[self.place].astype(float)
        self.next = self.market.table(rounded.exponents).copy()
        self.next[self.holder, self.held] = rounded.exponents[self.market.index(self.holder, self.held, counts + 1)]
        self.unsold = np.bincount(self.held, counts, self.market.m) < self.market.copies
        self.price = self.highest_prices()
        self.value, self.rest, self.dearest = np.zeros(n), np.zeros(n), np.zeros(n)
        self.capped = np.zeros(n, bool)
        self._terms: dict[int, Terms] = {}
        self._shapes: dict[tuple[tuple[int, int], ...], int] = {}
        self._shape = np.full(n, -1)
        for i in range(n):
            self._recount(i)

    def highest_prices(self) -> Array:
        price = np.full(self.market.m, np.inf)
        np.minimum.at(price, self.held, self.last - self.alpha[self.holder])
        return np.where(self.unsold, FREE, price)

    def prices(self) -> Prices:
        goods = (None if price == FREE else int(price) for price in self.highest_prices().tolist())
        return Prices(tuple(goods), tuple(map(int, self.alpha.tolist())))

    def move(self, good: int, giver: int, taker: int, count: int = 1) -> None:
        self._change(giver, good, -count)
        self._change(taker, good, count)

    def slot(self, agent: int, good: int) -> int:
        return self._slots[agent, good]

    def _change(self, agent: int, good: int, by: int) -> None:
        bundle, market, exponents = self.bundles[agent], self.market, self.rounded.exponents
        if good not in bundle:
            if not self._spare:
                size, more = len(self.last), len(self.last) // 8 + 4
                self.holder, self.held, self.place = (
                    np.pad(a, (0, more)) for a in (self.holder, self.held, self.place)
                )
                self.last = np.pad(self.last, (0, more), constant_values=np.inf)
                self._spare = list(range(size, size + more))
            slot = self._slots[agent, good] = self._spare.pop()
            self.holder[slot], self.held[slot] = agent, good
        count = bundle[good] = bundle.get(good, 0) + by
        at, stride = int(market.start[agent, good]), int(market.stride[agent, good])
        self.next[agent, good] = exponents[at + stride * count] if count < market.length[agent, good] else -np.inf
        slot = self._slots[agent, good]
        self.place[slot] = at + stride * (count - 1)
        self.last[slot] = exponents[self.place[slot]] if count else np.inf
        if not count:
            del bundle[good]
            self._spare.append(self._slots.pop((agent, good)))
        self._recount(agent)

    def _recount(self, agent: int) -> None:
        """Sum afresh and never subtract, so that a large value cannot cancel a small one."""
        self._terms.pop(agent, None)
        self._shape[agent] = -1
        if not self.bundles[agent]:
            self.value[agent] = self.rest[agent] = self.dearest[agent] = -np.inf
            self.capped[agent] = False
            return
        rounded, (goods, counts) = self.rounded, unpack(self.bundles[agent])
        strides = self.market.stride[agent, goods]
        places = self.market.start[agent, goods] + strides * (counts - 1)
        sums = rounded.sums(places)
        totals = sums * np.where(strides, 1, counts)
        self.value[agent] = math.log(totals.sum()) / rounded.log_r
        top = rounded.exponents[places].argmax()
        self.dearest[agent] = rounded.exponents[places[top]]
        listed = strides[top] and counts[top] > 1
        totals[top] = rounded.sums(places[[top]] - 1)[0] if listed else sums[top] * (counts[top] - 1)
        self.rest[agent] = math.log(rest) / rounded.log_r if (rest := totals.sum()) else -np.inf
        over = self.value[agent] - (cap := rounded.caps[agent])
        self.capped[agent] = (
            over > 0 if abs(over) > CLOSE else rounded.sign((self.terms(agent), 0, 1), ({int(cap): 1}, 0, -1)) >= 0
        )

    def terms(self, agent: int, without: float | None = None) -> Terms:
        """The exact value of the agent's bundle, perhaps without one copy of the given exponent."""
        if agent not in self._terms:
            self._terms[agent] = self.rounded.terms(agent, self.bundles[agent])
        terms = self._terms[agent]
        return terms if without is None else terms | {int(without): terms[int(without)] - 1}

    def spending_without(self, agents: Any, exponents: Any) -> Array:
        """What agents spend without a last copy of these exponents. Only the dearest can be over half."""
        with np.errstate(all="ignore"):
            fraction = np.exp((exponents - self.value[agents]) * self.rounded.log_r)
            others = self.value[agents] + np.log1p(-fraction) / self.rounded.log_r
        return np.asarray(np.where(exponents == self.dearest[agents], self.rest[agents], others) - self.alpha[agents])

    def outspends(self, agent: int, without: float | None, other: int, steps: int, factor: Any = 1) -> bool:
        """Does the agent, perhaps without one copy, spend more than factor * r**steps times the other?"""
        left = self.value[agent] - self.alpha[agent] if without is None else self.spending_without(agent, without)
        right = self.value[other] - self.alpha[other] + steps + math.log(float(factor)) / self.rounded.log_r
        if min(left, right) == -np.inf or abs(left - right) > CLOSE:
            return bool(left > right)
        ours = self.terms(agent, without), -self.alpha[agent], 1
        return self.rounded.sign(ours, (self.terms(other), steps - self.alpha[other], -factor)) > 0

    def poorest(self, among: Array) -> int | None:
        """A least spending uncapped agent of those marked."""
        spending = np.where(among & ~self.capped, self.value - self.alpha, np.inf)
        best = int(spending.argmin())
        if not np.isfinite(spending[best]):
            return best if spending[best] < 0 else None
        rivals = np.flatnonzero(spending < spending[best] + CLOSE)
        if len(rivals) == 1:
            return best
        # Ties are common. Bundles of one shape differ by a power of r, so here they tie: one stands for all.
        for agent in rivals[self._shape[rivals] < 0].tolist():
            base = min(terms := self.terms(agent))
            shape = tuple(sorted((exponent - base, count) for exponent, count in terms.items()))
            self._shape[agent] = self._shapes.setdefault(shape, len(self._shapes))
        _, distinct = np.unique(self._shape[rivals], return_index=True)
        best, *others = map(int, np.sort(rivals[distinct]))
        for agent in others:
            best = agent if self.outspends(best, None, agent, 0) else best
        return best

    def any_outspends(self, among: Array, other: int, steps: int, factor: Any = 1) -> bool:
        """Does one of those marked, without any one copy, spend more than factor * r**steps times the other?"""
        rest = np.where(among, self.rest - self.alpha, -np.inf)
        leaders = np.flatnonzero(rest > rest.max() - CLOSE).tolist()
        return any(self.outspends(k, self.dearest[k], other, steps, factor) for k in leaders)
