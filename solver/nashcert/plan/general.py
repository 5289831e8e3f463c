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
from ..scarce.matching import maximum_matching
from .conflict import Conflict, find_conflict, pair_conflict
from .market_start import market_start
from .served import most_served

SMALL = 2_500
"""Up to this many runs of copies, or with rules `FEW` agents, a default run goes on to the ratio `CLOSE`."""
FEW = 60
CLOSE, CLOSE_BUDGET = 1.000_000_8, 4_000_000
EXACT_AGENTS, EXACT_GOODS, EXACT_BUDGET = 300, 1_000, 1_500_000
"""With up to so many agents and goods, a default run that is that close spends this on proving the optimum."""
AIM, AIM_BUDGET = 1.009_5, 40_000_000
"""Any default run goes on to this ratio."""
_WORTH_PATTERNS = 1e-4  # a gap below which a default run on a larger instance is done
_UNSEEN = 1e-7  # a gap that the six decimals of a ratio hardly show
_WIDER_ROUNDINGS = (200, 20), (2000, 200)  # runs that may change, and nodes
_ASSURED = 400_000  # so that a small instance gets an answer under any time limit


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
    budget = Budget(math.inf, clock, _ASSURED)
    small = len(rules.runs.goods) <= SMALL or (rules.n <= FEW and not instance.plain)
    with digits_for(rules, Claim.WELFARE):
        attempt, served = Attempt(rules, Goal(Claim.WELFARE), budget), None
        if small or not instance.plain or not market_start(attempt, settings):
            opened = _open(attempt, small)
            if isinstance(opened, Conflict):
                return opened
            attempt, served = opened
            _tighten(attempt, settings.optimal, small)
        _persist(attempt, settings.optimal, small)
        bundles = attempt.best.bundles
        bundles = [bundles[source] for source in heirs(rules.kinds, rules.utilities(bundles))]
        return Ruled(bundles, served, attempt.proof(), attempt.gap())


def _open(attempt: Attempt, small: bool) -> tuple[Attempt, Proof | None] | Conflict:
    """An attempt whose allocation serves the greatest weight, and the proof of that if it is not everyone's."""
    rules, budget, served = attempt.rules, attempt.budget, None
    budget.clock.report("looking for an allocation that obeys the limits")
    attempt.open(small)
    if attempt.best.merit[0] < rules.servable:  # a matching ignores the limits, but is quick and often keeps them
        attempt.best.offer([{good: 1} if good >= 0 else {} for good in maximum_matching(rules.market).tolist()])
    if attempt.best.merit[0] < rules.servable:
        known = attempt.best.bundles or find_conflict(rules, budget)
        if isinstance(known, Conflict):
            return known
        bundles, weight, served = most_served(rules, known, budget)
        if served:
            attempt = Attempt(rules, Goal(Claim.WELFARE, weight), budget)
            attempt.open(small)
        attempt.best.offer(bundles)
    return attempt, served


def _tighten(attempt: Attempt, optimal: bool, small: bool) -> None:
    attempt.budget.clock.report("tightening the bound")
    attempt.tighten()
    if attempt.gap() > (_UNSEEN if optimal or small else _WORTH_PATTERNS):
        attempt.sharpen()
    for extra, nodes in _WIDER_ROUNDINGS if optimal and not small else ():
        if attempt.gap() > _UNSEEN:
            attempt.round(extra, nodes)


def _persist(attempt: Attempt, optimal: bool, small: bool) -> None:
    if optimal:
        attempt.grow(math.inf)
        return
    if small:
        attempt.grow(CLOSE_BUDGET, CLOSE)
    if attempt.gap() <= math.log(CLOSE) and attempt.rules.n <= EXACT_AGENTS and attempt.rules.m <= EXACT_GOODS:
        attempt.grow(EXACT_BUDGET)
    attempt.grow(AIM_BUDGET, AIM)
