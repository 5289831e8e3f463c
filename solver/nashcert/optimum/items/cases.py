"""The cases of format 1: limits on who holds how many copies of which good, solved group by group of alike agents."""

import math
from functools import cached_property
from typing import Any

import attrs
import numpy as np

from ...model.market import Array, Bundles, Market, spread
from ..budget import Budget
from ..knapsack.batch import Batch, fits
from ..knapsack.bundles import Knapsack, best_bundles
from ..problem import Column, LagrangianBound, Path, Priced, Rows, Split, Weights, logarithm, row_scales
from .effort import most_steps, rehearse
from .leaf import round_prices

_SPARE = 0.15  # the share of the checker's steps that may be reserved by a quick overestimate
_BATCH_AGENTS = 5  # from so many agents on, they are priced in a batch
_BATCH_VALUES = 200_000  # and up to so many values


@attrs.frozen(eq=False)
class Group:
    """Interchangeable agents. The shared rows are the goods' supplies."""

    agents: tuple[int, ...]
    most: Array
    knapsack: Knapsack

    @property
    def least(self) -> dict[int, int]:
        return self.knapsack.least

    def admits(self, column: Column) -> bool:
        held = dict(column.holdings)
        within = all(count <= self.most[good] for good, count in column.holdings)
        return within and all(held.get(good, 0) >= count for good, count in self.least.items())

    def score(self, column: Column, fine: bool) -> Any:
        return logarithm(column.value, fine)

    def use(self, column: Column) -> tuple[tuple[int, int], ...]:
        return column.holdings

    def price(self, prices: "Prices", wanted: int, tolerance: Any, budget: Budget) -> Priced:
        if len(self.agents) == 1 and (choice := prices.batched(wanted, budget).get(self)):
            return choice
        return Priced(*best_bundles(self.knapsack, prices.precise, prices.rough, wanted, budget))


class Prices:
    """Prices, and what those who are like no other take at them."""

    def __init__(self, case: "Case", prices: Array) -> None:
        self.case, self.precise, self.rough = case, prices, prices.astype(float)
        self._batched: dict[Group, Priced] | None = None

    def batched(self, wanted: int, budget: Budget) -> dict[Group, Priced]:
        if self._batched is None:
            self._batched = {}
            if self.precise.dtype != object and self.case.batch:
                groups, batch = self.case.batch
                self._batched = {groups[at]: each for at, each in batch.price(self.rough, wanted, budget).items()}
        return self._batched


@attrs.frozen(eq=False, slots=False)
class Case:
    market: Market
    first_alike: list[int]  # for each agent, the first with the same values and cap
    least: Array
    most: Array

    @staticmethod
    def whole(market: Market) -> "Case":
        seen: dict[object, int] = {}
        by_owner = market.pool[market.n * market.m + np.argsort(market.list_owners, kind="stable")]
        first_alike, lists = [], np.split(by_owner, np.cumsum(np.bincount(market.list_owners, minlength=market.n)))
        for i, row in enumerate(market.table(market.pool)):
            shape = market.stride[i].tobytes(), market.length[i].tobytes(), market.caps[i]
            first_alike.append(seen.setdefault((shape, *row.tolist(), *lists[i].tolist()), i))
        return Case(
            market, first_alike, np.zeros((market.n, market.m), np.int64), np.tile(market.copies, (market.n, 1))
        )

    def after(self, path: Path) -> "Case":
        least, most = self.least.copy(), self.most.copy()
        for split, more in path:
            if more:
                least[split.agents[0], split.good] = split.at_most + 1
            else:
                most[list(split.agents), split.good] = split.at_most
        return Case(self.market, self.first_alike, least, most)

    def fixing(self, bundles: dict[int, Column]) -> "Case":
        least, most = self.least.copy(), self.most.copy()
        for agent, column in bundles.items():
            for good, count in column.holdings:
                least[agent, good] = count
            most[agent] = least[agent]
        return Case(self.market, self.first_alike, least, most)

    def is_decided(self, agent: int) -> bool:
        return not self.room[agent].any()

    def prepare(self, prices: Array) -> Prices:
        return Prices(self, prices)

    def first_split(self, weights: Weights) -> None:
        return None

    def tie_split(self, best: Bundles) -> None:
        return None

    def beaten_by(self, best: Bundles) -> None:
        return None

    def any_split(self) -> Split | None:
        for group in self.groups:
            for good in np.flatnonzero(self.room[group.agents[0]]).tolist():
                return Split(group.agents, good, group.least.get(good, 0))
        return None

    def certify(
        self, bound: LagrangianBound, target: Any, limit: float, budget: Budget
    ) -> tuple[LagrangianBound, float]:
        knapsacks = [(group.knapsack, len(group.agents)) for group in self.groups]
        leaf = knapsacks, self.free, round_prices(self.market, bound, target), math.ceil(target / math.log(2))
        steps = most_steps(*leaf)
        if budget.steps_to_check + steps > _SPARE * budget.step_limit:
            steps = rehearse(*leaf, limit - self.split_steps, budget)
        return attrs.evolve(bound, priced=()), self.split_steps + steps

    @property
    def split_steps(self) -> int:
        return len(self.market.pool) + 20

    @cached_property
    def rows(self) -> Rows:
        """A good is free of charge unless more of it is wanted than there is."""
        copies, contested = self.market.copies, self.room.sum(axis=0) > self.free
        most = np.where(contested, copies, math.inf)
        return Rows(np.full(len(copies), -math.inf), most, row_scales(copies / self.market.n))

    @cached_property
    def free(self) -> Array:
        return np.asarray(self.market.copies - self.least.sum(axis=0))

    @cached_property
    def room(self) -> Array:
        """How many more copies of value each agent may take of each good."""
        return np.asarray(np.clip(np.minimum(self.most, self.market.length) - self.least, 0, self.free))

    @cached_property
    def groups(self) -> list[Group]:
        alike: dict[object, list[int]] = {}
        for i, first in enumerate(self.first_alike):
            alike.setdefault((first, self.least[i].tobytes(), self.most[i].tobytes()), []).append(i)
        return [self._group(tuple(agents)) for agents in alike.values()]

    @cached_property
    def batch(self) -> tuple[list[Group], Batch] | None:
        groups = [group for group in self.groups if len(group.agents) == 1 and fits(group.knapsack)]
        longest = max([self.market.m, *(len(group.knapsack.goods) for group in groups)])
        if not _BATCH_AGENTS <= len(groups) <= _BATCH_VALUES / longest:
            return None
        return groups, Batch([group.knapsack for group in groups], self.market.m)

    def _group(self, agents: tuple[int, ...]) -> Group:
        market, i = self.market, agents[0]
        least, room, listed = self.least[i], self.room[i], market.stride[i] > 0
        goods, rank = spread(np.where(listed, room, room > 0))
        counts = np.where(listed[goods], 1, room[goods])
        values = market.pool[market.index(i, goods, least[goods] + 1 + rank)]
        held = np.flatnonzero(least)
        base = int(market.total(market.sums, i, held, least[held]).sum())
        bundle = dict(zip(held.tolist(), least[held].tolist()))
        return Group(agents, least + room, Knapsack.of(market.caps[i], bundle, base, goods, values, counts))
