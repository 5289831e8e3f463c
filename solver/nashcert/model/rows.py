"""Limits as rows lo <= count <= hi: those that several agents share, and each agent's own.

Under payments, each agent's cash is counted here from the most that it may pay, so that no holding is negative.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

import attrs
import numpy as np

from .instance import Instance
from .limits import Limit
from .market import Array

Source = tuple[int | None, int | None]
"""Where a shared row comes from: (limit, or None for the supply; good, or None for a limit per total)."""


@attrs.frozen(cache_hash=True, slots=False)
class Row:
    """A copy of each of these goods counts as its size. A row with neither `or_none` nor `soft` is strict."""

    goods: tuple[int, ...]
    sizes: tuple[int, ...]
    lo: int
    hi: int | None
    or_none: bool = False
    soft: int = 0
    zero: int = 0  # the count when nobody holds or pays anything
    ends: tuple[int, int] = (0, 0)  # the range that a row starts with in a proof, unless it is strict
    repeat: int = 0  # tells an agent's equal soft rows apart

    @property
    def is_strict(self) -> bool:
        return not (self.or_none or self.soft)

    @cached_property
    def size_of(self) -> dict[int, int]:
        return dict(zip(self.goods, self.sizes))

    @cached_property
    def corners(self) -> list[int]:
        """The allowed counts between which the breaches are linear, if the row is not strict."""
        near_zero = range(self.zero - 1, self.zero + 2) if self.or_none else ()
        counts = {*self.ends, self.lo, self.lo if self.hi is None else self.hi, *near_zero}
        return sorted(count for count in counts if self.ends[0] <= count <= self.ends[1] and self.admits(count))

    def count(self, holdings: Iterable[tuple[int, int]]) -> int:
        return sum(self.size_of.get(good, 0) * copies for good, copies in holdings)

    def miss(self, count: int) -> int:
        if self.or_none and count == self.zero:
            return 0
        return max(0, self.lo - count, 0 if self.hi is None else count - self.hi)

    def admits(self, count: int) -> bool:
        return bool(self.soft) or not self.miss(count)

    def breaches(self, count: int) -> int:
        return self.soft * self.miss(count)

    def leeway(self, count: int) -> tuple[int, int | None]:
        """The least and the most to which this count may move without missing by more on the way."""
        if self.is_strict:
            return self.lo, self.hi
        if self.or_none and count == self.zero < self.lo - 1:
            return count, count
        return min(self.lo, count), None if self.hi is None else max(self.hi, count)

    def gap(self, count: float) -> tuple[float, int]:
        """How deep a count lies where mixing in a count of 0 hides a miss, and the split that ends that."""
        if not self.or_none or self.lo == self.zero:
            return 0, self.zero
        if count < self.zero:
            return self.zero - count, self.zero - 1
        return min(count - self.zero, self.lo - count), self.zero


def rows_of(instance: Instance, limit: Limit, agents: Sequence[int]) -> Iterator[Row]:
    """The limit's rows over what these agents hold together: one for each good if it is per good or pair."""
    m, payments = len(instance.goods), instance.payments
    goods, sizes = tuple(limit.goods_of(m)), tuple(limit.sizes_of(m))
    is_each = limit.per in ("good", "pair")
    for counted, by in zip(zip(goods), zip(sizes)) if is_each else [(goods, sizes)]:
        zero = debt = 0
        if payments and payments.good in counted:
            size = by[counted.index(payments.good)]
            zero, debt = size * sum(payments.at_most[i] for i in agents), size * sum(payments.at_most)
        lo = 0 if limit.at_least is None else zero + limit.at_least
        hi = None if limit.at_most is None else zero + limit.at_most
        ends = 0, 0
        if not limit.is_strict:
            ceiling = zero + debt + sum(size * instance.copies[j] for j, size in zip(counted, by))
            ends = (zero - debt, ceiling) if limit.soft else (zero, ceiling if hi is None else hi)
        yield Row(counted, by, lo, hi, limit.or_none, limit.soft or 0, zero, ends)


def rows_by_agent(instance: Instance, limit: Limit) -> Iterator[tuple[int, list[Row]]]:
    """Those of a limit per agent or pair. Agents who may pay as much have the same list."""
    made: dict[int, list[Row]] = {}
    for i in limit.agents_of(len(instance.agents)):
        if (debt := instance.payments.at_most[i] if instance.payments else 0) not in made:
            made[debt] = list(rows_of(instance, limit, [i]))
        yield i, made[debt]


