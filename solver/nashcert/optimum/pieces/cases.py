"""The cases of format 2: limits, and splits on counts and values, solved group by group of alike agents."""

import math
from collections import defaultdict
from functools import cached_property
from typing import Any

import attrs
import numpy as np

from ...model.market import Array, Bundles
from ...model.rows import Matrix
from ...model.rules import Rules
from ..budget import Budget
from ..lagrangian import SLOPPINESS
from ..parameters import PARAMETERS
from ..problem import Column, LagrangianBound, Path, Priced, Rows, Split, Weights, doubt, row_scales
from .effort import leaf_steps
from .goal import Claim, Goal
from .inner.search import InnerTree, Piece
from .pricing.pricer import Pricer
from .subproblem import AgentPrices, Subproblem
from .system import System

_UNSEEN = 1e-6  # a gap for each agent, a small part of which does not show in a ratio


@attrs.frozen(eq=False, slots=False)
class Group:
    agents: tuple[int, ...]
    pricer: Pricer
    matrix: Matrix
    case: "Case"
    fixed: Column | None = None

    @property
    def subproblem(self) -> Subproblem:
        return self.pricer.subproblem

    @property
    def least(self) -> dict[int, int]:
        return dict(self.fixed.holdings) if self.fixed else self.subproblem.assured

    def admits(self, column: Column) -> bool:
        return column == self.fixed if self.fixed else self.subproblem.admits(column)

    def score(self, column: Column, fine: bool) -> Any:
        return self.subproblem.score(column, fine)

    def use(self, column: Column) -> list[tuple[int, float]]:
        case, uses = self.case, list[tuple[int, float]](self.matrix.use(column.holdings).items())
        if case.goal.served is not None and self.subproblem.serves(column):
            uses.append((len(case.rules.shared), self.subproblem.weight))
        for row, (split, _) in enumerate(case.totals, len(case.base.lo)):
            uses += [(row, count) for good, count in column.holdings if good == split.good]
        return uses

    def price(self, prices: dict[Matrix, AgentPrices], wanted: int, tolerance: Any, budget: Budget) -> Priced:
        if self.fixed:
            return Priced(self.subproblem.surplus(self.fixed, prices[self.matrix]), [self.fixed])
        return self.pricer.price(prices[self.matrix], wanted, tolerance, budget)


