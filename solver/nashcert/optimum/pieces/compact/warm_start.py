"""A start for sifting among many agents, who would otherwise all rush from one good to the next in each round.

A first-order method guesses the prices, and the LP's duals are then kept in a box that follows them.
"""

import math
from functools import partial

import numpy as np

from ....improve.descent import descend
from ....model.clock import Clock
from ....model.market import Array
from ...budget import Budget
from ...linear import Solution
from ...parameters import PARAMETERS
from .frame import Agents, Frame
from .listing import OwnRows

_TEMPERATURES, _CALLS = (0.05, 0.03, 0.015, 0.008, 0.004), 25  # of each stage
_REACH = 1.0  # of a price in one stage
_RADIUS, _GROWTH = 0.01, 1.5  # of the box, and in each round in which it binds


def guess_multipliers(agents: Agents, own: OwnRows, budget: Budget) -> Array:
    """On the system's rows. They minimise a smoothed dual, in which each valued run is taken by a logistic curve."""
    system, runs, n = agents.system, agents.rules.runs, agents.rules.n
    is_valued = (agents.values > 0) & (own.free > 0)
    valued, at = np.flatnonzero(is_valued), np.flatnonzero(is_valued[system.runs])
    columns, rows, sizes = np.searchsorted(valued, system.runs[at]), system.rows[at], system.sizes[at]
    holders, values, counts = runs.agents[valued], agents.values[valued], own.free[valued]
    scales = 1 / np.sqrt(np.maximum(np.bincount(rows, sizes**2 * counts[columns], len(system.lo)), 1))
    sizes, lo, hi = sizes * scales[rows], system.lo * scales, system.hi * scales
    point = np.zeros(len(lo))
    taken = counts * np.minimum(1, own.loads / np.maximum(np.bincount(holders, counts, n), 1))[holders]

    def dual(worth: Array, temperature: float, point: Array) -> tuple[float, Array]:
        gains = (worth - np.bincount(columns, point[rows] * sizes, len(valued))) / temperature
        powers = np.exp(np.clip(gains, -30, 30))
        taken[:] = counts * powers / (1 + powers)
        used = np.bincount(rows, taken[columns] * sizes, len(lo))
        sides = np.where(point > 0, hi, np.where(point < 0, lo, np.clip(used, lo, hi)))
        softened = np.einsum("i,i", counts, np.log1p(powers) + np.maximum(gains - 30, 0))
        return float(temperature * softened + (point * sides).sum()), sides - used

    for temperature in _TEMPERATURES:
        totals = np.maximum(system.bases + np.bincount(holders, taken * values, n), agents.steps)
        ends = np.where(lo > -math.inf, point - _REACH / scales, 0), np.where(hi < math.inf, point + _REACH / scales, 0)
        objective = partial(dual, values * (agents.weights / totals)[holders], temperature)
        point = descend(objective, point, ends, 4 * temperature, _CALLS, budget.clock if budget.spent() else Clock())
        budget.charge(_CALLS * (100 + PARAMETERS.smoothed_entry * len(at)))
    return np.asarray(point * scales)


class Box:
    """Columns that buy and sell each shared row at a little over and under its last price."""

    def __init__(self, frame: Frame, duals: Array) -> None:
        self._lp, self._rows, self._radius = frame.lp, np.arange(frame.served_row), _RADIUS
        self._signs, count = np.repeat([-1.0, 1.0], len(self._rows)), 2 * len(self._rows)
        entries = np.arange(count), np.tile(self._rows, 2), self._signs
        self.columns = frame.lp.add_columns(np.zeros(count), 0, 0, entries)
        frame.misses = np.append(frame.misses, self.columns)
        self._centre_on(duals)

    def follow(self, solution: Solution) -> bool:
        """Move it if it binds."""
        if binds := bool(solution.values[self.columns].max(initial=0) > 1e-7):
            self._radius *= _GROWTH
            self._centre_on(solution.duals)
        return binds

    def _centre_on(self, duals: Array) -> None:
        scores = self._signs * np.tile(duals[self._rows], 2) - self._radius
        self._lp.change(self.columns, scores, np.full(len(scores), math.inf))
