"""The compact LP of a case, in which each agent has the tightest formulation that is cheap for it.

Nothing here is believed: a bound is worked out from the duals, and an allocation is tested.
"""

from typing import Any

import attrs
import numpy as np

from ....model.market import Array
from ...budget import Budget, OutOfReach
from ...linear import Solution
from ...parameters import PARAMETERS
from ...problem import Column
from ...refinement import NEAR, refine
from ..cases import Case
from .by_bundles import ByBundles
from .by_runs import ByRuns
from .cores import has_core
from .frame import Agents, Frame
from .listing import OwnRows
from .patterns import has_few
from .sifting import Sifting

_ROUNDS, _STALLED = 100, 25
_ROUGHLY = 5e-4  # the precision of a large LP with chords


@attrs.frozen(eq=False)
class Fractional:
    """The multipliers, the bonus and the slopes are floats, or after refinement gmpy2's numbers."""

    solution: Solution
    value: float
    taken: Array  # of each run
    totals: Array
    multipliers: Array  # on the system's rows
    bonus: Any  # for a unit of served weight
    slopes: Array
    obeys: bool  # whether it meets every row, and serves those whom the case wants served


class Compact:
    def __init__(self, case: Case, budget: Budget, start: Fractional | None = None, patterns: bool = False) -> None:
        """`start` is a solution for this case, or for one that contains it."""
        self.case, self.budget, self.agents = case, budget, (agents := Agents(case))
        self.is_listed = self._suits_patterns = np.zeros(case.rules.n, bool)
        if own := OwnRows(agents) if agents.is_welfare else None:
            self.is_listed = (is_complete := own.listable(agents)) | has_core(agents, own, is_complete)
            self._suits_patterns = own.has_only_loads & ~self.is_listed & (agents.floors > 0)
        self.frame = frame = Frame(agents, self.is_listed)
        self.lp, self.by_bundles = frame.lp, ByBundles(frame)
        self.by_runs = ByRuns(frame, ~self.is_listed, self._suits_patterns & patterns)
        self.sifting: Sifting | None = None
        self.generated: list[int] = []  # the agents whose bundles come from pricing
        self.by_runs.start(start.taken if start else None)
        if own and self.is_listed.any():
            self.sifting = Sifting(self.by_bundles, own, is_complete, self.is_listed & ~is_complete, budget)
            self.sifting.start(start.multipliers.astype(float) if start else None)
        budget.charge(PARAMETERS.compact_start + len(agents.values) / 2)

    def could_have_patterns(self, who: Array) -> bool:
        """Could most of these agents?"""
        agents, bounds = self.agents, self.case.rules.runs.bounds
        loads, suited = np.minimum(agents.system.loads, 100).astype(int).tolist(), who[self._suits_patterns[who]]
        few = sum(has_few(len(set(agents.values[bounds[i] : bounds[i + 1]].tolist())), loads[i]) for i in suited)
        return bool(few > len(who) / 2)

    def move_to(self, case: Case) -> bool:
        """Go over to another case with the same basis, if it differs only in bounds of the columns."""
        old, new = self.agents, Agents(case)
        is_member, system = self.by_bundles.is_member[case.rules.runs.agents], case.system
        differs = (system.least != old.system.least) | (system.most != old.system.most)
        has_other_ranges = (new.floors != old.floors).any() or (new.ceilings != old.ceilings).any()
        if case.totals or self.case.totals or has_other_ranges or (differs & is_member).any():
            return False
        if not self.frame.has_room_for(system.least):
            return False
        self.case, old.system, old.most = case, system, new.most
        old.groups, old.subproblems = new.groups, new.subproblems
        self.lp.change(self.frame.extras, self.lp.scores[self.frame.extras], system.extra.hi)
        self.by_runs.follow_bounds()
        return True

    def solve(self, precision: float) -> Fractional:
        """Until nothing is worth adding, and the chords are off by about `precision` for a unit of weight."""
        is_large = self.lp.model.getNumRow() > PARAMETERS.large_rows and len(self.by_runs.who) > 0
        enough = _ROUGHLY * self.agents.weights.sum() * is_large
        found = self._read(solution := self.lp.solve(self.budget))
        stalled = 0
        for _ in range(_ROUNDS):
            costs = self.frame.costs(solution.duals)
            has_grown = self.by_runs.extend(solution, costs, precision, enough, self.budget)
            has_grown |= bool(self.sifting and self.sifting.extend(solution, costs))
            if not (has_grown or self._generate(found)):
                break
            if is_large:  # the last basis is a far slower start than none
                self.lp.model.clearSolver()
            try:
                last, found = found.value, self._read(solution := self.lp.solve(self.budget))
            except OutOfReach:
                break
            stalled = stalled + 1 if self.generated and found.value < last + 1e-10 else 0
            if stalled > _STALLED:  # only degenerate duals still move, which the master's box is the cure for
                break
        return found

    def decompose(self, who: Array, found: Fractional, columns: list[tuple[int, Column]]) -> None:
        """From now on these agents mix bundles that pricing generates, first these, each given with its agent."""
        self.by_runs.release(who)
        self.by_bundles.admit(who)
        self.generated += who.tolist()
        self.by_bundles.add_columns(columns)
        self._generate(found, who.tolist())

    def _generate(self, found: Fractional, who: list[int] | None = None) -> bool:
        """Add the best bundles of these agents, or of all that have no list. Were any new, and worth adding?"""
        if not (who := who or self.generated):
            return False
        prices, groups = self.case.prepare(self.case.prices_of(found.multipliers, found.bonus)), self.agents.groups
        columns = [(i, each) for i in who for each in groups[i].price(prices, 6, 1e-9, self.budget).columns]
        return bool(self.by_bundles.add_columns(columns)) and bool(self.lp.newest_gains(self.duals(found)).max() > 1e-9)

    def centrally(self) -> Fractional:
        """Another solution, with no multiplier at an extreme."""
        return self._read(self.lp.solve_centrally(self.budget))

    def exactly(self, found: Fractional, resolution: Any) -> Fractional:
        """The same in gmpy2's precision, with every column that floats cannot tell from a best one."""
        self.widen(found, PARAMETERS.tied_columns * self.case.rules.n, NEAR)
        return self._read(refine(self.lp, self.lp.solve(self.budget), resolution, self.budget))

    def widen(self, found: Fractional, count: int, loss: float) -> None:
        """Add the columns that lose least: about so many at most, which lose less than this."""
        solution = found.solution._replace(duals=self.duals(found))
        costs = self.frame.costs(solution.duals)
        self.by_runs.widen(solution, costs, count, loss)
        if self.sifting:
            self.sifting.widen(solution.duals, costs, count, loss)

    def values(self, found: Fractional) -> Array:
        """Of all columns, with those that were added since."""
        return np.append(found.solution.values, np.zeros(len(self.lp.scores) - len(found.solution.values)))

    def duals(self, found: Fractional) -> Array:
        """Of all rows, with those that were added since, as floats."""
        return np.append(found.solution.duals.astype(float), np.zeros(len(self.lp.lo) - len(found.solution.duals)))

    def taken(self, values: Array) -> Array:
        return np.asarray(self.by_runs.taken(values) + self.by_bundles.taken(values) + self.frame.forced)

    def _read(self, solution: Solution) -> Fractional:
        agents, runs, values, duals = self.agents, self.case.rules.runs, solution.values, solution.duals
        taken, slopes = self.taken(values), self.by_runs.slopes(duals)
        totals = agents.system.bases + np.bincount(runs.agents, taken * agents.values, len(slopes))
        is_member = self.by_bundles.is_member
        slopes[is_member] = (agents.weights / np.maximum(totals, agents.steps))[is_member].tolist()
        return Fractional(
            solution=solution,
            value=float(self.lp.scores @ values) - self.by_runs.rewards,
            taken=taken,
            totals=totals,
            multipliers=self.frame.multipliers(duals),
            bonus=max(0, -duals[self.frame.served_row]),
            slopes=slopes,
            obeys=bool(values[self.frame.misses].sum() < 1e-6 and self.by_runs.serves_all(values)),
        )
