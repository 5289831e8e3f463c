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


@attrs.frozen(slots=False)
class Result:
    """A division and its certificate. Every figure comes from the checker's verdict on that certificate."""

    allocation: dict[str, dict[str, int]]
    """For every agent, the number of copies of each good that they get."""
    utilities: "dict[str, int | Rational]"
    """In the units of the input."""
    served: int
    """How many agents have a positive utility. No allocation serves more."""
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
    _exponents: tuple[dict[str, int | None], dict[str, int]] | None = attrs.field(repr=False)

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
