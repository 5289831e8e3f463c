"""The tightest formulation: an agent mixes whole bundles, as in the master. They come from a list or from pricing."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ....model.market import Array
from ...problem import Column, logarithm
from .frame import Frame, jitter

Copies = tuple[Array, Array, Array]
"""What some bundles hold beyond what their agents must: (bundle, run, count)."""


class ByBundles:
    """Each agent has a row in which its bundles add up to 1."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.agents, none = frame, frame.agents, np.zeros(0, np.int64)
        self.rows = np.full(frame.agents.rules.n, -1)
        self.columns, self._holders, self._copies = none, none, (none, none, none)
        self._keys: set[float] = set()

    @property
    def is_member(self) -> Array:
        return np.asarray(self.rows >= 0)

    def admit(self, who: Array) -> None:
        self.rows[who] = self.frame.lp.add_rows(np.ones(len(who)), 1)
        self.frame.allow_misses(self.rows[who], self.frame.penalty / 10)

    def add(self, holders: Array, totals: Array, copies: Copies) -> int:
        """Give columns to those of these bundles that have none, and return their number."""
        frame, agents, (positions, runs, counts) = self.frame, self.agents, copies
        keys = (np.bincount(positions, jitter(runs) * counts, len(holders)) + jitter(~holders)).tolist()
        is_new = np.array([key not in self._keys for key in keys], bool)
        if not is_new.any():
            return 0
        self._keys.update(keys)
        holders, totals, kept = holders[is_new], totals[is_new], is_new[positions]
        copies = positions, runs, counts = (np.cumsum(is_new) - 1)[positions[kept]], runs[kept], counts[kept]
        each, utilities = np.arange(len(holders)), np.minimum(totals, agents.ceilings[holders])
        at, rows, amounts = frame.entries(runs, counts)
        cells, places = _merged(positions[at] * len(frame.lp.lo) + rows)
        shared = *np.divmod(cells, len(frame.lp.lo)), np.bincount(places, amounts, len(cells))
        weights = agents.weights[holders] * (utilities > 0) * (agents.goal.served is not None)
        parts = shared, (each, np.full(len(each), frame.served_row), weights), (each, self.rows[holders], 1)
        scores = agents.scores(holders, totals) - np.bincount(positions, frame.tolls(runs) * counts, len(each))
        exact = partial(self._exact_scores, holders, copies)
        columns = frame.lp.add_columns(scores, 0, np.inf, *parts, whole=True, exact=exact)
        positions, runs, counts = map(np.append, self._copies, (len(self.columns) + positions, runs, counts))
        self._copies = positions, runs, counts
        self.columns, self._holders = np.append(self.columns, columns), np.append(self._holders, holders)
        return len(columns)

    def add_columns(self, columns: list[tuple[int, Column]]) -> int:
        """The same for bundles in the master's form, each with its agent."""
        runs, least = self.agents.rules.runs, self.agents.system.least
        if not columns:
            return 0
        parts = []
        for position, (i, column) in enumerate(columns):
            span, held = np.arange(*runs.bounds[i : i + 2]), np.zeros(self.agents.rules.m, np.int64)
            held[[good for good, _ in column.holdings]] = [count for _, count in column.holdings]
            counts = np.clip(held[runs.goods[span]] - runs.before[span], 0, runs.counts[span]) - least[span]
            parts.append((np.full(np.count_nonzero(counts), position), span[counts != 0], counts[counts != 0]))
        holders, totals = np.array([i for i, _ in columns]), np.array([each.value for _, each in columns], float)
        positions, used, counts = map(np.concatenate, zip(*parts))
        return self.add(holders, totals, (positions, used, counts))

    def taken(self, values: Array) -> Array:
        """The copies of each run."""
        positions, runs, counts = self._copies
        return np.bincount(runs, values[self.columns[positions]] * counts, len(self.agents.values))

    def mixtures(self, values: Array) -> Iterator[tuple[int, dict[int, int], float]]:
        """(agent, a bundle, its share)"""
        shares, (positions, runs, counts) = values[self.columns], self._copies
        subproblems, holders, held = self.agents.subproblems, self._holders.tolist(), shares[positions] > 1e-7
        bundles = {at: dict(subproblems[holders[at]].assured) for at in np.flatnonzero(shares > 1e-7).tolist()}
        goods = self.agents.rules.runs.goods[runs[held]]
        for at, good, count in zip(positions[held].tolist(), goods.tolist(), counts[held].tolist()):
            bundles[at][good] = bundles[at].get(good, 0) + count
        return ((holders[at], bundle, shares.item(at)) for at, bundle in bundles.items())

    def _exact_scores(self, holders: Array, copies: Copies, wanted: Array) -> Array:
        agents, runs, least = self.agents, self.agents.rules.runs, self.agents.system.least
        (positions, used, counts), forced = copies, np.flatnonzero(least)
        totals, tolls = np.array(agents.rules.bases, object), np.zeros(len(holders), object)
        np.add.at(totals, runs.agents[forced], runs.values[forced].astype(object) * least[forced].astype(object))
        totals, counts = totals[holders], counts.astype(object)
        np.add.at(totals, positions, runs.values[used].astype(object) * counts)
        np.add.at(tolls, positions, self.frame.tolls(used, exact=True) * counts)
        subproblems = [agents.subproblems[i] for i in holders[wanted].tolist()]
        scores = [
            each.weight * logarithm(max(1, min(total, each.ceiling)), True)
            for each, total in zip(subproblems, totals[wanted].tolist())
        ]
        return np.asarray(np.array(scores, object) - tolls[wanted])


def _merged(keys: Array) -> tuple[Array, Array]:
    """The distinct keys, and the position of each key among them."""
    distinct = np.sort(keys)
    distinct = distinct[np.diff(distinct, prepend=-1) > 0]
    return distinct, np.searchsorted(distinct, keys)
