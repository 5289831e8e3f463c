"""A linear program's duals in gmpy2's precision, by iterative refinement (Gleixner, Steffy and Wolter).

The duals of a basis come from one sparse elimination, with all their digits. If they show that floats took a near-tie
for a tie, HiGHS solves the residual program at the scale of that error, and the next basis is tried.
"""

import heapq
from collections import defaultdict
from typing import Any

import gmpy2
import numpy as np

from ..model.market import Array
from . import highs
from .budget import Budget, OutOfReach
from .linear import LinearProgram, Solution
from .parameters import PARAMETERS

NEAR = 1e-6  # floats settle the sign of a gain that is further from 0
_SETTLED = 1e5  # in a residual program, so does this many times the error
_SLACK = 1e-7  # a value this near to a bound is at it
_ROUNDS = 40


def refine(lp: LinearProgram, solution: Solution, resolution: Any, budget: Budget) -> Solution:
    """Start from the program's last solution. Raises `OutOfReach` if no basis is optimal to within `resolution`."""
    (columns, rows, amounts), is_near = lp.entries(), np.abs(solution.gains) < NEAR
    near = np.flatnonzero(is_near[columns])
    exact = columns[near], rows[near], np.array([*map(gmpy2.mpq, amounts[near].tolist())], object)
    scores = np.where(is_near, lp.exact_scores(is_near), solution.gains)

    def gains_at(duals: Array) -> Array:
        gains, used = scores.copy(), (duals != 0)[exact[1]]
        np.subtract.at(gains, exact[0][used], duals[exact[1][used]] * exact[2][used])
        budget.charge(PARAMETERS.exact_entry * len(near))
        return gains

    values, centre, residuals = solution.values, np.zeros(len(lp.lo), object), np.where(is_near, scores, 0)
    try:
        for _ in range(_ROUNDS):
            gains = gains_at(duals := centre + _basic_duals(lp, exact, residuals, budget))
            used = np.bincount(rows, amounts * values[columns], len(duals))
            error = max(_error(gains, values, lp.least, lp.most), _error(duals, used, lp.lo, lp.hi))
            if error <= resolution:
                return Solution(values, duals, gains)
            is_tight = np.abs(duals) > _SETTLED * error
            gains = gains_at(centre := np.where(is_tight, duals, 0))
            is_open = is_near & (np.abs(gains) < _SETTLED**1.5 * error)
            residuals, sides = np.where(is_open, gains, 0), np.where(duals > 0, lp.hi, lp.lo)
            bounds = np.where(is_open, lp.least, values), np.where(is_open, lp.most, values)
            _pose(lp, (residuals / error).astype(float), *bounds, *np.where(is_tight, sides, [lp.lo, lp.hi]))
            values = lp.solve(budget).values
    finally:
        _pose(lp, lp.scores, lp.least, lp.most, lp.lo, lp.hi)
    raise OutOfReach


def _pose(lp: LinearProgram, scores: Array, least: Array, most: Array, lo: Array, hi: Array) -> None:
    highs.set_columns(lp.model, np.arange(len(scores)), -scores, least, most)
    highs.set_rows(lp.model, lo, hi)


def _error(gains: Array, values: Array, least: Array, most: Array) -> Any:
    """The largest gain from a move that the bounds leave room for."""
    return max(gains[values < most - _SLACK].max(initial=0), -gains[values > least + _SLACK].min(initial=0))


def _basic_duals(lp: LinearProgram, entries: tuple[Array, Array, Array], scores: Array, budget: Budget) -> Array:
    """The duals at which each basic column gains nothing. A row whose slack is basic has none."""
    is_basic, is_slack = highs.basis(lp.model)
    kept = is_basic[entries[0]] & ~is_slack[entries[1]]
    equations: dict[int, dict[int, Any]] = defaultdict(dict)
    for column, row, amount in zip(*(each[kept].tolist() for each in entries)):
        equations[column][row] = amount
    duals = np.zeros(len(lp.lo), object)
    for row, dual in eliminate([*equations.values()], [gmpy2.mpfr(scores[at]) for at in equations], budget).items():
        duals[row] = dual
    return duals


def eliminate(equations: list[dict[int, Any]], sides: list[Any], budget: Budget) -> dict[int, Any]:
    """Solve sparse equations, and use them up. The shortest goes first, for its rarest unknown (Markowitz's rule)."""
    places: dict[int, set[int]] = defaultdict(set)  # of each unknown
    for at, equation in enumerate(equations):
        for unknown in equation:
            places[unknown].add(at)
    queue, pivots = sorted((len(equation), at) for at, equation in enumerate(equations)), dict[int, tuple[int, Any]]()
    while queue:
        length, at = heapq.heappop(queue)
        if at in pivots or length != len(equation := equations[at]) or not length:
            continue
        for unknown in equation:
            places[unknown].remove(at)
        unknown = min(equation, key=lambda each: len(places[each]))
        pivots[at] = unknown, (pivot := equation.pop(unknown))
        budget.charge(PARAMETERS.exact_entry * length * (3 + len(places[unknown])))
        if places[unknown] and budget.spent():
            raise OutOfReach
        for other in places.pop(unknown):
            factor = (target := equations[other]).pop(unknown) / pivot
            sides[other] -= sides[at] * factor
            for each, amount in equation.items():
                if left := target.pop(each, 0) - factor * amount:
                    target[each] = left
                (places[each].add if left else places[each].discard)(other)
            heapq.heappush(queue, (len(target), other))
    solution: dict[int, Any] = defaultdict(int)
    for at, (unknown, pivot) in reversed(pivots.items()):
        solution[unknown] = (sides[at] - sum(solution[each] * by for each, by in equations[at].items())) / pivot
    return solution
