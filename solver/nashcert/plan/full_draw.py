"""Of all best allocations, the one that costs least under the seed, and the proof of that.

The search is for the greatest logarithm of the product less a small toll on the cost. If the toll is small enough, that
is a best allocation. A larger one is easier, since floats can see it, so it is lowered only when it proves too large.
"""

import math

import attrs
import gmpy2
import numpy as np

from ..model.draw import DRAW_COSTS, costs
from ..model.market import Bundles
from ..model.rules import Rules
from ..model.signs import repaid
from ..optimum.budget import Budget
from ..optimum.pieces.cash import close_by_cash
from ..optimum.pieces.goal import Goal, Toll
from ..optimum.pieces.prover import Proof, Prover, digits_for
from ..optimum.pieces.schedule import finish, is_small

_FIRST_TOLL = 2**-14  # on the dearest copy, where an average agent's score is the logarithm of its utility
_MARGIN = 16  # by which a toll stays below what the step to a worse allocation is known or expected to lose
_LEAST_RATE = 2.0**-900  # floats end soon after


def full_draw(rules: Rules, goal: Goal, best: Bundles, seed: str, budget: Budget) -> tuple[Bundles, Proof] | None:
    """`best` is a best allocation for this goal. None if the time or the checker's steps run out."""
    rules = attrs.evolve(rules, apart=True)
    drawn = np.array(costs(seed, rules.posed.agents, rules.posed.goods), np.int64)
    rate, before = _first_rate(rules, best), budget.steps_to_check
    while rate > _LEAST_RATE and not budget.spent():
        budget.clock.report("drawing among the best allocations")
        bits, budget.steps_to_check = -math.floor(math.log2(rate)), before
        with digits_for(rules), gmpy2.context(precision=gmpy2.get_context().precision + bits):
            prover = Prover(rules, attrs.evolve(goal, toll=Toll(2.0**-bits, drawn)), budget)
            prover.best.offer(best)
            start = prover.best.first
            close_by_cash(prover)
            if not prover.tree.is_closed():
                prover.open(is_small(rules))
            if not prover.best.is_misled:
                finish(prover, optimal=True)
            if not prover.best.is_misled:
                return (repaid(rules.posed, prover.best.bundles), prover.proof()) if prover.tree.is_closed() else None
            end = prover.best.merit
            lost = start.logarithm - end.logarithm
            rate = 2.0**-bits * float(lost / (lost + end.score - start.score)) / _MARGIN
    return None


def _first_rate(rules: Rules, best: Bundles) -> float:
    """Where goods come in small parts, passing one on loses about the square of its share of a utility."""
    bends = ((step / utility) ** 2 for step, utility in zip(rules.steps, rules.utilities(best)) if utility)
    return min(_FIRST_TOLL, min(bends, default=1) / _MARGIN) / DRAW_COSTS
