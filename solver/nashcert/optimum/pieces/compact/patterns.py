"""A tighter model than chords for agents with few distinct values and a small load, such as reviewers.

Chords let such an agent reach a total that no whole bundle has. Here it mixes patterns instead, each a whole number of
copies of every value. Which goods fill a pattern stays with the LP, where column generation would try them one bundle
at a time.
"""

import math
from typing import Any

import numpy as np

from ....model.market import Array
from ....model.rules import Rules
from ... import highs
from ..pricing.enumeration import MOST, all_counts

_NEW = 4  # patterns of each agent in a round


class Patterns:
    """Each agent has a row for each of its values, and then one in which its patterns add up to being served."""

    def __init__(self, rules: Rules, loads: Array, first_row: int) -> None:
        runs = rules.runs
        self.run_rows, self.served_rows = np.full(len(runs.goods), -1), np.full(rules.n, -1)
        self.tables: dict[int, tuple[Array, Array]] = {}  # an agent's patterns, and their scores
        self.columns: dict[tuple[int, int], int] = {}  # of the (agent, pattern) that are in play
        self.end = first_row
        for i in np.flatnonzero((loads > 1) & (loads < 100)).tolist():
            span, load = slice(*runs.bounds[i : i + 2]), int(loads[i])
            values, levels = np.unique(runs.values[span].astype(float), return_inverse=True)
            if values[-1] and math.comb(load + len(values), load) <= MOST and len(values) < 100:
                counts = all_counts(len(values), load)
                fewest = max((row.lo for row in rules.own[i] if max(row.sizes) == 1), default=0)
                possible = (counts <= np.bincount(levels, runs.counts[span])).all(axis=1)
                counts = counts[possible & (counts.sum(axis=1) >= fewest) & (counts @ values > 0)]
                utilities = np.minimum(counts @ values, rules.market.real_caps[i])
                self.tables[i] = counts, rules.weights[i] / rules.unit * np.log(utilities)
                self.run_rows[span], self.served_rows[i] = self.end + levels, self.end + len(values)
                self.end += len(values) + 1

    def near(self, taken: Array) -> list[tuple[int, int]]:
        """The patterns that round these copies of the runs."""
        amounts = np.bincount(self.run_rows[self.run_rows >= 0], taken[self.run_rows >= 0], self.end)
        distances = {i: np.abs(counts - amounts[self._rows(i)]).max(axis=1) for i, (counts, _) in self.tables.items()}
        return [(i, at) for i, each in distances.items() for at in np.flatnonzero(each < 1 - 1e-6).tolist()]

    def promising(self, duals: Array, above: float, count: int = _NEW) -> list[tuple[int, int]]:
        """Each agent's best few that are not in play, of those that gain more than this."""
        found = []
        for i, (counts, scores) in self.tables.items():
            gains = scores - counts @ duals[self._rows(i)] - duals[self.served_rows[i]]
            good = np.flatnonzero(gains > above)
            found += [(i, at) for at in good[np.argsort(-gains[good])].tolist() if (i, at) not in self.columns][:count]
        return found

    def add(self, model: Any, new: list[tuple[int, int]]) -> None:
        entries = []
        for place, (i, at) in enumerate(new):
            amounts = enumerate([*self.tables[i][0][at].tolist(), 1], self._rows(i).start)
            entries += [(place, row, -amount) for row, amount in amounts if amount]
        self.columns.update(zip(new, range(model.getNumCol(), model.getNumCol() + len(new))))
        places, rows, sizes = np.array(entries, np.int64).reshape(-1, 3).T
        costs = np.array([-self.tables[i][1][at] for i, at in new])
        highs.add_columns(model, costs, np.zeros(len(new)), np.full(len(new), math.inf), (places, rows, sizes))

    def _rows(self, agent: int) -> slice:
        return slice(self.served_rows[agent] - self.tables[agent][0].shape[1], self.served_rows[agent])
