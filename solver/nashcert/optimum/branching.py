"""What to do with a fractional solution: split its case, or dive from it towards a whole allocation."""

from collections import defaultdict

import numpy as np

from .budget import Budget
from .cases import Case, Column
from .incumbent import Incumbent
from .proof import Split
from .relaxation import Relaxed, relax

RADIUS = 0.003
"""The first radius of the box, for a case that starts from its parent's prices."""


def choose_split(case: Case, relaxed: Relaxed) -> Split | None:
    """Prefer a dear good that a group holds about half the time. None only if nothing is left to decide."""
    weights, prices = relaxed.weights or [], relaxed.bound.prices.astype(float)
    counts: dict[tuple[int, int], list[tuple[int, float]]] = defaultdict(list)
    for group, column, weight in weights:
        for good, count in column.holdings:
            if count > case.groups[group].least.get(good, 0):
                counts[group, good].append((count, weight))
    scores = {}
    for (group, good), holdings in counts.items():
        agents = case.groups[group].agents
        for level in {count for count, _ in holdings}:
            above = [weight for count, weight in holdings if count >= level]
            # Twins may share a good in fractions that add up to a whole. Giving it to the first tells them apart.
            doubt = _doubt(sum(above)) + (len(agents) > 1) * max(map(_doubt, above)) / 4
            scores[Split(agents, good, level - 1)] = doubt * (prices[good] + 1e-3)
    if scores and scores[best := max(scores, key=scores.__getitem__)] > 1e-10:
        return best
    for twins in case.groups:  # the LP has lost its way in rounding errors: any split makes progress
        for good in np.flatnonzero(case.room[twins.agents[0]]).tolist():
            return Split(twins.agents, good, twins.least.get(good, 0))
    return None


def _doubt(weight: float) -> float:
    return abs(weight - round(weight))


def dive(case: Case, relaxed: Relaxed, incumbent: Incumbent, budget: Budget) -> None:
    """Fix the weightiest bundles and solve again, until nothing better than the incumbent is left."""
    while relaxed.weights and not relaxed.bound.closes(incumbent):
        incumbent.offer_rounded(case, relaxed.weights)
        fixed: dict[int, Column] = {}
        free, undecided = case.free.copy(), case.room.sum(axis=1)
        for at, column, weight in sorted(relaxed.weights, key=lambda each: -each[2]):
            group = case.groups[at]
            more = {good: count - group.least.get(good, 0) for good, count in column.holdings}
            for agent in [each for each in group.agents if undecided[each] and each not in fixed][: round(weight) or 1]:
                if all(count <= free[good] for good, count in more.items()):
                    fixed[agent] = column
                    free[list(more)] -= list(more.values())
            if fixed and weight < 0.999:
                break
        if not fixed:
            return
        case = case.fixing(fixed)
        relaxed = relax(case, relaxed.bound.prices, relaxed.seeds, RADIUS, incumbent, budget)
