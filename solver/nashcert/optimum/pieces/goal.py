"""The claims of the general proof, each a way to score an agent's bundle."""

import enum
import math
from typing import Any

import attrs

from ...model.market import Array
from ...model.rows import Row
from ..problem import logarithm


class Claim(enum.Enum):
    INFEASIBLE = enum.auto()  # every bundle scores 0
    SERVED = enum.auto()  # a bundle of any value scores the agent's weight
    BREACHES = enum.auto()  # every bundle scores 0, and each breach takes 1 away
    WELFARE = enum.auto()  # it scores the weight times the logarithm of its utility


@attrs.frozen(eq=False)
class Toll:
    """For the full draw: each copy takes `rate` times its cost away from the score."""

    rate: float  # a power of two
    costs: Array  # by agent and good

    def on(self, agent: int, good: int) -> float:
        """Exactly, since a cost has fewer digits than a float."""
        return self.rate * int(self.costs[agent, good])


@attrs.frozen
class Goal:
    claim: Claim
    served: int | None = None
    """For breaches and welfare: the weight to be served, as one more shared row. None if it is everyone's."""
    breaches: int | None = None
    """For those two, if there are soft limits: the most breaches that an allocation may have."""
    toll: Toll | None = None

    @property
    def serves_all(self) -> bool:
        return self.claim in (Claim.BREACHES, Claim.WELFARE) and self.served is None

    def heeds(self, row: Row) -> bool:
        return not row.soft or self.breaches is not None


@attrs.frozen
class Curve:
    """weight * log(min(total, ceiling)) at the multiples of `step` from `floor` on, and straight between them.

    It is flat if the weight is 0. Its numbers are gmpy2's if it is `fine`, and else floats.
    """

    weight: float
    step: int
    floor: int
    ceiling: int
    fine: bool

    def value(self, total: int) -> Any:
        return self.weight and self.weight * logarithm(min(total, self.ceiling), self.fine)

    def chord(self, start: int) -> Any:
        """The slope from this multiple of the step to the next."""
        if not self.weight or start >= self.ceiling:
            return 0
        if self.fine:
            return (self.value(start + self.step) - self.value(start)) / self.step
        return self.weight * math.log1p(min(self.step, self.ceiling - start) / start) / self.step

    def stretch(self, total: Any) -> tuple[int, Any]:
        """The ends of the straight stretch that this total lies on."""
        flat = max(self.floor, -(-self.ceiling // self.step) * self.step if self.weight else 0)
        start = max(self.floor, int(total // self.step) * self.step)
        return (start, start + self.step) if start < flat else (flat, math.inf)

    def demand(self, slope: Any) -> int:
        """The total at which value less slope times total is largest, for a slope of 0 or more."""
        start, _ = self.stretch(self.ceiling if slope * self.ceiling <= self.weight else self.weight / slope)
        return start + self.step if self.chord(start) > slope else start
