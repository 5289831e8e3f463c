"""The compact LP as the relaxation of a case: the allocations that it suggests, and the bound that it proves."""

import math
from contextlib import suppress
from typing import Any

import numpy as np

from ...improve.settling import settle
from ...improve.trimming import trim
from ...model.market import Array, Bundles
from ..budget import OutOfReach
from ..lagrangian import tolerance
from ..parameters import PARAMETERS
from ..problem import Column, LagrangianBound, Weights
from .compact.lp import Compact, Fractional
from .compact.rounding import as_weights, fractions, round_by_milp, rounded_down
from .incumbent import BestAllocation
from .opening import Opening
from .propagation import WIDE

_PRECISION, _ROUGH = 1e-9, 1e-6  # of chords
_FEW = 8  # of more agents with fractions, those whose one piece is not tight go first
_EXACT_ROUNDS = 10
_BLUR = 1e-8  # of the LP's value in floats, for a unit of weight


class Relaxation:
    """Raises `OutOfReach` if the budget ends before there is any solution."""

    def __init__(self, compact: Compact, best: BestAllocation, rough: bool = False) -> None:
        self.opening: Opening
        self._bound: LagrangianBound | None = None
        self._widest: float = -1  # of the roundings that have been tried on this solution
        self.compact, self.case, self.best = compact, compact.case, best
        before = best.budget.done
        self._take(compact.solve(_ROUGH if rough else _PRECISION))
        self.work = best.budget.done - before  # that it has taken to solve it and to prove its bound

    @property
    def gap(self) -> float:
        """How far the LP's value is above the target, for a unit of weight. With chords it is only an estimate."""
        return float(self.found.value - self.best.target) / self.best.weight

    @property
    def is_tight(self) -> bool:
        """Can floats not tell it from the target?"""
        return abs(self.gap) < _BLUR

    @property
    def is_settled(self) -> bool:
        """Is it near enough to the target that neither a better LP nor a better allocation is needed?"""
        return self.is_tight or self.gap * self.best.weight < self.best.allowance

    @property
    def is_whole(self) -> bool:
        return not (fractions(self.compact.values(self.found)) & self.compact.lp.is_whole).any()

    @property
    def torn(self) -> Array:
        """The agents who hold fractions."""
        return np.flatnonzero(np.bincount(self.case.rules.runs.agents[fractions(self.found.taken)]))

    @property
    def mixes_bundles(self) -> bool:
        """Is each agent's part a mixture of bundles with the same score? Then generating columns cannot lower it."""
        compact, extra = self.compact, self.case.system.extra
        is_mixed = compact.by_bundles.is_member | (compact.by_runs.patterns.served_rows >= 0)
        is_mixed[extra.owners[extra.owners >= 0]] = False
        owners = extra.owners[fractions(self.found.solution.values[compact.frame.extras]) & (extra.is_whole > 0)]
        return bool(is_mixed[self.torn].all() and is_mixed[owners[owners >= 0]].all())

    @property
    def is_decisive(self) -> bool:
        """Should it be split as it is? So too where it shares a good that is worth more than the holder's whole total,
        such as a house among a few heirs: the master would be slow to learn that one of them gets it."""
        if self.mixes_bundles or self.case.row_split(self.found.taken) is not None:
            return True
        rules, agents, torn = self.case.rules, self.compact.agents, np.flatnonzero(fractions(self.found.taken))
        dear = set(rules.runs.goods[torn[agents.values[torn] > self.found.totals[rules.runs.agents[torn]]]].tolist())
        are_few = len(dear) < rules.n / 2 and rules.n ** len(dear) <= PARAMETERS.dear_cases
        return agents.is_welfare and bool(dear) and are_few

    @property
    def can_branch(self) -> bool:
        """Is there a split that cuts the solution off?"""
        return bool(fractions(self.found.taken).any()) or self.case.row_split(self.found.taken) is not None

    @property
    def needs_no_search(self) -> bool:
        """Do the duals alone give every agent its pieces, if it is tight?"""
        is_searched = self.compact.by_bundles.is_member | (self.compact.by_runs.patterns.served_rows >= 0)
        return all(group.pricer.single or not is_searched[group.agents[0]] for group in self.case.groups)

    def decompose(self) -> None:
        """Generate columns for the agents who hold fractions, and then for those who do next, while they are few.

        The others keep the prices steady, so this needs no stabilisation. Where most hold fractions, the master does.
        """
        compact, case, best = self.compact, self.case, self.best
        while not self.is_settled and not self.mixes_bundles and not best.budget.spent():
            torn = set(self.torn[~compact.by_bundles.is_member[self.torn]].tolist())
            trees = zip(case.groups, self.bound().priced) if len(torn) > _FEW else ()
            loose = {i for group, each in trees if len(each.witness.nodes) > 1 for i in group.agents}
            who = np.array(sorted(torn & loose or torn))
            if not 0 < len(who) <= PARAMETERS.generated * case.rules.n - len(compact.generated):
                return
            columns = [(i, column) for at, column in self.columns() for i in case.groups[at].agents if i in who]
            held = [(i, best.seeds[i][1]) for i in who.tolist()]
            columns += [(i, column) for i, column in held if compact.agents.groups[i].admits(column)]
            self._widest = math.inf  # until the changed LP is solved, there is nothing to round
            with suppress(OutOfReach):
                compact.decompose(who, self.found, columns)
                self._take(compact.solve(_PRECISION))
                self.round(0, 20)

    def round(self, extra: int, nodes: int) -> None:
        """By a MILP in which so many columns may change besides the LP's fractions."""
        best, found = self.best, self.found
        if found.obeys and extra > self._widest and not (best.bundles and self.is_whole) and not best.budget.spent():
            self._widest = extra
            gap = max(1e-7, best.allowance / 4)
            if bundles := round_by_milp(self.compact, found, extra, nodes, gap):
                self._offer(bundles)

    def centre(self) -> None:
        """Take multipliers that are no worse and at no extreme, which are a better start for column generation."""
        with suppress(OutOfReach):
            central = self.compact.centrally()
            opening = Opening(self.case, central.multipliers, central.bonus, central.slopes)
            if opening.bound().value < self.opening.bound().value + 1e-6:
                self.opening, self._bound = opening, None

    def bound(self, nodes: int = PARAMETERS.opening_nodes) -> LagrangianBound:
        """With inner trees of up to so many nodes, if it has not been worked out yet."""
        best, value = self.best, self.found.value
        room = float(best.target + best.allowance - value) / best.agents
        slack = max(tolerance(value, best) / 10, min(room, PARAMETERS.unseen) / 2)
        if not self._bound or not all(each.settled for each in self._bound.priced):
            before = best.budget.done
            self._bound = self.opening.tightened(self._held(), slack, nodes, best.budget)
            self.work += best.budget.done - before
        return self._bound

    def exact_bound(self) -> LagrangianBound:
        """The same in gmpy2's precision. The solution may change. Raises `OutOfReach` if the budget ends."""
        best, compact = self.best, self.compact
        for _ in range(_EXACT_ROUNDS):
            self._take(compact.exactly(self.found, best.resolution))
            slack = best.margin / best.agents / 10
            bound = self.opening.tightened(self._held(), slack, PARAMETERS.pricing_nodes, best.budget)
            found = zip(self.case.groups, bound.priced) if compact.generated else ()
            columns = [(i, each.columns[0]) for group, each in found for i in group.agents if each.columns]
            columns = [(i, column) for i, column in columns if i in compact.generated]
            if best.closes(bound) or not compact.by_bundles.add_columns(columns):  # floats may have missed some
                break
        return bound

    def weights(self) -> Weights:
        return as_weights(self.compact, self.found)

    def columns(self) -> list[tuple[int, Column]]:
        """Those bundles of the solution that keep their agents' own rows, each with its group."""
        groups, suits = self.case.groups, self.case.rules.suits
        return [(at, column) for at, column, _ in self.weights() if suits(groups[at].agents[0], column.holdings)]

    def _take(self, found: Fractional) -> None:
        rules, self.found, self._widest = self.case.rules, found, -1
        is_loose = self.compact.by_bundles.is_member
        self.opening = Opening(self.case, found.multipliers, found.bonus, found.slopes, is_loose)
        self._bound = None
        bundles = rounded_down(rules, found.taken)
        if bundles != self.best.bundles:
            self._offer(settle(rules, bundles) if np.any(fractions(found.taken)) else bundles)

    def _offer(self, bundles: Bundles) -> None:
        has_wide_sizes = self.case.system.sizes.max(initial=1) > WIDE
        self.best.offer(trim(self.case.rules, bundles) if has_wide_sizes else bundles)

    def _held(self) -> dict[int, Column]:
        """For each group that has one, a bundle that is likely to be a best one at the LP's prices."""
        groups, seeds, held = self.case.groups, self.best.seeds, dict[int, Any]()
        if seeds:
            held = {at: seeds[group.agents[0]][1] for at, group in enumerate(groups)}
        if (is_member := self.compact.by_bundles.is_member).any() and not self.is_whole:
            held |= {at: column for at, column in self.columns() if is_member[groups[at].agents[0]]}
        return {at: column for at, column in held.items() if groups[at].admits(column)}
