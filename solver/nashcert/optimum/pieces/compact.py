"""The compact LP, in which agents hold fractions of copies. It gives the first prices, and its MILP allocations.

Nothing here is exact, and nothing here is believed: a bound is worked out from the duals, and an allocation is tested.
"""

import math
from typing import Any

import attrs
import numpy as np

from ...model.market import Array, Bundles
from ...model.rules import Rules
from .. import highs
from ..budget import Budget
from .chords import COUNT, Chords
from .goal import Claim, Goal
from .system import System

_ALL_AT_ONCE = 25_000  # runs; of more, the promising ones are priced in
_ROUNDS = 40
_PENALTY = 1e3  # for missing a minimum by one, in an average agent's weight
_LIQUID = 10_000  # a run of more copies is a fraction from 0 to 1, even in the MILP


@attrs.frozen(eq=False)
class Fractional:
    taken: Array  # of each run
    gains: Array  # of one more copy of each run, at the duals
    multipliers: Array  # on the system's rows
    bonus: float  # for a unit of served weight
    slopes: Array
    totals: Array
    served: float  # the weight, in the rules' unit
    missed: float  # of the minimums, all together


class Compact:
    """Rows: the system's, each agent's total, whether it holds anything of value, and the served weight.

    Columns: what each minimum is missed by, whether each agent is served, the chords, and the runs that are in play.
    """

    def __init__(self, rules: Rules, system: System, goal: Goal) -> None:
        self.rules, self.system, self.goal, n = rules, system, goal, rules.n
        runs, self.weights = rules.runs, np.array(rules.weights) / rules.unit
        self.chords, self.values = Chords(rules, system.loads), runs.values.astype(float)
        self.curved = (system.loads > 1) & (goal.claim is Claim.WELFARE)  # one copy's logarithm is simply its cost
        flat = (~self.curved & (goal.claim is Claim.WELFARE))[runs.agents]
        self.scores = flat * self.weights[runs.agents] * np.log(np.maximum(self.values, 1))
        self.sizes = np.where(runs.counts > _LIQUID, runs.counts, 1).astype(float)  # copies in one unit of a column
        self.row_scales = np.ones(len(system.lo))
        np.maximum.at(self.row_scales, system.rows, system.sizes * self.sizes[system.runs])
        self.total_scales = self.chords.centres.copy()
        self.active = np.zeros(0, np.int64)
        self._highs = highs.create(solver="simplex", presolve="off", simplex_dual_edge_weight_strategy=1)  # Devex
        self._first_total = first = len(system.lo)
        lo = np.concatenate([system.lo / self.row_scales, np.zeros(2 * n), [(goal.served or 0) / rules.unit]])
        highs.add_rows(self._highs, lo, np.append(system.hi / self.row_scales, np.full(2 * n + 1, math.inf)))
        minimums = np.append(np.flatnonzero(system.lo > 0), first + 2 * n)
        self._add(_PENALTY * self.weights.max(), math.inf, (np.arange(len(minimums)), minimums, 1.0), len(minimums))
        self._first_served, agents = len(minimums), np.arange(n)
        reward = {Claim.INFEASIBLE: 0, Claim.SERVED: 1, Claim.WELFARE: self.curved * np.log(self.chords.base)}
        rows = np.concatenate([first + agents, first + n + agents, np.full(n, first + 2 * n)])
        amounts = np.concatenate([-1.0 * self.curved * self.chords.base / self.total_scales, -np.ones(n), self.weights])
        costs = -self.weights * reward[goal.claim] - goal.serves_all * _PENALTY * self.weights.max() / 10
        self._add(costs, 1, (np.tile(agents, 3), rows, amounts), n)
        self._owners = np.repeat(np.flatnonzero(self.curved), COUNT)
        self._add(0, 0, (np.arange(len(self._owners)), first + self._owners, -1.0), len(self._owners))
        self._first_run = self._first_served + n + len(self._owners)
        self._draw_chords(self._highs)
        self._activate(self._promising())

    def solve(self, precision: float, budget: Budget) -> Fractional:
        """Until no run is worth adding, and the chords are off by about `precision` for a unit of weight."""
        for _ in range(_ROUNDS):
            found = self._read(highs.solve_lp(self._highs, budget))
            budget.charge(len(self.values) / 20)
            wanted = found.gains * self.sizes
            wanted[self.active] = 0
            new = _leaders(self.rules.runs.agents, wanted, 10, 1e-7)
            errors = self.curved * self.weights * self.chords.errors(found.totals)
            if not len(new) and errors.sum() <= precision * self.weights.sum():
                break
            self._activate(new)
            self.chords.centre_on(found.totals, errors > precision * self.weights / 2)
            self._draw_chords(self._highs)
        return found

    def whole(self, found: Fractional, free: Array, nodes: int, budget: Budget) -> Bundles | None:
        """The MILP's allocation, if it finds one, with all but these runs fixed as they are in `found`."""
        self._activate(np.setdiff1d(np.flatnonzero(free | (found.taken > 0)), self.active))
        milp, count = highs.create(mip_rel_gap=0.0, mip_abs_gap=1e-7), self._first_served
        milp.passModel(self._highs.getLp())
        held = np.rint(found.taken[self.active])
        lo, hi = (
            np.where(free[self.active], end[self.active], held) for end in (self.system.least, self.rules.runs.counts)
        )
        columns = self._first_run + np.arange(len(self.active), dtype=np.int32)
        milp.changeColsBounds(len(columns), columns, lo / self.sizes[self.active], hi / self.sizes[self.active])
        milp.changeColsBounds(count, np.arange(count, dtype=np.int32), np.zeros(count), np.zeros(count))
        served = count + np.arange(self.rules.n, dtype=np.int32)
        if self.goal.serves_all:
            everyone = np.array([float(top > 0) for top in self.rules.tops])
            milp.changeColsBounds(len(served), served, everyone, everyone)
        self.chords.centres = np.clip(found.totals, self.chords.base, self.chords.top)
        self.chords.spacings = np.maximum(self.chords.spacings, 0.01)
        self._draw_chords(milp)
        values = highs.solve_milp(milp, np.append(served, columns[self.sizes[self.active] == 1]), nodes, budget)
        return None if values is None else self.bundles(self._taken(values))

    def bundles(self, taken: Array) -> Bundles:
        """Rounded down."""
        runs, counts = self.rules.runs, np.floor(taken + 1e-4).astype(np.int64)
        bundles: Bundles = [{} for _ in range(self.rules.n)]
        for i, good, count in zip(*(each[counts > 0].tolist() for each in (runs.agents, runs.goods, counts))):
            bundles[i][good] = bundles[i].get(good, 0) + count
        return bundles

    def _promising(self) -> Array:
        """Each good's few best bidders, each agent's few best goods, and what must be held."""
        runs = self.rules.runs
        if len(self.values) <= _ALL_AT_ONCE:
            return np.arange(len(self.values))
        bids = self.values * (self.weights / self.chords.centres)[runs.agents]
        bids = (bids + 1e-9) * (1 + 0.05 * np.random.RandomState(0).random_sample(len(bids)))  # spread the ties
        best = np.zeros(self.rules.m)
        np.maximum.at(best, runs.goods, bids)
        by_good = _leaders(runs.goods, bids, np.minimum(2 * self.rules.market.copies + 2, self.rules.n)[runs.goods], 0)
        by_agent = _leaders(runs.agents, bids / best[runs.goods], 8, 0)
        return np.unique(np.concatenate([by_good, by_agent, np.flatnonzero(self.system.least)]))

    def _activate(self, new: Array) -> None:
        runs, system, first, n = self.rules.runs, self.system, self._first_total, self.rules.n
        column = np.full(len(self.values), -1)
        column[new], agents, sizes = np.arange(len(new)), runs.agents[new], self.sizes[new]
        used = np.flatnonzero(column[system.runs] >= 0)
        amounts = system.sizes[used] * self.sizes[system.runs[used]] / self.row_scales[system.rows[used]]
        worth = self.curved[agents] * np.minimum(self.values[new] * sizes / self.total_scales[agents], 1e7)
        entries = (
            np.concatenate([column[system.runs[used]], column[new], column[new]]),
            np.concatenate([system.rows[used], first + agents, first + n + agents]),
            np.concatenate([amounts, worth, (self.values[new] > 0) * sizes]),
        )
        self._add(
            -self.scores[new] * sizes, runs.counts[new] / sizes, entries, len(new), self.system.least[new] / sizes
        )
        self.active = np.append(self.active, new)

    def _add(self, costs: Any, hi: Any, entries: tuple[Array, Array, Any], count: int, lo: Any = 0) -> None:
        amounts = np.broadcast_to(entries[2], len(entries[0]))
        kept = entries[0][amounts != 0], entries[1][amounts != 0], amounts[amounts != 0]
        costs, lo, hi = (np.broadcast_to(each, count) for each in (costs, lo, hi))
        highs.add_columns(self._highs, costs, lo, hi, kept)

    def _draw_chords(self, model: Any) -> None:
        widths, slopes = (each[self.curved].ravel() for each in self.chords.widths_and_slopes())
        scales, count = self.total_scales[self._owners], len(self._owners)
        columns = np.arange(self._first_run - count, self._first_run, dtype=np.int32)
        model.changeColsBounds(count, columns, np.zeros(count), np.minimum(widths / scales, 1e9))
        model.changeColsCost(count, columns, -self.weights[self._owners] * np.minimum(slopes * scales, 1e6))

    def _taken(self, values: Array) -> Array:
        taken = np.zeros(len(self.values))
        taken[self.active] = values[self._first_run :] * self.sizes[self.active]
        return taken

    def _read(self, solution: Any) -> Fractional:
        runs, system, first, n = self.rules.runs, self.system, self._first_total, self.rules.n
        values, duals = np.array(solution.col_value), np.array(solution.row_dual)
        multipliers = -duals[:first] / self.row_scales
        multipliers *= np.where(multipliers > 0, system.hi < math.inf, system.lo > 0)
        slopes = self.curved * np.maximum(duals[first : first + n], 0) / self.total_scales
        costs = np.bincount(system.runs, multipliers[system.rows] * system.sizes, len(self.values))
        gains = self.scores + slopes[runs.agents] * self.values - costs
        gains += duals[first + n : first + 2 * n][runs.agents] * (self.values > 0)
        taken, served = self._taken(values), float(values[self._first_served : self._first_served + n] @ self.weights)
        totals, missed = np.bincount(runs.agents, taken * self.values, n), float(values[: self._first_served].sum())
        return Fractional(taken, gains, multipliers, max(0, duals[-1]), slopes, totals, served, missed)


def _leaders(groups: Array, scores: Array, count: Any, above: float) -> Array:
    """The positions of the `count` highest scores of each group, among those above a level."""
    chosen = np.flatnonzero(scores > above)
    chosen = chosen[np.lexsort((-scores[chosen], groups[chosen]))]
    ranks = np.arange(len(chosen)) - np.searchsorted(groups[chosen], groups[chosen])
    return np.sort(chosen[ranks < np.broadcast_to(count, len(scores))[chosen]])
