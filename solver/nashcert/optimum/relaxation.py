"""Column generation for one case: lower its bound until it closes, or until it is clear that it cannot.

The box around the best prices so far is a trust region, which stabilises the duals. It also refines them: once
the LP has no more to say at one radius, the radius shrinks, and floats give way to numbers with more digits.
"""

from typing import Any

import attrs
import gmpy2
import numpy as np

from ..model.market import Array
from .budget import Budget, OutOfReach
from .incumbent import Incumbent
from .master import Master, Step
from .terms import Bound, Case, Column, Seeds, Weights

_FINE = 1e-5  # below this radius, floats are too coarse
_RESOLUTION = 1e-7  # of the LP, in radii
_WANTED = 6  # bundles of each group in a round
SLOPPINESS = 0.1  # the share of the gap by which the agents' surpluses may be too high, all together


@attrs.frozen(eq=False)
class Relaxed:
    """`weights` is None if the work was cut short."""

    bound: Bound
    weights: Weights | None
    seeds: Seeds
    tied: bool = False  # whether the LP could not be told from the target


def relax(
    case: Case, start: Bound, seeds: Seeds, radius: Any, incumbent: Incumbent, budget: Budget, rough: bool = False
) -> Relaxed:
    """Raises `OutOfReach` if not even the starting prices could be evaluated. If `rough`, it keeps to floats."""
    centre = case.rows.admissible(start.prices.astype(float))
    bound = evaluate(case, centre, tolerance(start.value, incumbent), budget)
    if incumbent.closes(bound):
        return Relaxed(bound, [], [])
    radius = min(radius, max(_FINE, abs(float(bound.value - incumbent.target) / incumbent.weight) ** 0.5))
    descent = _Descent(case, bound, radius, incumbent, budget)
    descent.master.add(_admitted(case, seeds + incumbent.seeds))
    try:
        weights = descent.run(_FINE / 100 if rough else incumbent.resolution)
    except OutOfReach:
        weights = None
    seeds = [(case.groups[group].agents, column) for group, column in descent.master.promising(4)]
    return Relaxed(descent.best, weights, seeds, descent.tied)


def tolerance(bound: Any, incumbent: Incumbent) -> Any:
    """By how much one agent's surplus may be too high, where the bound is about this."""
    return SLOPPINESS * min(abs(bound - incumbent.target), 0.01 * incumbent.weight) / incumbent.agents


def evaluate(case: Case, prices: Array, tolerance: Any, budget: Budget) -> Bound:
    choices, prepared = [], case.prepare(prices)
    for group in case.groups:
        if budget.spent():
            raise OutOfReach
        choices.append(group.choose(prepared, _WANTED * min(len(group.agents), 8), tolerance, budget))
    return case.rows.bound(prices, choices, [len(group.agents) for group in case.groups])


class _Descent:
    """It steers by the bundles found, and keeps the best bound that it has proven on the way."""

    def __init__(self, case: Case, start: Bound, radius: Any, incumbent: Incumbent, budget: Budget) -> None:
        self.case, self.incumbent, self.budget = case, incumbent, budget
        self.master, self.best, self.centre, self.radius = Master(case, start.prices), start, start.prices, radius
        self.master.add(_found(start))
        self.tied = False
        self.refinements = 1  # on the bundles found, before the agents are asked again

    def run(self, resolution: Any) -> Weights:
        weights: Weights = []
        stalled = 0
        while not self.incumbent.closes(self.best):
            step = self.master.solve(self.centre, self.radius, self.budget)
            weights = step.weights
            if step.feasible:
                self.incumbent.offer_whole(self.case, weights)
            if self._hopeless(step) or self.incumbent.closes(self.best):
                break
            if step.decrease < _RESOLUTION or stalled > 1:
                self.radius, stalled = self.radius * (1e-6 if step.decrease < _RESOLUTION else 0.1), 0
                if self.radius < resolution:
                    self.tied = True
                    break
                if self.radius < _FINE:
                    self._refine(resolution)
            else:
                stalled = 0 if self._try(step) else stalled + 1
            self.incumbent.report(self.best.value)
        return weights

    def _try(self, step: Step) -> bool:
        """Ask the agents at the LP's prices, and move there if that pays. Was anything learnt?"""
        news = self._ask(step.prices, step.level - self.radius * step.decrease / 2)
        level = self.master.level(self.centre) if news else step.level
        success = (level - self.master.level(step.prices)) / self.radius / step.decrease
        if success > 0.01:
            self.centre = step.prices
        if success > 0.6 and not step.feasible:
            self.radius *= 2 if news or success < 0.99 else 8
        elif success < -1:
            self.radius *= 0.7
        return bool(news or success > 0.01)

    def _refine(self, resolution: Any) -> None:
        """Gain digits on the bundles found, three times as many each time that the agents then have nothing to add."""
        self.centre, self.radius = np.array([*map(gmpy2.mpfr, self.centre.tolist())], object), gmpy2.mpfr(self.radius)
        for _ in range(self.refinements):
            step = self.master.solve(self.centre, self.radius, self.budget)
            if step.level < self.incumbent.target or self._hopeless(step) or self.radius < resolution:
                break
            moves = step.decrease >= _RESOLUTION
            self.centre = step.prices if moves else self.centre
            self.radius *= 100 if moves and not step.feasible else 1e-6
        level = self.master.level(self.centre)
        self._ask(self.centre, level)
        surprise = self.master.level(self.centre) - level
        self.refinements = 1 if surprise > self.radius else 3 * self.refinements
        self.radius = max(self.radius, surprise)

    def _ask(self, prices: Array, expected: Any) -> int:
        """Evaluate these prices, and return the number of new bundles."""
        bound = evaluate(self.case, prices, tolerance(expected, self.incumbent), self.budget)
        if bound.value + 2 * bound.error < self.best.value + 2 * self.best.error:
            self.best = bound
        if not all(choice.settled for choice in bound.choices):
            raise OutOfReach
        return self.master.add(_found(bound))

    def _hopeless(self, step: Step) -> bool:
        """Is there a fractional allocation above the target, and is the bound near enough to it to branch?"""
        gap = (step.level - self.incumbent.target - self.incumbent.allowance) / self.radius
        return bool(step.feasible and gap - step.decrease > max(10 * _RESOLUTION, 2 * step.decrease))


def _found(bound: Bound) -> list[tuple[int, Column]]:
    return [(group, column) for group, choice in enumerate(bound.choices) for column in choice.columns]


def _admitted(case: Case, seeds: Seeds) -> list[tuple[int, Column]]:
    group_of = {agent: at for at, group in enumerate(case.groups) for agent in group.agents}
    pairs = ((at, column) for agents, column in seeds for at in sorted({group_of[agent] for agent in agents}))
    return [(at, column) for at, column in pairs if case.groups[at].admits(column)]
