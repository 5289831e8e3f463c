"""A case is the set of allocations within some limits on who holds what. It is solved group by group of twins."""

from functools import cached_property
from typing import NamedTuple

import attrs
import numpy as np

from ..model.market import Array, Market, spread
from .proof import Split


class Column(NamedTuple):
    """A whole bundle, with its goods in rising order."""

    utility: int
    holdings: tuple[tuple[int, int], ...]  # (good, count)


@attrs.frozen(eq=False)
class Group:
    """Interchangeable agents, and the items that one of them may add to `least`.

    A listed copy is an item. Copies of one value are items of 1, 2, 4, ... copies, which can make any number.
    """

    agents: tuple[int, ...]
    cap: int | None
    least: dict[int, int]
    most: Array
    base: int  # the value of `least`
    goods: Array
    counts: Array
    values: Array  # exact
    real: Array

    def admits(self, column: Column) -> bool:
        held = dict(column.holdings)
        within = all(count <= self.most[good] for good, count in column.holdings)
        return within and all(held.get(good, 0) >= count for good, count in self.least.items())


@attrs.frozen(eq=False, slots=False)
class Case:
    market: Market
    kinds: list[int]  # equal for agents with equal values and caps
    least: Array
    most: Array

    @staticmethod
    def whole(market: Market) -> "Case":
        seen: dict[object, int] = {}
        by_owner = market.pool[market.n * market.m + np.argsort(market.list_owners, kind="stable")]
        kinds, lists = [], np.split(by_owner, np.cumsum(np.bincount(market.list_owners, minlength=market.n)))
        for i, first in enumerate(market.table(market.pool)):
            shape = market.stride[i].tobytes(), market.length[i].tobytes(), market.caps[i]
            kinds.append(seen.setdefault((shape, *first.tolist(), *lists[i].tolist()), i))
        return Case(market, kinds, np.zeros((market.n, market.m), np.int64), np.tile(market.copies, (market.n, 1)))

    def after(self, path: list[tuple[Split, bool]]) -> "Case":
        """Take, of each split, the side with more copies or the other one."""
        least, most = self.least.copy(), self.most.copy()
        for split, more in path:
            if more:
                least[split.agents[0], split.good] = split.at_most + 1
            else:
                most[list(split.agents), split.good] = split.at_most
        return Case(self.market, self.kinds, least, most)

    def fixing(self, bundles: dict[int, Column]) -> "Case":
        least, most = self.least.copy(), self.most.copy()
        for agent, column in bundles.items():
            for good, count in column.holdings:
                least[agent, good] = count
            most[agent] = least[agent]
        return Case(self.market, self.kinds, least, most)

    @cached_property
    def free(self) -> Array:
        return np.asarray(self.market.copies - self.least.sum(axis=0))

    @cached_property
    def room(self) -> Array:
        """How many more copies of value each agent may take of each good."""
        return np.asarray(np.clip(np.minimum(self.most, self.market.length) - self.least, 0, self.free))

    @cached_property
    def groups(self) -> list[Group]:
        twins: dict[object, list[int]] = {}
        for i, kind in enumerate(self.kinds):
            twins.setdefault((kind, self.least[i].tobytes(), self.most[i].tobytes()), []).append(i)
        return [self._group(tuple(agents)) for agents in twins.values()]

    def _group(self, agents: tuple[int, ...]) -> Group:
        market, i = self.market, agents[0]
        least, room, listed = self.least[i], self.room[i], market.stride[i] > 0
        pieces = np.where(listed, room, np.frexp(room)[1])
        goods, rank = spread(pieces)
        doubling = 2 ** np.where(listed[goods], 0, rank)
        counts = np.minimum(doubling, room[goods] - doubling + 1)
        values = market.pool[market.index(i, goods, least[goods] + 1 + rank * listed[goods])]
        values = values * counts.astype(values.dtype)
        held = np.flatnonzero(least)
        base = int(market.total(market.sums, i, held, least[held]).sum())
        bundle = dict(zip(held.tolist(), least[held].tolist()))
        return Group(agents, market.caps[i], bundle, least + room, base, goods, counts, values, values.astype(float))
