"""The logarithm of each agent's total as a few chords for an LP, short near the total that it is likely to have."""

import numpy as np

from ....model.market import Array
from ....model.rules import Rules

_OFFSETS = np.array([-np.inf, -30, -12, -6, -3, -2, -1, 0, 1, 2, 3, 6, 12, 30, np.inf])  # of the ends, in spacings
COUNT = len(_OFFSETS) - 1
_FIRST_SPACING = 0.04


class Chords:
    """They run from the agent's least positive value to the most that it can reach."""

    def __init__(self, rules: Rules, loads: Array) -> None:
        runs, n = rules.runs, rules.n
        values, self.steps = runs.values.astype(float), np.array(rules.steps, float)
        best, least = np.zeros(n), np.full(n, np.inf)
        np.maximum.at(best, runs.agents, values)
        np.minimum.at(least, runs.agents, np.where((values > 0) & (runs.before == 0), values, np.inf))
        self.base = np.where(least < np.inf, least, 1)
        reach = np.minimum(np.bincount(runs.agents, values * runs.counts, n), best * np.minimum(loads, 1e18))
        self.top = np.maximum(np.minimum(reach, rules.market.real_caps), self.base)
        weights = np.array(rules.weights, float)[runs.agents] * (values > 0) * (runs.before == 0)
        shares = (rules.market.copies / np.maximum(np.bincount(runs.goods, weights, rules.m), 1))[runs.goods] * weights
        even = np.bincount(runs.agents, values * np.minimum(shares, runs.counts), n)
        self.centres, self.spacings = np.clip(1.5 * even, self.base, self.top), np.full(n, _FIRST_SPACING)

    def ends(self) -> Array:
        spacings = np.maximum(self.spacings, self.steps / self.centres)[:, None]
        near = 1 + np.minimum(np.abs(_OFFSETS), 3) * np.sign(_OFFSETS) * np.minimum(spacings, 0.3)
        factors = np.where(
            np.abs(_OFFSETS) <= 3, near, np.exp(np.clip(_OFFSETS * np.minimum(spacings, 0.5), -300, 300))
        )
        steps = self.steps[:, None]
        ends = np.rint(np.rint(self.centres[:, None] / steps) * factors) * steps
        return np.sort(np.clip(ends, self.base[:, None], self.top[:, None]), axis=1)

    def widths_and_slopes(self) -> tuple[Array, Array]:
        ends = self.ends()
        widths = np.diff(ends, axis=1)
        return widths, np.where(widths > 0, np.log1p(widths / ends[:, :-1]) / np.maximum(widths, 1), 0)

    def errors(self, totals: Array) -> Array:
        """For each agent, about how far the logarithm lies above the chords that touch this total."""
        ends, totals = self.ends(), np.clip(totals, self.base, self.top)[:, None]
        widths = np.diff(ends, axis=1)
        touches = (ends[:, :-1] <= totals * (1 + 1e-7)) & (ends[:, 1:] >= totals * (1 - 1e-7))
        errors = np.log1p(widths / ends[:, :-1]) ** 2 / 8
        return np.asarray((errors * (touches & (widths > 1.5 * self.steps[:, None]))).max(axis=1))

    def centre_on(self, totals: Array, agents: Array) -> None:
        """Shorten the chords of these agents if their totals were about as expected."""
        totals = np.clip(totals, self.base, self.top)
        moves = np.abs(np.log(totals / self.centres))
        self.spacings = np.where(agents, np.clip(moves / 8, self.spacings / 8, _FIRST_SPACING), self.spacings)
        self.centres = np.where(agents, totals, self.centres)

    def widen(self, totals: Array) -> None:
        """Whole bundles stray further from these totals than the LP's next solution would."""
        self.centres, self.spacings = np.clip(totals, self.base, self.top), np.maximum(self.spacings, 0.01)
