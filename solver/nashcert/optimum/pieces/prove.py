"""Run the engine on one claim of format 2."""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property

import attrs
import gmpy2
import numpy as np

from ...improve.settling import settle
from ...model.rules import Rules
from ..budget import MOST_BITS, Budget, OutOfReach
from ..relaxation import evaluate, tolerance
from ..terms import Bound, Split
from ..tree import Node, Tree
from .best import Best
from .cases import Case
from .compact import Compact, Fractional
from .effort import unit_digits
from .goal import Claim, Goal
from .opening import opening_bound
from .system import System

_ENOUGH_BITS = 128  # where products are too long to be told apart by 1


@attrs.frozen(eq=False)
class Leaf:
    """The bound's choices have pieces, one for each of the case's groups. Its numbers need so many decimals."""

    case: Case
    bound: Bound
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


class Attempt:
    """The steps of a search for one claim. Each keeps what it has when the budget is spent."""

    def __init__(self, rules: Rules, system: System, goal: Goal, budget: Budget) -> None:
        self.rules, self.system, self.goal, self.budget = rules, system, goal, budget
        self.best, self.whole = Best(rules, goal, budget), Case.whole(rules, system, goal)
        self.fractional: Fractional | None = None
        nothing = opening_bound(self.whole, system, np.zeros(len(system.lo)), 0, np.zeros(rules.n))
        self.tree = Tree(self.whole, self.best, nothing, budget)

    @cached_property
    def compact(self) -> Compact:
        return Compact(self.rules, self.system, self.goal)

    def open(self, precise: bool = False) -> None:
        """Solve the compact LP, take its bound, and round it to an allocation."""
        with suppress(OutOfReach):
            self.fractional = found = self.compact.solve(1e-9 if precise else 1e-6, self.budget)
            bound = opening_bound(self.whole, self.system, found.multipliers, found.bonus, found.slopes)
            self.tree.root.bound = min(bound, self.tree.root.bound, key=lambda each: each.value)
            self.best.offer(settle(self.rules, self.compact.bundles(found.taken)))
            short = self.goal.serves_all and found.served < self.best.weight * (1 - 1e-7)
            if found.missed < 1e-6 and not short and not self.best.closes(self.tree.root.bound):
                self.round(200, 50)

    def round(self, extra: int, nodes: int) -> None:
        """A MILP on the fractions in the LP's solution, and on so many other runs that cost least to change."""
        if (found := self.fractional) is None or self.budget.spent():
            return
        free = np.abs(found.taken - np.rint(found.taken)) > 1e-6
        if not free.any() and self.best.bundles:
            return
        torn = np.bincount(self.rules.runs.agents, free, self.rules.n) > 0
        costs = np.abs(found.gains) + 1e-6 * (~torn[self.rules.runs.agents] + (found.taken == 0))
        noise = 1e-7 * np.random.RandomState(0).random_sample(len(costs))
        free[np.argsort(costs + noise, kind="stable")[: free.sum() + extra]] = True
        if bundles := self.compact.whole(found, free, nodes, self.budget):
            self.best.offer(settle(self.rules, bundles))

    def keep_bound(self) -> None:
        """Make the root's bound the proof, until the search finds a better one."""
        bound, steps = self.whole.certify(self.tree.root.bound, self.best.target, math.inf, self.budget)
        self.tree.adopt(bound, steps)

    def tighten(self) -> None:
        """One pass of the agents' own searches at the root's prices. Those whose piece is tight need none."""
        start, offers = self.tree.root.bound, self.whole.prepare(self.tree.root.bound.prices)
        for group, choice in zip(self.whole.groups, start.choices):
            if self.best.seeds and group.admits(column := self.best.seeds[group.agents[0]][1]):
                group.chooser.remember(offers[group.matrix], choice._replace(columns=[column]))
        with suppress(OutOfReach):
            bound = evaluate(self.whole, start.prices, tolerance(start.value, self.best) / 10, self.budget)
            self.tree.improve(self.tree.root, self.whole, bound)

    def gap(self) -> float:
        """The logarithm of the ratio that is proven."""
        return float(max(leaf.bound.value for leaf in self.tree.leaves()) - self.best.target) / self.best.weight

    def proof(self) -> Proof:
        return [self._leaf(each) if isinstance(each, Node) else each for each in self.tree.nodes()]

    def _leaf(self, node: Node) -> Leaf:
        return Leaf(self.whole.after(node.path), node.bound, unit_digits(self.rules, node.bound, self.best.target))
