"""Limits as rows lo <= count <= hi: those that several agents share, and each agent's own."""

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

import attrs
import numpy as np

from .instance import Instance
from .limits import Limit
from .market import Array, spread

Source = tuple[int | None, int | None]
"""Where a shared row comes from: (limit, or None for the supply; good, or None for a limit per total)."""


@attrs.frozen(cache_hash=True, slots=False)
class Row:
    """A copy of each of these goods counts as its size."""

    goods: tuple[int, ...]
    sizes: tuple[int, ...]
    lo: int
    hi: int | None

    @staticmethod
    def of(limit: Limit, m: int) -> "Row":
        return Row(tuple(limit.goods_of(m)), tuple(limit.sizes_of(m)), limit.at_least or 0, limit.at_most)

    @cached_property
    def size_of(self) -> dict[int, int]:
        return dict(zip(self.goods, self.sizes))

    def admits(self, amount: int) -> bool:
        return self.lo <= amount and (self.hi is None or amount <= self.hi)


@attrs.frozen
class SharedRow:
    """Limits on the same count are one row, whose two sides may have different sources."""

    agents: tuple[int, ...] | None
    row: Row
    lo_source: Source
    hi_source: Source


def shared_rows(instance: Instance) -> list[SharedRow]:
    rows = [SharedRow(None, Row((j,), (1,), 0, k), (None, j), (None, j)) for j, k in enumerate(instance.copies)]
    places = {(each.agents, each.row.goods, each.row.sizes): at for at, each in enumerate(rows)}
    for position, limit in enumerate(instance.limits):
        if limit.per not in ("good", "total"):
            continue
        whole = Row.of(limit, len(instance.goods))
        counts: dict[int | None, Row] = {None: whole}
        if limit.per == "good":
            counts = {j: Row((j,), (size,), whole.lo, whole.hi) for j, size in zip(whole.goods, whole.sizes)}
        for good, row in counts.items():
            new = SharedRow(limit.agents, row, (position, good), (position, good))
            at = places.setdefault((limit.agents, row.goods, row.sizes), len(rows))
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


def own_rows(instance: Instance) -> list[tuple[Row, ...]]:
    """For each agent, limit by limit, as a certificate numbers them."""
    n, m = len(instance.agents), len(instance.goods)
    rows: list[list[Row]] = [[] for _ in range(n)]
    seen: dict[Row, Row] = {}
    for limit in instance.limits:
        if limit.per == "agent":
            row = Row.of(limit, m)
            row = seen.setdefault(row, row)
            for i in limit.agents_of(n):
                rows[i].append(row)
    return [*map(tuple, rows)]


def pair_bounds(instance: Instance) -> tuple[Array, Array]:
    """The least and the most copies of each good for each agent, by the limits per pair."""
    n, m = len(instance.agents), len(instance.goods)
    least, most = np.broadcast_to(np.int64(0), (n, m)), np.broadcast_to(np.array(instance.copies, np.int64), (n, m))
    if limits := [limit for limit in instance.limits if limit.per == "pair"]:
        least, most = least.copy(), most.copy()
    for limit in limits:
        cells, sizes = np.ix_(limit.agents_of(n), limit.goods_of(m)), np.array(limit.sizes_of(m), np.int64)
        if limit.at_least:
            least[cells] = np.maximum(least[cells], -(-limit.at_least // sizes))
        if limit.at_most is not None:
            most[cells] = np.minimum(most[cells], limit.at_most // sizes)
    return least, most


@attrs.frozen(eq=False, slots=False)
class Matrix:
    """The sizes of goods in numbered rows, good by good."""

    rows: Array
    goods: Array
    sizes: Array
    starts: Array  # good j's entries are starts[j] : starts[j + 1]

    @staticmethod
    def of(rows: list[tuple[int, Row]], m: int) -> "Matrix":
        numbers = np.repeat(np.array([at for at, _ in rows], np.int64), [len(row.goods) for _, row in rows])
        goods = np.array([j for _, row in rows for j in row.goods], np.int64)
        sizes = np.array([size for _, row in rows for size in row.sizes], np.int64)
        order = np.argsort(goods, kind="stable")
        return Matrix(numbers[order], goods[order], sizes[order], np.searchsorted(goods[order], np.arange(m + 1)))

    @cached_property
    def by_good(self) -> list[list[tuple[int, int]]]:
        """(row, size)"""
        pairs, starts = list(zip(self.rows.tolist(), self.sizes.tolist())), self.starts.tolist()
        return [pairs[start:end] for start, end in pairwise(starts)]

    def prices(self, multipliers: Array) -> Array:
        """What a copy of each good costs, in the multipliers' own kind of number."""
        if multipliers.dtype != object:
            return np.bincount(self.goods, multipliers[self.rows] * self.sizes, len(self.starts) - 1)
        prices = np.zeros(len(self.starts) - 1, object)
        np.add.at(prices, self.goods, multipliers[self.rows] * self.sizes.astype(object))
        return prices

    def entries(self, goods: Array) -> tuple[Array, Array, Array]:
        """(position among these goods, row, size)"""
        positions, rank = spread(np.diff(self.starts)[goods])
        places = self.starts[goods[positions]] + rank
        return positions, self.rows[places], self.sizes[places]

    def use(self, holdings: Iterable[tuple[int, int]]) -> dict[int, int]:
        """How much of each row a bundle takes up."""
        amounts: dict[int, int] = {}
        for good, count in holdings:
            for row, size in self.by_good[good]:
                amounts[row] = amounts.get(row, 0) + size * count
        return amounts
