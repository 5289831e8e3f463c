"""The cases of the general proof: limits, and splits on counts and values, solved group by group of alike agents."""

import math
from collections import defaultdict
from functools import cached_property
from typing import Any

import attrs
import gmpy2
import numpy as np

from ...model.draw import DRAW_COSTS
from ...model.market import Array, Bundles, spread
from ...model.rules import Rules
from ..budget import Budget
from ..lagrangian import SLOPPINESS
from ..parameters import PARAMETERS
from ..problem import Column, LagrangianBound, Path, Priced, Rows, Split, Weights, row_scales
from . import propagation, splits
from .effort import leaf_steps
from .goal import Claim, Goal
from .group import Group as Group
from .inner.search import InnerTree, Piece
from .pricing.pricer import Pricer
from .subproblem import AgentPrices, Subproblem
from .system import System
from .tariff import Tariff, costs_by_tariff

_UNSEEN = 1e-6  # a gap for each agent, a small part of which does not show in a ratio


@attrs.frozen(eq=False, slots=False)
class Case:
    """The shared rows are the system's, then the served weight if the goal has one, then the splits on totals."""

    rules: Rules
    goal: Goal
    whole_system: System
    base: Rows
    pricers: dict[object, Pricer]  # kept from case to case, with their last bases
    path: Path = attrs.Factory(list)
    fixed: dict[int, Column] = attrs.Factory(dict)

    @staticmethod
    def whole(rules: Rules, system: System, goal: Goal) -> "Case":
        lo, hi = system.lo[: system.shared], system.hi[: system.shared]
        typical = np.where(hi < math.inf, hi, lo) / rules.n
        sizes = [max(each.row.sizes, default=1) for each in rules.shared]
        typical[len(sizes) :] = 1
        scale = row_scales(np.maximum(typical, sizes + [1] * (system.shared - len(sizes))))
        if goal.claim is Claim.BREACHES:
            scale[system.linearisation.breach_row] = rules.breach_unit
        if goal.served is not None:
            lo, hi, scale = np.append(lo, goal.served / rules.unit), np.append(hi, math.inf), np.append(scale, 1)
        return Case(rules, goal, system, Rows(lo, hi, scale, system.linearisation.corners), {})

    def after(self, path: Path) -> "Case":
        return attrs.evolve(self, path=self.path + path) if path else self

    def fixing(self, bundles: dict[int, Column]) -> "Case":
        return attrs.evolve(self, fixed=self.fixed | bundles)

    def is_decided(self, agent: int) -> bool:
        return agent in self.fixed

    @property
    def split_steps(self) -> int:
        return 20

    @property
    def blocks(self) -> dict[int, int]:
        return self.whole_system.linearisation.blocks

    @property
    def breach_row(self) -> int | None:
        return self.whole_system.linearisation.breach_row

    @cached_property
    def _kept(self) -> Array:
        """Which corners the splits on rows have left."""
        corners = self.base.corners
        kept = np.ones(len(corners.blocks), bool)
        for split, more in self.path:
            if split.row is not None:
                block = np.flatnonzero(corners.blocks == self.blocks[split.row])
                kept[block] &= (corners.counts[block] > split.at_most) == more
        return kept

    @cached_property
    def totals(self) -> Path:
        return [(split, more) for split, more in self.path if not split.agents and split.row is None]

    @cached_property
    def rows(self) -> Rows:
        lo = [split.at_most + 1 if more else -math.inf for split, more in self.totals]
        hi = [math.inf if more else split.at_most for split, more in self.totals]
        scale = row_scales(np.array([split.at_most / self.rules.n for split, _ in self.totals]))
        base, corners = self.base, self.base.corners.keeping(self._kept)
        return Rows(np.append(base.lo, lo), np.append(base.hi, hi), np.append(base.scale, scale), corners)

    @cached_property
    def groups(self) -> list[Group]:
        paths: dict[int, Path] = defaultdict(list)
        for split, more in self.path:
            for i in split.agents[:1] if more else split.agents:
                paths[i].append((attrs.evolve(split, agents=()), more))
        alike: dict[tuple[Any, ...], list[int]] = {}
        for i, first in enumerate(self.rules.first_alike):
            alike.setdefault((first, tuple(paths.get(i, ())), self.fixed.get(i)), []).append(i)
        groups, tariffs = [], self.whole_system.linearisation.tariffs
        for (first, path, fixed), agents in alike.items():
            if (first, path) not in self.pricers:
                self.pricers[first, path] = Pricer(Subproblem(self.rules, self.goal, first, list(path)))
            groups.append(Group(tuple(agents), self.pricers[first, path], tariffs[first], self, fixed))
        return groups

    @cached_property
    def system(self) -> System:
        """For the compact LP, within the splits on copies and rows. It has the same columns in every case."""
        system, runs = self.whole_system, self.rules.runs
        least, most = system.least.copy(), system.most.copy()
        for group in (group for group in self.groups if group.subproblem.path):
            for i in group.agents:
                span = slice(*runs.bounds[i : i + 2])
                for ends, counts in ((least, group.subproblem.least), (most, group.subproblem.most)):
                    ends[span] = np.clip(counts[runs.goods[span]] - runs.before[span], 0, runs.counts[span])
        kept, first = np.append(self._kept, system.extra.hi[len(self._kept) :]), len(self.base.lo)
        counted = [np.flatnonzero(runs.goods == split.good) for split, _ in self.totals]
        return attrs.evolve(
            system,
            lo=np.append(system.lo, self.rows.lo[first:]),
            hi=np.append(system.hi, self.rows.hi[first:]),
            runs=np.concatenate([system.runs, *counted]),
            rows=np.append(system.rows, len(system.lo) + spread(np.array([*map(len, counted)], np.int64))[0]),
            sizes=np.append(system.sizes, np.ones(sum(map(len, counted)))),
            least=least,
            most=most,
            extra=attrs.evolve(system.extra, hi=kept),
        )

    def prices_of(self, multipliers: Array, bonus: Any) -> Array:
        """From the multipliers on the rows of `system`."""
        served = np.array([] if self.goal.served is None else [-bonus], multipliers.dtype)
        return np.concatenate(
            [multipliers[: self.whole_system.shared], served, multipliers[len(self.whole_system.lo) :]]
        )

    def costs(self, prices: Array, toll: Any) -> dict[Tariff, Array]:
        """Of a copy of each good."""
        surcharges = np.zeros(self.rules.m, prices.dtype)
        for row, (split, _) in enumerate(self.totals, len(self.base.lo)):
            surcharges[split.good] += prices[row]
        return costs_by_tariff(self.whole_system.linearisation.tariffs, prices, surcharges, toll)

    def prepare(self, prices: Array) -> dict[Tariff, AgentPrices]:
        rules, goal, rate = self.rules, self.goal, self.goal.toll.rate if self.goal.toll else 0
        rough = self.costs(prices.astype(float), rate)
        costs = self.costs(prices, gmpy2.mpfr(rate)) if prices.dtype == object else rough
        bonus = 0 if goal.served is None else -prices[self.whole_system.shared]
        per_breach = 0 if self.breach_row is None else prices[self.breach_row]
        dearest = float((np.abs([*rough.values()]) @ rules.market.copies).max())
        scores = rules.servable / rules.unit * (1 + math.log(1 + max(rules.tops)) + float(bonus))
        scores += (
            ((goal.breaches or 0) + 1) / rules.breach_unit + 1 + rate * DRAW_COSTS * float(rules.market.copies.sum())
        )
        charges = np.abs(self.rows.charges(prices)).sum() + np.abs(self.rows.corners.surpluses(prices)).sum()
        cutoff = -1 - 2 * (scores + rules.n * dearest * (2 if rules.posed.payments else 1) + float(charges))
        return {tariff: AgentPrices(each, bonus, cutoff, per_breach) for tariff, each in costs.items()}

    def first_split(self, weights: Weights) -> Split | None:
        return propagation.split(self, weights) or splits.first_split(self, weights)

    def row_split(self, taken: Array) -> Split | None:
        """From the copies of each run in the compact LP."""
        system, copies = self.whole_system, taken.astype(float)
        return splits.row_split(self, np.bincount(system.rows, copies[system.runs] * system.sizes, system.shared))

    def tie_split(self, best: Bundles) -> Split | None:
        return splits.tie_split(self, best)

    def any_split(self) -> Split | None:
        return splits.any_split(self)

    def beaten_by(self, best: Bundles) -> LagrangianBound | None:
        has_ranges = any(split.agents and split.good is None for split, _ in self.path)
        if self.goal.claim is not Claim.WELFARE or self.goal.toll or not has_ranges:
            return None
        utilities = self.rules.utilities(best)
        if any(group.subproblem.ceiling > utilities[i] for group in self.groups for i in group.agents):
            return None
        flat = Priced(0, [], InnerTree([], [Piece(0, [])]))  # the checker's logarithms cancel exactly
        return LagrangianBound(np.zeros(len(self.rows.lo)), -math.inf, 0, [flat] * len(self.groups))

    def certify(
        self, bound: LagrangianBound, target: Any, limit: float, budget: Budget
    ) -> tuple[LagrangianBound, float]:
        """Find pieces for the groups that were priced without."""
        lacks_trees = not all(isinstance(each.witness, InnerTree) for each in bound.priced)
        prices, priced = self.prepare(bound.prices) if lacks_trees else {}, []
        distance = target - bound.value if bound.below(target) else max(bound.value - target, _UNSEEN * self.rules.n)
        tolerance = SLOPPINESS * min(distance, self.rules.n) / self.rules.n
        for group, each in zip(self.groups, bound.priced):
            if not isinstance(each.witness, InnerTree):
                nodes = min(max(budget.work / PARAMETERS.inner_node, 100), 10_000)
                each = group.pricer.search.prove(prices[group.matrix], 1, tolerance, nodes, budget, each.surplus)
            priced.append(Priced(each.surplus, [], each.witness))
        bound = self.rows.bound(bound.prices, priced, [len(group.agents) for group in self.groups])
        trees = [(each.witness, len(group.agents)) for each, group in zip(priced, self.groups)]
        return bound, leaf_steps(self.rules, self.goal, trees, len(self.path), bound, target)
