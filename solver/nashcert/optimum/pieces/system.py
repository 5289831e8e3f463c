"""All rows of the rules as one sparse matrix over the runs, with the sides that cannot bind made infinite."""

import math
from collections import Counter, defaultdict

import attrs
import numpy as np

from ...model.market import Array, spread
from ...model.rules import Rules
from ...model.sparse import Matrix
from ..corners import NO_CORNERS, Corners
from .goal import Goal
from .linearisation import Linearisation, corners_of, sides, tariffs_of
from .tariff import Tariff

_NONE = np.zeros(0, np.int64)


@attrs.frozen(eq=False)
class Extra:
    """The LP's columns besides the runs: one for each corner."""

    costs: Array
    lo: Array
    hi: Array
    is_whole: Array
    owners: Array  # an agent, or -1
    columns: Array  # the entries: column, row and size
    rows: Array
    sizes: Array


@attrs.frozen(eq=False, slots=False)
class System:
    """The shared rows come first, all of them. Of the own rows, only those that can bind follow. Then each block of
    corners has a row in which they add up to 1, and last come a case's splits on what all hold together."""

    lo: Array
    hi: Array
    runs: Array  # the entries: run, row and size
    rows: Array
    sizes: Array
    shared: int  # how many rows are
    loads: Array  # for each agent, a number of copies that its rows do not let it exceed
    bases: Array
    least: Array  # of each run
    most: Array
    costs: Array | None  # the toll on a copy of each run
    linearisation: Linearisation
    owners: Array = _NONE  # of each own row: the agent,
    numbers: Array = _NONE  # and the row's number among that agent's
    own_corners: Corners = NO_CORNERS
    block_rows: Array = _NONE  # for each block of those, its own row
    extra: Extra = Extra(*[_NONE] * 8)

    @staticmethod
    def of(rules: Rules, goal: Goal) -> "System":
        if not (rules.posed.limits or rules.posed.payments or goal.toll):
            return System._of_supplies(rules, goal)
        runs, linear = rules.runs, Linearisation.of(rules, goal)
        shared, owned = len(linear.lo), [row for rows in rules.own for row in rows]
        owners, numbers = spread(np.array([len(rows) for rows in rules.own]))
        own = _entries(rules, rules.own_matrices)
        own = own[0], shared + np.searchsorted(owners, runs.agents[own[0]]) + own[1], own[2]
        parts = _entries(rules, rules.shared_matrices), _further_entries(rules, linear.tariffs), own
        places, rows, sizes = (np.concatenate(pair) for pair in zip(*parts))
        known = {row: sides(row, goal) for row in set(owned)}
        lo, hi = np.array([known[row] for row in owned], float).reshape(-1, 2).T
        lo, hi = np.append(linear.lo, lo), np.append(linear.hi, hi)
        is_strict = [each.row.is_strict for each in rules.shared] + [False] * (shared - len(rules.shared))
        is_strict += [row.is_strict for row in owned]
        hi[(hi >= np.bincount(rows, sizes * runs.counts[places], len(hi))) & (hi >= lo) & is_strict] = math.inf

        loads = np.bincount(runs.agents, runs.counts, rules.n)
        whole = np.bincount(rows, minlength=len(hi))[shared:] == np.diff(runs.bounds)[owners]
        tops = np.array([math.inf if row.soft or row.hi is None else row.hi for row in owned], float)
        np.minimum.at(loads, owners[whole], tops[whole])
        binds = (lo > -math.inf) | (hi < math.inf)
        live, kept = binds | (np.arange(len(hi)) < shared), binds[rows]
        entries = places[kept], (np.cumsum(live) - 1)[rows[kept]], sizes[kept]
        least = np.clip(rules.least[runs.agents, runs.goods] - runs.before, 0, runs.counts)
        costs = goal.toll.rate * goal.toll.costs[runs.agents, runs.goods] if goal.toll else None
        bases, numbered = np.array(rules.bases, float), (owners[live[shared:]], numbers[live[shared:]])
        system = System(
            lo[live], hi[live], *entries, shared, loads, bases, least, runs.counts, costs, linear, *numbered
        )
        return system._with_corners(rules, linear) if not all(is_strict) else system

    @staticmethod
    def _of_supplies(rules: Rules, goal: Goal) -> "System":
        """The same in fewer passes, where each run is in its good's row alone."""
        runs, copies = rules.runs, rules.market.copies
        is_short = np.bincount(runs.goods, runs.counts, rules.m) > copies
        places = np.flatnonzero(is_short[runs.goods])
        entries = places, runs.goods if len(places) == len(runs.goods) else runs.goods[places], np.ones(len(places))
        lo, hi = np.full(rules.m, -math.inf), np.where(is_short, copies, math.inf)
        loads, least = np.bincount(runs.agents, runs.counts, rules.n), np.zeros(len(runs.goods), np.int64)
        linear = Linearisation(lo, hi, [], None, tariffs_of(rules, goal, [], None), NO_CORNERS, {})
        return System(lo, hi, *entries, rules.m, loads, np.array(rules.bases, float), least, runs.counts, None, linear)

    def _with_corners(self, rules: Rules, linear: Linearisation) -> "System":
        rows = [rules.own[i][number] for i, number in zip(self.owners.tolist(), self.numbers.tolist())]
        mixed = [at for at, row in enumerate(rows) if not row.is_strict]
        shared, own = (
            linear.corners,
            Corners.of(
                corner
                for block, at in enumerate(mixed)
                for corner in corners_of(rows[at], block, self.shared + at, linear.breach_row)
            ),
        )
        blocks = np.append(shared.blocks, shared.number_of_blocks + own.blocks)
        by_block = dict(enumerate(rules.shared[at].row for at in linear.blocks))
        by_block |= enumerate((rows[at] for at in mixed), shared.number_of_blocks)
        zeros = np.full(shared.number_of_blocks + len(mixed), math.nan)  # the corner that an `or_none` row may skip to
        for block, row in by_block.items():
            zeros[block] = row.zero if row.or_none else math.nan
        extra = Extra(
            costs=-np.append(shared.scores, own.scores),
            lo=np.zeros(len(blocks)),
            hi=np.ones(len(blocks)),
            is_whole=np.append(shared.counts, own.counts).astype(float) == zeros[blocks],
            owners=np.append(np.full(len(shared.blocks), -1), self.owners[mixed][own.blocks]),
            columns=np.concatenate([shared.columns, len(shared.blocks) + own.columns, np.arange(len(blocks))]),
            rows=np.concatenate([shared.rows, own.rows, len(self.lo) + blocks]),
            sizes=np.concatenate([shared.sizes, own.sizes, np.ones(len(blocks))]),
        )
        lo, hi = (np.append(side, np.ones(len(zeros))) for side in (self.lo, self.hi))
        return attrs.evolve(self, lo=lo, hi=hi, own_corners=own, block_rows=np.array(mixed, np.int64), extra=extra)

    def own_charges(self, multipliers: Array) -> Array:
        """For each agent, those of its own rows, in the multipliers' own kind of number."""
        span = slice(self.shared, self.shared + len(self.owners))
        own = multipliers[span]
        each = own * np.where(own > 0, self.hi[span], np.where(own < 0, self.lo[span], 0)).astype(own.dtype)
        each[self.block_rows] = self.own_corners.surpluses(multipliers)
        charges = np.zeros(len(self.loads), own.dtype)
        np.add.at(charges, self.owners, each)
        return charges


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


def _further_entries(rules: Rules, tariffs: list[Tariff]) -> tuple[Array, Array, Array]:
    """(run, row, size) in the links and the breaches, each pair of a run and a row once."""
    sizes: Counter[tuple[int, int]] = Counter()
    for i, tariff in enumerate(tariffs):
        for good, entries in tariff.further.items():
            for row, size in entries:
                sizes[i * rules.m + good, row] += size
    cells, rows = np.array(list(sizes), np.int64).reshape(-1, 2).T
    keys = rules.runs.agents * rules.m + rules.runs.goods if sizes else cells
    firsts = np.searchsorted(keys, cells)
    at, rank = spread(np.searchsorted(keys, cells, side="right") - firsts)
    return firsts[at] + rank, rows[at], np.array(list(sizes.values()), float)[at]
