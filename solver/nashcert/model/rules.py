"""An instance with its rules as arrays: who might hold which copies, and which rows those count in."""

import math
from collections.abc import Collection
from functools import cached_property

import attrs
import numpy as np

from .alike import kinds
from .instance import Instance
from .market import Array, Bundles, Market, build_market, spread
from .rows import Matrix, Row, SharedRow, own_rows, pair_bounds, shared_rows


@attrs.frozen(eq=False)
class Runs:
    """Runs of copies of one clipped value, by agent, good and copy. Worthless ones are here only where a minimum
    could force them on the agent."""

    agents: Array
    goods: Array
    values: Array  # exact
    before: Array  # the copies of the good in earlier runs
    counts: Array
    bounds: Array  # agent i's runs are bounds[i] : bounds[i + 1]


@attrs.frozen(eq=False, slots=False)
class Rules:
    instance: Instance
    market: Market
    weights: list[int]  # over their greatest common divisor
    least: Array
    most: Array
    shared: list[SharedRow]
    own: list[tuple[Row, ...]]

    @staticmethod
    def of(instance: Instance, market: Market | None = None) -> "Rules":
        n, m = len(instance.agents), len(instance.goods)
        common = math.gcd(*(weights := instance.weights or (1,) * n))
        market = market or build_market(instance, range(n), range(m))
        rows = shared_rows(instance), own_rows(instance)
        return Rules(instance, market, [weight // common for weight in weights], *pair_bounds(instance), *rows)

    @property
    def n(self) -> int:
        return self.market.n

    @property
    def m(self) -> int:
        return self.market.m

    @cached_property
    def kinds(self) -> list[int]:
        return kinds(self.instance)

    @cached_property
    def unit(self) -> float:
        """Scores are divided by this power of two, so that an average agent's weight is about 1."""
        return 2.0 ** round(math.log2(sum(self.weights) / self.n))

    @cached_property
    def tops(self) -> list[int]:
        """Each agent's value of everything, before the cap."""
        goods = np.arange(self.m)
        return [int(self.market.total(self.market.sums, i, goods, self.market.copies).sum()) for i in range(self.n)]

    @cached_property
    def steps(self) -> list[int]:
        """For each agent, the number of which every bundle's value is a multiple."""
        market = self.market
        steps = np.gcd.reduce(market.table(market.pool), axis=1)
        np.gcd.at(steps, market.list_owners, market.pool[self.n * self.m : -1])
        return [int(step) or 1 for step in steps]

    @cached_property
    def servable(self) -> int:
        """The weight of all who value anything."""
        return sum(weight for weight, top in zip(self.weights, self.tops) if top)

    @cached_property
    def shared_matrices(self) -> list[Matrix]:
        """For each agent. Those in the same rows have the same object."""
        everyone = [(at, each.row) for at, each in enumerate(self.shared) if each.agents is None]
        extra: list[list[int]] = [[] for _ in range(self.n)]
        for at, each in enumerate(self.shared):
            for i in each.agents or ():
                extra[i].append(at)
        keys = [*map(tuple, extra)]
        made = {key: Matrix.of(everyone + [(at, self.shared[at].row) for at in key], self.m) for key in set(keys)}
        return [made[key] for key in keys]

    @cached_property
    def own_matrices(self) -> list[Matrix]:
        made = {rows: Matrix.of(list(enumerate(rows)), self.m) for rows in set(self.own)}
        return [made[rows] for rows in self.own]

    @cached_property
    def budgeted(self) -> frozenset[int]:
        """The goods that share a row with others of another size. A split may be on how many are handed out."""
        return frozenset(j for each in self.shared if max(each.row.sizes) > 1 for j in each.row.goods)

    @cached_property
    def runs(self) -> Runs:
        market = self.market
        if not self.instance.limits and not len(market.list_owners):  # a run for each valued cell, in fewer passes
            agents, goods = (is_valued := market.length > 0).nonzero()
            firsts = np.append(0, is_valued.sum(axis=1).cumsum())
            values, before = market.table(market.pool)[is_valued], np.zeros(len(goods), np.int64)
            return Runs(agents, goods, values, before, market.copies[goods], firsts)
        valued = np.minimum(market.length, self.most)
        tails = self._may_be_forced() & (self.most > valued)
        listed = np.where(market.stride > 0, valued, valued > 0)
        cells, rank = spread((listed + tails).ravel())
        agents, goods = np.divmod(cells, self.m)
        is_tail, flat = rank == listed.ravel()[cells], market.stride.ravel()[cells] == 0
        before = np.where(is_tail, valued.ravel()[cells], rank)
        counts = np.where(is_tail | flat, self.most[agents, goods] - before, 1)
        values = market.pool[market.index(agents, goods, before + 1)]
        return Runs(agents, goods, values, before, counts, np.searchsorted(agents, np.arange(self.n + 1)))

    def _may_be_forced(self) -> Array:
        forced = self.least > 0
        forced[:, sorted(self.budgeted)] = True
        for limit in self.instance.limits:
            if limit.at_least:
                forced[np.ix_(limit.agents_of(self.n), limit.goods_of(self.m))] = True
        return np.asarray(forced)

    def utilities(self, bundles: Bundles) -> list[int]:
        return [self.instance.utility(i, bundle.items()) for i, bundle in enumerate(bundles)]

    def suits(self, agent: int, holdings: Collection[tuple[int, int]]) -> bool:
        """Does a bundle keep the agent's own rows, and hold no more of any good than the agent may?"""
        own = self.own_matrices[agent].use(holdings)
        within = all(count <= self.most[agent, good] for good, count in holdings)
        return within and all(row.admits(own.get(at, 0)) for at, row in enumerate(self.own[agent]))

    def obeyed(self, bundles: Bundles) -> bool:
        """In exact arithmetic."""
        shared = [0] * len(self.shared)
        for i, bundle in enumerate(bundles):
            if not self.suits(i, bundle.items()):
                return False
            for at, amount in self.shared_matrices[i].use(bundle.items()).items():
                shared[at] += amount
        if any(bundles[i].get(j, 0) < self.least[i, j] for i, j in np.argwhere(self.least).tolist()):
            return False
        return all(each.row.admits(amount) for each, amount in zip(self.shared, shared))
