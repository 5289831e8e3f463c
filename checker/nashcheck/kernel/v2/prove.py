"""Apply the rules in the order of the specification, for each of the three forms."""

from dataclasses import replace

from ..arithmetic import MILLION, decimal
from ..canonical import fingerprint
from ..failures import Contradiction
from ..instance import Instance
from ..rules import allocation_supply, instance_agreed, optimal
from ..v1 import prove as version1
from ..verdict import INFEASIBLE, Proven, Verdict, by_names
from . import figures
from .allocation import allocation_limit, draw
from .certificate import General, Infeasible, Papers
from .claims import excesses, infeasible_bound, infeasible_pair, served_bound, served_missing
from .problem import Problem, agents_of
from .work import limit_work


def prove(certificate: General | Infeasible | Papers, agreed: Instance | None) -> Proven:
    if isinstance(certificate, General):
        return _prove_general(certificate, agreed)
    if isinstance(certificate, Infeasible):
        return _prove_infeasible(certificate, agreed)
    return _prove_papers(certificate, agreed)


def _prove_general(certificate: General, agreed: Instance | None) -> Proven:
    instance, x, seed, served, welfare, claims_optimal = certificate
    agents = agents_of(instance)
    limit_work(instance, agents, [welfare] if served is None else [served, welfare], welfare)

    instance_agreed(instance, agreed)
    allocation_supply(instance, x)
    allocation_limit(instance, x)
    utilities = [instance.utility(i, bundle) for i, bundle in enumerate(x)]
    draw(instance, utilities, seed)

    problem = Problem(instance, agents)
    W = sum(agent.w for agent, u in zip(agents, utilities) if u > 0)
    if served is None:
        served_missing(problem, utilities)
    else:
        served_bound(problem, served, W)
    found = excesses(problem, welfare, utilities, W)
    if all(excess.B < 0 for excess in found):
        raise Contradiction("the bound is below the allocation's own product")
    is_optimal = figures.is_optimal(found, [agent.w for agent in agents], utilities)
    optimal(claims_optimal, is_optimal)

    G = 0 if is_optimal else figures.gap(found, W)
    verdict = _verdict(certificate, problem, utilities, G, agreed is not None)
    return Proven(verdict, lambda R: figures.covers(G, R.top, R.bottom))


def _verdict(certificate: General, problem: Problem, utilities: list[int], G: int, agreed: bool) -> Verdict:
    instance = certificate.instance
    ratio = figures.ratio(G)
    product, bound = figures.product_and_bound(instance, utilities, ratio)
    envy = figures.envy(problem, certificate.x, utilities)
    return Verdict(
        status=0,
        version=2,
        fingerprint=fingerprint(instance),
        agreed=agreed,
        served=sum(u > 0 for u in utilities),
        served_weight=sum(weight for weight, u in zip(instance.weights, utilities) if u > 0),
        ratio=decimal(ratio),
        optimal=G == 0,
        ef1_factor=None if envy is None else decimal(envy),
        ef1=envy == MILLION,
        seed=certificate.seed,
        product=product,
        bound=bound,
        utilities=dict(zip(instance.agents, utilities)),
        instance=instance,
        allocation=by_names(instance, certificate.x),
    )


def _prove_infeasible(certificate: Infeasible, agreed: Instance | None) -> Proven:
    instance, limits, proof = certificate
    agents = agents_of(instance)
    limit_work(instance, agents, [] if proof is None else [proof], None)

    instance_agreed(instance, agreed)
    problem = Problem(instance._replace(limits=[instance.limits[at] for at in limits]), agents)
    infeasible_pair(problem, proof)
    if proof is not None:
        infeasible_bound(problem, proof)

    verdict = Verdict(
        status=INFEASIBLE,
        version=2,
        fingerprint=fingerprint(instance),
        agreed=agreed is not None,
        instance=instance,
        conflict=tuple(limits),
    )
    return Proven(verdict, lambda R: False)


def _prove_papers(certificate: Papers, agreed: Instance | None) -> Proven:
    verdict, ratio_at_most = version1.prove(certificate.claims, agreed)
    draw(certificate.claims.instance, list(verdict.utilities.values()), certificate.seed)
    return Proven(replace(verdict, version=2, seed=certificate.seed), ratio_at_most)
