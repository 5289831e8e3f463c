"""One run: draw an order, search, write the certificate, and have the checker confirm its bytes."""

import math

import attrs

import nashcheck

from .certificate.version1 import encode, exponents
from .errors import InputError, LimitError
from .model.clock import Clock
from .model.draw import Draw, draw
from .model.instance import Instance
from .model.settings import Settings
from .optimum.highs import released
from .plan.divide import Division, divide
from .plan.main_part import AIM
from .result import Result, result_of

_STOPPED = "The search was stopped early. This is the best allocation, with the best bound, found so far."
_UNPROVEN = "A proof of the optimum would be past the checker's limits. This is the best allocation found."
_DRAW_STOPPED = "The full draw was not completed in the time allowed."
_DRAW_UNPROVEN = "The full draw was not completed: its proof would be past the checker's limits."
_PARTIAL_DRAW = "The seed is proven to settle only the ties between participants who are alike."
_GENERAL = "--general-proof may prove a smaller gap sooner, with a certificate of format version 2 that has no prices."
_QUICK = 20_000  # values


def run(instance: Instance, settings: Settings, clock: Clock) -> Result:
    """Raises `InfeasibleError` with a checked proof if no allocation obeys the limits."""
    if settings.plain and not instance.plain:
        raise InputError(
            "the paper's plain run knows no limits, weights, divisible goods or other rules; do without plain"
        )
    method = _with_prices if instance.plain and not (settings.general_proof or settings.full_draw) else _under_rules
    with released():
        return method(draw(instance, settings.seed), settings, clock)


def _with_prices(order: Draw, settings: Settings, clock: Clock) -> Result:
    division = divide(order, settings, clock)
    clock.report("checking the certificate")
    verdict = nashcheck.check(certificate := encode(order, division, settings))
    if verdict.status == 3 and division.main.proof:  # the estimate of the checker's steps was too low
        division = attrs.evolve(division, main=attrs.evolve(division.main, proof=None))
        verdict = nashcheck.check(certificate := encode(order, division, settings))
    _confirm(verdict, order.stated)
    _compare(division, verdict)
    notes = _ending(verdict, settings, clock) or _advice(division, verdict)
    if not verdict.optimal and not settings.plain and (settings.optimal or _is_dear(division, verdict)):
        notes += (_GENERAL,)
    return result_of(verdict, certificate, notes, settings.epsilon, exponents(order, division))


def _under_rules(order: Draw, settings: Settings, clock: Clock) -> Result:
    from .certificate.general import encode_conflict, encode_ruled
    from .infeasible import explain
    from .plan.conflict import Conflict
    from .plan.general import divide_by_rules

    found = divide_by_rules(order.drawn, settings, clock)
    clock.report("checking the certificate")
    if isinstance(found, Conflict):
        _confirm(nashcheck.check(certificate := encode_conflict(order, found)), order.stated, status=5)
        raise explain(order, found, certificate)
    verdict = nashcheck.check(certificate := encode_ruled(order, found, settings.seed))
    if found.drawn and (verdict.status == 3 or verdict.rule == "optimal"):
        # The two trees are too long together, or the product is so long that its proof holds for one allocation only.
        verdict = nashcheck.check(certificate := encode_ruled(order, attrs.evolve(found, drawn=None), settings.seed))
    _confirm(verdict, order.stated)
    if math.log(verdict.ratio or 1) > max(found.gap, 0) + 1e-5:
        raise RuntimeError("the solver and the checker disagree on the bound")
    notes = _ending(verdict, settings, clock)
    if settings.full_draw and not verdict.draw:
        notes += (f"{_DRAW_STOPPED if clock.cut_short else _DRAW_UNPROVEN} {_PARTIAL_DRAW}",)
    return result_of(verdict, certificate, notes, settings.epsilon, None)


def _confirm(verdict: nashcheck.Verdict, instance: Instance, status: int = 0) -> None:
    if verdict.status == 3:
        raise LimitError(f"the certificate could not be checked: {verdict.reason}")
    if verdict.status != status:
        raise RuntimeError(f"the checker did not accept the certificate: {verdict.reason}")
    if verdict.fingerprint != instance.fingerprint:
        raise RuntimeError("the solver and the checker disagree on the fingerprint")


def _compare(division: Division, verdict: nashcheck.Verdict) -> None:
    """The solver and the checker share no arithmetic. Their bounds must agree."""
    main = division.main
    ours, (theirs, rest) = main.bound.value, divmod(verdict.bound * main.product, verdict.product)
    if not main.proof or not main.proof.tree:
        agreed = ours == theirs
    elif main.proof.complete:
        agreed = theirs == main.proof.product
    else:
        agreed = main.proof.product <= theirs <= ours and math.log(theirs) < main.proof.log_bound + 1e-6
    if rest or not agreed:
        raise RuntimeError("the solver and the checker disagree on the bound")


def _ending(verdict: nashcheck.Verdict, settings: Settings, clock: Clock) -> tuple[str, ...]:
    if verdict.optimal or not (clock.cut_short or settings.optimal or settings.full_draw):
        return ()
    return (_STOPPED if clock.cut_short else _UNPROVEN,)


def _advice(division: Division, verdict: nashcheck.Verdict) -> tuple[str, ...]:
    main, ratio = division.main, verdict.ratio or 1
    gap = f"{(ratio - 1) * 100:.4f}".rstrip("0").rstrip(".") + "%"  # the ratio has six decimals
    if main.proof and main.proof.product > main.product:
        return (
            f"--optimal would gain {'about' if main.proof.complete else 'up to'} {gap} in Nash welfare, but may give up"
            " the prices and EF1. This is the best allocation with prices that was found.",
        )
    return ()


def _is_dear(division: Division, verdict: nashcheck.Verdict) -> bool:
    """Did the paper's bound stay loose, or need item prices on an instance where those are slow to check?"""
    needed_bids = bool(division.main.proof) and len(division.agents) * len(division.goods) > _QUICK
    return needed_bids or (verdict.ratio or 1) > AIM
