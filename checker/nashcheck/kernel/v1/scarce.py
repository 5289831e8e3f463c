"""Section 5: no allocation serves more agents, and the scarce goods are assigned in the best way (Lemma 1)."""

from ..failures import Rejected
from ..instance import Bundle, Instance, capped
from ..reading import Rational
from .certificate import Scarce


def check_scarce(instance: Instance, x: list[Bundle], scarce: Scarce) -> None:
    K = sum(instance.copies[j] for j in scarce.rho)
    scarce_shortage(scarce, K)
    scarce_closed(instance, scarce)
    scarce_filled(instance, x, scarce, K)
    scarce_price(instance, x, scarce)
    scarce_choice(instance, x, scarce)


def scarce_shortage(scarce: Scarce, K: int) -> None:
    if len(scarce.agents) <= K:
        raise Rejected("scarce.shortage", copies=K, agents=len(scarce.agents))


def scarce_closed(instance: Instance, scarce: Scarce) -> None:
    outside = [j for j in range(len(instance.goods)) if j not in scarce.rho]
    for i in scarce.agents:
        for j in outside:
            if instance.first[i][j] > 0:
                raise Rejected("scarce.closed", agent=instance.agents[i], good=instance.goods[j])


def scarce_filled(instance: Instance, x: list[Bundle], scarce: Scarce, K: int) -> None:
    if sum(instance.utility(i, x[i]) > 0 for i in scarce.agents) < K:
        raise Rejected("scarce.filled", copies=K)


def scarce_price(instance: Instance, x: list[Bundle], scarce: Scarce) -> None:
    for i in scarce.agents:
        for j in x[i].keys() & scarce.rho.keys():
            rho = scarce.rho[j]
            if not 0 < rho.top <= _v(instance, i, j) * rho.bottom:
                raise Rejected("scarce.price", agent=instance.agents[i], good=instance.goods[j])


def scarce_choice(instance: Instance, x: list[Bundle], scarce: Scarce) -> None:
    for i in scarce.agents:
        a = _a(instance, x, scarce, i)
        for j, rho in scarce.rho.items():
            if a.top * rho.top < _v(instance, i, j) * a.bottom * rho.bottom:
                raise Rejected("scarce.choice", agent=instance.agents[i], good=instance.goods[j])


def served(instance: Instance, utilities: list[int], main_agents: list[int]) -> None:
    for i in main_agents:
        if utilities[i] == 0:
            raise Rejected("served", agent=instance.agents[i])


def _v(instance: Instance, i: int, j: int) -> int:
    """The clipped value of a first copy."""
    return capped(instance.first[i][j], instance.caps[i])


def _a(instance: Instance, x: list[Bundle], scarce: Scarce, i: int) -> Rational:
    """Value over price of the scarce copy that i holds, or 1. By `scarce.filled` it holds one at most."""
    for j in x[i]:
        if j in scarce.rho:
            return Rational(_v(instance, i, j) * scarce.rho[j].bottom, scarce.rho[j].top)
    return Rational(1, 1)
