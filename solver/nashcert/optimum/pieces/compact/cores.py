"""Cores: for an agent with a small load of many goods, such as a paper that needs three reviewers, the few runs that
are likely to be in a best bundle at some prices."""

import math

import numpy as np

from ....model.market import Array
from ...parameters import PARAMETERS
from .frame import Agents
from .listing import OwnRows, subsets
from .patterns import has_few

_LOAD = 5  # the most for which a core has room for enough runs
_SHARES = 1, 0.9, 0.8, 0.7, 0.6, 0.45, 0.3, 0.2  # of the most that an agent can reach; their slopes are tried


def has_core(agents: Agents, own: OwnRows, is_listable: Array) -> Array:
    """Where values are few, patterns do better."""
    bounds, found = agents.rules.runs.bounds, ~is_listable & own.has_only_loads & (own.loads <= _LOAD)
    for i in np.flatnonzero(found).tolist():
        values = agents.values[bounds[i] : bounds[i + 1]]
        found[i] = not has_few(1 + len(set(values[values != 0].tolist())), int(own.loads[i]))
    return np.asarray(found)


class Cores:
    """Each array has a line for each of these agents."""

    def __init__(self, agents: Agents, own: OwnRows, who: Array) -> None:
        self.agents, self.who, self._lines = agents, who, np.arange(len(who))[:, None]
        runs, system, n = agents.rules.runs, agents.system, agents.rules.n
        is_open = np.bincount(who, minlength=n).astype(bool)[runs.agents] & (own.free > 0)
        self._valued = self._table(is_open & (agents.values != 0))
        self._worthless = self._table(is_open & (agents.values == 0))
        fewest = np.zeros(n)
        np.maximum.at(fewest, own.owners, own.lo[own.rows])
        self._fewest, self._loads = fewest[who, None], own.loads[who, None].astype(np.int64)
        self._within_load = np.arange(_LOAD) < self._loads
        self._sizes = np.array([[_size(load)] for load in self._loads.ravel().tolist()])
        self._starts = (system.bases + np.bincount(runs.agents, agents.values * system.least, n))[who]

    def at(self, costs: Array) -> Array:
        """The runs that promise most, of the valued ones and the cheapest worthless ones."""
        agents, lines, costs = self.agents, self._lines, np.append(costs, math.inf)
        cheapest = self._worthless[lines, _least(costs[self._worthless], _LOAD)]
        runs = np.hstack([self._valued, np.where(self._within_load, cheapest, -1)])
        values, costs = np.where(runs >= 0, agents.values[runs], 0), costs[runs]
        reach = self._starts + (values[lines, _least(-values, _LOAD)].clip(0) * self._within_load).sum(axis=1)
        slopes = agents.weights[self.who] / np.maximum(np.minimum(reach, agents.ceilings[self.who]), 1)
        promise = np.maximum.reduce([self._promise(values, costs, slopes / share) for share in _SHARES])
        chosen = runs[lines, _least(-promise, widest := int(self._sizes.max()))]
        return np.asarray(chosen[(chosen >= 0) & (np.arange(widest) < self._sizes)])

    def _promise(self, values: Array, costs: Array, slopes: Array) -> Array:
        """The surplus of the bundle that is best at these slopes, less what it loses there by taking in each run."""
        lines, losses = self._lines, np.minimum(costs - slopes[:, None] * values, 1e30)
        best = _least(losses, _LOAD)
        is_held = self._within_load & ((losses[lines, best] < 0) | (np.arange(_LOAD) < self._fewest))
        totals = self._starts + (values[lines, best] * is_held).sum(axis=1)
        surpluses = self.agents.scores(self.who, totals) - np.where(is_held, costs[lines, best], 0).sum(axis=1)
        last = losses[lines, best[lines, self._loads.clip(1) - 1]]
        displaced = np.where(self._fewest < self._loads, np.minimum(last, 0), last)
        return np.asarray(surpluses[:, None] - np.maximum(losses - displaced, 0))

    def _table(self, is_chosen: Array) -> Array:
        """The chosen runs, filled up with -1."""
        runs = np.flatnonzero(is_chosen)
        counts = np.diff(np.searchsorted(runs, self.agents.rules.runs.bounds))[self.who]
        table = np.full((len(self.who), max(counts.max(), _size(2)) + 1), -1, np.int32)
        table[np.arange(table.shape[1]) < counts[:, None]] = runs
        return table


def _least(table: Array, count: int) -> Array:
    """The positions of the least few in each line, in their order."""
    lines, first = np.arange(len(table))[:, None], np.argpartition(table, count, axis=1)[:, :count]
    return np.asarray(first[lines, table[lines, first].argsort(axis=1, kind="stable")])


def _size(load: int) -> int:
    return next(size for size in range(load, 1000) if subsets(size + 1, max(load, 2)) > PARAMETERS.core_bundles)
