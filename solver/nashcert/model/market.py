"""An instance as numpy arrays, with every value clipped at its agent's cap."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from typing import Any

import attrs
import numpy as np

from .instance import Cell, Instance
from .matrix import Array as Array
from .matrix import reordered

Bundles = list[dict[int, int]]  # for each agent: good -> a positive number of copies


@attrs.frozen(eq=False, slots=False)
class Market:
    """All values lie in one `pool`: the n x m first copies, then the lists good by good, then a single 0.

    A cell's copies are at `start`, `start + stride`, ..., `length` of them. The stride is 0 where every copy has
    the same value, so that the number of copies never sets the size of an array.
    """

    copies: Array
    caps: tuple[int | None, ...]
    pool: Array  # exact: int64 where no sum can overflow, else Python integers
    sums: Array  # a list's running totals; elsewhere equal to `pool`
    start: Array
    stride: Array
    length: Array
    list_bounds: Array  # good j's lists are pool[list_bounds[j] : list_bounds[j + 1]]
    list_owners: Array  # the agent of each entry after the first n x m

    @property
    def n(self) -> int:
        return len(self.caps)

    @property
    def m(self) -> int:
        return len(self.copies)

    def table(self, pooled: Array) -> Array:
        """The n x m first-copy part of any array laid out like the pool."""
        return pooled[: self.n * self.m].reshape(self.n, self.m)

    @cached_property
    def real(self) -> Array:
        """The pool, for arithmetic with floats. Machine integers will do as they are."""
        return self.pool.astype(float) if self.pool.dtype == object else self.pool

    @cached_property
    def logs(self) -> Array:
        with np.errstate(divide="ignore"):
            return np.log(self.real)

    @cached_property
    def real_caps(self) -> Array:
        return np.array([math.inf if cap is None else float(cap) for cap in self.caps])

    def index(self, agents: Any, goods: Any, copy: Any) -> Array:
        """Where in the pool the value of the copy with this number (from 1) lies."""
        exists = (copy >= 1) & (copy <= self.length[agents, goods])
        return np.where(exists, self.start[agents, goods] + self.stride[agents, goods] * (copy - 1), -1)

    def total(self, sums: Array, agents: Any, goods: Any, count: Any) -> Array:
        """The value of the first `count` copies, from running totals laid out like the pool."""
        count = np.minimum(count, self.length[agents, goods]).astype(np.int64)
        repeats = np.where(self.stride[agents, goods], 1, count)
        return np.asarray(sums[self.index(agents, goods, count)] * repeats.astype(sums.dtype))

    def worth(self, agent: int, bundle: dict[int, int]) -> int:
        """The bundle's value without the cap. Most bundles are too small for numpy to pay."""
        if len(bundle) > 20:
            return int(self.total(self.sums, agent, *unpack(bundle)).sum())
        total = 0
        for good, count in bundle.items():
            if count := min(count, self.length.item(agent, good)):
                at, listed = self.start.item(agent, good), self.stride.item(agent, good)
                total += self.sums.item(at + count - 1) if listed else self.sums.item(at) * count
        return total

    def utility(self, agent: int, bundle: dict[int, int]) -> int:
        total = self.worth(agent, bundle)
        return min(total, self.caps[agent] or total)

    def product(self, bundles: Bundles) -> int:
        return math.prod(self.utility(i, bundle) for i, bundle in enumerate(bundles))

    def offers(self, good: int) -> tuple[Array, Array, Array]:
        """Every positive value that anyone has for a copy: (agents, places in the pool, numbers of copies)."""
        flat = np.flatnonzero((self.stride[:, good] == 0) & (self.length[:, good] > 0))
        listed = np.arange(*self.list_bounds[good : good + 2])
        return (
            np.concatenate([flat, self.list_owners[listed - self.n * self.m]]),
            np.concatenate([flat * self.m + good, listed]),
            np.concatenate([np.full(len(flat), self.copies[good]), np.ones(len(listed), np.int64)]),
        )

    def complete(self, bundles: Bundles) -> Bundles:
        """Hand out the leftover copies that anyone values, to uncapped and poor agents first."""
        bundles, left = [dict(bundle) for bundle in bundles], self.copies.copy()
        for bundle in bundles:
            goods, counts = unpack(bundle)
            left[goods] -= counts
        utilities = np.array([float(self.utility(i, bundle)) for i, bundle in enumerate(bundles)])
        first = self.table(self.real)
        for j in np.flatnonzero(left).tolist():
            gains = np.minimum(first[:, j], self.real_caps - utilities) / np.maximum(utilities, 0.5)
            wanting = np.flatnonzero(self.length[:, j])
            for i in wanting[np.argsort(-gains[wanting], kind="stable")].tolist():
                if more := int(min(left[j], self.length[i, j] - bundles[i].get(j, 0))):
                    bundles[i][j] = bundles[i].get(j, 0) + more
                    utilities[i] = min(utilities[i] + more * first[i, j], self.real_caps[i])
                    left[j] -= more
                if not left[j]:
                    break
        return bundles


