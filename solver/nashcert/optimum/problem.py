"""What the engine needs to know of a problem, whichever format its proof has.

An allocation has a score, the sum of its agents' scores, and must keep the shared rows. At any prices on those rows,
no score exceeds the rows' charges plus each agent's surplus: the most that any one bundle scores, less its cost.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple, Protocol, Self

import attrs
import gmpy2
import numpy as np

from ..model.market import Array, Bundles
from .budget import Budget
from .corners import NO_CORNERS, Corners


class Column(NamedTuple):
    """A whole bundle, with its goods in rising order."""

    value: int
    holdings: tuple[tuple[int, int], ...]  # (good, count)


Weights = list[tuple[int, Column, float]]
"""A fractional allocation: (group, bundle, how many of the group hold it)."""
Seeds = list[tuple[tuple[int, ...], Column]]
"""Bundles, each with the agents whom it was found for."""


@attrs.frozen
class Split:
    """Either all of these alike agents hold at most so many copies of the good, or the first of them holds more.

    The general proof has more kinds. Without agents it is on what all hold together, without a good on their value,
    and with neither on the count of a shared row.
    """

    agents: tuple[int, ...]
    good: int | None
    at_most: int
    row: int | None = None


Path = list[tuple[Split, bool]]
"""Splits, each with whether the side with more is taken."""


@attrs.frozen(eq=False)
class Rows:
    """lo <= use <= hi. A side that cannot bind is infinite, and the price then has one sign, or is 0."""

    lo: Array
    hi: Array
    scale: Array  # about what one agent uses: a power of two, by which a change of price is divided
    corners: Corners = NO_CORNERS

    def admissible(self, prices: Array) -> Array:
        """Rows that the prices do not reach are free of charge."""
        prices = np.append(prices, np.zeros(len(self.lo) - len(prices), prices.dtype))
        return np.where(np.where(prices > 0, self.hi < math.inf, self.lo > -math.inf), prices, 0 * prices)

    def charges(self, prices: Array) -> Array:
        sides = np.where(prices > 0, self.hi, np.where(prices < 0, self.lo, 0))
        return np.asarray(prices * sides.astype(prices.dtype))

    def bound(self, prices: Array, priced: "list[Priced]", sizes: list[int]) -> "LagrangianBound":
        """With an answer for each group, and the groups' sizes."""
        charges = np.append(self.charges(prices), self.corners.surpluses(prices))
        value = charges.sum() + sum(each.surplus * size for each, size in zip(priced, sizes))
        surpluses = sum(
            abs(float(each.surplus)) * size for each, size in zip(priced, sizes) if each.surplus > -math.inf
        )
        bits = gmpy2.get_context().precision if prices.dtype == object else 53
        corners = float(np.abs(prices[self.corners.rows].astype(float)) @ np.abs(self.corners.sizes))
        error = gmpy2.exp2(12 - bits) * (float(np.abs(charges).sum()) + surpluses + corners + sum(sizes))
        return LagrangianBound(prices, value, error, priced)


def row_scales(sizes: Array) -> Array:
    return np.asarray(np.exp2(np.floor(np.log2(np.maximum(sizes, 1)))))


class Priced(NamedTuple):
    """The answer to a pricing subproblem: what one agent of a group would take."""

    surplus: Any  # at least the true one; minus infinity if no bundle is allowed
    columns: list[Column]  # from the best down
    witness: Any = None  # the format's reason for the surplus
    settled: bool = True  # whether the surplus is as near the best bundle's as was asked


@attrs.frozen(eq=False)
class LagrangianBound:
    """Prices, and their bound on the score, which is off by less than `error`."""

    prices: Array
    value: Any
    error: Any
    priced: Sequence[Priced] = ()

    def below(self, target: Any) -> bool:
        return bool(gmpy2.mpfr(self.value) + 2 * self.error < target)


class Group(Protocol):
    """Agents who are alike within a case. They share one pricing subproblem."""

    @property
    def agents(self) -> tuple[int, ...]: ...

    @property
    def least(self) -> dict[int, int]:
        """The copies that each of them must hold."""

    def admits(self, column: Column) -> bool: ...

    def score(self, column: Column, fine: bool) -> Any:
        """As a float, or in gmpy2's precision."""

    def use(self, column: Column) -> Sequence[tuple[int, float]]:
        """(shared row, amount), each row once."""

    def price(self, prices: Any, wanted: int, tolerance: Any, budget: Budget) -> Priced:
        """`prices` comes from the case's `prepare`."""


class Case(Protocol):
    """The allocations on one side of some splits."""

    @property
    def groups(self) -> Sequence[Group]: ...

    @property
    def rows(self) -> Rows: ...

    @property
    def split_steps(self) -> int:
        """What the checker spends on a split."""

    def after(self, path: Path) -> Self: ...

    def fixing(self, bundles: dict[int, Column]) -> Self: ...

    def is_decided(self, agent: int) -> bool: ...

    def prepare(self, prices: Array) -> Any:
        """The prices in the form that the groups want."""

    def first_split(self, weights: Weights) -> Split | None:
        """A split that matters more than who holds which good."""

    def any_split(self) -> Split | None:
        """For when the LP has lost its way in rounding errors, and any split makes progress."""

    def tie_split(self, best: Bundles) -> Split | None:
        """For when the product is too long to tell the LP's bound from the best allocation's."""

    def beaten_by(self, best: Bundles) -> LagrangianBound | None:
        """A bound that closes without any digits, if nobody can do better here than in that allocation."""

    def certify(
        self, bound: LagrangianBound, target: Any, limit: float, budget: Budget
    ) -> tuple[LagrangianBound, float]:
        """The bound that a leaf with these prices proves, and the checker's steps, which are infinite past `limit`."""


def logarithm(number: int, fine: bool) -> Any:
    return _long_logarithm(number, gmpy2.get_context().precision) if fine else math.log(number)


@lru_cache(maxsize=10_000)
def _long_logarithm(number: int, precision: int) -> Any:
    return gmpy2.log(number)


def doubt(weight: float) -> float:
    """How far it is from a whole number."""
    return abs(weight - round(weight))
