"""The canonical instance: integers only, one spelling for each cell, and its text and fingerprint."""

import hashlib
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import attrs

from .canonical import canonical_text
from .canonical import compact as compact
from .canonical import portable as portable
from .limits import Limit

if TYPE_CHECKING:
    from .matrix import Array

Cell = int | tuple[int, ...]
"""The value of every copy, of either sign, or the positive, non-increasing values of the first, second, ... copy."""

# The limits of the certificate formats that an instance alone can exceed.
MAX_AGENTS = 20_000
MAX_GOODS = 1_000_000
MAX_NUMBERS = 20_000_000
MAX_COPIES = 10**9
MAX_DIGITS = 100
MAX_NAME = 1_000
MAX_LIMITS = 200_000
MAX_RULE_DIGITS = 15  # of a weight, a size, at_least or at_most

_LARGE = 2_000_000  # values, from which a matrix of them repays the import of numpy


def canonical_cell(values: tuple[int, ...], copies: int) -> Cell:
    """Spell non-increasing copy values in the one canonical way.

    >>> canonical_cell((8, 0), 2), canonical_cell((5, 5), 2), canonical_cell((0,), 2)
    ((8,), 5, 0)
    """
    positive = values[: values.index(0)] if 0 in values else values
    if not positive:
        return 0
    return positive[0] if len(positive) == copies and positive[0] == positive[-1] else positive


def _has_negative(row: tuple[Cell, ...]) -> bool:
    try:
        return min(row) < 0  # type: ignore[operator]
    except TypeError:
        return any(isinstance(cell, int) and cell < 0 for cell in row)


def _all_but(good: int, m: int) -> tuple[int, ...]:
    return *range(good), *range(good + 1, m)


@attrs.frozen
class Payments:
    """Agent i may hold down to minus `at_most[i]` parts of the good at this position, and so pay the others."""

    good: int
    at_most: tuple[int, ...]


@attrs.frozen(slots=False)
class Instance:
    """A validated division problem. A user's value is the integer here divided by `scale`, a power of ten."""

    agents: tuple[str, ...]
    goods: tuple[str, ...]
    copies: tuple[int, ...]
    caps: tuple[int | None, ...]
    values: tuple[tuple[Cell, ...], ...] = attrs.field(repr=False)
    scale: int = 1
    weights: tuple[int, ...] | None = None
    """The entitlements; None if they are equal."""
    divisible: tuple[int, ...] = ()
    """The rising positions of the goods whose copies are small equal parts."""
    limits: tuple[Limit, ...] = attrs.field(default=(), repr=False)
    base: tuple[int, ...] | None = None
    """What each agent's total starts from; None if that is 0 for all."""
    payments: Payments | None = None

    @cached_property
    def has_negative_values(self) -> bool:
        return any(map(_has_negative, self.values)) if self.matrix is None else bool(self.matrix.min() < 0)

    @property
    def version(self) -> int:
        """The earliest format version that can state the instance."""
        flexible = any(limit.or_none or limit.soft for limit in self.limits)
        if flexible or self.base or self.payments or self.has_negative_values:
            return 3
        return 2 if self.weights or self.divisible or self.limits else 1

    @property
    def plain(self) -> bool:
        """Is this the paper's problem, which format version 1 can state?"""
        return self.version == 1

    def with_rules(
        self,
        weights: Sequence[int] | None = None,
        divisible: Iterable[int] = (),
        limits: Iterable[Limit] = (),
        base: Sequence[int] | None = None,
        payments: Payments | None = None,
    ) -> "Instance":
        """The same goods and values under these checked rules, each put in its canonical form.

        Under payments every limit lists its goods, and by default those are all but the good that is paid in.
        """
        n, m = len(self.agents), len(self.goods)

        def canonical(limit: Limit) -> Limit:
            if not payments:
                return limit.canonical(n, m)
            goods = _all_but(payments.good, m) if limit.goods is None else limit.goods
            return attrs.evolve(attrs.evolve(limit, goods=goods).canonical(n, m), goods=tuple(sorted(goods)))

        return attrs.evolve(
            self,
            weights=tuple(weights) if weights and len(set(weights)) > 1 else None,
            divisible=tuple(sorted(set(divisible))),
            limits=tuple(map(canonical, limits)),
            base=tuple(base) if base and any(base) else None,
            payments=payments,
        )

    @property
    def cash(self) -> int | None:
        """The position of the good that payments are made in."""
        return self.payments.good if self.payments else None

    def counts_cash(self, limit: Limit) -> bool:
        """Does the limit count cash? Only then can a count be negative."""
        return self.payments is not None and (limit.goods is None or self.cash in limit.goods)

    def as_written(self, limit: Limit) -> Limit:
        """For text alone: without its goods, where those go without saying."""
        is_default = self.payments and limit.goods == _all_but(self.payments.good, len(self.goods))
        return attrs.evolve(limit, goods=None) if is_default else limit

    def total(self, agent: int, holdings: Iterable[tuple[int, int]]) -> int:
        """The agent's base plus the values of a bundle's copies, clipped at the cap. A holding is (good, count)."""
        cells, cap, total = self.values[agent], self.caps[agent], self.base[agent] if self.base else 0
        for good, count in holdings:
            if isinstance(cell := cells[good], int):
                total += min(cell, cap or cell) * count
            else:
                total += sum(min(each, cap or each) for each in cell[:count])
        return total

    def utility(self, agent: int, holdings: Iterable[tuple[int, int]]) -> int:
        total = self.total(agent, holdings)
        return min(total, self.caps[agent] or total)

    @cached_property
    def matrix(self) -> "Array | None":
        """The values again, if there are many and each cell is one number of ordinary size."""
        if len(self.agents) * len(self.goods) < _LARGE:
            return None
        from .matrix import matrix_of

        return matrix_of(self.values)

    @cached_property
    def text(self) -> str:
        """The canonical JSON text, as `nashcert convert` writes it."""
        return canonical_text(self)

    @property
    def fingerprint(self) -> str:
        """The SHA-256 of the canonical text."""
        return hashlib.sha256(self.text.encode("ascii")).hexdigest()
