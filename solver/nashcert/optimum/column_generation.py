"""Column generation for one case: lower its bound until it closes, or until it is clear that it cannot."""

from typing import Any

import attrs

from ..model.clock import Obstacle
from .budget import Budget, OutOfReach
from .incumbent import Incumbent
from .lagrangian import evaluate, tolerance
from .problem import Case, Column, LagrangianBound, Seeds, Weights
from .stabilisation import FINE, BoxStep


@attrs.frozen(eq=False)
class Relaxed:
    """`weights` is None if the work was cut short."""

    bound: LagrangianBound
    weights: Weights | None
    seeds: Seeds
    tied: bool = False  # whether the LP could not be told from the target
    is_rounded: bool = False  # whether allocations near it have been sought already
    obstacle: Obstacle | None = None  # what cut it short


def relax(
    case: Case,
    start: LagrangianBound,
    seeds: Seeds,
    radius: Any,
    incumbent: Incumbent,
    budget: Budget,
    rough: bool = False,
) -> Relaxed:
    """Raises `OutOfReach` if not even the starting prices could be evaluated. If `rough`, it keeps to floats."""
    centre = case.rows.admissible(start.prices.astype(float))
    bound = evaluate(case, centre, tolerance(start.value, incumbent), budget)
    if incumbent.closes(bound):
        return Relaxed(bound, [], [])
    radius = min(radius, max(FINE, abs(float(bound.value - incumbent.target) / incumbent.weight) ** 0.5))
    box = BoxStep(case, bound, radius, incumbent, budget)
    box.master.add(_admitted(case, seeds + incumbent.seeds))
    obstacle = None
    try:
        weights = box.run(FINE / 100 if rough else incumbent.resolution)
    except OutOfReach as stop:
        weights, obstacle = None, stop.obstacle
    seeds = [(case.groups[group].agents, column) for group, column in box.master.promising(4)]
    return Relaxed(box.best, weights, seeds, box.tied, obstacle=obstacle)


def _admitted(case: Case, seeds: Seeds) -> list[tuple[int, Column]]:
    group_of = {agent: at for at, group in enumerate(case.groups) for agent in group.agents}
    pairs = ((at, column) for agents, column in seeds for at in sorted({group_of[agent] for agent in agents}))
    return [(at, column) for at, column in pairs if case.groups[at].admits(column)]
