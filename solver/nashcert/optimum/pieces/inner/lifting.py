"""A piece in gmpy2's precision, from the basis at which a search in floats ended.

Only the few pieces that floats cannot tell from the best bundle need this, so it is far quicker than a search in exact
numbers. It is as tight unless floats took a near-tie for a tie.
"""

from typing import Any

import attrs
import gmpy2
import numpy as np

from ....model.market import Array
from ...budget import Budget
from ...parameters import PARAMETERS
from ...refinement import eliminate
from .program import Program
from .search import Piece, State

CLEAR = 1e-9  # floats settle a difference of more than this, beside the size of its terms


def lift(program: Program, state: State, costs: Array, budget: Budget) -> tuple[Any, Piece]:
    """The piece's value, without the bonus, and the piece. The costs are of the program's columns."""
    lp, matrix, curve = state.lp, state.matrix, attrs.evolve(state.lp.curve, fine=True)
    basic, total = lp.basis[lp.basis < lp.runs], lp.runs
    is_free = np.ones(len(matrix), bool)  # the lines whose multipliers the basic columns decide
    is_free[lp.basis[lp.basis >= total] - total] = False
    slope = curve.chord(int(lp.lo[total])) if not is_free[0] else 0
    lines = [_entries(column, is_free) for column in matrix.T[basic]]
    sides = [gmpy2.mpfr(slope * int(matrix[0, at]) - costs[at]) for at in basic.tolist()]
    duals = np.zeros(len(matrix), object)
    duals[0] = -slope
    for line, dual in eliminate(lines, sides, budget).items():
        duals[line] = dual
    duals = np.minimum(np.maximum(duals, state.floors), state.roofs)
    duals[0] = gmpy2.mpfr(min(duals[0], 0))

    rough, used, ends = duals.astype(float), duals != 0, (lp.lo.astype(object), lp.hi.astype(object))
    gains, sizes = -rough @ matrix - costs.astype(float), 1 + np.abs(rough) @ np.abs(matrix)
    value = curve.value(demand := curve.demand(-duals[0])) + duals[0] * demand
    near = np.flatnonzero((gains > -CLEAR * sizes) | (lp.lo[:total] > 0))
    gains = gmpy2.mpfr(0) - costs[near]
    for line in np.flatnonzero(used & matrix[:, near].any(axis=1)).tolist():
        at = np.flatnonzero(amounts := matrix[line, near])
        gains[at] -= duals[line] * amounts[at].astype(object)
    value += (gains * np.where(gains > 0, ends[1][near], ends[0][near])).sum()
    value += sum(dual * ends[dual > 0][total + line] for line, dual in enumerate(duals.tolist()) if line and dual)
    budget.charge(PARAMETERS.lift + 5 * len(matrix) + len(costs))
    return value, Piece(-duals[0], program.multipliers(duals))


def _entries(column: Array, is_wanted: Array) -> dict[int, Any]:
    lines = np.flatnonzero((column != 0) & is_wanted)
    return dict(zip(lines.tolist(), map(gmpy2.mpq, column[lines].tolist())))
