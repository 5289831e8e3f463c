"""What was proven of a certificate."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from .instance import Bundle, Instance
from .reading import Rational

INFEASIBLE = 5  # the status of a true proof that no allocation obeys the limits


class AuxiliaryBound(NamedTuple):
    bound: int  # on the product of the main part
    factors: list[int]  # one for each main agent, in one scaled unit


class Breach(NamedTuple):
    """A count of a soft limit that misses its bounds."""

    limit: int  # its position
    agent: str | None  # for a limit per agent or per pair
    good: str | None  # for a limit per good or per pair
    held: int  # the count
    breaches: int


@dataclass(frozen=True)
class Verdict:
    """True exactly when `valid`. The figures are set once every claim is proven; the floats are rounded up."""

    status: int  # the exit code
    reason: str = ""
    rule: str | None = None  # the rule that rejected it
    fingerprint: str | None = None
    agreed: bool = False  # whether an agreed instance was given, and found equal
    served: int | None = None
    ratio: float | None = None
    ef1_factor: float | None = None  # None also where no factor exists or it was not measured
    optimal: bool = False
    prices: bool = False
    ef1: bool = False
    product: int = field(default=0, repr=False)  # this and the next two are in the canonical instance's units
    bound: int = field(default=0, repr=False)  # from version 2 on, both are 0 if they are too long to write out
    utilities: dict[str, int] = field(default_factory=dict, repr=False)
    instance: Instance | None = field(default=None, repr=False)  # as the checker read it
    allocation: dict[str, dict[str, int]] = field(default_factory=dict, repr=False)  # every agent; no count of 0
    auxiliary: AuxiliaryBound | None = field(default=None, repr=False)  # version 1 and the paper's form have one
    version: int | None = None
    served_weight: int | None = None
    seed: str | None = None
    conflict: tuple[int, ...] = ()  # if `infeasible`, the positions of limits that cannot hold together
    breaches: int | None = None  # no allocation that serves as much weight has fewer
    breached: tuple[Breach, ...] = field(default=(), repr=False)  # what they consist of
    draw: bool = False  # whether the seed is proven to pick this one among all best allocations

    @property
    def valid(self) -> bool:
        return self.status == 0

    @property
    def infeasible(self) -> bool:
        return self.status == INFEASIBLE

    def __bool__(self) -> bool:
        return self.valid


class Proven(NamedTuple):
    verdict: Verdict
    ratio_at_most: Callable[[Rational], bool]  # decided on the proof, and not on the rounded figure


def by_names(instance: Instance, x: list[Bundle]) -> dict[str, dict[str, int]]:
    return {agent: {instance.goods[j]: bundle[j] for j in sorted(bundle)} for agent, bundle in zip(instance.agents, x)}
