"""The cases of format 2: limits, and splits on counts and values, solved group by group of twins."""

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
from ..relaxation import SLOPPINESS
from ..terms import Bound, Choice, Column, Path, Rows, Split, Weights, doubt, row_scales
from .chooser import Chooser, Offer, Pieces
from .effort import leaf_steps
from .goal import Claim, Goal
from .search import Piece
from .system import System

_NODE_WORK = 400  # of an inner tree, about
_UNSEEN = 1e-6  # a gap for each agent, a small part of which does not show in a ratio


@attrs.frozen(eq=False, slots=False)
class Group:
    agents: tuple[int, ...]
    chooser: Chooser
    matrix: Matrix
    case: "Case"
    fixed: Column | None = None

    @property
    def least(self) -> dict[int, int]:
        return dict(self.fixed.holdings) if self.fixed else self.chooser.assured

    def admits(self, column: Column) -> bool:
        return column == self.fixed if self.fixed else self.chooser.admits(column)

    def score(self, column: Column, fine: bool) -> Any:
        return self.chooser.score(column, fine)

    def use(self, column: Column) -> list[tuple[int, float]]:
        case, uses = self.case, list[tuple[int, float]](self.matrix.use(column.holdings).items())
        if case.goal.served is not None and self.chooser.serves(column):
            uses.append((len(case.rules.shared), self.chooser.weight))
        for row, (split, _) in enumerate(case.totals, len(case.base.lo)):
            uses += [(row, count) for good, count in column.holdings if good == split.good]
        return uses

    def choose(self, prices: dict[Matrix, Offer], wanted: int, tolerance: Any, budget: Budget) -> Choice:
        if self.fixed:
            return Choice(self.chooser.surplus(self.fixed, prices[self.matrix]), [self.fixed])
        return self.chooser.choose(prices[self.matrix], wanted, tolerance, budget)


@attrs.frozen(eq=False, slots=False)
class Case:
    """The shared rows are those of the rules, then the served weight if the goal has one, then the splits on totals."""

    rules: Rules
    goal: Goal
    base: Rows
    choosers: dict[object, Chooser]  # kept from case to case, with their last bases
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
        twins: dict[tuple[Any, ...], list[int]] = {}
        for i, kind in enumerate(self.rules.kinds):
            twins.setdefault((kind, tuple(paths.get(i, ())), self.fixed.get(i)), []).append(i)
        groups = []
        for (kind, path, fixed), agents in twins.items():
            if (kind, path) not in self.choosers:
                self.choosers[kind, path] = Chooser(self.rules, self.goal, kind, list(path))
            groups.append(
                Group(tuple(agents), self.choosers[kind, path], self.rules.shared_matrices[kind], self, fixed)
            )
        return groups

    def costs(self, prices: Array) -> dict[Matrix, Array]:
        """Of a copy of each good, for the agents who have each matrix."""
        costs = {matrix: matrix.prices(prices) for matrix in dict.fromkeys(self.rules.shared_matrices)}
        for row, (split, _) in enumerate(self.totals, len(self.base.lo)):
            for each in costs.values():
                each[split.good] += prices[row]
        return costs

    def prepare(self, prices: Array) -> dict[Matrix, Offer]:
        rules, costs = self.rules, self.costs(prices)
        bonus = 0 if self.goal.served is None else -prices[len(rules.shared)]
        dearest = max(float(np.abs(each.astype(float)) @ rules.market.copies) for each in costs.values())
        scores = rules.servable / rules.unit * (1 + math.log(1 + max(rules.tops)) + float(bonus))
        abyss = -1 - 2 * (scores + rules.n * dearest + float(np.abs(self.rows.charges(prices)).sum()))
        return {matrix: Offer(each, bonus, abyss) for matrix, each in costs.items()}

    def first_split(self, weights: Weights) -> Split | None:
        """Whether someone is served, and then how much of a good is handed out where a budget counts it."""
        shares: dict[int, float] = defaultdict(float)
        amounts: dict[int, float] = defaultdict(float)
        for group, column, weight in weights:
            chooser = self.groups[group].chooser
            if self.goal.claim is not Claim.INFEASIBLE and not chooser.floor and chooser.serves(column):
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
            group.chooser.floor > max(utilities[group.agents[0]], group.chooser.step) for group in self.groups
        ):
            return None
        for group in self.groups:
            if group.chooser.ceiling > (utility := min(utilities[i] for i in group.agents)) >= group.chooser.floor:
                return Split(group.agents, None, utility)
        return None

    def beaten_by(self, best: Bundles) -> Bound | None:
        if self.goal.claim is not Claim.WELFARE or not any(split.good is None for split, _ in self.path):
            return None
        utilities = self.rules.utilities(best)
        if any(group.chooser.ceiling > utilities[i] for group in self.groups for i in group.agents):
            return None
        flat = Choice(0, [], Pieces([], [Piece(0, [])]))  # the checker's logarithms cancel exactly
        return Bound(np.zeros(len(self.rows.lo)), -math.inf, 0, [flat] * len(self.groups))

    def any_split(self) -> Split | None:
        runs = self.rules.runs
        for group in self.groups:
            chooser, span = group.chooser, group.chooser.span
            goods, ends = runs.goods[span], runs.before[span] + runs.counts[span]
            tops = np.minimum(ends, chooser.most[goods])
            for at in np.flatnonzero(tops > chooser.least[goods]).tolist():
                return Split(group.agents, int(goods[at]), int(chooser.least[goods[at]] + tops[at] - 1) // 2)
        return None

    def certify(self, bound: Bound, target: Any, limit: float, budget: Budget) -> tuple[Bound, float]:
        """Find pieces for the choices that were made without."""
        offers, choices = self.prepare(bound.prices), []
        distance = target - bound.value if bound.below(target) else max(bound.value - target, _UNSEEN * self.rules.n)
        tolerance = SLOPPINESS * min(distance, self.rules.n) / self.rules.n
        for group, choice in zip(self.groups, bound.choices):
            if not isinstance(choice.witness, Pieces):
                nodes = min(max(budget.work / _NODE_WORK, 100), 10_000)
                choice = group.chooser.prove(offers[group.matrix], 1, tolerance, nodes, budget, choice.surplus)
            choices.append(Choice(choice.surplus, [], choice.witness))
        bound = self.rows.bound(bound.prices, choices, [len(group.agents) for group in self.groups])
        trees = [(choice.witness, len(group.agents)) for choice, group in zip(choices, self.groups)]
        return bound, leaf_steps(self.rules, trees, len(self.path), bound, target)
