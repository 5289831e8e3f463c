"""Apply the rules in the order of the specification, for the general and the infeasible form."""

from dataclasses import replace

from ..arithmetic import MILLION, decimal
from ..canonical import fingerprint
from ..draw import Costs
from ..failures import Contradiction
from ..instance import Instance
from ..meter import Meter
from ..rules import allocation_supply, instance_agreed, optimal
from ..verdict import INFEASIBLE, Proven, Verdict, by_names
from . import claims, figures
from .allocation import allocation_limit, allocation_payment, allocation_total, draw
from .certificate import General, Infeasible
from .claims import Claimed
from .problem import Problem
from .work import charge_in_advance


def prove(certificate: General | Infeasible, agreed: Instance | None, meter: Meter) -> Proven:
    if isinstance(certificate, General):
        return _prove_general(certificate, agreed, meter)
    return _prove_infeasible(certificate, agreed, meter)


def _prove_general(certificate: General, agreed: Instance | None, meter: Meter) -> Proven:
    _, instance, x, seed, served, breaches, welfare, full_draw, claims_optimal = certificate
    charge_in_advance(instance, [served, breaches, welfare, full_draw], meter)

    instance_agreed(instance, agreed)
    allocation_payment(instance, x)
    allocation_supply(instance, x)
    breached = allocation_limit(instance, x)
    utilities = [instance.utility(i, bundle) for i, bundle in enumerate(x)]
    allocation_total(instance, utilities)
    if full_draw is None:
        draw(instance, utilities, seed)

    problem = Problem(instance, meter)
    W = sum(agent.w for agent, u in zip(problem.agents, utilities) if u > 0)
    claimed = Claimed(x, utilities, W, sum(breach.breaches for breach in breached))
    if served is None:
        claims.served_missing(problem, claimed)
    else:
        claims.served_bound(problem, served, claimed)
    if breaches is None:
        claims.breaches_missing(claimed)
    else:
        claims.breaches_bound(problem, breaches, claimed)
    found = claims.excesses(problem, welfare, claimed)
    if all(excess.B < 0 for excess in found):
        raise Contradiction("the bound is below the allocation's own product")
    is_optimal = figures.is_optimal(found, [agent.w for agent in problem.agents], utilities)
    optimal(claims_optimal or full_draw is not None, is_optimal)
    if full_draw is not None:
        claims.draw_bound(problem, full_draw, claimed, Costs(instance, str(seed)))

    G = 0 if is_optimal else figures.gap(found, W)
    verdict = _verdict(certificate, problem, utilities, G, agreed is not None)
    verdict = replace(verdict, breaches=claimed.Q, breached=tuple(breached))
    return Proven(verdict, lambda R: figures.covers(G, R.top, R.bottom))


def _verdict(certificate: General, problem: Problem, utilities: list[int], G: int, agreed: bool) -> Verdict:
    instance = certificate.instance
    ratio = figures.ratio(G)
    product, bound = figures.product_and_bound(instance, utilities, ratio)
    envy = figures.envy(problem, certificate.x, utilities)
    return Verdict(
        status=0,
        version=certificate.version,
        fingerprint=fingerprint(instance),
        agreed=agreed,
        served=sum(u > 0 for u in utilities),
        served_weight=sum(weight for weight, u in zip(instance.weights, utilities) if u > 0),
        ratio=decimal(ratio),
        optimal=G == 0,
        ef1_factor=None if envy is None else decimal(envy),
        ef1=envy == MILLION,
        seed=certificate.seed,
        draw=certificate.draw is not None,
        product=product,
        bound=bound,
        utilities=dict(zip(instance.agents, utilities)),
        instance=instance,
        allocation=by_names(instance, certificate.x),
    )


def _prove_infeasible(certificate: Infeasible, agreed: Instance | None, meter: Meter) -> Proven:
    version, instance, limits, proof = certificate
    charge_in_advance(instance, [proof], meter)

    instance_agreed(instance, agreed)
    problem = Problem(instance._replace(limits=[instance.limits[at] for at in limits]), meter)
    claims.infeasible_pair(problem, proof)
    if proof is not None:
        claims.infeasible_bound(problem, proof)

    verdict = Verdict(
        status=INFEASIBLE,
        version=version,
        fingerprint=fingerprint(instance),
        agreed=agreed is not None,
        instance=instance,
        conflict=tuple(limits),
    )
    return Proven(verdict, lambda R: False)
