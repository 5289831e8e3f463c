"""Section 8: from the excesses of the leaves to `optimal` and `ratio`, and the envy."""

from bisect import bisect_left

from ..arithmetic import MILLION, divide_up, product
from ..envy import Reach, ef1_factor
from ..failures import PRODUCT_BITS, RATIO, within
from ..instance import Bundle, Instance
from ..meter import Meter
from .claims import Excess
from .logarithm import Logarithms
from .problem import Problem
from .rows import Restrictions

E = 10**18


def is_optimal(excesses: list[Excess], w: list[int], utilities: list[int]) -> bool:
    """Is B (P + 1) <= U in every leaf?"""
    positive = [excess for excess in excesses if excess.B > 0]
    if not positive:
        return True
    factors = [(u, w_i) for u, w_i in zip(utilities, w) if u > 1]
    bits = sum(w_i * (u.bit_length() - 1) for u, w_i in factors)  # P >= 2**bits
    if any(bits >= U.bit_length() for _, U in positive):
        return False
    P = product(u**w_i for u, w_i in factors)
    return all(B * (P + 1) <= U for B, U in positive)


def gap(excesses: list[Excess], W: int) -> int:
    """G, for an allocation that is not proven optimal."""
    return max(divide_up(B * E, U * max(1, W)) for B, U in excesses)


def covers(G: int, a: int, b: int) -> bool:
    return -Logarithms(E, Meter(0)).Lambda(b, a) >= G


def ratio(G: int) -> int:
    """In millionths."""
    enough = 1
    while not covers(G, enough * MILLION, MILLION):
        enough *= 2
        within(enough, RATIO, "units in a ratio")
    return bisect_left(range(enough * MILLION), True, lo=MILLION, key=lambda a: covers(G, a, MILLION))


def product_and_bound(instance: Instance, utilities: list[int], millionths: int) -> tuple[int, int]:
    """The product with the weights as stated, and that times ratio ** served weight. Both are 0 if too long."""
    factors = [(u, weight) for u, weight in zip(utilities, instance.weights) if u > 1]
    power = 0 if millionths == MILLION else sum(weight for u, weight in zip(utilities, instance.weights) if u > 0)
    if sum(weight * u.bit_length() for u, weight in factors) + power * millionths.bit_length() >= PRODUCT_BITS:
        return 0, 0
    stated = product(u**weight for u, weight in factors)
    return stated, stated * millionths**power // MILLION**power


def envy(problem: Problem, x: list[Bundle], utilities: list[int]) -> int | None:
    """The EF1 factor in millionths, or None."""
    instance = problem.instance
    if instance.signed or any(instance.base) or instance.payments is not None:
        return None
    distinct = {id(own): own for own in problem.restrictions}
    reaches = {key: _reach(own) for key, own in distinct.items()}
    return ef1_factor(instance, x, utilities, [reaches[id(own)] for own in problem.restrictions], problem.meter)


def _reach(own: Restrictions) -> Reach:
    loads = [
        limit.at_most
        for limit in own.hard
        if limit.per == "agent" and limit.at_most is not None and len(limit.goods) == len(own.most)
    ]
    return Reach(own.top, min(loads, default=None))
