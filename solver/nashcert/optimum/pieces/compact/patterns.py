"""A tighter formulation than chords for agents with few distinct values and a small load, such as reviewers.

Chords let such an agent reach a total that no whole bundle has. Here it mixes patterns instead, each a whole number of
copies of every value. Which goods fill a pattern stays with the LP, where column generation would try them one bundle
at a time.
"""

import math
from functools import cache, partial

import numpy as np

from ....model.market import Array
from ...parameters import PARAMETERS
from ...problem import logarithm
from .frame import Frame

_NEW = 4  # patterns of each agent in a round


def has_few(values: int, load: int) -> bool:
    """Are there few enough patterns of at most `load` copies of so many values?"""
    return load < 100 and values < 100 and math.comb(load + values, load) <= PARAMETERS.patterns


class Patterns:
    """Each agent has a row for each of its values, and then one in which its patterns add up to being served."""

    def __init__(self, frame: Frame, who: Array) -> None:
        """For those of these agents who have few."""
        self.frame, agents = frame, frame.agents
        rules, system, runs = agents.rules, agents.system, agents.rules.runs
        self.run_rows, self.served_rows = np.full(len(runs.goods), -1), np.full(rules.n, -1)
        self.tables: dict[int, tuple[Array, Array, Array]] = {}  # an agent's patterns, their utilities and scores
        self._in_play: set[tuple[int, int]] = set()  # (agent, pattern)
        end = first = len(frame.lp.lo)
        for i in who.tolist():
            span, load = slice(*runs.bounds[i : i + 2]), int(min(system.loads[i], 100))
            values = np.array(sorted(set(agents.values[span].tolist())))
            if load and values.any() and has_few(len(values), load) and agents.ceilings[i] < 2**50:
                counts, levels = _all_counts(len(values), load), np.searchsorted(values, agents.values[span])
                fewest = max((row.lo for row in rules.own[i] if row.is_strict and max(row.sizes) == 1), default=0)
                totals = system.bases[i] + counts @ values
                is_possible = (counts <= np.bincount(levels, system.most[span])).all(axis=1)
                is_possible &= (counts.sum(axis=1) >= fewest) & (totals >= max(agents.floors[i], 1))
                utilities = np.clip(totals[is_possible], 1, max(agents.ceilings[i], 1))
                self.tables[i] = counts[is_possible], utilities, agents.weights[i] * np.log(utilities)
                self.run_rows[span], self.served_rows[i] = end + levels, end + len(values)
                end += len(values) + 1
        frame.allow_misses(frame.lp.add_rows(np.zeros(end - first), 0), frame.penalty, sign=-1)

    def add_near(self, taken: Array) -> None:
        """Add the patterns that round these copies of the runs."""
        amounts = np.bincount(self.run_rows[self.run_rows >= 0], taken[self.run_rows >= 0], len(self.frame.lp.lo))
        distances = {i: np.abs(counts - amounts[self._rows(i)]).max(axis=1) for i, (counts, *_) in self.tables.items()}
        self._add([(i, at) for i, each in distances.items() for at in np.flatnonzero(each < 1 - 1e-6).tolist()])

    def add_best(self, duals: Array, above: float, count: int = _NEW) -> int:
        """Add each agent's best few that are not in play, of those that gain more than this. Return their number."""
        found = []
        for i, (counts, _, scores) in self.tables.items():
            gains = scores + counts @ duals[self._rows(i)] + duals[self.served_rows[i]]
            good = np.flatnonzero(gains > above)
            found += [(i, at) for at in good[np.argsort(-gains[good])].tolist() if (i, at) not in self._in_play][:count]
        self._add(found)
        return len(found)

    def _add(self, new: list[tuple[int, int]]) -> None:
        if not new:
            return
        entries = []
        for place, (i, at) in enumerate(new):
            amounts = enumerate([*self.tables[i][0][at].tolist(), 1], self._rows(i).start)
            entries += [(place, row, -amount) for row, amount in amounts if amount]
        self._in_play.update(new)
        places, rows, amounts = np.array(entries, np.int64).T
        scores, exact = np.array([self.tables[i][2][at] for i, at in new]), partial(self._exact_scores, new)
        self.frame.lp.add_columns(scores, 0, math.inf, (places, rows, amounts), exact=exact)

    def _exact_scores(self, patterns: list[tuple[int, int]], wanted: Array) -> Array:
        weights, chosen = self.frame.agents.weights.tolist(), (patterns[at] for at in wanted.tolist())
        return np.array([weights[i] * logarithm(int(self.tables[i][1][at]), True) for i, at in chosen], object)

    def _rows(self, agent: int) -> slice:
        return slice(self.served_rows[agent] - self.tables[agent][0].shape[1], self.served_rows[agent])


@cache
def _all_counts(values: int, load: int) -> Array:
    """Every way to hold at most `load` copies of so many values."""
    if not values:
        return np.zeros((1, 0), np.int64)
    parts = [_all_counts(values - 1, load - first) for first in range(load + 1)]
    return np.vstack([np.insert(part, 0, first, axis=1) for first, part in enumerate(parts)])
