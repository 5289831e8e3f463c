"""Run the engine on one claim of the general proof."""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import attrs
import gmpy2
import numpy as np

from ...improve.partitioning import repartition
from ...improve.settling import settle
from ...improve.trimming import trim
from ...model.market import Array
from ...model.rules import Rules
from ..budget import Budget, OutOfReach
from ..parameters import PARAMETERS
from ..problem import LagrangianBound, Split
from ..tree import Node, Tree
from .cases import Case
from .compact.lp import Compact
from .compact.rounding import rounded_down
from .effort import unit_digits
from .goal import Claim, Goal
from .incumbent import BestAllocation
from .opening import Opening
from .relaxation import Relaxation
from .shortcut import Shortcut
from .system import System

_ROUGH, _FEW_NODES = 2e-3, 15  # the tolerance and the size of an inner tree in a sketch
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
def digits_for(rules: Rules) -> Iterator[None]:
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
        self._shortcut = Shortcut(None, self.best)
        start = LagrangianBound(np.zeros(len(self.whole.rows.lo)), math.inf, 0)
        self.tree = Tree(self.whole, self.best, start, budget)

    def open(self, precise: bool = False) -> None:
        """Solve the compact LP, and round it to an allocation."""
        with suppress(OutOfReach):
            self.relaxation = Relaxation(Compact(self.whole, self.budget), self.best, rough=not precise)
            for extra, nodes in ((0, 20), *PARAMETERS.roundings):
                self.round(extra, nodes)
                if self.best.bundles and (extra or self.goal.claim is Claim.WELFARE):
                    break
            if self.best.bundles and self.goal.claim is Claim.WELFARE:
                self.best.offer(repartition(self.rules, self.best.bundles))
        if not self.best.bundles and self.budget.spent():  # a last resort: mend what the LP had so far, greedily
            rules, root = self.rules, self.relaxation
            start = trim(rules, rounded_down(rules, root.found.taken)) if root else rules.nothing
            self.best.offer(settle(rules, start))

    def add_patterns(self) -> bool:
        """Solve it again with patterns in place of chords. False unless they suit most who hold fractions."""
        if (root := self.relaxation) and root.compact.could_have_patterns(root.torn) and not self.budget.spent():
            with suppress(OutOfReach):
                compact = Compact(self.whole, self.budget, root.found, patterns=True)
                self.relaxation = Relaxation(compact, self.best, rough=True)
                self.relaxation.work += root.work
                return True
        return False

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
        if self.relaxation and self.relaxation.is_tight and not self.tree.is_closed() and self.use_all_digits():
            with suppress(OutOfReach):
                if self.best.closes(bound := self.relaxation.exact_bound()):
                    self.tree.improve(self.tree.root, self.whole, bound)

    def grow(self, ratio: float = 1, patience: float = math.inf) -> None:
        """Branch and price down to this ratio, unless the gap stalls for this much work."""
        with self.aiming_at(ratio):
            if ratio == 1:
                self.use_all_digits()
            if not self.tree.is_closed() and not self.budget.spent():
                if self._shortcut.root is not self.relaxation:
                    self._shortcut = Shortcut(self.relaxation, self.best)
                with self.budget.patient(patience):
                    self.tree.grow(self._shortcut)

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

    def use_all_digits(self) -> bool:
        """Raise the precision until the target can be told from the best allocation's score, if that is possible."""
        if self.goal.claim is Claim.WELFARE and not self.goal.toll:
            bounds = [leaf.bound.value for leaf in self.tree.leaves()] or [self.best.target]
            bits = _spare_bits(self.rules) + float(max(*bounds, self.best.target)) * self.rules.unit / math.log(2)
            if gmpy2.get_context().precision < bits < PARAMETERS.most_bits:
                gmpy2.get_context().precision = math.ceil(bits)
                self.best.rescore()
        return bool(self.best.margin > self.best.resolution)

    def _leaf(self, node: Node) -> Leaf:
        digits = unit_digits(self.rules, self.goal, node.bound, self.best.target)
        return Leaf(self.whole.after(node.path), node.bound, digits)
