"""A run on the paper's problem, with the paper's proof."""

import math

import attrs

import nashcheck

from ..certificate.version1 import encode, exponents
from ..model.clock import Clock
from ..model.draw import Draw
from ..model.settings import Settings
from ..plan.divide import Division, divide
from ..plan.main_part import AIM
from ..result import Result, result_of
from .verdicts import confirm, ending

_GENERAL = "--general-proof may prove a smaller gap sooner, with a certificate of format version 2 that has no prices."
_QUICK = 20_000  # values


def with_prices(order: Draw, settings: Settings, clock: Clock) -> Result:
    division = divide(order, settings, clock)
    clock.report("checking the certificate")
    verdict = nashcheck.check(certificate := encode(order, division, settings))
    if verdict.status == 3 and division.main.proof:  # the estimate of the checker's steps was too low
        division = attrs.evolve(division, main=attrs.evolve(division.main, proof=None))
        verdict = nashcheck.check(certificate := encode(order, division, settings))
    confirm(verdict, order.stated)
    _compare(division, verdict)
    notes = ending(verdict, settings, clock) or _advice(division, verdict)
    if not verdict.optimal and not settings.plain and (settings.optimal or _is_dear(division, verdict)):
        notes += (_GENERAL,)
    return result_of(verdict, certificate, notes, settings.epsilon, exponents(order, division))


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
