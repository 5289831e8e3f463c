"""An equilibrium of the spending-restricted market, and the exact test of its four conditions."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import attrs
from sympy import QQ

Exact: TypeAlias = Any
"""An element of sympy's `QQ`."""

Values = Sequence[Sequence[int]]


@attrs.frozen
class Equilibrium:
    """A price for each good, and the positive amounts of money spent, by (agent, good)."""

    prices: tuple[Exact, ...]
    spending: dict[tuple[int, int], Exact]


def bang_per_buck(values: Values, prices: Sequence[Exact]) -> list[Exact]:
    """Each agent's best value for a unit of money. Every good that somebody values must have a positive price."""
    return [max((value / price for value, price in zip(row, prices) if value), default=QQ(0)) for row in values]


def broken_condition(values: Values, candidate: Equilibrium) -> int | None:
    """The number of the first condition that fails, or None for an equilibrium.

    1. Each agent spends exactly 1, in positive amounts.
    2. Agents buy only goods of their maximum bang per buck, which is finite.
    3. A good with a price below 1 is sold completely: it earns its price.
    4. A good with a price of 1 or more earns exactly 1.
    """
    prices, spending = candidate.prices, candidate.spending
    spent, earned = [QQ(0)] * len(values), [QQ(0)] * len(prices)
    for (i, j), money in spending.items():
        spent[i] += money
        earned[j] += money
    if any(money <= 0 for money in spending.values()) or any(total != 1 for total in spent):
        return 1
    if any(price <= 0 and any(row[j] for row in values) for j, price in enumerate(prices)):
        return 2
    best = bang_per_buck(values, prices)
    if any(not values[i][j] or values[i][j] != best[i] * prices[j] for i, j in spending):
        return 2
    if any(price < 1 and total != price for price, total in zip(prices, earned)):
        return 3
    if any(price >= 1 and total != 1 for price, total in zip(prices, earned)):
        return 4
    return None