def unpack(bundle: dict[int, int]) -> tuple[Array, Array]:
    return np.fromiter(bundle, np.int64, len(bundle)), np.fromiter(bundle.values(), np.int64, len(bundle))


def threshold(scores: Array, counts: Array, copies: int) -> float:
    """The score of the last offer that gets a copy; minus infinity if copies are left over."""
    order = np.argsort(-scores, kind="stable")
    last = int(np.searchsorted(np.cumsum(counts[order]), copies))
    return float(scores[order[last]]) if last < len(order) else -math.inf


def spread(counts: Array) -> tuple[Array, Array]:
    """Each position repeated as often as its count says, and the rank of each repeat, from 0."""
    if counts.max(initial=0) <= 1:
        return (positions := np.flatnonzero(counts)), np.zeros(len(positions), np.int64)
    positions = np.repeat(np.arange(len(counts)), counts)
    return positions, np.arange(len(positions)) - np.repeat(np.cumsum(counts) - counts, counts)


def _rows(instance: Instance, agents: Sequence[int], goods: Sequence[int]) -> Iterator[Sequence[Cell] | Array]:
    if instance.matrix is not None:
        return reordered(instance.matrix, agents, goods)
    rows = (instance.values[i] for i in agents)
    return rows if goods == range(len(instance.goods)) else ([row[j] for j in goods] for row in rows)


def build_market(instance: Instance, agents: Sequence[int], goods: Sequence[int]) -> Market:
    """The market of these agents and goods, in the order given."""
    n, m = len(agents), len(goods)
    caps = tuple(instance.caps[i] for i in agents)
    copies = np.array([instance.copies[j] for j in goods], np.int64)
    pool, all_copies = np.zeros(n * m + 1, np.int64), int(copies.sum())
    lists: list[list[tuple[int, tuple[int, ...]]]] = [[] for _ in goods]
    for at, (cells, cap) in enumerate(zip(_rows(instance, agents, goods), caps)):
        try:
            row = cells.astype(np.int64) if isinstance(cells, np.ndarray) else np.fromiter(cells, np.int64, m)
        except (TypeError, ValueError, OverflowError):
            row = np.array([cell if isinstance(cell, int) else cell[0] for cell in cells], object)
            for j, cell in enumerate(cells):
                if not isinstance(cell, int):
                    lists[j].append((at, tuple(min(each, cap) for each in cell) if cap and cap < cell[0] else cell))
        if (largest := int(row.max(initial=0))) > (cap or largest):
            row, largest = np.minimum(row, np.array(cap, row.dtype)), cap or largest
        if largest * all_copies >= 2**62:
            pool = pool.astype(object, copy=False)
        pool[at * m : (at + 1) * m] = row

    sums, cells_listed = pool, [cell for column in lists for _, cell in column]
    if cells_listed:
        sums = np.append(pool[:-1], np.array([each for c in cells_listed for each in accumulate(c)] + [0], pool.dtype))
        pool = np.append(pool[:-1], np.array([each for cell in cells_listed for each in cell] + [0], pool.dtype))

    start, stride = np.arange(n * m, dtype=np.int32).reshape(n, m), np.zeros((n, m), np.int8)
    length = (pool[: n * m] > 0).reshape(n, m) * copies.astype(np.int32 if all_copies < 2**31 else np.int64)
    owners = np.array([i for column in lists for i, _ in column], np.int64)
    columns = np.repeat(np.arange(m), [len(column) for column in lists]).astype(np.int64)
    lengths = np.array([len(cell) for cell in cells_listed], np.int64)
    start[owners, columns] = n * m + np.cumsum(lengths) - lengths
    stride[owners, columns], length[owners, columns] = 1, lengths
    bounds = n * m + np.concatenate([[0], np.cumsum(np.bincount(columns, lengths, m).astype(np.int64))])
    return Market(copies, caps, pool, sums, start, stride, length, bounds, np.repeat(owners, lengths))
