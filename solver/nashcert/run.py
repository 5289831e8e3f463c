"""One run: search, write the certificate, and have the checker confirm its bytes."""

import math

import attrs
from sympy import Rational

import nashcheck

from .certificate.version1 import encode
from .errors import LimitError
from .model.clock import Clock
from .model.instance import Instance
from .model.settings import Settings
from .plan.divide import Division, divide
from .result import Result


def run(instance: Instance, settings: Settings, clock: Clock) -> Result:
    division = divide(instance, settings, clock)
    clock.report("checking the certificate")
    verdict = nashcheck.check(certificate := encode(instance, division, settings))
    if verdict.status == 3 and division.main.proof:  # the estimate of the checker's steps was too low
        division = attrs.evolve(division, main=attrs.evolve(division.main, proof=None))
        verdict = nashcheck.check(certificate := encode(instance, division, settings))
    if verdict.status == 3:
        raise LimitError(f"the certificate could not be checked: {verdict.reason}")
    if not verdict:
        raise RuntimeError(f"the checker did not accept the certificate: {verdict.reason}")
    _compare(instance, division, verdict)

    exponents = None
    if prices := division.main.prices:
        goods = {instance.goods[j]: e for j, e in zip(division.goods, prices.goods)}
        exponents = goods, {instance.agents[i]: e for i, e in zip(division.agents, prices.agents)}
    scale = instance.scale
    return Result(
        allocation=division.allocation(instance),
        utilities={agent: Rational(u, scale) if u % scale else u // scale for agent, u in verdict.utilities.items()},
        served=verdict.served or 0,
        ratio=verdict.ratio or 1.0,
        optimal=verdict.optimal,
        notes=_notes(division, verdict, settings, clock),
        certificate=certificate,
        verdict=verdict,
        epsilon=settings.epsilon,
        scale=scale,
        exponents=exponents,
    )


def _compare(instance: Instance, division: Division, verdict: nashcheck.Verdict) -> None:
    """The solver and the checker share no arithmetic. Their fingerprints and bounds must agree."""
    main = division.main
    ours, (theirs, rest) = main.bound.value, divmod(verdict.bound * main.product, verdict.product)
    if not main.proof or not main.proof.tree:
        agreed = ours == theirs
    elif main.proof.complete:
        agreed = theirs == main.proof.product
    else:
        agreed = main.proof.product <= theirs <= ours and math.log(theirs) < main.proof.log_bound + 1e-6
    if rest or not agreed or verdict.fingerprint != instance.fingerprint:
        raise RuntimeError("the solver and the checker disagree on the bound or on the fingerprint")


def _notes(division: Division, verdict: nashcheck.Verdict, settings: Settings, clock: Clock) -> tuple[str, ...]:
    notes, main = [], division.main
    gap = f"{((verdict.ratio or 1) - 1) * 100:.4f}".rstrip("0").rstrip(".") + "%"  # the ratio has six decimals
    if clock.cut_short and not verdict.optimal:
        notes.append("The search was stopped early. This is the best allocation, with the best bound, found so far.")
    elif settings.optimal and not verdict.optimal:
        notes.append("A proof of the optimum would be past the checker's limits. This is the best allocation found.")
    elif main.proof and main.proof.product > main.product:
        amount = "about" if main.proof.complete else "up to"
        notes.append(
            f"--optimal would gain {amount} {gap} in Nash welfare, but may give up the prices and EF1."
            " This is the best allocation with prices that was found."
        )
    return tuple(notes)
