"""The three claims of format 2, each a way to score an agent's bundle."""

import enum
import math
from typing import Any

import attrs

from ..problem import logarithm


class Claim(enum.Enum):
    INFEASIBLE = enum.auto()  # every bundle scores 0
    SERVED = enum.auto()  # a bundle of any value scores the agent's weight
    WELFARE = enum.auto()  # it scores the weight times the logarithm of its utility


@attrs.frozen
class Goal:
    claim: Claim
    served: int | None = None
    """For welfare: the weight that must be served, which is then one more shared row. None if it is everyone's."""

    @property
    def serves_all(self) -> bool:
        return self.claim is Claim.WELFARE and self.served is None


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
