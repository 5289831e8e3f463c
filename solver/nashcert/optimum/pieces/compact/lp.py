"""The compact LP, in which agents hold fractions of copies. Its duals are the first prices.

Nothing here is exact, and nothing here is believed: a bound is worked out from the duals, and an allocation is tested.
"""

import math
from typing import Any

import attrs
import numpy as np

from ....model.market import Array
from ....model.rules import Rules
from ... import highs
from ...budget import Budget
from ..goal import Claim, Goal
from ..system import System
from .chords import COUNT, Chords
from .patterns import Patterns

_ALL_AT_ONCE = 25_000  # runs; of more, the promising ones are priced in
_ROUNDS = 60
_LARGE = 20_000  # rows; with more, the last basis is a far slower start than none, so rounds are dear
_ROUGHLY = 5e-4  # the precision of such an LP
_PENALTY = 1e3  # for missing a minimum by one, in the heaviest agent's weight
_LIQUID = 10_000  # a run of more copies is a fraction from 0 to 1, even in a MILP


@attrs.frozen(eq=False)
class Fractional:
    values: Array  # of the LP's columns
    duals: Array
    taken: Array  # of each run
    gains: Array  # of one more copy of each run
    multipliers: Array  # on the system's rows
    bonus: float  # for a unit of served weight
    slopes: Array
    totals: Array
    obeys: bool  # whether it meets every minimum, and serves those whom the goal wants served


