"""Branch and price, best bound first. The tree is a valid proof of its largest leaf at every moment."""

import heapq
import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import count

import attrs
import gmpy2
import numpy as np

from ..improve.scalings import market_prices
from ..model.market import Array, Bundles
from ..paper.rounding import Rounded
from .bidding import bid_prices
from .branching import RADIUS, choose_split, dive
from .budget import Budget, OutOfReach
from .cases import Case
from .effort import node_steps, rehearse
from .incumbent import Incumbent
from .proof import Leaf, Proof, Split
from .relaxation import Bound, Seeds, relax

_MOST_BITS = 12_000  # a certificate's integers have at most 4,000 digits
_ROUNDING = 1e-7  # what rounding the prices may add to the log bound of a leaf that does not close


@attrs.define(eq=False)
class _Node:
    """Until a case is solved, its parent's prices bound it, at about the same effort for the checker."""

    path: list[tuple[Split, bool]]
    bound: Bound
    steps: float = 0
    children: "list[_Node]" = attrs.Factory(list)


def prove(
    rounded: Rounded,
    bundles: Bundles,
    log_alpha: Array,
    budget: Budget,
    bid_below: float | None = None,
    search: bool = True,
) -> Proof:
    """Search from an allocation that serves everyone, and from the market's prices at these scalings.

    With `bid_below`, first look for a single leaf whose log bound is below that. Without `search`, stop there.
    """
    market = rounded.market
    bits = market.product(bundles).bit_length() + market.n + int(market.copies.sum()).bit_length()
    # gmpy2 leaves the processor's overflow flag set, which numpy would take for its own.
    with gmpy2.context(precision=min(bits + 80, _MOST_BITS)), np.errstate(over="ignore", invalid="ignore"):
        tree = _Tree(Case.whole(market), Incumbent(rounded, bundles, budget), market_prices(market, log_alpha), budget)
        if bid_below is not None:
            with suppress(OutOfReach):
                tree.bid(log_alpha, bid_below)
        if search:
            with suppress(OutOfReach):
                tree.grow()
        return tree.proof()


class _Tree:
    def __init__(self, whole: Case, incumbent: Incumbent, log_prices: Array, budget: Budget) -> None:
        self.whole, self.incumbent, self.budget = whole, incumbent, budget
        self.root = _Node([], Bound(log_prices, math.inf, 0))

    def bid(self, log_alpha: Array, below: float) -> None:
        """Give the root the prices that bidding finds, if their log bound is below the given one."""
        if (prices := bid_prices(self.whole.market, log_alpha, self.root.bound.prices, self.budget.clock)) is not None:
            leaf, bits = self._leaf(Bound(prices, math.inf, 0)), self.incumbent.product.bit_length()
            steps, value = rehearse(self.whole, leaf, bits, self._room(), self.budget)
            if value < below:
                self._count(steps)
                self.root = _Node([], Bound(prices, value, _ROUNDING), steps)

    def grow(self) -> None:
        """Ends, or raises `OutOfReach`, when the work, the time or the checker's steps run out."""
        incumbent, budget, order = self.incumbent, self.budget, count(0, -1)  # of equal bounds, the newest first
        incumbent.offer_climbed(incumbent.bundles)
        queue: list[tuple[float, int, _Node, Seeds]] = [(0, next(order), self.root, [])]
        next_dive = 1
        while queue and not budget.spent():
            _, _, node, seeds = heapq.heappop(queue)
            if node.bound.closes(incumbent):
                continue
            case = self.whole.after(node.path)
            if node.path:
                incumbent.open_bound = node.bound.value
            relaxed = relax(case, node.bound.prices, seeds, RADIUS if node.path else 3 * RADIUS, incumbent, budget)
            bound, incumbent.cases = relaxed.bound, incumbent.cases + 1
            if not node.path:
                incumbent.open_bound = bound.value
            try:
                limit = self._room() + node.steps
                steps, _ = rehearse(case, self._leaf(bound), incumbent.product.bit_length(), limit, budget)
                self._count(steps - node.steps)
                node.bound, node.steps = bound, steps
            finally:  # even if the proof can grow no further, the allocation may improve
                if incumbent.cases >= next_dive:
                    next_dive = 2 * incumbent.cases + 2
                    with suppress(OutOfReach):
                        dive(case, relaxed, incumbent, budget)
            if bound.closes(incumbent):
                continue
            if relaxed.weights is None or not (split := choose_split(case, relaxed)):
                raise OutOfReach
            self._count(steps + node_steps(case))
            node.children = [_Node([*node.path, (split, more)], bound, steps) for more in (False, True)]
            for child in node.children:
                heapq.heappush(queue, (float(self.root.bound.value - bound.value), next(order), child, relaxed.seeds))

    def proof(self) -> Proof:
        nodes = list(self._preorder()) if self.root.steps else []
        bounds = [node.bound for node, is_leaf in nodes if is_leaf]
        return Proof(
            self.incumbent.bundles,
            self.incumbent.product,
            [self._leaf(node.bound) if is_leaf else node.children[0].path[-1][0] for node, is_leaf in nodes],
            bool(bounds) and all(bound.closes(self.incumbent) for bound in bounds),
            max((float(bound.value) for bound in bounds), default=math.inf),
        )

    def _room(self) -> float:
        """The steps that the proof may still add."""
        budget = self.budget
        if budget.steps_to_check > 0.9 * budget.step_limit:  # a better incumbent may have made some cases needless
            nodes = self._preorder()
            budget.steps_to_check = sum(node.steps if is_leaf else node_steps(self.whole) for node, is_leaf in nodes)
        return budget.step_limit - budget.steps_to_check

    def _count(self, steps: float) -> None:
        if steps > self._room() or self.budget.clock.overdue(self.budget.steps_to_check + steps):
            raise OutOfReach
        self.budget.steps_to_check += steps

    def _preorder(self) -> Iterator[tuple[_Node, bool]]:
        """The nodes that the proof needs, each with whether it is a leaf there."""
        stack = [self.root]
        while stack:
            node = stack.pop()
            is_leaf = not node.children or node.bound.closes(self.incumbent)
            yield node, is_leaf
            stack += [] if is_leaf else reversed(node.children)

    def _leaf(self, bound: Bound) -> Leaf:
        """With so many decimals that rounding uses under half of the distance between the bound and the target."""
        market, closes = self.whole.market, bound.closes(self.incumbent)
        distance = min(self.incumbent.target - bound.value, 1e-4) if closes else _ROUNDING
        unit = 10 ** int(gmpy2.ceil(gmpy2.log10(2 * (market.n + 1) * int(market.copies.sum()) / gmpy2.mpfr(distance))))
        return Leaf(unit, tuple(max(unit, int(gmpy2.exp(price) * unit)) for price in bound.prices.tolist()))
