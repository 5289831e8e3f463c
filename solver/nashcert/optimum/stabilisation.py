"""Stabilisation by the box-step method: the master's duals stay in a trust region around the best prices so far.

The box also refines them: once the master has no more to say at one radius, the radius shrinks, and floats give way to
numbers with more digits.
"""

from typing import Any

import gmpy2
import numpy as np

from ..model.market import Array
from .budget import Budget, OutOfReach
from .incumbent import Incumbent
from .lagrangian import evaluate, tolerance
from .master import Master, Step
from .problem import Case, Column, LagrangianBound, Weights

FINE = 1e-5  # below this radius, floats are too coarse
_RESOLUTION = 1e-7  # of the LP, in radii


class BoxStep:
    """It steers by the bundles found, and keeps the best bound that it has proven on the way."""

    def __init__(self, case: Case, start: LagrangianBound, radius: Any, incumbent: Incumbent, budget: Budget) -> None:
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
                if self.radius < FINE:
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
        if not all(each.settled for each in bound.priced):
            raise OutOfReach
        return self.master.add(_found(bound))

    def _hopeless(self, step: Step) -> bool:
        """Is there a fractional allocation above the target, and is the bound near enough to it to branch?"""
        gap = (step.level - self.incumbent.target - self.incumbent.allowance) / self.radius
        return bool(step.feasible and gap - step.decrease > max(10 * _RESOLUTION, 2 * step.decrease))


def _found(bound: LagrangianBound) -> list[tuple[int, Column]]:
    return [(group, column) for group, each in enumerate(bound.priced) for column in each.columns]
