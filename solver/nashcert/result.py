"""What a run returns."""

import os
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING

import attrs

from nashcheck import Verdict

from .saving import save

if TYPE_CHECKING:
    from sympy import Rational

_Exponents = tuple[dict[str, int | None], dict[str, int]]


@attrs.frozen(slots=False)
class Result:
    """A division and its certificate. Every figure comes from the checker's verdict on that certificate."""

    allocation: dict[str, dict[str, int]]
    """For every agent, the number of copies of each good that they get."""
    utilities: "dict[str, int | Rational]"
    """In the units of the input."""
    served: int
    """How many agents have a positive utility. No allocation serves more, or with weights a greater weight."""
    ratio: float
    """No allocation's Nash welfare is more than this many times ours. Rounded up."""
    optimal: bool
    """Whether it is proven that no allocation is better."""
    notes: tuple[str, ...] = attrs.field(repr=False)
    """What a user should know about the run, such as that the time limit ended it."""
    certificate: bytes = attrs.field(repr=False)
    verdict: Verdict = attrs.field(repr=False)
    _epsilon: tuple[int, int] = attrs.field(repr=False)
    _scale: int = attrs.field(repr=False)
    _exponents: _Exponents | None = attrs.field(repr=False)

    @property
    def breaches(self) -> int:
        """Of the soft limits. No allocation that serves as much has fewer. The verdict lists them in `breached`."""
        return self.verdict.breaches or 0

    @cached_property
    def prices(self) -> "dict[str, Rational] | None":
        """The price of each good outside the scarce part, or None if the allocation has no prices."""
        return self._exponents and self._powers(self._exponents[0], 1)

    @cached_property
    def scalings(self) -> "dict[str, Rational] | None":
        """The MBB scaling of each agent outside the scarce part, in units of the input per unit of price."""
        return self._exponents and self._powers(self._exponents[1], self._scale)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate. A failure leaves an earlier file whole."""
        save(path, self.certificate)

    def _powers(self, exponents: Mapping[str, int | None], divisor: int) -> "dict[str, Rational]":
        from sympy import Rational

        r = 1 + Rational(*self._epsilon)
        powers = {e: Rational(0) if e is None else r**e / divisor for e in set(exponents.values())}
        return {name: powers[e] for name, e in exponents.items()}


def result_of(
    verdict: Verdict, certificate: bytes, notes: tuple[str, ...], epsilon: tuple[int, int], exponents: _Exponents | None
) -> Result:
    assert verdict.instance
    scale = verdict.instance.scale
    utilities = {agent: _exactly(utility, scale) for agent, utility in verdict.utilities.items()}
    figures = verdict.served or 0, verdict.ratio or 1.0, verdict.optimal
    return Result(verdict.allocation, utilities, *figures, notes, certificate, verdict, epsilon, scale, exponents)


def _exactly(top: int, bottom: int) -> "int | Rational":
    if top % bottom == 0:
        return top // bottom
    from sympy import Rational  # slow to import

    return Rational(top, bottom)
