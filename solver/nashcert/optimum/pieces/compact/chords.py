"""The logarithm of each agent's total as a few chords, short near the total that it is likely to have."""

import numpy as np

from ....model.market import Array
from ...problem import logarithm
from .frame import Frame

_OFFSETS = np.array([-np.inf, -30, -12, -6, -3, -2, -1, 0, 1, 2, 3, 6, 12, 30, np.inf])  # of the ends, in spacings
_COUNT = len(_OFFSETS) - 1
_FIRST_SPACING = 0.04


class Chords:
    """They run from the least total of a served agent to the most that it can reach. All arrays are for `who`."""

    def __init__(self, frame: Frame, who: Array, ranges: Array, rows: Array, scales: Array) -> None:
        """`ranges` has the least total, a guess and the most. Each row has the total over its scale."""
        self.frame, self.who, self.scales = frame, who, scales
        self.lowest, self.centres, self.top = ranges
        self.steps, self.weights = frame.agents.steps[who], frame.agents.weights[who]
        self.spacings, count = np.full(len(who), _FIRST_SPACING), _COUNT * len(who)
        entries = np.arange(count), np.repeat(rows, _COUNT), -1
        self.columns = frame.lp.add_columns(np.zeros(count), 0, 0, entries, exact=self._exact_scores)
        self._draw()

    def errors(self, totals: Array) -> Array:
        """For each agent, about how far its score lies above the chords that touch this total."""
        ends, totals = self._ends, np.clip(totals, self.lowest, self.top)[:, None]
        widths = np.diff(ends, axis=1)
        touches = (ends[:, :-1] <= totals * (1 + 1e-7)) & (ends[:, 1:] >= totals * (1 - 1e-7))
        errors = np.log1p(widths / ends[:, :-1]) ** 2 / 8
        return np.asarray(self.weights * (errors * (touches & (widths > 1.5 * self.steps[:, None]))).max(axis=1))

    def centre_on(self, totals: Array, is_moved: Array) -> None:
        """Shorten the chords of these agents if their totals were about as expected."""
        totals = np.clip(totals, self.lowest, self.top)
        moves = np.abs(np.log(totals / self.centres))
        self.spacings = np.where(is_moved, np.clip(moves / 8, self.spacings / 8, _FIRST_SPACING), self.spacings)
        self.centres = np.where(is_moved, totals, self.centres)
        self._draw()

    def drop(self, is_dropped: Array) -> None:
        self.top = np.where(is_dropped, self.lowest, self.top)
        self._draw()

    def _draw(self) -> None:
        spacings, steps = np.maximum(self.spacings, self.steps / self.centres)[:, None], self.steps[:, None]
        near = 1 + np.minimum(np.abs(_OFFSETS), 3) * np.sign(_OFFSETS) * np.minimum(spacings, 0.3)
        far = np.exp(np.clip(_OFFSETS * np.minimum(spacings, 0.5), -300, 300))
        ends = np.rint(np.rint(self.centres[:, None] / steps) * np.where(np.abs(_OFFSETS) <= 3, near, far)) * steps
        self._ends = ends = np.sort(np.clip(ends, self.lowest[:, None], self.top[:, None]), axis=1)
        widths, scales = np.diff(ends, axis=1), self.scales[:, None]
        slopes = np.log1p(widths / ends[:, :-1]) / np.maximum(widths, 1)
        scores = self.weights[:, None] * np.minimum(slopes * scales, 1e6)
        self.frame.lp.change(self.columns, scores.ravel(), np.minimum(widths / scales, 1e9).ravel())

    def _exact_scores(self, wanted: Array) -> Array:
        owners, chords = np.divmod(wanted, _COUNT)
        ends = ([*map(int, self._ends[owners, chords + side].tolist())] for side in (0, 1))
        slopes = [(logarithm(b, True) - logarithm(a, True)) / max(1, b - a) for a, b in zip(*ends)]
        return np.asarray(np.array(slopes, object) * (self.weights * self.scales)[owners].astype(object))
