"""Run the engine on the paper's problem."""

import math
from contextlib import suppress

import gmpy2
import numpy as np

from ...improve.scalings import market_prices
from ...model.market import Array, Bundles
from ...paper.rounding import Rounded
from ..budget import Budget, OutOfReach
from ..lagrangian import evaluate
from ..parameters import PARAMETERS
from ..problem import LagrangianBound
from ..tree import Node, Tree
from .bidding import bid_prices
from .cases import Case
from .incumbent import BestProduct
from .leaf import Proof, round_prices

_QUICK_LP = 10_000  # on up to this many values, the LP does sooner what more bidding would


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
    with gmpy2.context(precision=min(bits + 80, PARAMETERS.most_bits)), np.errstate(over="ignore", invalid="ignore"):
        whole, best = Case.whole(market), BestProduct(rounded, bundles, budget)
        tree = Tree(whole, best, LagrangianBound(market_prices(market, log_alpha), math.inf, 0), budget)
        if bid_below is not None:
            with suppress(OutOfReach):
                _bid(tree, whole, log_alpha, bid_below, brief=search and len(market.pool) <= _QUICK_LP)
        if search:
            best.offer_climbed(best.bundles)
            tree.grow()
        nodes = [
            round_prices(market, each.bound, best.target) if isinstance(each, Node) else each for each in tree.nodes()
        ]
        log_bound = max((float(leaf.bound.value) for leaf in tree.leaves()), default=math.inf)
        return Proof(best.bundles, best.product, nodes, tree.is_closed(), log_bound)


def _bid(tree: Tree, whole: Case, log_alpha: Array, below: float, brief: bool) -> None:
    """Give the root the prices that bidding finds, if their log bound is below the given one."""
    if (prices := bid_prices(whole.market, log_alpha, tree.root.bound.prices, tree.budget.clock, brief)) is not None:
        bound = evaluate(whole, whole.rows.admissible(prices), 0, tree.budget)
        if bound.value < below:
            bound, steps = whole.certify(bound, tree.incumbent.target, tree.room(), tree.budget)
            if steps < math.inf and not tree.budget.clock.overdue(steps):
                tree.adopt(bound, steps)