@attrs.frozen
class SharedRow:
    """Strict limits on the same count are one row, whose two sides may have different sources."""

    agents: tuple[int, ...] | None
    row: Row
    lo_source: Source
    hi_source: Source


def shared_rows(instance: Instance) -> list[SharedRow]:
    rows = [SharedRow(None, Row((j,), (1,), 0, k), (None, j), (None, j)) for j, k in enumerate(instance.copies)]
    if instance.payments:
        cash, debt = instance.payments.good, sum(instance.payments.at_most)
        rows[cash] = attrs.evolve(rows[cash], row=Row((cash,), (1,), debt, debt + instance.copies[cash], zero=debt))
    places = {(each.agents, each.row.goods, each.row.sizes): at for at, each in enumerate(rows)}
    for position, limit in enumerate(instance.limits):
        if limit.per not in ("good", "total"):
            continue
        for row in rows_of(instance, limit, limit.agents_of(len(instance.agents))):
            source = position, row.goods[0] if limit.per == "good" else None
            new = SharedRow(limit.agents, row, source, source)
            at = places.setdefault((limit.agents, row.goods, row.sizes), len(rows)) if row.is_strict else len(rows)
            if at < len(rows) and (both := _merged(rows[at], new)):
                rows[at] = both
            else:
                rows.append(new)
    return rows


def _merged(old: SharedRow, new: SharedRow) -> SharedRow | None:
    """None if they contradict each other: a proof of that needs a multiplier on each."""
    lower = new if new.row.lo > old.row.lo else old
    upper = new if new.row.hi is not None and (old.row.hi is None or new.row.hi < old.row.hi) else old
    if upper.row.hi is not None and lower.row.lo > upper.row.hi:
        return None
    row = attrs.evolve(old.row, lo=lower.row.lo, hi=upper.row.hi)
    return SharedRow(old.agents, row, lower.lo_source, upper.hi_source)


def own_rows(instance: Instance, ranks: Sequence[int] | None = None) -> list[tuple[Row, ...]]:
    """For each agent, limit by limit, as a certificate numbers them. Equal rows are one object.

    The rows of a limit per pair come in the order of their goods, or else of these goods' ranks.
    """
    n = len(instance.agents)
    rows: list[list[Row]] = [[] for _ in range(n)]
    seen: dict[Row, Row] = {}
    repeats: Counter[tuple[int, Row]] = Counter()
    for limit in instance.limits:
        if limit.per == "agent" or (limit.per == "pair" and not limit.is_strict):
            for i, made in rows_by_agent(instance, limit):
                for row in sorted(made, key=lambda row: ranks[row.goods[0]]) if ranks and len(made) > 1 else made:
                    if row.soft:
                        repeats[i, row] += 1
                        row = attrs.evolve(row, repeat=repeats[i, row]) if repeats[i, row] > 1 else row
                    rows[i].append(seen.setdefault(row, row))
    return [*map(tuple, rows)]


def pair_bounds(instance: Instance) -> tuple[Array, Array]:
    """The least and the most copies of each good for each agent, by the hard limits per pair."""
    n, m, payments = len(instance.agents), len(instance.goods), instance.payments
    least, most = np.broadcast_to(np.int64(0), (n, m)), np.broadcast_to(np.array(instance.copies, np.int64), (n, m))
    limits = [limit for limit in instance.limits if limit.per == "pair" and not limit.soft]
    if limits or payments:
        least, most = least.copy(), most.copy()
    if payments:
        least[:, payments.good] -= payments.at_most
        most[:, payments.good] += sum(payments.at_most)
    for limit in limits:
        if not limit.goods_of(m):
            continue
        cells, sizes = np.ix_(limit.agents_of(n), limit.goods_of(m)), np.array(limit.sizes_of(m), np.int64)
        if limit.at_least is not None and not limit.or_none:
            least[cells] = np.maximum(least[cells], -(-limit.at_least // sizes))
        if limit.at_most is not None:
            most[cells] = np.minimum(most[cells], limit.at_most // sizes)
    if payments:
        least[:, payments.good] += payments.at_most
        most[:, payments.good] += payments.at_most
    return least, most