@attrs.frozen(eq=False, slots=False)
class Case:
    """The shared rows are those of the rules, then the served weight if the goal has one, then the splits on totals."""

    rules: Rules
    goal: Goal
    base: Rows
    pricers: dict[object, Pricer]  # kept from case to case, with their last bases
    path: Path = attrs.Factory(list)
    fixed: dict[int, Column] = attrs.Factory(dict)

    @staticmethod
    def whole(rules: Rules, system: System, goal: Goal) -> "Case":
        lo, hi = system.lo[: len(rules.shared)], system.hi[: len(rules.shared)]
        typical = np.where(hi < math.inf, hi, lo) / rules.n
        scale = row_scales(np.maximum(typical, [max(each.row.sizes) for each in rules.shared]))
        if goal.served is not None:
            lo, hi, scale = np.append(lo, goal.served / rules.unit), np.append(hi, math.inf), np.append(scale, 1)
        return Case(rules, goal, Rows(lo, hi, scale), {})

    def after(self, path: Path) -> "Case":
        return attrs.evolve(self, path=self.path + path) if path else self

    def fixing(self, bundles: dict[int, Column]) -> "Case":
        return attrs.evolve(self, fixed=self.fixed | bundles)

    def is_decided(self, agent: int) -> bool:
        return agent in self.fixed

    @property
    def split_steps(self) -> int:
        return 20

    @cached_property
    def totals(self) -> Path:
        return [(split, more) for split, more in self.path if not split.agents]

    @cached_property
    def rows(self) -> Rows:
        lo = [split.at_most + 1 if more else -math.inf for split, more in self.totals]
        hi = [math.inf if more else split.at_most for split, more in self.totals]
        scale = row_scales(np.array([split.at_most / self.rules.n for split, _ in self.totals]))
        return Rows(np.append(self.base.lo, lo), np.append(self.base.hi, hi), np.append(self.base.scale, scale))

    @cached_property
    def groups(self) -> list[Group]:
        paths: dict[int, Path] = defaultdict(list)
        for split, more in self.path:
            for i in split.agents[:1] if more else split.agents:
                paths[i].append((attrs.evolve(split, agents=()), more))
        alike: dict[tuple[Any, ...], list[int]] = {}
        for i, first in enumerate(self.rules.kinds):
            alike.setdefault((first, tuple(paths.get(i, ())), self.fixed.get(i)), []).append(i)
        groups = []
        for (first, path, fixed), agents in alike.items():
            if (first, path) not in self.pricers:
                self.pricers[first, path] = Pricer(Subproblem(self.rules, self.goal, first, list(path)))
            groups.append(
                Group(tuple(agents), self.pricers[first, path], self.rules.shared_matrices[first], self, fixed)
            )
        return groups

    def costs(self, prices: Array) -> dict[Matrix, Array]:
        """Of a copy of each good, for the agents who have each matrix."""
        costs = {matrix: matrix.prices(prices) for matrix in dict.fromkeys(self.rules.shared_matrices)}
        for row, (split, _) in enumerate(self.totals, len(self.base.lo)):
            for each in costs.values():
                each[split.good] += prices[row]
        return costs

    def prepare(self, prices: Array) -> dict[Matrix, AgentPrices]:
        rules, costs = self.rules, self.costs(prices)
        bonus = 0 if self.goal.served is None else -prices[len(rules.shared)]
        dearest = max(float(np.abs(each.astype(float)) @ rules.market.copies) for each in costs.values())
        scores = rules.servable / rules.unit * (1 + math.log(1 + max(rules.tops)) + float(bonus))
        cutoff = -1 - 2 * (scores + rules.n * dearest + float(np.abs(self.rows.charges(prices)).sum()))
        return {matrix: AgentPrices(each, bonus, cutoff) for matrix, each in costs.items()}

    def first_split(self, weights: Weights) -> Split | None:
        """Whether someone is served, and then how much of a good is handed out where a budget counts it."""
        shares: dict[int, float] = defaultdict(float)
        amounts: dict[int, float] = defaultdict(float)
        for group, column, weight in weights:
            subproblem = self.groups[group].subproblem
            if self.goal.claim is not Claim.INFEASIBLE and not subproblem.floor and subproblem.serves(column):
                shares[group] += weight
            for good, count in column.holdings:
                amounts[good] += weight * count * (good in self.rules.budgeted)
        if shares and doubt(shares[group := max(shares, key=lambda at: doubt(shares[at]))]) > 1e-4:
            return Split(self.groups[group].agents, None, 0)
        if amounts and doubt(amounts[good := max(amounts, key=lambda at: doubt(amounts[at]))]) > 1e-2:
            return Split((), good, int(amounts[good]))
        return None

    def tie_split(self, best: Bundles) -> Split | None:
        """Either one more group does no better than in the best allocation, or one of them does. If they do and
        the case still ties, there are two best allocations, which no such splits set apart."""
        utilities = self.rules.utilities(best)
        if not best or any(
            group.subproblem.floor > max(utilities[group.agents[0]], group.subproblem.step) for group in self.groups
        ):
            return None
        for group in self.groups:
            if (
                group.subproblem.ceiling
                > (utility := min(utilities[i] for i in group.agents))
                >= group.subproblem.floor
            ):
                return Split(group.agents, None, utility)
        return None

    def beaten_by(self, best: Bundles) -> LagrangianBound | None:
        if self.goal.claim is not Claim.WELFARE or not any(split.good is None for split, _ in self.path):
            return None
        utilities = self.rules.utilities(best)
        if any(group.subproblem.ceiling > utilities[i] for group in self.groups for i in group.agents):
            return None
        flat = Priced(0, [], InnerTree([], [Piece(0, [])]))  # the checker's logarithms cancel exactly
        return LagrangianBound(np.zeros(len(self.rows.lo)), -math.inf, 0, [flat] * len(self.groups))

    def any_split(self) -> Split | None:
        runs = self.rules.runs
        for group in self.groups:
            subproblem, span = group.subproblem, group.subproblem.span
            goods, ends = runs.goods[span], runs.before[span] + runs.counts[span]
            tops = np.minimum(ends, subproblem.most[goods])
            for at in np.flatnonzero(tops > subproblem.least[goods]).tolist():
                return Split(group.agents, int(goods[at]), int(subproblem.least[goods[at]] + tops[at] - 1) // 2)
        return None

    def certify(
        self, bound: LagrangianBound, target: Any, limit: float, budget: Budget
    ) -> tuple[LagrangianBound, float]:
        """Find pieces for the groups that were priced without."""
        prices, priced = self.prepare(bound.prices), []
        distance = target - bound.value if bound.below(target) else max(bound.value - target, _UNSEEN * self.rules.n)
        tolerance = SLOPPINESS * min(distance, self.rules.n) / self.rules.n
        for group, each in zip(self.groups, bound.priced):
            if not isinstance(each.witness, InnerTree):
                nodes = min(max(budget.work / PARAMETERS.inner_node, 100), 10_000)
                each = group.pricer.search.prove(prices[group.matrix], 1, tolerance, nodes, budget, each.surplus)
            priced.append(Priced(each.surplus, [], each.witness))
        bound = self.rows.bound(bound.prices, priced, [len(group.agents) for group in self.groups])
        trees = [(each.witness, len(group.agents)) for each, group in zip(priced, self.groups)]
        return bound, leaf_steps(self.rules, trees, len(self.path), bound, target)
