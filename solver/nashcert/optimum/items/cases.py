"""The cases of format 1: limits on who holds how many copies of which good, solved group by group of twins."""

import math
from functools import cached_property
from typing import Any

import attrs
import numpy as np

from ...model.market import Array, Bundles, Market, spread
from ..budget import Budget
from ..knapsack import Knapsack, best_bundles
from ..terms import Bound, Choice, Column, Path, Rows, Split, Weights, logarithm, row_scales
from .crowd import Crowd, fits
from .effort import most_steps, rehearse
from .leaf import round_prices

_SPARE = 0.15  # the share of the checker's steps that may be reserved by a quick overestimate
_CROWD = 5  # from so many agents on, they choose together
_CROWDED = 200_000  # and up to so many values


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

    def choose(self, prices: "Offer", wanted: int, tolerance: Any, budget: Budget) -> Choice:
        if len(self.agents) == 1 and (choice := prices.chosen_together(wanted, budget).get(self)):
            return choice
        return Choice(*best_bundles(self.knapsack, prices.precise, prices.rough, wanted, budget))


class Offer:
    """Prices, and what those without a twin take at them."""

    def __init__(self, case: "Case", prices: Array) -> None:
        self.case, self.precise, self.rough = case, prices, prices.astype(float)
        self._chosen: dict[Group, Choice] | None = None

    def chosen_together(self, wanted: int, budget: Budget) -> dict[Group, Choice]:
        if self._chosen is None:
            self._chosen = {}
            if self.precise.dtype != object and self.case.crowd:
                groups, crowd = self.case.crowd
                self._chosen = {groups[at]: each for at, each in crowd.choose(self.rough, wanted, budget).items()}
        return self._chosen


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

    def after(self, path: Path) -> "Case":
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

    def is_decided(self, agent: int) -> bool:
        return not self.room[agent].any()

    def prepare(self, prices: Array) -> Offer:
        return Offer(self, prices)

    def first_split(self, weights: Weights) -> None:
        return None

    def tie_split(self, best: Bundles) -> None:
        return None

    def beaten_by(self, best: Bundles) -> None:
        return None

    def any_split(self) -> Split | None:
        for twins in self.groups:
            for good in np.flatnonzero(self.room[twins.agents[0]]).tolist():
                return Split(twins.agents, good, twins.least.get(good, 0))
        return None

    def certify(self, bound: Bound, target: Any, limit: float, budget: Budget) -> tuple[Bound, float]:
        knapsacks = [(group.knapsack, len(group.agents)) for group in self.groups]
        leaf = knapsacks, self.free, round_prices(self.market, bound, target), math.ceil(target / math.log(2))
        steps = most_steps(*leaf)
        if budget.steps_to_check + steps > _SPARE * budget.step_limit:
            steps = rehearse(*leaf, limit - self.split_steps, budget)
        return attrs.evolve(bound, choices=()), self.split_steps + steps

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
        twins: dict[object, list[int]] = {}
        for i, kind in enumerate(self.kinds):
            twins.setdefault((kind, self.least[i].tobytes(), self.most[i].tobytes()), []).append(i)
        return [self._group(tuple(agents)) for agents in twins.values()]

    @cached_property
    def crowd(self) -> tuple[list[Group], Crowd] | None:
        groups = [group for group in self.groups if len(group.agents) == 1 and fits(group.knapsack)]
        longest = max([self.market.m, *(len(group.knapsack.goods) for group in groups)])
        if not _CROWD <= len(groups) <= _CROWDED / longest:
            return None
        return groups, Crowd([group.knapsack for group in groups], self.market.m)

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
