"""Column generation for one case: lower its item-price bound until it closes, or until it is clear that it cannot.

The box around the best prices so far is a trust region, which stabilises the duals. It also refines them: once
the LP has no more to say at one radius, the radius shrinks, and floats give way to numbers with more digits.
"""

import math
from typing import Any

import attrs
import gmpy2
import numpy as np

from ..model.market import Array
from .budget import Budget, OutOfReach
from .cases import Case, Column
from .incumbent import Incumbent
from .master import Master, Step
from .pricing import best_bundles

_FINE = 1e-5  # below this radius, floats are too coarse
_RESOLUTION = 1e-7  # of the LP, in radii
_WANTED = 6  # bundles of each group in a round

Seeds = list[tuple[tuple[int, ...], Column]]  # bundles, each with the agents whom it was found for


@attrs.frozen(eq=False)
class Bound:
    """Log prices, and the logarithm of their bound, which is off by less than `error`."""

    prices: Array
    value: Any
    error: Any

    def closes(self, incumbent: Incumbent) -> bool:
        return bool(gmpy2.mpfr(self.value) + 2 * self.error < incumbent.target)


@attrs.frozen(eq=False)
class Relaxed:
    """`weights` is None if the work was cut short."""

    bound: Bound
    weights: list[tuple[int, Column, float]] | None
    seeds: Seeds


def relax(case: Case, prices: Array, seeds: Seeds, radius: Any, incumbent: Incumbent, budget: Budget) -> Relaxed:
    """Raises `OutOfReach` if not even the starting prices could be evaluated."""
    master = Master(case)
    best, surpluses, found = _evaluate(case, prices.astype(float) * master.contested, budget)
    if best.closes(incumbent):
        return Relaxed(best, [], [])
    master.add(found + _admitted(case, seeds + incumbent.seeds))
    weights, stalled = None, 0
    try:
        while not best.closes(incumbent):
            step = master.solve(best.prices, surpluses, radius, budget)
            if step.feasible:
                incumbent.offer_whole(case, step.weights)
            if _hopeless(step, (best.value - incumbent.target) / radius) or radius < incumbent.resolution:
                break
            if step.decrease < _RESOLUTION or stalled > 1:
                radius, stalled = gmpy2.mpfr(radius) * (1e-6 if step.decrease < _RESOLUTION else 0.1), 0
            else:
                trial_prices = np.maximum(best.prices + radius * step.direction.astype(best.prices.dtype), 0)
                trial, trial_surpluses, found = _evaluate(case, trial_prices, budget)
                success = (best.value - trial.value) / radius / step.decrease
                stalled = 0 if master.add(found) or success > 0.01 else stalled + 1
                if success > 0.01:
                    best, surpluses = trial, trial_surpluses
                radius *= 2 if success > 0.6 and not step.feasible else 0.7 if success < -1 else 1
            if best.prices.dtype != object and radius < _FINE:
                fine = np.array([gmpy2.mpfr(each) for each in best.prices.tolist()], object)
                best, surpluses, found = _evaluate(case, fine, budget)
                master.add(found)
            radius = gmpy2.mpfr(radius) if best.prices.dtype == object else float(radius)
            incumbent.report(best.value)
        weights = step.weights
    except OutOfReach:
        pass
    return Relaxed(best, weights, [(case.groups[group].agents, column) for group, column in master.promising(4)])


def _hopeless(step: Step, gap: Any) -> bool:
    """Is there a fractional allocation above the target, and is the bound near enough to it to branch?"""
    return bool(step.feasible and gap - step.decrease > max(10 * _RESOLUTION, 2 * step.decrease))


def _evaluate(case: Case, prices: Array, budget: Budget) -> tuple[Bound, Array, list[tuple[int, Column]]]:
    """The bound at these prices, each group's best log utility less cost, and the bundles found."""
    rough, surpluses, found = prices.astype(float), [], []
    for at, group in enumerate(case.groups):
        if budget.spent():
            raise OutOfReach
        surplus, columns = best_bundles(group, prices, rough, _WANTED * min(len(group.agents), 8), budget)
        surpluses.append(surplus)
        found += [(at, column) for column in columns]
    cost = (prices * case.market.copies.astype(prices.dtype)).sum()
    value = cost + sum(surplus * len(group.agents) for surplus, group in zip(surpluses, case.groups))
    bits = gmpy2.get_context().precision if prices.dtype == object else 53
    size = float(cost) + sum(abs(float(surplus)) for surplus in surpluses if surplus > -math.inf) + case.market.n
    return Bound(prices, value, gmpy2.exp2(12 - bits) * size), np.array(surpluses, prices.dtype), found


def _admitted(case: Case, seeds: Seeds) -> list[tuple[int, Column]]:
    group_of = {agent: at for at, group in enumerate(case.groups) for agent in group.agents}
    pairs = ((at, column) for agents, column in seeds for at in sorted({group_of[agent] for agent in agents}))
    return [(at, column) for at, column in pairs if case.groups[at].admits(column)]
