"""What every agent's formulation shares: the case as arrays, and its rows in the linear program."""

import math
from typing import Any

import numpy as np

from ....model.market import Array, spread
from ...linear import Entries, LinearProgram
from ...problem import row_scales
from ..cases import Case
from ..goal import Claim
from ..system import System

_PENALTY = 1e3  # for missing a row by one, in the heaviest agent's weight
_LIQUID = 10_000  # a run of more copies is a fraction from 0 to 1, even in a MILP


class Agents:
    """Their subproblems' numbers, in floats."""

    def __init__(self, case: Case) -> None:
        self.rules, self.system, self.goal = rules, system, goal = case.rules, case.system, case.goal
        self.values, self.is_welfare = rules.runs.values.astype(float), goal.claim is Claim.WELFARE
        group_of = {i: group for group in case.groups for i in group.agents}
        self.groups = [group_of[i] for i in range(rules.n)]
        self.subproblems = [group.subproblem for group in self.groups]
        numbers = [(each.weight, each.step, each.floor, each.ceiling) for each in self.subproblems]
        self.weights, self.steps, self.floors, self.ceilings = np.array(numbers, float).T
        self.is_plain = np.zeros(len(system.lo), bool)  # own rows with nothing but runs in them
        self.is_plain[system.shared : system.shared + len(system.owners)] = True
        self.is_plain[system.extra.rows] = False
        self.most = _reachable(system)

    def scores(self, holders: Array, totals: Array) -> Array:
        """For welfare."""
        return np.asarray(self.weights[holders] * np.log(np.maximum(np.minimum(totals, self.ceilings[holders]), 1)))

    def owners(self, rows: Array) -> Array:
        """Of own rows."""
        return np.asarray(self.system.owners[rows - self.system.shared])


