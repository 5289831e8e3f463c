"""The plan of the search under any rules."""

import math

import attrs

from ..model.clock import Clock
from ..model.draw import heirs
from ..model.instance import Instance
from ..model.market import Bundles
from ..model.rules import Rules
from ..model.settings import Settings
from ..optimum.budget import Budget
from ..optimum.pieces.goal import Claim, Goal
from ..optimum.pieces.prove import Attempt, Proof, digits_for
from ..optimum.pieces.system import System
from .conflict import Conflict, find_conflict, pair_conflict
from .served import most_served

SMALL = 2_500
"""Up to this many runs of copies, a default run spends `SMALL_BUDGET` on proving the optimum."""
SMALL_BUDGET = 1_500_000
AIM = 1.01
"""While the proven ratio is above this, a default run spends up to `AIM_BUDGET`."""
AIM_BUDGET = 40_000_000
_UNSEEN = 1e-7  # a gap that the six decimals of a ratio hardly show
_WIDER_ROUNDINGS = (200, 20), (2000, 200)  # runs that may change, and nodes
_ASSURED = 200_000  # so that a small instance gets an answer under any time limit


@attrs.frozen
class Ruled:
    bundles: Bundles
    served: Proof | None  # None if all who value anything are served
    welfare: Proof
    gap: float  # the logarithm of the ratio that the search expects to be proven


def divide_by_rules(instance: Instance, settings: Settings, clock: Clock) -> Ruled | Conflict:
    rules = Rules.of(instance)
    if conflict := pair_conflict(rules):
        return conflict
    clock.reserve_for_checking(len(rules.market.pool) / 2)
    system, budget = System.of(rules), Budget(math.inf, clock, _ASSURED)
    small, served = len(rules.runs.goods) <= SMALL or rules.n <= 60, None
    with digits_for(rules, Claim.WELFARE):
        clock.report("looking for an allocation that obeys the limits")
        attempt = Attempt(rules, system, Goal(Claim.WELFARE), budget)
        attempt.open(small)
        if attempt.best.merit[0] < rules.servable:
            known = attempt.best.bundles or find_conflict(rules, system, budget)
            if isinstance(known, Conflict):
                return known
            bundles, weight, served = most_served(rules, system, known, budget)
            if served:
                attempt = Attempt(rules, system, Goal(Claim.WELFARE, weight), budget)
                attempt.open(small)
            attempt.best.offer(bundles)
        clock.report("tightening the bound")
        attempt.keep_bound()
        attempt.tighten(attempt.tree.root.bound)
        if attempt.gap() > _UNSEEN:
            attempt.sharpen()
        for extra, nodes in _WIDER_ROUNDINGS if settings.optimal else ():
            if attempt.gap() > _UNSEEN:
                attempt.round(extra, nodes)
        _persist(attempt, settings.optimal, small)
        bundles = attempt.best.bundles
        bundles = [bundles[source] for source in heirs(rules.kinds, rules.utilities(bundles))]
        return Ruled(bundles, served, attempt.proof(), attempt.gap())


def _persist(attempt: Attempt, optimal: bool, small: bool) -> None:
    if optimal or small:
        attempt.budget.work = math.inf if optimal else SMALL_BUDGET
        attempt.grow()
    if not optimal and attempt.gap() > math.log(AIM):
        attempt.budget.work, attempt.best.allowance = AIM_BUDGET, 0.95 * math.log(AIM) * attempt.best.weight
        attempt.grow()
