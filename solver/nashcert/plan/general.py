"""The plan of the search under any rules: the greatest served weight, the fewest breaches, the greatest product, and
then the draw."""

import math

import attrs

from ..improve.payments import with_small_payments
from ..model.clock import Clock
from ..model.draw import heirs
from ..model.instance import Instance
from ..model.market import Bundles
from ..model.rules import Rules
from ..model.settings import Settings
from ..model.signs import repaid
from ..optimum.budget import Budget
from ..optimum.parameters import PARAMETERS
from ..optimum.pieces.cash import close_by_cash
from ..optimum.pieces.goal import Claim, Goal
from ..optimum.pieces.linearisation import most_breaches
from ..optimum.pieces.prover import Proof, Prover, digits_for
from ..optimum.pieces.schedule import finish, is_small
from ..scarce.matching import maximum_matching
from .conflict import Conflict, find_conflict, pair_conflict
from .full_draw import full_draw
from .levels import fewest_breaches, most_served


@attrs.frozen
class Ruled:
    bundles: Bundles
    served: Proof | None  # None if all who value anything are served
    breaches: Proof | None  # None if there are none
    welfare: Proof
    gap: float  # the logarithm of the ratio that the search expects to be proven
    drawn: tuple[Bundles, Proof] | None  # the best allocation that the full draw picks, if that was completed


def divide_by_rules(instance: Instance, settings: Settings, clock: Clock) -> Ruled | Conflict:
    rules = Rules.of(instance)
    if conflict := pair_conflict(rules):
        return conflict
    clock.reserve_for_checking(len(rules.market.pool) / 2)
    budget = Budget(math.inf, clock, PARAMETERS.assured_work)
    small, goal, known, served, breaches = is_small(rules), Goal(Claim.WELFARE), None, None, None
    if rules.has_soft_limits:
        with digits_for(rules):
            opened = _open(Prover(rules, Goal(Claim.BREACHES, breaches=most_breaches(rules)), budget), small)
            if isinstance(opened, Conflict):
                return opened
            prover, served = opened
            breaches, known = fewest_breaches(prover), prover.best.bundles
            goal = Goal(Claim.WELFARE, prover.goal.served, rules.breaches(known))
    with digits_for(rules):
        prover = Prover(rules, goal, budget)
        if known:
            prover.open(small)
            prover.best.offer(known)
        elif small or not instance.plain or not _start_by_market(prover, settings):
            if isinstance(opened := _open(prover, small), Conflict):
                return opened
            prover, served = opened
        close_by_cash(prover)
        finish(prover, settings.optimal or settings.full_draw)
        best, welfare, gap, is_optimal = prover.best.bundles, prover.proof(), prover.gap(), prover.tree.is_closed()
    best = with_small_payments(rules, best)
    bundles = [best[source] for source in heirs(rules.first_alike, rules.utilities(best))]
    drawn = None
    if settings.seed and settings.full_draw and is_optimal:
        drawn = full_draw(rules, prover.goal, best, settings.seed, budget)
    return Ruled(repaid(instance, bundles), served, breaches, welfare, gap, drawn)


def _start_by_market(prover: Prover, settings: Settings) -> bool:
    from .market_start import market_start  # slow to import

    return market_start(prover, settings)


def _open(prover: Prover, small: bool) -> tuple[Prover, Proof | None] | Conflict:
    """A prover whose allocation serves the greatest weight, and the proof of that if it is not everyone's."""
    rules, budget, served = prover.rules, prover.budget, None
    budget.clock.report("looking for an allocation that obeys the limits")
    prover.open(small)
    if prover.best.merit.served < rules.servable:  # a matching ignores the limits, but is quick and often keeps them
        prover.best.offer([{good: 1} if good >= 0 else {} for good in maximum_matching(rules.market).tolist()])
    if prover.best.merit.served < rules.servable:
        known = prover.best.bundles or find_conflict(rules, budget)
        if isinstance(known, Conflict):
            return known
        bundles, weight, served = most_served(rules, known, budget)
        if served:
            prover = Prover(rules, attrs.evolve(prover.goal, served=weight), budget)
            prover.open(small)
        prover.best.offer(bundles)
    return prover, served
