"""Run the engine on one claim of format 2."""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import attrs
import gmpy2
import numpy as np

from ...improve.settling import settle
from ...model.market import Array
from ...model.rules import Rules
from ..budget import MOST_BITS, Budget, OutOfReach
from ..lagrangian import tolerance
from ..problem import LagrangianBound, Split
from ..tree import Node, Tree
from .cases import Case
from .compact.lp import Compact, Fractional
from .compact.rounding import as_columns, fractions, round_by_milp, rounded_down
from .effort import unit_digits
from .goal import Claim, Goal
from .incumbent import BestAllocation
from .opening import opening_bound
from .system import System

_ROUGH, _FEW_NODES = 2e-3, 15  # the tolerance and the size of an inner tree in a sketch
_NODES = 300  # of an inner tree at the first prices
_ENOUGH_BITS = 128  # where products are too long to be told apart by 1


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
    """Set gmpy2's precision. It also leaves the processor's overflow flag set, which numpy would take for its own."""
    runs = rules.runs
    reach = np.minimum(
        np.bincount(runs.agents, runs.values.astype(float) * runs.counts, rules.n), rules.market.real_caps
    )
    product = math.ceil(np.log2(np.maximum(reach, 1)) @ np.array(rules.weights, float)) * (claim is Claim.WELFARE)
    spare = 100 + 2 * max(rules.tops).bit_length() + rules.servable.bit_length() + rules.n.bit_length()
    bits = spare + (product if product < MOST_BITS - spare else _ENOUGH_BITS)
    with gmpy2.context(precision=bits), np.errstate(over="ignore", invalid="ignore"):
        yield


class Prover:
    """The steps of a search for one claim. Each keeps what it has when the budget is spent."""

    def __init__(self, rules: Rules, goal: Goal, budget: Budget) -> None:
        self.rules, self.goal, self.budget = rules, goal, budget
        self.system = system = System.of(rules, goal)
        self.best, self.whole = BestAllocation(rules, goal, budget), Case.whole(rules, system, goal)
        self.solved: tuple[Compact, Fractional] | None = None
        self.opening = opening_bound(self.whole, system, np.zeros(len(system.lo)), 0, np.zeros(rules.n))
        self.tree = Tree(self.whole, self.best, self.opening, budget)

    def open(self, precise: bool = False) -> None:
        """Solve the compact LP, take its bound, and round it to an allocation."""
        if self.rules.posed.version == 3 or self.goal.toll:  # the LP knows no corners, bases or tolls
            return
        with suppress(OutOfReach):
            compact = Compact(self.rules, self.system, self.goal)
            self.opening = self._bound(self._solve(compact, 1e-9 if precise else 1e-6))
            if precise and (central := self._bound(compact.central(self.budget))).value < self.opening.value + 1e-6:
                self.opening = central
            self.tree.root.bound = min(self.opening, self.tree.root.bound, key=lambda each: each.value)
            self.round(0 if self.goal.claim is Claim.WELFARE else 200, 20)

    def add_patterns(self) -> None:
        """The same again with patterns, if any agent can have them."""
        if self.solved and self.goal.serves_all and not self.budget.spent():
            compact = Compact(self.rules, self.system, self.goal, self.solved[1])
            with suppress(OutOfReach):
                if compact.patterns.tables:
                    self.opening = self._bound(self._solve(compact, 1e-6))
                    self.round(200, 20)
                    self.tighten()

    def round(self, extra: int, nodes: int) -> None:
        """By a MILP in which so many runs may change besides the LP's fractions."""
        if not self.solved or self.budget.spent() or self.best.closes(self.tree.root.bound):
            return
        compact, found = self.solved
        is_rounded = bool(self.best.bundles) and not fractions(found).any()
        if found.obeys and not is_rounded and (bundles := round_by_milp(compact, found, extra, nodes, self.budget)):
            self.best.offer(settle(self.rules, bundles))

    def sketch(self, prices: Array, slopes: Array) -> None:
        """In place of the compact LP: a proof at these prices, with a few pieces for each agent who needs them."""
        self._keep_bound()
        start = opening_bound(self.whole, self.system, self.whole.rows.admissible(prices), 0, slopes)
        self._pass(start, _ROUGH, _FEW_NODES)

    def tighten(self) -> None:
        """Let each agent's own search tighten its piece at the LP's prices."""
        self._keep_bound()
        if not self.tree.is_closed():
            self._pass(self.opening, tolerance(self.tree.root.bound.value, self.best) / 10, _NODES)

    def grow(self, work: float | None = None, ratio: float = 1) -> None:
        """Branch and price down to this ratio, with this much work or else with what the budget has left."""
        if work is not None:
            self.budget.allow(work)
        self.best.allowance = math.log(ratio) * self.best.weight
        if not self.tree.is_closed() and not self.budget.spent():
            self.tree.grow(as_columns(self.rules, self.solved[1]) if self.solved else [])
        self.best.allowance = 0

    def gap(self) -> float:
        """The logarithm of the ratio that is proven."""
        return float(max(leaf.bound.value for leaf in self.tree.leaves()) - self.best.target) / self.best.weight

    def proof(self) -> Proof:
        return [self._leaf(each) if isinstance(each, Node) else each for each in self.tree.nodes()]

    def _keep_bound(self) -> None:
        """Make the root's bound the proof, until the search finds a better one."""
        if not self.tree.root.solved:
            self.tree.adopt(*self.whole.certify(self.tree.root.bound, self.best.target, math.inf, self.budget))

    def _pass(self, start: LagrangianBound, tolerance: float, nodes: int) -> None:
        """An agent whose piece in `start` is tight for its bundle in the best allocation needs no search."""
        whole, prepared, before, priced = self.whole, self.whole.prepare(start.prices), self.budget.done, []
        for group, given in zip(whole.groups, start.priced):
            if self.budget.spent():
                return
            search, prices = group.pricer.search, prepared[group.matrix]
            if self.best.seeds and group.admits(column := self.best.seeds[group.agents[0]][1]):
                search.remember(prices, given._replace(columns=[column]))
            priced.append(search.prove(prices, 1, tolerance, nodes, self.budget))
        with suppress(OutOfReach):
            bound = whole.rows.bound(start.prices, priced, [len(group.agents) for group in whole.groups])
            self.tree.improve(self.tree.root, whole, bound)
        self.budget.reserve = self.budget.done - before

    def _leaf(self, node: Node) -> Leaf:
        return Leaf(
            self.whole.after(node.path), node.bound, unit_digits(self.rules, self.goal, node.bound, self.best.target)
        )

    def _solve(self, compact: Compact, precision: float) -> Fractional:
        self.solved = compact, (found := compact.solve(precision, self.budget))
        self.best.offer(settle(self.rules, rounded_down(self.rules, found.taken)))
        return found

    def _bound(self, found: Fractional) -> LagrangianBound:
        return opening_bound(self.whole, self.system, found.multipliers, found.bonus, found.slopes)
