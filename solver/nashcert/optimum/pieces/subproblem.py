"""The pricing subproblem of alike agents within a case: which bundles they may hold, and what each scores."""

from functools import cached_property
from typing import Any, NamedTuple

import gmpy2
import numpy as np

from ...model.market import Array
from ...model.rules import Rules
from ..problem import Column, Path, logarithm
from .goal import Claim, Goal


class AgentPrices(NamedTuple):
    """The prices as one agent sees them."""

    costs: Array  # of a copy of each good
    bonus: Any  # for each unit of weight that is served
    cutoff: float  # a surplus below this closes the case
    per_breach: Any = 0  # the fine, for the agent's own rows


class Subproblem:
    """An upper end of the value's range only caps the score. That admits more bundles, so bounds stay true."""

    def __init__(self, rules: Rules, goal: Goal, agent: int, path: Path) -> None:
        self.rules, self.goal, self.agent, self.path = rules, goal, agent, path
        self.weight, self.step = rules.weights[agent] / rules.unit, rules.steps[agent]
        self.least, self.most = rules.least[agent], rules.most[agent]
        self.top = rules.tops[agent]
        self.floor = self.step if goal.serves_all and self.top else 0
        for split, more in path:
            if split.good is None:
                self.floor, self.top = (split.at_most + self.step, self.top) if more else (self.floor, split.at_most)
            else:
                self.least, self.most = self.least.copy(), self.most.copy()
                (self.least if more else self.most)[split.good] = split.at_most + more
        self.ceiling = min(self.top, rules.instance.caps[agent] or self.top)
        self.assured = {j: int(self.least[j]) for j in np.flatnonzero(self.least).tolist()}
        self.span = slice(*rules.runs.bounds[agent : agent + 2])
        self.soft = [row for row in rules.own[agent] if row.soft and goal.heeds(row)]

    @cached_property
    def is_ordinary(self) -> bool:
        """Are its values 0 or more, its total their sum from 0, and its own rows plain bounds? Then the quicker ways of
        pricing apply."""
        rules, agent = self.rules, self.agent
        is_signed = rules.bases[agent] or rules.spans[agent] > rules.tops[agent]
        return not is_signed and all(row.is_strict for row in rules.own[agent])

    def admits(self, column: Column) -> bool:
        held = dict(column.holdings)
        within = column.value >= self.floor and all(count <= self.most[good] for good, count in column.holdings)
        return within and all(held.get(good, 0) >= count for good, count in self.assured.items())

    def column(self, holdings: tuple[tuple[int, int], ...]) -> Column:
        return Column(self.rules.instance.total(self.agent, holdings), holdings)

    def serves(self, column: Column) -> bool:
        return column.value > 0 and self.top > 0

    def breaches(self, column: Column) -> int:
        return sum(row.breaches(row.count(column.holdings)) for row in self.soft)

    def toll(self, column: Column, fine: bool) -> Any:
        """The draw's, which is part of the `costs` that an agent sees, but of the score that the master sees."""
        if not (toll := self.goal.toll):
            return 0
        cost = sum(toll.costs.item(self.agent, good) * count for good, count in column.holdings)
        return toll.rate * (gmpy2.mpfr(cost) if fine else cost)

    def score(self, column: Column, fine: bool) -> Any:
        if self.goal.claim in (Claim.INFEASIBLE, Claim.BREACHES) or not self.serves(column):
            return 0
        return self.weight * (
            1 if self.goal.claim is Claim.SERVED else logarithm(min(column.value, self.ceiling), fine)
        )

    def surplus(self, column: Column, prices: AgentPrices) -> Any:
        cost = sum(prices.costs[good] * count for good, count in column.holdings)
        cost += prices.per_breach * self.breaches(column) if self.soft else 0
        return (
            self.score(column, prices.costs.dtype == object) + self.serves(column) * self.weight * prices.bonus - cost
        )
