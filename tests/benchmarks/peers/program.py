"""An instance in the JSON form as integer variables and linear rows, which both solvers are given."""

import math
from typing import NamedTuple

import numpy as np

RANGE = 10**6  # larger utilities are scaled down, and the logarithm starts at this fraction of an agent's total
TOLERANCE = 1e-7  # of the ratio, at which the optimum counts as found


class Rows(NamedTuple):
    """low <= A x <= high, with A as triplets in the order of its rows."""

    row: np.ndarray
    column: np.ndarray
    size: np.ndarray
    low: np.ndarray
    high: np.ndarray
    or_none: bool = False  # a count of 0 will do too

    @property
    def starts(self):
        return np.searchsorted(self.row, np.arange(len(self.low)))


class Program:
    """Variable k counts copies of `good[k]` that `agent[k]` holds at `value[k]` each, up to `most[k]`.

    With `valued_only`, worthless copies get no variable, whatever a minimum might force.
    """

    def __init__(self, instance, valued_only=False):
        self.instance, self.valued_only = instance, valued_only
        self.n, self.m = len(instance["agents"]), len(instance["goods"])
        self.copies = np.array(instance.get("copies") or [1] * self.m)
        self.caps = [math.inf if cap is None else int(cap) for cap in instance.get("caps") or [None] * self.n]
        weights = np.array(instance.get("weights") or [1] * self.n)
        self.weights = weights if weights.min() < weights.max() else np.ones(self.n, int)
        self.shares = self.weights / self.weights.mean()
        limits = list(_limits(instance))
        self.agent, self.good, self.exact, self.most = self._variables(instance["values"], limits)
        self.value = np.array(self.exact, float)
        supply = ({"per": "good"}, np.ones(self.n, bool), np.ones(self.m))
        self.rows = [self._rows(*supply, 0, self.copies)]
        self.rows += [self._rows(*limit, limit[0].get("at_least", 0), limit[0].get("at_most")) for limit in limits]
        self.tops = np.minimum(np.bincount(self.agent, self.value * self.most, self.n), np.array(self.caps, float))
        self.lows = self.tops.copy()
        np.minimum.at(self.lows, self.agent[self.value > 0], self.value[self.value > 0])
        self.lows = np.maximum(self.lows, self.tops // RANGE)

    def valued_by(self, agent):
        first, last = np.searchsorted(self.agent, [agent, agent + 1])
        return first + np.flatnonzero(self.value[first:last])

    def utilities(self, solution):
        totals, counts = [0] * self.n, np.rint(solution[: len(self.most)])
        for k in np.flatnonzero(counts).tolist():
            totals[self.agent[k]] += self.exact[k] * int(counts[k])
        return list(map(min, totals, self.caps))

    def _variables(self, values, limits):
        """A worthless copy gets a variable only where a minimum might force it."""
        room, forced = np.tile(self.copies, (self.n, 1)), np.zeros((self.n, self.m), bool)
        for limit, agents, sizes in limits:
            block = np.ix_(agents, sizes > 0)
            forced[block] |= limit.get("at_least", 0) > 0 and not self.valued_only
            if "at_most" in limit:
                room[block] = np.minimum(room[block], limit["at_most"] // sizes[sizes > 0])
        found = []
        for i, (row, cap) in enumerate(zip(values, self.caps)):
            for j, (cell, most, needed) in enumerate(zip(row, room[i].tolist(), forced[i].tolist())):
                if isinstance(cell, list):
                    found += [(i, j, min(int(each), cap), 1) for each in cell[:most]]
                    cell, most = 0, most - len(cell)
                if most > 0 and (cell or needed):
                    found.append((i, j, min(int(cell), cap), most))
        agent, good, value, most = zip(*found) if found else [()] * 4
        return np.array(agent, int), np.array(good, int), value, np.array(most, float)

    def _rows(self, limit, agents, sizes, low, high):
        """The counts of one limit, less those that the variables' own bounds keep within it."""
        columns = np.flatnonzero(agents[self.agent] & (sizes[self.good] > 0))
        i, j = np.flatnonzero(agents), np.flatnonzero(sizes)
        keys, counted = {
            "agent": lambda: (self.agent[columns], i),
            "good": lambda: (self.good[columns], j),
            "pair": lambda: (self.agent[columns] * self.m + self.good[columns], (i[:, None] * self.m + j).ravel()),
            "total": lambda: (0 * columns, np.zeros(1, int)),
        }[limit["per"]]()
        row, size = np.searchsorted(counted, keys), sizes[self.good[columns]].astype(float)
        low, high = (np.full(len(counted), side, float) for side in (low, math.inf if high is None else high))
        binds = (low > 0) | (np.bincount(row, size * self.most[columns], len(counted)) > high)
        kept = np.flatnonzero(binds[row])
        kept = kept[np.argsort(row[kept], kind="stable")]
        low[low == 0] = -math.inf
        triplets = (np.cumsum(binds) - 1)[row[kept]], columns[kept], size[kept]
        return Rows(*triplets, low[binds], high[binds], limit.get("or_none", False))


def one_good_each(instance):
    """Does a limit give every agent one copy at most?"""
    loads = (limit for limit in instance.get("limits", []) if not {"agents", "goods", "or_none"} & set(limit))
    return any(limit["per"] == "agent" and limit.get("at_most") == 1 for limit in loads)


def minimums_are_loads(instance):
    minimums = [limit for limit in instance.get("limits", []) if limit.get("at_least")]
    return bool(minimums) and all(limit["per"] == "agent" and "goods" not in limit for limit in minimums)


def _limits(instance):
    """Each limit, with a mark for each of its agents, and each good's size in it or 0."""
    agents, goods = ({name: at for at, name in enumerate(instance[key])} for key in ("agents", "goods"))
    for limit in instance.get("limits", []):
        marks, sizes = np.zeros(len(agents), bool), np.zeros(len(goods), int)
        marks[[agents[name] for name in limit.get("agents", agents)]] = True
        sizes[[goods[name] for name in limit.get("goods", goods)]] = limit.get("sizes", 1)
        yield limit, marks, sizes


class Best:
    """The best allocation that a solver has found, and its least bound on the sum of share * log utility."""

    def __init__(self, program, goal):
        self.program, self.goal = program, goal
        self.utilities, self.score, self.served, self.bound = None, -math.inf, 0, math.inf

    def offer(self, solution):
        if solution is not None:
            utilities = self.program.utilities(solution)
            served = [(share, utility) for share, utility in zip(self.program.shares.tolist(), utilities) if utility]
            if (score := sum(share * math.log(utility) for share, utility in served)) > self.score:
                self.utilities, self.score, self.served = utilities, score, sum(share for share, _ in served)

    def tighten(self, bound):
        if bound > self.score - 1e-4:  # a solver that is stopped before it starts reports 0
            self.bound = min(self.bound, bound)

    @property
    def ratio(self):
        gap = (self.bound - self.score) / self.served if self.served else 0
        return math.exp(max(0, gap)) if gap < 100 else None

    @property
    def finished(self):
        return self.utilities is not None and (self.ratio or math.inf) <= self.goal + 2 * TOLERANCE

    def answer(self):
        found = {} if self.utilities is None else {"utilities": self.utilities, "ratio": self.ratio}
        return {"finished": self.finished} | found
