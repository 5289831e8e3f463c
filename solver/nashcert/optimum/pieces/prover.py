"""Run the engine on one claim of the general proof."""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import attrs
import gmpy2
import numpy as np

from ...model.market import Array
from ...model.rules import Rules
from ..budget import Budget, OutOfReach
from ..column_generation import Relaxed
from ..parameters import PARAMETERS
from ..problem import LagrangianBound, Seeds, Split
from ..tree import Node, Tree
from .cases import Case
from .effort import unit_digits
from .goal import Claim, Goal
from .incumbent import BestAllocation
from .opening import Opening
from .relaxation import Relaxation
from .system import System

_ROUGH, _FEW_NODES = 2e-3, 15  # the tolerance and the size of an inner tree in a sketch
_PRECISION, _FINE_PRECISION = 1e-6, 1e-9  # of chords
_ENOUGH_BITS = 128  # for a product, where it need not be told from the next one


@attrs.frozen(eq=False)
class Leaf:
    """The bound has an inner tree for each of the case's groups. Its numbers need so many decimals."""

    case: Case
    bound: LagrangianBound
    digits: int


Proof = list[Split | Leaf]
"""An outer tree in preorder, the side with less first."""


@contextmanager
def digits_for(rules: Rules, claim: Claim) -> Iterator[None]:
    """Give a prover its own precision of gmpy2's, which it raises when it must tell products apart.

    gmpy2 also leaves the processor's overflow flag set, which numpy would take for its own.
    """
    with gmpy2.context(precision=_spare_bits(rules) + _ENOUGH_BITS), np.errstate(over="ignore", invalid="ignore"):
        yield


def _spare_bits(rules: Rules) -> int:
    return 100 + 2 * max(rules.spans).bit_length() + rules.servable.bit_length() + rules.n.bit_length()


