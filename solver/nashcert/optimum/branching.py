"""What to do with a fractional solution: split its case, or dive from it towards a whole allocation."""

from collections import defaultdict

import numpy as np

from .budget import Budget
from .column_generation import Relaxed, relax
from .incumbent import Incumbent
from .problem import Case, Column, Group, Split, doubt

RADIUS = 0.003
"""The first radius of the box, for a case that starts from its parent's prices."""


def choose_split(case: Case, relaxed: Relaxed, incumbent: Incumbent) -> Split | None:
    """Prefer a dear good that a group holds about half the time. None only if nothing is left to decide."""
    weights, prices = relaxed.weights or [], relaxed.bound.prices.astype(float)
    if relaxed.tied:
        return case.tie_split(incumbent.bundles)
    if split := case.first_split(weights):
        return split
    counts: dict[tuple[int, int], list[tuple[int, float]]] = defaultdict(list)
    for at, column, weight in weights:
        for good, count in column.holdings:
            if count > case.groups[at].least.get(good, 0):
                counts[at, good].append((count, weight))
    scores = {}
    for (at, good), holdings in counts.items():
        group = case.groups[at]
        price = abs(sum(prices[row] * amount for row, amount in group.use(Column(0, ((good, 1),)))))
        below = least = group.least.get(good, 0)
        mean = least + sum((count - least) * weight for count, weight in holdings) / len(group.agents)
        for level in sorted({count for count, _ in holdings}):
            above = [weight for count, weight in holdings if count >= level]
            # Alike agents may share a good in fractions that add up to a whole. A split tells the first apart.
            unsure = doubt(sum(above)) + (len(group.agents) > 1) * max(map(doubt, above)) / 4
            scores[Split(group.agents, good, min(max(int(mean), below), level - 1))] = unsure * (price + 1e-3)
            below = level
    if scores and scores[best := max(scores, key=scores.__getitem__)] > 1e-10:
        return best
    return case.any_split()


def dive(case: Case, relaxed: Relaxed, incumbent: Incumbent, budget: Budget) -> None:
    """Fix the weightiest bundles and solve again, until nothing better than the incumbent is left."""
    while relaxed.weights and not relaxed.tied and not incumbent.closes(relaxed.bound):
        incumbent.offer_rounded(case, relaxed.weights)
        fixed: dict[int, Column] = {}
        free = case.rows.hi + case.rows.corners.credit(len(case.rows.hi))
        for group in case.groups:
            for row, amount in _assured(group).items():
                free[row] -= amount * len(group.agents)
        for at, column, weight in sorted(relaxed.weights, key=lambda each: -each[2]):
            group = case.groups[at]
            assured = _assured(group)
            more = {row: amount - assured.get(row, 0) for row, amount in group.use(column)}
            for agent in [i for i in group.agents if i not in fixed and not case.is_decided(i)][: round(weight) or 1]:
                if all(amount <= free[row] for row, amount in more.items()):
                    fixed[agent] = column
                    free[list(more)] -= np.array(list(more.values()), float)
            if fixed and weight < 0.999:
                break
        if not fixed:
            return
        case = case.fixing(fixed)
        relaxed = relax(case, relaxed.bound, relaxed.seeds, RADIUS, incumbent, budget, rough=True)


def _assured(group: Group) -> dict[int, float]:
    """What each of the group uses of the shared rows, whatever else they get."""
    return dict(group.use(Column(0, tuple(group.least.items()))))
