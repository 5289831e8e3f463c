"""Finish an allocation under limits: take back worthless copies, and hand out those that somebody values."""

import numpy as np

from ..model.market import Bundles
from ..model.rows import Row
from ..model.rules import Rules


class Tally:
    """An allocation, with how much of each row it takes up. A row that is not strict may miss no more than at first."""

    def __init__(self, rules: Rules, bundles: Bundles) -> None:
        self.rules = rules
        self.bundles: Bundles = [{} for _ in bundles]
        self._shared, self._own = [0] * len(rules.shared), [[0] * len(rows) for rows in rules.own]
        for i, bundle in enumerate(bundles):
            for good, count in bundle.items():
                self.add(i, good, count)
        self._shared_ends = [each.row.leeway(used) for each, used in zip(rules.shared, self._shared)]
        self._own_ends = [[*map(Row.leeway, rows, used)] for rows, used in zip(rules.own, self._own)]

    def add(self, agent: int, good: int, count: int) -> None:
        """A negative count takes copies away."""
        for at, size in self.rules.shared_matrices[agent].by_good[good]:
            self._shared[at] += size * count
        for at, size in self.rules.own_matrices[agent].by_good[good]:
            self._own[agent][at] += size * count
        if held := self.bundles[agent].pop(good, 0) + count:
            self.bundles[agent][good] = held

    def room(self, agent: int, good: int) -> int:
        """How many more copies no maximum forbids."""
        room = int(self.rules.most[agent, good]) - self.bundles[agent].get(good, 0)
        return min([room, *((hi - used) // size for (_, hi), used, size in self._rows(agent, good) if hi is not None)])

    def is_full(self, agent: int) -> bool:
        """Has the agent reached a maximum on all goods?"""
        rows = zip(self.rules.own[agent], self._own[agent])
        return any(row.hi is not None and used >= row.hi and len(row.goods) == self.rules.m for row, used in rows)

    def spare(self, agent: int, good: int) -> int:
        """How many of the copies held no minimum needs."""
        spare = self.bundles[agent].get(good, 0) - int(self.rules.least[agent, good])
        return min([spare, *((used - lo) // size for (lo, _), used, size in self._rows(agent, good))])

    def left(self) -> list[int]:
        """The supplies are the first shared rows."""
        return [(each.row.hi or 0) - used for each, used in zip(self.rules.shared[: self.rules.m], self._shared)]

    def _rows(self, agent: int, good: int) -> list[tuple[tuple[int, int | None], int, int]]:
        rules, own = self.rules, self._own[agent]
        rows = [(self._own_ends[agent][at], own[at], size) for at, size in rules.own_matrices[agent].by_good[good]]
        shared = rules.shared_matrices[agent].by_good[good]
        return rows + [(self._shared_ends[at], self._shared[at], size) for at, size in shared]


def settle(rules: Rules, bundles: Bundles) -> Bundles:
    """Nobody's utility falls, and no limit that held is broken. Each kind of step can allow one of the other."""
    tally = Tally(rules, bundles)
    _take_back(tally)
    while _hand_out(tally) and _take_back(tally):
        pass
    return [dict(sorted(bundle.items())) for bundle in tally.bundles]


def _take_back(tally: Tally) -> bool:
    taken, valued = False, tally.rules.market.length
    for i, bundle in enumerate(tally.bundles):
        for good, count in list(bundle.items()):
            if count > valued[i, good] and (spare := min(count - int(valued[i, good]), tally.spare(i, good))) > 0:
                tally.add(i, good, -spare)
                taken = True
    return taken


def _hand_out(tally: Tally) -> bool:
    """To those first who gain most in proportion."""
    rules, runs, left, given = tally.rules, tally.rules.runs, tally.left(), False
    if not any(left):
        return False
    has_room = np.array([not tally.is_full(i) for i in range(rules.n)])
    wanted = np.flatnonzero((np.array(left) > 0)[runs.goods] & has_room[runs.agents] & (runs.values > 0))
    agents, utilities = runs.agents[wanted], np.array(rules.utilities(tally.bundles), float)
    gains = np.minimum(runs.values[wanted].astype(float), (rules.market.real_caps - utilities)[agents])
    gains *= (np.array(rules.weights, float) / np.maximum(utilities, 1e-6))[agents]
    wanted = wanted[np.argsort(-gains, kind="stable")]
    ends = runs.before[wanted] + runs.counts[wanted]
    for i, good, end in zip(runs.agents[wanted].tolist(), runs.goods[wanted].tolist(), ends.tolist()):
        if left[good] and (more := end - tally.bundles[i].get(good, 0)) > 0 and (room := tally.room(i, good)) > 0:
            tally.add(i, good, min(more, room))
            left[good] -= min(more, room)
            given = True
    return given
