"""All rows of the rules as one sparse matrix over the runs, with the sides that cannot bind made infinite."""

import math
from collections import defaultdict

import attrs
import numpy as np

from ...model.market import Array, spread
from ...model.rows import Matrix
from ...model.rules import Rules


@attrs.frozen(eq=False)
class System:
    """The shared rows come first, all of them. Of the own rows, only those that can bind follow."""

    lo: Array
    hi: Array
    runs: Array  # the entries: run, row and size
    rows: Array
    sizes: Array
    owners: Array  # of each own row: the agent,
    numbers: Array  # and the row's number among that agent's
    loads: Array  # for each agent, a number of copies that its rows do not let it exceed
    least: Array  # of each run

    @staticmethod
    def of(rules: Rules) -> "System":
        runs, shared = rules.runs, len(rules.shared)
        if not rules.instance.limits:
            return System._of_supplies(rules)
        owners, numbers = spread(np.array([len(rows) for rows in rules.own]))
        own = _entries(rules, rules.own_matrices)
        own = own[0], shared + np.searchsorted(owners, runs.agents[own[0]]) + own[1], own[2]
        places, rows, sizes = (np.concatenate(pair) for pair in zip(_entries(rules, rules.shared_matrices), own))
        every = [each.row for each in rules.shared] + [row for rows in rules.own for row in rows]
        lo = np.array([row.lo or -math.inf for row in every], float)
        hi = np.array([math.inf if row.hi is None else row.hi for row in every], float)
        hi[(hi >= np.bincount(rows, sizes * runs.counts[places], len(every))) & (hi >= lo)] = math.inf

        loads = np.bincount(runs.agents, runs.counts, rules.n)
        whole = np.bincount(rows, minlength=len(every))[shared:] == np.diff(runs.bounds)[owners]
        np.minimum.at(loads, owners[whole], hi[shared:][whole])
        live = (lo > -math.inf) | (hi < math.inf) | (np.arange(len(every)) < shared)
        kept = ((lo > -math.inf) | (hi < math.inf))[rows]
        entries = places[kept], (np.cumsum(live) - 1)[rows[kept]], sizes[kept]
        least = np.clip(rules.least[runs.agents, runs.goods] - runs.before, 0, runs.counts)
        return System(lo[live], hi[live], *entries, owners[live[shared:]], numbers[live[shared:]], loads, least)

    @staticmethod
    def _of_supplies(rules: Rules) -> "System":
        """The same in fewer passes, where each run is in its good's row alone."""
        runs, copies, none = rules.runs, rules.market.copies, np.zeros(0, np.int64)
        is_short = np.bincount(runs.goods, runs.counts, rules.m) > copies
        places = np.flatnonzero(is_short[runs.goods])
        entries = places, runs.goods if len(places) == len(runs.goods) else runs.goods[places], np.ones(len(places))
        lo, hi = np.full(rules.m, -math.inf), np.where(is_short, copies, math.inf)
        loads = np.bincount(runs.agents, runs.counts, rules.n)
        return System(lo, hi, *entries, none, none, loads, np.zeros(len(runs.goods), np.int64))


def _entries(rules: Rules, matrices: list[Matrix]) -> tuple[Array, Array, Array]:
    """(run, row, size) for all runs, where each agent has one of these matrices."""
    runs, members, parts = rules.runs, defaultdict(list), []
    for i, matrix in enumerate(matrices):
        members[matrix].append(i)
    for matrix, agents in members.items():
        owners, rank = spread(np.diff(runs.bounds)[agents])
        chosen = runs.bounds[agents][owners] + rank
        places, rows, sizes = matrix.entries(runs.goods[chosen])
        parts.append((chosen[places], rows, sizes.astype(float)))
    places, rows, sizes = map(np.concatenate, zip(*parts))
    return places, rows, sizes
