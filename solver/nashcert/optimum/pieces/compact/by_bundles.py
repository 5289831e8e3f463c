"""The tightest formulation: an agent mixes whole bundles, as in the master, but from a list that is priced at once.

The list is complete for an agent with few bundles. For one with a small load of many goods, such as a paper that needs
three reviewers, it has the bundles of a core: the goods that gain most at the last prices.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ....model.market import Array
from ...budget import Budget
from ...linear import Solution
from ...parameters import PARAMETERS
from ...problem import logarithm
from .frame import Agents, Frame, jitter, leaders
from .listing import Listing, OwnRows, subsets
from .patterns import has_few

_CORE_LOAD = 5  # the most for which a core has room for enough goods
_FIRST, _NEW = 4, 2  # bundles of each agent at the start, and in each later round
_STALE = 4  # rounds after which cores are chosen anew at the latest


def has_core(agents: Agents, own: OwnRows, is_listable: Array) -> Array:
    """Where values are few, patterns do better."""
    bounds, found = agents.rules.runs.bounds, ~is_listable & own.has_only_loads & (own.loads <= _CORE_LOAD)
    for i in np.flatnonzero(found).tolist():
        values = agents.values[bounds[i] : bounds[i + 1]]
        found[i] = not has_few(1 + len(set(values[values != 0].tolist())), int(own.loads[i]))
    return np.asarray(found)


class ByBundles:
    """Each agent has a row in which its bundles add up to 1. What it must hold anyway has a fixed column."""

    def __init__(self, frame: Frame, own: OwnRows, is_complete: Array, is_cored: Array) -> None:
        self.frame, self.agents, self._own = frame, (agents := frame.agents), own
        self._is_complete, self._cored = is_complete, np.flatnonzero(is_cored)
        self.who, runs, least = np.flatnonzero(is_complete | is_cored), agents.rules.runs, agents.system.least
        self.rows = np.full(len(is_complete), -1)
        self.rows[self.who] = frame.lp.add_rows(np.ones(len(self.who)), 1)
        frame.allow_misses(self.rows[self.who], frame.penalty / 10)
        self._forced = forced = np.flatnonzero((least > 0) & (self.rows >= 0)[runs.agents])
        frame.lp.add_columns(-frame.tolls(forced), least[forced], least[forced], frame.entries(forced))
        self.columns, self._holders = np.zeros(0, np.int64), np.zeros(0, np.int64)
        self._copies = np.zeros(0, np.int64), np.zeros(0, np.int64)  # (position among the columns, run)
        self._keys: set[float] = set()
        self._age = 0

    def start(self, duals: Array | None, budget: Budget) -> None:
        """Give each agent its best few bundles at these duals."""
        costs = self.frame.costs(np.zeros(len(self.frame.lp.lo)) if duals is None else duals)
        self._list(costs, np.zeros(len(self.rows)) + 1e-9, budget)
        if len(self._cored):
            self._list(costs, self._best_totals(costs), budget)
        self._add(self._best(self._scores - self._listing.costs(costs), _FIRST, -np.inf, 0.05), budget)

    def extend(self, solution: Solution, costs: Array, budget: Budget) -> bool:
        """Add the bundles that would gain most. Were there any?"""
        self._age += 1
        for is_anew in (self._age >= _STALE, True) if len(self._cored) else (False,):
            if is_anew and self._age:
                self._list(costs, self._best_totals(costs), budget)
            if self._add(self._best(self.gains(solution.duals, costs), _NEW, 1e-9, 0.01), budget):
                return True
        return False

    def widen(self, solution: Solution, costs: Array, count: int, loss: float, budget: Budget) -> None:
        """Add the bundles that lose least: up to so many in all, which lose less than this."""
        gains = self.gains(solution.duals, costs)
        near = np.flatnonzero(gains > -loss)
        self._add(np.sort(near[np.argsort(1e-9 * jitter(near) - gains[near])[: count + len(self.who)]]), budget)

    def gains(self, duals: Array, costs: Array) -> Array:
        listing = self._listing
        gains = self._scores - listing.costs(costs) - duals[self.rows][listing.agents]
        if bonus := -duals[self.frame.served_row]:
            gains += bonus * self._weights(slice(None))
        return np.asarray(gains)

    def taken(self, values: Array) -> Array:
        """The copies of each run."""
        taken = np.bincount(self._copies[1], values[self.columns[self._copies[0]]], len(self.agents.values))
        taken = taken.astype(float)
        taken[self._forced] += self.agents.system.least[self._forced]
        return taken

    def mixtures(self, values: Array) -> Iterator[tuple[int, dict[int, int], float]]:
        """(agent, a bundle, its share)"""
        shares, (positions, runs) = values[self.columns], self._copies
        subproblems, holders = self.agents.subproblems, self._holders.tolist()
        bundles = {at: dict(subproblems[holders[at]].assured) for at in np.flatnonzero(shares > 1e-7).tolist()}
        held = shares[positions] > 1e-7
        for at, good in zip(positions[held].tolist(), self.agents.rules.runs.goods[runs[held]].tolist()):
            bundles[at][good] = bundles[at].get(good, 0) + 1
        return ((holders[at], bundle, shares.item(at)) for at, bundle in bundles.items())

    def _list(self, costs: Array, totals: Array, budget: Budget) -> None:
        """A core has the runs that gain most at the slope of the logarithm at the agent's total."""
        agents, runs, own = self.agents, self.agents.rules.runs, self._own
        is_chosen = self._is_complete[runs.agents]
        for i in self._cored.tolist():
            span, size = slice(*runs.bounds[i : i + 2]), _core_size(int(own.loads[i]))
            losses = costs[span] - agents.weights[i] / totals[i] * agents.values[span]
            losses[own.free[span] == 0] = np.inf
            is_chosen[span.start + np.argpartition(losses, min(size, len(losses) - 1))[:size]] = True
        self._listing = listing = Listing(agents, own, self.who, np.flatnonzero(is_chosen))
        utilities = np.minimum(listing.totals, agents.ceilings[listing.agents])
        self._scores, self._age = agents.weights[listing.agents] * np.log(np.maximum(utilities, 1)), 0
        self._starts = np.flatnonzero(np.diff(listing.agents, prepend=-1))
        budget.charge(PARAMETERS.listed_bundle * len(utilities) + 20 * len(self._cored))

    def _best_totals(self, costs: Array) -> Array:
        best, totals = self._best(self._scores - self._listing.costs(costs), 1, -np.inf, 0), self.agents.steps.copy()
        totals[self._listing.agents[best]] = self._listing.totals[best]
        return np.asarray(np.maximum(totals, self.agents.steps))

    def _best(self, gains: Array, count: int, above: float, margin: float) -> Array:
        """Each agent's best few candidates above a level, of those within a margin of its best."""
        if not len(gains):
            return self._starts
        tops = np.maximum(np.maximum.reduceat(gains, self._starts) - margin - 1e-12, above)
        near = np.flatnonzero(gains >= np.repeat(tops, np.diff(self._starts, append=len(gains))))
        return near[leaders(self._listing.agents[near], gains[near] + 1e-11 * jitter(near), count, -np.inf)]

    def _weights(self, candidates: Array | slice) -> Array:
        """What they add to the served weight."""
        holders, totals = self._listing.agents[candidates], self._listing.totals[candidates]
        return np.asarray(self.agents.weights[holders] * (np.minimum(totals, self.agents.ceilings[holders]) > 0))

    def _add(self, new: Array, budget: Budget) -> int:
        """Give columns to those of these candidates that have none, and return their number."""
        frame, listing = self.frame, self._listing
        budget.charge(PARAMETERS.priced_bundle * len(self._scores) + 5 * len(new))
        positions, runs = listing.copies(new)
        keys = (np.bincount(positions, jitter(runs), len(new)) + jitter(~listing.agents[new])).tolist()
        new = new[[key not in self._keys for key in keys]]
        if not len(new):
            return 0
        self._keys.update(keys)
        (positions, runs), holders, each = listing.copies(new), listing.agents[new], np.arange(len(new))
        copies, rows, amounts = frame.entries(runs)
        cells, places = _merged(positions[copies] * len(frame.lp.lo) + rows)
        shared = *np.divmod(cells, len(frame.lp.lo)), np.bincount(places, amounts, len(cells))
        served = each, np.full(len(new), frame.served_row), self._weights(new) * (self.agents.goal.served is not None)
        scores = self._scores[new] - np.bincount(positions, frame.tolls(runs), len(new))
        exact = partial(self._exact_scores, holders, positions, runs)
        parts = shared, served, (each, self.rows[holders], 1)
        columns = frame.lp.add_columns(scores, 0, np.inf, *parts, whole=True, exact=exact)
        self._copies = np.append(self._copies[0], len(self.columns) + positions), np.append(self._copies[1], runs)
        self.columns, self._holders = np.append(self.columns, columns), np.append(self._holders, holders)
        return len(new)

    def _exact_scores(self, holders: Array, positions: Array, runs: Array, wanted: Array) -> Array:
        agents, values = self.agents, self.agents.rules.runs.values
        totals, least = np.array(agents.rules.bases, object), agents.system.least[self._forced].astype(np.int64)
        np.add.at(totals, agents.rules.runs.agents[self._forced], values[self._forced].astype(object) * least)
        totals, tolls = totals[holders], np.zeros(len(holders), object)
        np.add.at(totals, positions, values[runs].astype(object))
        np.add.at(tolls, positions, self.frame.tolls(runs, exact=True))
        subproblems = [agents.subproblems[i] for i in holders[wanted].tolist()]
        scores = [
            each.weight * logarithm(max(1, min(total, each.ceiling)), True)
            for each, total in zip(subproblems, totals[wanted].tolist())
        ]
        return np.asarray(np.array(scores, object) - tolls[wanted])


def _core_size(load: int) -> int:
    return next(size for size in range(load, 1000) if subsets(size + 1, load) > PARAMETERS.core_bundles)


def _merged(keys: Array) -> tuple[Array, Array]:
    """The distinct keys, and the position of each key among them."""
    distinct = np.sort(keys)
    distinct = distinct[np.diff(distinct, prepend=-1) > 0]
    return distinct, np.searchsorted(distinct, keys)
