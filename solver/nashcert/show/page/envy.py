"""What every share is worth to one agent, whole and without its best item, in exact integers."""

from itertools import accumulate
from typing import Any

import attrs
import numpy as np
from numpy.typing import NDArray

from ..counts import Counts
from ..outcome import Bundle, Outcome, best_of, last_copy, worth

FAR_BELOW, NOT_ABOVE, ENDED_BY_ONE, REMAINS, OWN = range(5)
"""How another's share compares with an agent's own. The first four are in the order of growing envy."""


@attrs.frozen
class View:
    """One agent's capped values of all shares, by holder."""

    whole: NDArray[Any]
    less_one: NDArray[Any]
    levels: NDArray[np.int8]


class Shares:
    """All shares as one run of holdings, so that an agent's view of them takes a few array operations."""

    def __init__(self, outcome: Outcome) -> None:
        self._outcome = outcome
        # An agent's row has a slot for one copy of each good, then one for each holding of several, then a 0.
        # Each share begins with that 0, so that none is empty.
        self._several = sorted({holding for bundle in outcome.bundles for holding in bundle.items() if holding[1] > 1})
        slots = {holding: len(outcome.goods) + at for at, holding in enumerate(self._several)}
        runs = [[-1, *(slots.get(holding, holding[0]) for holding in bundle.items())] for bundle in outcome.bundles]
        self._slots = np.array([slot for run in runs for slot in run])
        self._starts = np.array([0, *accumulate(map(len, runs[:-1]))])

    def seen_by(self, i: int) -> View:
        outcome = self._outcome
        row, cap, own = outcome.values[i], outcome.caps[i], outcome.utilities[i]
        worths = [*outcome.first[i], *(worth(row[j], count) for j, count in self._several), 0]
        lasts = [*outcome.first[i], *(last_copy(row[j], count) for j, count in self._several), 0]
        kind = np.int64 if max(sum(worths), cap or 0) < 2**62 else object
        whole = np.add.reduceat(np.array(worths, kind)[self._slots], self._starts)
        less_one = whole - np.maximum.reduceat(np.array(lasts, kind)[self._slots], self._starts)
        if cap is not None:
            whole, less_one = np.minimum(whole, cap), np.minimum(less_one, cap)
        return _view(i, own, whole, less_one)

    def best_item(self, i: int, holder: int) -> int:
        """The good of which the holder's share would lose most by one copy, in the eyes of agent i."""
        bundle = self._outcome.bundles[holder]
        return max(bundle, key=lambda j: last_copy(self._outcome.values[i][j], bundle[j]))


class RuledShares:
    """Shares as the checker compares them under rules: what an agent may hold of each, weight for weight."""

    def __init__(self, outcome: Outcome) -> None:
        self._outcome, self._counts = outcome, Counts(outcome)

    def seen_by(self, i: int) -> View:
        whole, less_one = [], []
        for k, bundle in enumerate(self._outcome.bundles):
            struck = self.best_item(i, k) if bundle else None
            whole.append(self._worth(i, k, bundle))
            less_one.append(self._worth(i, k, {j: count - (j == struck) for j, count in bundle.items()}))
        return _view(i, self._outcome.utilities[i], np.array(whole, object), np.array(less_one, object))

    def best_item(self, i: int, holder: int) -> int:
        row, bundle = self._outcome.values[i], self._outcome.bundles[holder]
        return max(bundle, key=lambda j: last_copy(row[j], n := bundle[j]) * (self._counts.top(i, j, n) == n))

    def _worth(self, i: int, holder: int, bundle: Bundle) -> int:
        """Rounded up, so that it exceeds a utility exactly where there is envy."""
        outcome, runs = self._outcome, []
        for j, count in bundle.items():
            cell, allowed = outcome.values[i][j], self._counts.top(i, j, count)
            runs += [(cell, allowed)] if isinstance(cell, int) else [(value, 1) for value in cell[:allowed]]
        total = best_of(runs, self._counts.load(i))
        return -(-outcome.capped(i, total) * outcome.weight(i) // outcome.weight(holder))


def _view(i: int, own: int, whole: NDArray[Any], less_one: NDArray[Any]) -> View:
    levels = (2 * whole > own).astype(np.int8) + (whole > own) + (less_one > own)
    levels[i] = OWN
    return View(whole, less_one, levels)
