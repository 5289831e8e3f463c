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
from ..optimum.parameters import PARAMETERS
from ..optimum.pieces.goal import Claim, Goal
from ..optimum.pieces.prover import Proof, Prover, digits_for
from ..optimum.pieces.schedule import finish, is_small
from ..scarce.matching import maximum_matching
from .conflict import Conflict, find_conflict, pair_conflict
from .market_start import market_start
from .served import most_served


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
    budget = Budget(math.inf, clock, PARAMETERS.assured_work)
    small = is_small(rules)
    with digits_for(rules, Claim.WELFARE):
        prover, served = Prover(rules, Goal(Claim.WELFARE), budget), None
        if small or not instance.plain or not market_start(prover, settings):
            opened = _open(prover, small)
            if isinstance(opened, Conflict):
                return opened
            prover, served = opened
        finish(prover, settings.optimal)
        bundles = prover.best.bundles
        bundles = [bundles[source] for source in heirs(rules.kinds, rules.utilities(bundles))]
        return Ruled(bundles, served, prover.proof(), prover.gap())


def _open(prover: Prover, small: bool) -> tuple[Prover, Proof | None] | Conflict:
    """A prover whose allocation serves the greatest weight, and the proof of that if it is not everyone's."""
    rules, budget, served = prover.rules, prover.budget, None
    budget.clock.report("looking for an allocation that obeys the limits")
    prover.open(small)
    if prover.best.merit[0] < rules.servable:  # a matching ignores the limits, but is quick and often keeps them
        prover.best.offer([{good: 1} if good >= 0 else {} for good in maximum_matching(rules.market).tolist()])
    if prover.best.merit[0] < rules.servable:
        known = prover.best.bundles or find_conflict(rules, budget)
        if isinstance(known, Conflict):
            return known
        bundles, weight, served = most_served(rules, known, budget)
        if served:
            prover = Prover(rules, Goal(Claim.WELFARE, weight), budget)
            prover.open(small)
        prover.best.offer(bundles)
    return prover, served
