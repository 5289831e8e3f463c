"""An instance with its rules as arrays: who might hold which copies, and which rows those count in."""

import math
from collections.abc import Collection
from functools import cached_property

import attrs
import numpy as np

from .alike import first_alike
from .instance import Instance
from .linear import Linear, holdable, linear_rows
from .market import Array, Bundles, Market, build_market
from .rows import Row, SharedRow, own_rows, pair_bounds, shared_rows
from .runs import Runs
from .signs import negative_values, with_credit, without_negative_values
from .sparse import Matrix


@attrs.frozen(eq=False, slots=False)
class Rules:
    """No holding is negative here: each agent has borrowed all that it may pay, and its base is lower by as much."""

    posed: Instance
    instance: Instance  # with that credit
    market: Market  # of the positive values
    weights: list[int]  # over their greatest common divisor
    least: Array
    most: Array
    shared: list[SharedRow]
    own: list[tuple[Row, ...]]
    linear: list[tuple[Linear, ...]]  # the own rows that `own` leaves out
    apart: bool = False  # whether no two agents count as alike

    @staticmethod
    def of(posed: Instance, market: Market | None = None) -> "Rules":
        n, m, instance = len(posed.agents), len(posed.goods), with_credit(posed)
        common = math.gcd(*(weights := instance.weights or (1,) * n))
        market = market or build_market(without_negative_values(instance), range(n), range(m))
        least, most = pair_bounds(posed)
        own = own_rows(posed)
        distinct = {rows: tuple(dict.fromkeys(rows)) for rows in set(own)}
        own, linear = [distinct[each] for each in own], list[tuple[Linear, ...]]([()] * n)
        for i, rows in enumerate(own):
            if any(row.soft for row in rows):
                linear[i] = linear_rows(rows, holdable(most[i], rows, posed.cash))
                folded = {each.row for each in linear[i]}
                own[i] = tuple(row for row in rows if row not in folded)
        relative = [weight // common for weight in weights]
        return Rules(posed, instance, market, relative, least, most, shared_rows(posed), own, linear)

    @property
    def n(self) -> int:
        return self.market.n

    @property
    def m(self) -> int:
        return self.market.m

    @cached_property
    def first_alike(self) -> list[int]:
        return list(range(self.n)) if self.apart else first_alike(self.posed)

    @cached_property
    def unit(self) -> float:
        """Scores are divided by this power of two, so that an average agent's weight is about 1."""
        return 2.0 ** round(math.log2(sum(self.weights) / self.n))

    @cached_property
    def bases(self) -> tuple[int, ...]:
        """Each agent's total when it holds nothing here, which is negative if it has then paid more than it has."""
        return self.instance.base or (0,) * self.n

    @cached_property
    def nothing(self) -> Bundles:
        """The allocation in which nobody gets or pays anything."""
        cash = self.posed.cash
        return [{cash: debt} if cash is not None and debt else {} for debt in self.debts]

    @cached_property
    def debts(self) -> tuple[int, ...]:
        return self.posed.payments.at_most if self.posed.payments else (0,) * self.n

    @cached_property
    def tops(self) -> list[int]:
        """The largest total that a proof allows for each agent, before the cap."""
        market, goods, payments = self.market, np.arange(self.m), self.posed.payments
        tops = [int(market.total(market.sums, i, goods, market.copies).sum()) for i in range(self.n)]
        if payments and self.negatives is not None:
            tops = [top - int(cell) * sum(self.debts) for top, cell in zip(tops, self.negatives[:, payments.good])]
        return [*map(sum, zip(tops, self.posed.base))] if self.posed.base else tops

    @cached_property
    def spans(self) -> list[int]:
        """For each agent, about the largest absolute value of a sum of its values. Without signs, that is its top."""
        if self.negatives is None:
            return self.tops
        return [top - int(row @ most) for top, row, most in zip(self.tops, self.negatives, self.most)]

    @cached_property
    def steps(self) -> list[int]:
        """For each agent, the number of which every total is a multiple."""
        market, negatives = self.market, self.negatives
        steps = np.gcd.reduce(market.table(market.pool), axis=1)
        np.gcd.at(steps, market.list_owners, market.pool[self.n * self.m : -1])
        steps = steps if negatives is None else np.gcd(steps, np.gcd.reduce(negatives, axis=1))
        return [math.gcd(int(step), base) or 1 for step, base in zip(steps, self.bases)]

    @cached_property
    def servable(self) -> int:
        """The weight of all whose total might be positive."""
        return sum(weight for weight, top in zip(self.weights, self.tops) if top)

    @cached_property
    def has_soft_limits(self) -> bool:
        return any(limit.soft for limit in self.posed.limits)

    @cached_property
    def breach_unit(self) -> float:
        """Breaches as a score are divided by this power of two, so that a copy counts about 1 at most."""
        rates = ((limit.soft or 0) * max(limit.sizes or [1]) for limit in self.posed.limits)
        return 2.0 ** (max([1, *rates]).bit_length() - 1)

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
        return frozenset(j for each in self.shared if max(each.row.sizes, default=1) > 1 for j in each.row.goods)

    @cached_property
    def runs(self) -> Runs:
        if not self.posed.limits and not self.posed.payments and not len(self.market.list_owners):
            return Runs.of_cells(self.market)
        forced = self.least > 0
        forced[:, [j for j in (*self.budgeted, self.posed.cash) if j is not None]] = True
        for limit in self.posed.limits:
            if limit.goods != () and (limit.at_least or (limit.at_least == 0 and self.posed.counts_cash(limit))):
                forced[np.ix_(limit.agents_of(self.n), limit.goods_of(self.m))] = True
        return Runs.of(self.market, self.most, forced, self.negatives)

    @cached_property
    def negatives(self) -> Array | None:
        """By agent and good, the values that the market has as 0."""
        return negative_values(self.instance)

    def holdable(self, agent: int) -> Array:
        return holdable(self.most[agent], self.own[agent], self.posed.cash)

    def utilities(self, bundles: Bundles) -> list[int]:
        return [self.instance.utility(i, bundle.items()) for i, bundle in enumerate(bundles)]

    def suits(self, agent: int, holdings: Collection[tuple[int, int]]) -> bool:
        """Does a bundle keep the agent's hard rows and a total of 0 or more, with no more of any good than it may?"""
        own = self.own_matrices[agent].use(holdings)
        within = all(count <= self.most[agent, good] for good, count in holdings)
        may_be_negative = self.bases[agent] < 0 or self.negatives is not None
        within = within and not (may_be_negative and self.instance.total(agent, holdings) < 0)
        return within and all(row.admits(own.get(at, 0)) for at, row in enumerate(self.own[agent]))

    def obeyed(self, bundles: Bundles) -> bool:
        """In exact arithmetic."""
        if not all(self.suits(i, bundle.items()) for i, bundle in enumerate(bundles)):
            return False
        if any(bundles[i].get(j, 0) < self.least[i, j] for i, j in np.argwhere(self.least).tolist()):
            return False
        return all(each.row.admits(count) for each, count in zip(self.shared, self._shared_counts(bundles)))

    def breaches(self, bundles: Bundles) -> int:
        if not self.has_soft_limits:
            return 0
        breaches = sum(each.row.breaches(count) for each, count in zip(self.shared, self._shared_counts(bundles)))
        for rows, linear, bundle in zip(self.own, self.linear, bundles):
            soft = [row for row in rows if row.soft] + [each.row for each in linear]
            breaches += sum(row.breaches(row.count(bundle.items())) for row in soft)
        return breaches

    def _shared_counts(self, bundles: Bundles) -> list[int]:
        counts = [0] * len(self.shared)
        for matrix, bundle in zip(self.shared_matrices, bundles):
            for at, amount in matrix.use(bundle.items()).items():
                counts[at] += amount
        return counts