class Prover:
    """The steps of a search for one claim. Each keeps what it has when the budget is spent."""

    def __init__(self, rules: Rules, goal: Goal, budget: Budget) -> None:
        self.rules, self.goal, self.budget = rules, goal, budget
        self.best, self.whole = BestAllocation(rules, goal, budget), Case.whole(rules, System.of(rules, goal), goal)
        self.relaxation: Relaxation | None = None  # of the whole case
        start = LagrangianBound(np.zeros(len(self.whole.rows.lo)), math.inf, 0)
        self.tree = Tree(self.whole, self.best, start, budget, self._relax)
        self._has_patterns = False

    def open(self, precise: bool = False) -> None:
        """Solve the compact LP, and round it to an allocation."""
        with suppress(OutOfReach):
            self.relaxation = Relaxation(self.whole, self.best, _FINE_PRECISION if precise else _PRECISION)
            for extra, nodes in ((0, 20), *PARAMETERS.roundings):
                self.round(extra, nodes)
                if self.best.bundles and (extra or self.goal.claim is Claim.WELFARE):
                    break

    def add_patterns(self) -> bool:
        """Solve it again with patterns in place of chords. False if no agent can have them."""
        if self.relaxation and self.relaxation.compact.by_runs.could_have_patterns and not self.budget.spent():
            with suppress(OutOfReach):
                self.relaxation = Relaxation(self.whole, self.best, _PRECISION, self.relaxation.found, patterns=True)
                self._has_patterns = True
        return self._has_patterns

    def round(self, extra: int, nodes: int) -> None:
        """By a MILP in which so many columns may change besides the LP's fractions."""
        if self.relaxation and self.relaxation.gap > self.best.allowance / self.best.weight + 1e-9:
            self.relaxation.round(extra, nodes)

    def sketch(self, prices: Array, slopes: Array) -> None:
        """In place of the compact LP: a proof at these prices, with a few pieces for each agent who needs them."""
        opening = Opening(self.whole, self.whole.rows.admissible(prices), 0, slopes)
        held = {at: self.best.seeds[group.agents[0]][1] for at, group in enumerate(self.whole.groups)}
        before = self.budget.done
        self._offer_bound(opening.tightened(held, _ROUGH, _FEW_NODES, self.budget), opening, before)

    def tighten(self) -> None:
        """Prove the bound at the LP's prices, with each agent's own search where its piece is not tight."""
        if not self.relaxation:
            opening = Opening(self.whole, np.zeros(len(self.whole.system.lo)), 0, np.zeros(self.rules.n))
            self._offer_bound(opening.bound(), opening, self.budget.done)
        elif not self.tree.is_closed():
            before = self.budget.done
            self._offer_bound(self.relaxation.bound(), self.relaxation.opening, before)

    def close_exactly(self) -> None:
        """Where the LP is tight, its exact duals are the whole proof."""
        if self.relaxation and self.relaxation.is_tight and not self.tree.is_closed() and self._use_all_digits():
            with suppress(OutOfReach):
                if self.best.closes(bound := self.relaxation.exact_bound()):
                    self.tree.improve(self.tree.root, self.whole, bound)

    def grow(self, ratio: float = 1, patience: float = math.inf) -> None:
        """Branch and price down to this ratio, unless the gap stalls for this much work."""
        with self.aiming_at(ratio):
            if ratio == 1:
                self._use_all_digits()
            if not self.tree.is_closed() and not self.budget.spent():
                with self.budget.patient(patience):
                    self.tree.grow(self._seeds(self.relaxation) if self.relaxation else [])

    @contextmanager
    def aiming_at(self, ratio: float) -> Iterator[None]:
        """Meanwhile, a bound within this ratio of the best allocation is good enough."""
        self.best.allowance = math.log(ratio) * self.best.weight
        try:
            yield
        finally:
            self.best.allowance = 0

    def gap(self) -> float:
        """The logarithm of the ratio that is proven."""
        best, bound = self.best, max(leaf.bound.value for leaf in self.tree.leaves())
        return 0 if self.tree.is_closed() else float(bound - best.target + best.margin) / best.weight

    def proof(self) -> Proof:
        return [self._leaf(each) if isinstance(each, Node) else each for each in self.tree.nodes()]

    def _offer_bound(self, bound: LagrangianBound, opening: Opening, before: float) -> None:
        """If there is no time or room to check its inner trees, the first proof has one piece for each agent."""
        self.budget.reserve = self.budget.done - before
        with suppress(OutOfReach):
            self.tree.improve(self.tree.root, self.whole, bound)
        if not self.tree.root.solved:
            self.tree.adopt(*self.whole.certify(opening.bound(), self.best.target, math.inf, self.budget))
        self.best.report(self.tree.root.bound.value, "tightening the bound")

    def _use_all_digits(self) -> bool:
        """Raise the precision until the target can be told from the best allocation's score, if that is possible."""
        if self.goal.claim is Claim.WELFARE and not self.goal.toll:
            bounds = [leaf.bound.value for leaf in self.tree.leaves()] or [self.best.target]
            bits = _spare_bits(self.rules) + float(max(*bounds, self.best.target)) * self.rules.unit / math.log(2)
            if gmpy2.get_context().precision < bits < PARAMETERS.most_bits:
                gmpy2.get_context().precision = math.ceil(bits)
                self.best.rescore()
        return bool(self.best.margin > self.best.resolution)

    def _relax(self, case: Case) -> Relaxed | Seeds:
        """Settle a case by its compact LP where that is as tight as the master, or else give the master a start."""
        root, best = self.relaxation, self.best
        if not root or not self._is_decisive(root):
            return []
        relaxation = root
        if case.path:
            relaxation = Relaxation(case, best, _FINE_PRECISION, root.found, self._has_patterns)
            if best.cases & (best.cases - 1) == 0 and relaxation.gap > 0:
                relaxation.round(200, 20)
        if relaxation.is_tight and not best.allowance and best.margin > best.resolution:
            with suppress(OutOfReach):
                if best.closes(bound := relaxation.exact_bound()) or self._must_branch(relaxation, bound):
                    return Relaxed(bound, relaxation.weights(), [], is_rounded=True)
        elif relaxation.gap * best.weight < best.allowance or self._is_decisive(relaxation):
            bound = relaxation.bound(PARAMETERS.pricing_nodes)
            if best.closes(bound) or (not relaxation.is_tight and self._must_branch(relaxation, bound)):
                return Relaxed(bound, relaxation.weights(), [], is_rounded=True)
        return self._seeds(relaxation)

    def _is_decisive(self, relaxation: Relaxation) -> bool:
        return relaxation.mixes_bundles or relaxation.case.row_split(relaxation.found.taken) is not None

    def _must_branch(self, relaxation: Relaxation, bound: LagrangianBound) -> bool:
        """Is the bound the value of a fractional solution, so that only a split can lower it much?"""
        is_near = bound.value - relaxation.found.value < max(relaxation.gap, 1e-9) * self.best.weight / 2
        return is_near and relaxation.can_branch and self._is_decisive(relaxation)

    def _seeds(self, relaxation: Relaxation) -> Seeds:
        return [(relaxation.case.groups[at].agents, column) for at, column in relaxation.columns()]

    def _leaf(self, node: Node) -> Leaf:
        digits = unit_digits(self.rules, self.goal, node.bound, self.best.target)
        return Leaf(self.whole.after(node.path), node.bound, digits)