class Frame:
    """Rows: the system's, but for the plain own rows of listed agents, and then the served weight.

    Columns: the system's extra ones, and what each row is missed by, so that there always is a solution.
    """

    def __init__(self, agents: Agents, is_listed: Array) -> None:
        self.agents, self.lp = agents, (lp := LinearProgram(1e-10 if agents.goal.toll else 1e-7))
        system, rules, extra = agents.system, agents.rules, agents.system.extra
        is_kept, plain = (system.lo > -math.inf) | (system.hi < math.inf), np.flatnonzero(agents.is_plain)
        is_kept[plain[is_listed[agents.owners(plain)]]] = False
        self.units = np.where(agents.most > _LIQUID, row_scales(agents.most), 1)  # copies in one unit of a column
        kept = np.flatnonzero(is_kept[system.rows])
        kept = kept[np.argsort(system.runs[kept], kind="stable")]
        self._runs, rows, sizes = system.runs[kept], system.rows[kept], system.sizes[kept]
        self._starts = np.append(0, np.bincount(self._runs, minlength=len(self.units)).cumsum())
        largest = np.ones(len(is_kept))
        np.maximum.at(largest, rows, np.abs(sizes) * self.units[self._runs])
        self._scales, self._places = row_scales(largest), np.full(len(is_kept), -1)
        self._places[is_kept] = lp.add_rows((system.lo / self._scales)[is_kept], (system.hi / self._scales)[is_kept])
        self.guessed = np.zeros(len(is_kept))  # multipliers
        self._rows, self._amounts = self._places[rows], sizes / self._scales[rows]
        self.served_row = int(lp.add_rows(np.array([(agents.goal.served or 0) / rules.unit]), math.inf)[0])

        self.penalty, self.misses = (
            _PENALTY * agents.weights.max() * min(rules.breach_unit if agents.is_welfare else 1, 1024),
            np.zeros(0, np.int64),
        )
        forced = np.bincount(self._rows, self._amounts * system.least[self._runs], len(lp.lo))
        self.allow_misses(np.flatnonzero(lp.lo > np.minimum(forced, 0)), self.penalty)
        self.allow_misses(np.flatnonzero(lp.hi < forced), self.penalty, sign=-1)
        entries = extra.columns, self._places[extra.rows], extra.sizes / self._scales[extra.rows]
        self.extras = lp.add_columns(-extra.costs.astype(float), extra.lo, extra.hi, entries, whole=extra.is_whole)
        self.forced = np.where(is_listed[rules.runs.agents], system.least, 0)  # beside their bundles
        held = np.flatnonzero(self.forced)
        lp.add_columns(-self.tolls(held), self.forced[held], self.forced[held], self.entries(held))

    def allow_misses(self, rows: Array, penalty: float, sign: int = 1) -> None:
        new = self.lp.add_columns(np.full(len(rows), -penalty), 0, math.inf, (np.arange(len(rows)), rows, sign))
        self.misses = np.append(self.misses, new)

    def has_room_for(self, least: Array) -> bool:
        """Do so many copies of each run keep every maximum? Otherwise a row must be allowed to be missed."""
        forced = np.bincount(self._rows, self._amounts * least[self._runs], len(self.lp.hi))
        return bool((forced <= self.lp.hi).all())

    def entries(self, runs: Array, copies: Any = 1) -> Entries:
        """Of so many copies of each of these runs."""
        positions, rank = spread(self._starts[runs + 1] - self._starts[runs])
        at = self._starts[runs[positions]] + rank
        return positions, self._rows[at], self._amounts[at] * np.broadcast_to(copies, len(runs))[positions]

    def tolls(self, runs: Array, exact: bool = False) -> Array:
        """What the goal itself charges for a copy of each of these runs."""
        costs = self.agents.system.costs
        return np.zeros(len(runs), int) if costs is None else costs[runs].astype(object if exact else float)

    def costs(self, duals: Array) -> Array:
        """Of a copy of each run."""
        costs = np.bincount(self._runs, duals[self._rows] * self._amounts, len(self.units))
        return np.asarray(costs if (tolls := self.agents.system.costs) is None else costs + tolls.astype(float))

    def duals(self, multipliers: Array) -> Array:
        """From those on the system's rows, or on its first ones."""
        duals, kept = np.zeros(len(self.lp.lo)), np.flatnonzero(self._places[: len(multipliers)] >= 0)
        duals[self._places[kept]] = multipliers[kept] * self._scales[kept]
        return duals

    def multipliers(self, duals: Array) -> Array:
        """On the system's rows. Those that are not in the LP keep their guess, for a bound if time runs out."""
        system, multipliers = self.agents.system, self.guessed.astype(duals.dtype)
        kept = np.flatnonzero(self._places >= 0)
        multipliers[kept] = duals[self._places[kept]] / self._scales[kept].astype(duals.dtype)
        return np.where(np.where(multipliers > 0, system.hi < math.inf, system.lo > -math.inf), multipliers, 0)


def _reachable(system: System) -> Array:
    """For each run, more copies than its rows allow, but not so many more that they would spoil the LP's scaling."""
    most = system.most.astype(float)
    if most.max(initial=0) > _LIQUID or system.sizes.max(initial=0) > _LIQUID:
        has_credit = np.bincount(np.append(system.rows[system.sizes < 0], system.extra.rows), minlength=len(system.hi))
        at = np.flatnonzero((system.sizes > 0) & (has_credit == 0)[system.rows])
        np.minimum.at(most, system.runs[at], np.floor(2 * system.hi[system.rows[at]] / system.sizes[at]) + 1)
    return np.asarray(np.maximum(most, system.least))


def leaders(groups: Array, scores: Array, count: Any, above: Any) -> Array:
    """The positions of the `count` highest scores of each group, among those above a level."""
    chosen = np.flatnonzero(scores > above)
    chosen = chosen[np.lexsort((-scores[chosen], groups[chosen]))]
    ranks = np.arange(len(chosen)) - np.searchsorted(groups[chosen], groups[chosen])
    return np.sort(chosen[ranks < np.broadcast_to(count, len(scores))[chosen]])


def jitter(positions: Array) -> Array:
    """For each position a number from 0 to 1 that looks random, to spread ties."""
    mixed = (positions.astype(np.uint64) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    return np.asarray(((mixed ^ (mixed >> np.uint64(29))) * np.uint64(0xBF58476D1CE4E5B9)) / 2.0**64)
