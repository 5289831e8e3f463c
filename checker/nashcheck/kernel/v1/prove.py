"""Apply the rules in the order of the specification, and give the figures of section 9."""

from dataclasses import replace

from ..arithmetic import MILLION, decimal, product, root
from ..canonical import fingerprint
from ..envy import Reach, ef1_factor
from ..failures import Contradiction
from ..instance import Instance
from ..meter import Meter
from ..reading import Rational
from ..rules import allocation_supply, instance_agreed, optimal
from ..verdict import AuxiliaryBound, Proven, Verdict, by_names
from .allocation import allocation_waste
from .auxiliary import bound_caps, check_auxiliary
from .certificate import Certificate
from .main_part import main_bundles, main_part, main_positions, names_fit
from .prices import check_prices
from .scarce import check_scarce, served
from .tree import check_tree
from .work import UNITS_OF_A_STEP, Work, charge_in_advance


def prove(certificate: Certificate, agreed: Instance | None, meter: Meter) -> Proven:
    instance = certificate.instance
    x = certificate.x
    work = Work()
    charge_in_advance(certificate, work)

    instance_agreed(instance, agreed)
    allocation_supply(instance, x)
    allocation_waste(instance, x)
    if certificate.scarce is not None:
        check_scarce(instance, x, certificate.scarce)
    utilities = [instance.utility(i, bundle) for i, bundle in enumerate(x)]
    agents, goods = main_positions(instance, certificate.scarce)
    served(instance, utilities, agents)

    main = main_part(instance, agents, goods)
    names_fit(certificate, main)
    P = product(utilities[i] for i in agents)
    if certificate.prices is not None:
        check_prices(main, main_bundles(x, agents, goods), certificate.prices, work)
    auxiliary = bound_caps(main) if certificate.auxiliary is None else check_auxiliary(main, certificate.auxiliary)
    B = auxiliary.bound
    if certificate.tree is not None:
        B = min(B, check_tree(main, certificate.tree, P, work))
    if B < P:
        raise Contradiction("the bound is below the allocation's own product")
    optimal(certificate.optimal, B == P)
    verdict = _verdict(certificate, utilities, P, B, auxiliary, agreed is not None)
    meter.spend(UNITS_OF_A_STEP * work.steps)
    f = ef1_factor(instance, x, utilities, [Reach(instance.copies, None)] * len(x), meter)
    verdict = replace(verdict, ef1_factor=None if f is None else decimal(f), ef1=f == MILLION)
    return Proven(verdict, lambda R: _ratio_at_most(R, B, P, verdict.served or 0))


def _verdict(
    certificate: Certificate, utilities: list[int], P: int, B: int, auxiliary: AuxiliaryBound, agreed: bool
) -> Verdict:
    instance = certificate.instance
    scarce_agents = [] if certificate.scarce is None else certificate.scarce.agents
    S = product(utilities[i] for i in scarce_agents if utilities[i] > 0)
    count = sum(utility > 0 for utility in utilities)
    return Verdict(
        status=0,
        fingerprint=fingerprint(instance),
        agreed=agreed,
        version=1,
        served=count,
        served_weight=count,
        breaches=0,
        ratio=decimal(root(B, P, count)),
        optimal=B == P,
        prices=certificate.prices is not None,
        product=P * S,
        bound=B * S,
        utilities=dict(zip(instance.agents, utilities)),
        instance=instance,
        allocation=by_names(instance, certificate.x),
        auxiliary=auxiliary,
    )


def _ratio_at_most(R: Rational, B: int, P: int, served: int) -> bool:
    return bool(B * R.bottom**served <= P * R.top**served)
