"""The exact equilibrium, by an active-set method on the convex program over the spending.

Each pivot adds an edge that beats its agent's bang per buck, or frees a full good with a price below 1, and then
moves to the best spending on the new forest. Budgets are 1 - slack, with 0 < slack < 1/n. No set of agents then
exactly fills a set of goods, so the tight constraints are independent, each pivot strictly improves the objective,
and no forest comes back. The last forest is solved again at budgets of 1 and verified. There are finitely many
forests and the conditions are closed, so this succeeds once the slack is small enough; until then it is squared.
"""

import math
from collections.abc import Iterable, Iterator

import numpy as np
from sympy import QQ

from nashcert.fisher.equilibrium import Equilibrium, Exact, Values, broken_condition
from nashcert.fisher.forest import Forest
from nashcert.fisher.start import Floats, estimate, first_spending


def find_equilibrium(values: Values, slack_bits: int = 64) -> Equilibrium:
    """A verified equilibrium of a market in which every agent can get a good of their own that they value."""
    logs = np.array([[math.log(value) if value else -math.inf for value in row] for row in values])
    guess, slack = estimate(logs), QQ(1, len(values) << slack_bits)
    while True:
        forest = Forest(values, 1 - slack, first_spending(logs, guess, 1 - slack))
        _optimise(forest, logs)
        candidate = forest.at_unit_budgets()
        if broken_condition(values, candidate) is None:
            return candidate
        slack *= slack


def _optimise(forest: Forest, logs: Floats) -> None:
    log_levels = np.zeros(len(forest.levels))
    unsettled: Iterable[int] = range(forest.n)
    while unsettled:
        for node in forest.settle(unsettled):
            log_levels[node] = _log(forest.levels[node])
        unsettled = _pivot(forest, logs - log_levels[: forest.n, None] - log_levels[forest.n :])


def _pivot(forest: Forest, gains: Floats) -> list[int]:
    """Lift one constraint that holds the objective back. Return a node of its tree, or nothing at the optimum."""
    n, levels = forest.n, forest.levels
    if cheap := [good for good in forest.full if levels[good] < 1]:
        good = min(cheap, key=lambda good: (levels[good], good))
        forest.full.remove(good)
        return [good]
    for i, j in _by_gain(gains):
        if forest.values[i][j] > levels[i] * levels[n + j]:
            forest.enter(i, n + j)
            return [i]
    return []


def _by_gain(gains: Floats) -> Iterator[tuple[int, int]]:
    """Every (agent, good), the most promising first. The first usually serves, so sorting waits."""
    m = gains.shape[1]
    yield divmod(int(gains.argmax()), m)
    for place in np.argsort(-gains, axis=None, kind="stable").tolist():
        yield divmod(place, m)


def _log(number: Exact) -> float:
    return math.log(int(number.numerator)) - math.log(int(number.denominator))