class Compact:
    """Rows: the system's, each agent's total, whether it holds anything of value, the served weight, the patterns'.

    Columns: what each minimum is missed by, whether each agent is served, the chords, and then the runs and patterns
    that are in play. An agent who may hold one copy at most needs no chords: a run's logarithm is simply its score.
    """

    def __init__(self, rules: Rules, system: System, goal: Goal, start: Fractional | None = None) -> None:
        """With a start, agents have patterns where they can."""
        self.rules, self.system, self.goal, n, runs = rules, system, goal, rules.n, rules.runs
        self.weights, self.values = np.array(rules.weights) / rules.unit, runs.values.astype(float)
        self._first, welfare = len(system.lo), goal.claim is Claim.WELFARE
        self.chords = Chords(rules, system.loads)
        self.patterns = Patterns(rules, system.loads * bool(start), self._first + 2 * n + 1)
        self.curved = (system.loads > 1) & welfare & (self.patterns.served_rows < 0)
        single = ((system.loads <= 1) & welfare)[runs.agents]
        self.scores = single * self.weights[runs.agents] * np.log(np.maximum(self.values, 1))
        self.sizes = np.where(runs.counts > _LIQUID, runs.counts, 1).astype(float)  # copies in one unit of a column
        self._row_scales, self._total_scales = np.ones(self._first), self.chords.centres.copy()
        np.maximum.at(self._row_scales, system.rows, system.sizes * self.sizes[system.runs])
        patterned = self.patterns.run_rows >= 0
        self._links = np.where(patterned, self.patterns.run_rows, self._first + runs.agents)  # each run's row for score
        self._worth = np.where(patterned, 1, (self.curved / self._total_scales)[runs.agents] * self.values)
        self.active, self.columns = np.zeros(0, np.int64), np.zeros(0, np.int32)  # the runs in play
        self.model = highs.create(solver="simplex", presolve="off", simplex_dual_edge_weight_strategy=1)  # Devex
        self._frame()
        if start:
            self.chords.centre_on(start.totals, self.curved)
            self.patterns.add(self.model, self.patterns.near(start.taken))
        self.draw_chords(self.model)
        self.activate(np.union1d(self._promising(), np.flatnonzero(start.taken)) if start else self._promising())

    def solve(self, precision: float, budget: Budget) -> Fractional:
        """Until nothing is worth adding, and the chords are off by about `precision` for a unit of weight."""
        is_large = self.model.getNumRow() > _LARGE
        enough = (_ROUGHLY if is_large else precision) * self.weights.sum()
        for _ in range(_ROUNDS):
            found = self._read(highs.solve_lp(self.model, 40, budget))
            budget.charge(len(self.values) / 20 + 30 * len(self.patterns.tables))
            wanted = found.gains * self.sizes
            wanted[self.active] = 0
            runs = _leaders(self.rules.runs.agents, wanted, 10, 1e-7)
            patterns = self.patterns.promising(found.duals, 1e-7)
            errors = self.curved * self.weights * self.chords.errors(found.totals)
            missing = wanted[runs].sum() > enough if is_large else len(runs)
            if errors.sum() <= enough and not missing and not patterns:
                break
            self.activate(runs)
            self.patterns.add(self.model, patterns)
            self.chords.centre_on(found.totals, errors > precision * self.weights / 2)
            self.draw_chords(self.model)
            if is_large:
                self.model.clearSolver()
        return found

    def central(self, budget: Budget) -> Fractional:
        """Another solution, from the interior point method: where many prices would do, it has none at an extreme."""
        model = highs.create(
            solver="ipm", run_crossover="off", presolve="off", ipm_optimality_tolerance=1e-10, ipm_iteration_limit=100
        )
        model.passModel(self.model.getLp())
        return self._read(highs.solve_lp(model, 0, budget))

    def activate(self, new: Array) -> None:
        """Give these runs columns."""
        runs, system, sizes = self.rules.runs, self.system, self.sizes[new]
        places = np.full(len(self.values), -1)
        places[new] = np.arange(len(new))
        used = np.flatnonzero(places[system.runs] >= 0)
        amounts = system.sizes[used] * self.sizes[system.runs[used]] / self._row_scales[system.rows[used]]
        entries = (
            np.concatenate([places[system.runs[used]], places[new], places[new]]),
            np.concatenate([system.rows[used], self._links[new], self._first + self.rules.n + runs.agents[new]]),
            np.concatenate([amounts, np.minimum(self._worth[new] * sizes, 1e7), (self.values[new] > 0) * sizes]),
        )
        columns = self._add(
            len(new), -self.scores[new] * sizes, system.least[new] / sizes, runs.counts[new] / sizes, entries
        )
        self.active, self.columns = np.append(self.active, new), np.append(self.columns, columns)

    def draw_chords(self, model: Any) -> None:
        widths, slopes = (each[self.curved].ravel() for each in self.chords.widths_and_slopes())
        owners, count = np.repeat(np.flatnonzero(self.curved), COUNT), len(self._chords)
        scales = self._total_scales[owners]
        model.changeColsBounds(count, self._chords, np.zeros(count), np.minimum(widths / scales, 1e9))
        model.changeColsCost(count, self._chords, -self.weights[owners] * np.minimum(slopes * scales, 1e6))

    def taken(self, values: Array) -> Array:
        """The copies of each run, from the values of the columns."""
        taken = np.zeros(len(self.values))
        taken[self.active] = values[self.columns] * self.sizes[self.active]
        return taken

    def _frame(self) -> None:
        """The rows, and the columns that are always in play."""
        system, goal, first, n = self.system, self.goal, self._first, self.rules.n
        equal = np.zeros(self.patterns.end - (first + 2 * n + 1))
        lo = [system.lo / self._row_scales, np.zeros(2 * n), np.array([(goal.served or 0) / self.rules.unit]), equal]
        hi = [system.hi / self._row_scales, np.full(2 * n + 1, math.inf), equal]
        highs.add_rows(self.model, np.concatenate(lo), np.concatenate(hi))
        minimums, penalty = np.append(np.flatnonzero(system.lo > 0), first + 2 * n), _PENALTY * self.weights.max()
        self.misses = self._add(len(minimums), penalty, 0, math.inf, (np.arange(len(minimums)), minimums, 1.0))

        agents, patterned = np.arange(n), self.patterns.served_rows >= 0
        rewards = {Claim.INFEASIBLE: 0, Claim.SERVED: 1, Claim.WELFARE: self.curved * np.log(self.chords.base)}
        costs = -self.weights * rewards[goal.claim] - goal.serves_all * penalty / 10
        rows = [
            np.where(patterned, self.patterns.served_rows, first + agents),
            first + n + agents,
            np.full(n, first + 2 * n),
        ]
        amounts = [patterned - self.curved * self.chords.base / self._total_scales, -np.ones(n), self.weights]
        self.served = self._add(n, costs, 0, 1, (np.tile(agents, 3), np.concatenate(rows), np.concatenate(amounts)))

        owners = np.repeat(np.flatnonzero(self.curved), COUNT)
        self._chords = self._add(len(owners), 0, 0, 0, (np.arange(len(owners)), first + owners, -1.0))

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

    def _add(self, count: int, costs: Any, lo: Any, hi: Any, entries: tuple[Array, Array, Any]) -> Array:
        """Return the new columns."""
        first, amounts = self.model.getNumCol(), np.broadcast_to(entries[2], len(entries[0]))
        costs, lo, hi = (np.broadcast_to(each, count) for each in (costs, lo, hi))
        kept = amounts != 0
        highs.add_columns(self.model, costs, lo, hi, (entries[0][kept], entries[1][kept], amounts[kept]))
        return np.arange(first, first + count, dtype=np.int32)

    def _read(self, solution: Any) -> Fractional:
        runs, system, first, n = self.rules.runs, self.system, self._first, self.rules.n
        values, duals = np.array(solution.col_value), np.array(solution.row_dual)
        multipliers = -duals[:first] / self._row_scales
        multipliers *= np.where(multipliers > 0, system.hi < math.inf, system.lo > 0)
        gains = self.scores + duals[self._links] * self._worth + duals[first + n + runs.agents] * (self.values > 0)
        gains -= np.bincount(system.runs, multipliers[system.rows] * system.sizes, len(gains))
        taken, wanted = self.taken(values), self.goal.serves_all * (np.array(self.rules.tops, float) > 0)
        return Fractional(
            values=values,
            duals=duals,
            taken=taken,
            gains=gains,
            multipliers=multipliers,
            bonus=max(0, duals[first + 2 * n]),
            slopes=self.curved * np.maximum(duals[first : first + n], 0) / self._total_scales,
            totals=np.bincount(runs.agents, taken * self.values, n),
            obeys=bool(values[self.misses].sum() < 1e-6 and (values[self.served] > wanted - 1e-6).all()),
        )


def _leaders(groups: Array, scores: Array, count: Any, above: float) -> Array:
    """The positions of the `count` highest scores of each group, among those above a level."""
    chosen = np.flatnonzero(scores > above)
    chosen = chosen[np.lexsort((-scores[chosen], groups[chosen]))]
    ranks = np.arange(len(chosen)) - np.searchsorted(groups[chosen], groups[chosen])
    return np.sort(chosen[ranks < np.broadcast_to(count, len(scores))[chosen]])
