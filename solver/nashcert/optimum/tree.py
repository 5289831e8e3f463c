"""Branch and price, best bound first. The tree is a valid proof of its largest leaf at every moment."""

import heapq
import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import count

import attrs
import gmpy2

from ..search.market import Array, Bundles
from ..search.rounding import Rounded
from .branching import RADIUS, choose_split, dive
from .budget import Budget, OutOfReach
from .cases import Case
from .effort import STEP_LIMIT, leaf_steps, node_steps
from .incumbent import Incumbent
from .proof import Leaf, Proof, Split
from .relaxation import Bound, Seeds, relax

_MOST_BITS = 12_000  # a certificate's integers have at most 4,000 digits


@attrs.define(eq=False)
class _Node:
    """Until a case is solved, its parent's prices bound it, at about the same effort."""

    path: list[tuple[Split, bool]]
    bound: Bound | None
    steps: float
    children: "list[_Node]" = attrs.Factory(list)


def prove(rounded: Rounded, bundles: Bundles, log_prices: Array, budget: Budget) -> Proof:
    """Search from an allocation that serves everyone, and from a guess at the prices."""
    market = rounded.market
    bits = market.product(bundles).bit_length() + market.n + int(market.copies.sum()).bit_length()
    with gmpy2.context(precision=min(bits + 80, _MOST_BITS)):
        incumbent, root = Incumbent(rounded, bundles, budget), _Node([], None, 0)
        incumbent.offer_climbed(bundles)
        with suppress(OutOfReach):
            _search(Case.whole(market), root, log_prices, incumbent, budget)
        nodes = list(_preorder(root, incumbent)) if root.bound else []
        bounds = [node.bound for node, is_leaf in nodes if is_leaf and node.bound]
        return Proof(
            incumbent.bundles,
            incumbent.product,
            [
                _leaf(node.bound, incumbent) if leaf and node.bound else node.children[0].path[-1][0]
                for node, leaf in nodes
            ],
            bool(bounds) and all(bound.closes(incumbent) for bound in bounds),
            max((float(bound.value) for bound in bounds), default=math.inf),
        )


def _search(whole: Case, root: _Node, log_prices: Array, incumbent: Incumbent, budget: Budget) -> None:
    order = count(0, -1)  # of equal bounds, the newest first
    queue: list[tuple[float, int, _Node, Seeds]] = [(-math.inf, next(order), root, [])]
    next_dive = 1
    while queue:
        _, _, node, seeds = heapq.heappop(queue)
        if node.bound and node.bound.closes(incumbent):
            continue
        case, incumbent.open_bound = whole.after(node.path), node.bound and node.bound.value
        start, radius = (node.bound.prices, RADIUS) if node.bound else (log_prices, 0.01)
        relaxed = relax(case, start, seeds, radius, incumbent, budget)
        incumbent.cases += 1
        if incumbent.cases >= next_dive and not relaxed.bound.closes(incumbent):
            next_dive = 2 * incumbent.cases + 2
            with suppress(OutOfReach):
                dive(case, relaxed, incumbent, budget)

        bound, product_bits = relaxed.bound, incumbent.product.bit_length()
        steps = leaf_steps(case, bound.prices.astype(float), _digits(bound, incumbent) * 10 // 3, product_bits)
        budget.charge(25 * sum(min(len(group.goods), 30) for group in case.groups))
        if not _fits(root, steps - node.steps, whole, incumbent, budget):
            return
        node.bound, node.steps = bound, steps
        if relaxed.weights is None:
            return
        if not bound.closes(incumbent):
            split = choose_split(case, relaxed)
            if not split or not _fits(root, steps + node_steps(whole), whole, incumbent, budget):
                return
            node.children = [_Node([*node.path, (split, more)], bound, steps) for more in (False, True)]
            for child in node.children:
                heapq.heappush(queue, (float(incumbent.first_target - bound.value), next(order), child, relaxed.seeds))


def _fits(root: _Node, more: float, whole: Case, incumbent: Incumbent, budget: Budget) -> bool:
    """Count further steps for the checker, if they are within its limit and there is time for them."""
    if budget.steps_to_check + more > STEP_LIMIT:  # a better incumbent may have made parts of the tree needless
        nodes = _preorder(root, incumbent)
        budget.steps_to_check = sum(node.steps if is_leaf else node_steps(whole) for node, is_leaf in nodes)
    if budget.steps_to_check + more > STEP_LIMIT:
        return False
    budget.steps_to_check += more
    return True


def _preorder(root: _Node, incumbent: Incumbent) -> Iterator[tuple[_Node, bool]]:
    """The nodes that the proof needs, each with whether it is a leaf there."""
    stack = [root]
    while stack:
        node = stack.pop()
        is_leaf = not node.children or bool(node.bound and node.bound.closes(incumbent))
        yield node, is_leaf
        stack += [] if is_leaf else reversed(node.children)


def _digits(bound: Bound, incumbent: Incumbent) -> int:
    """So many decimals that rounding the prices uses under half of the distance between the bound and the target."""
    market, distance = incumbent.market, max(abs(incumbent.target - bound.value), bound.error)
    distance = min(distance, 1e-2) if bound.closes(incumbent) else min(distance, 1e-7)
    return int(gmpy2.ceil(gmpy2.log10(2 * (market.n + 1) * int(market.copies.sum()) / gmpy2.mpfr(distance))))


def _leaf(bound: Bound, incumbent: Incumbent) -> Leaf:
    unit = 10 ** _digits(bound, incumbent)
    return Leaf(unit, tuple(max(unit, int(gmpy2.exp(price) * unit)) for price in bound.prices.tolist()))
