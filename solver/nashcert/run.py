"""One run: search, write the certificate, and have the checker confirm its bytes."""

from sympy import Rational

import nashcheck

from .certificate import encode
from .errors import LimitError
from .instance import Instance
from .result import Result
from .search.clock import Clock
from .search.divide import divide
from .settings import Settings


def run(instance: Instance, settings: Settings, clock: Clock) -> Result:
    division = divide(instance, settings, clock)
    clock.report("checking the certificate")
    certificate = encode(instance, division, settings)
    verdict = nashcheck.check(certificate)
    if verdict.status == 3:
        raise LimitError(f"the certificate could not be checked: {verdict.reason}")
    if not verdict or verdict.fingerprint != instance.fingerprint:
        raise RuntimeError(f"the checker did not confirm the certificate: {verdict.reason or 'another instance'}")

    exponents = None
    if prices := division.main.prices:
        goods = {instance.goods[j]: e for j, e in zip(division.goods, prices.goods)}
        exponents = goods, {instance.agents[i]: e for i, e in zip(division.agents, prices.agents)}
    scale = instance.scale
    return Result(
        allocation={
            agent: {instance.goods[j]: count for j, count in bundle.items()}
            for agent, bundle in zip(instance.agents, division.bundles)
        },
        utilities={agent: Rational(u, scale) if u % scale else u // scale for agent, u in verdict.utilities.items()},
        served=verdict.served or 0,
        ratio=verdict.ratio or 1.0,
        optimal=verdict.optimal,
        notes=(),
        certificate=certificate,
        verdict=verdict,
        epsilon=settings.epsilon,
        scale=scale,
        exponents=exponents,
    )
