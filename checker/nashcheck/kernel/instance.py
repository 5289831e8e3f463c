"""The instance, and what a bundle is worth. Agents i and goods j are positions."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

Cell = int | list[int]  # the value of each copy, or the positive values of the first, second, ... copy
Bundle = dict[int, int]  # good -> a number of copies that is not 0, and is negative only for cash


def value(cell: Cell, copy: int) -> int:
    """The value of the copy with this number, from 1 to the good's number of copies."""
    if isinstance(cell, int):
        return cell
    return cell[copy - 1] if copy <= len(cell) else 0


def worth(cell: Cell, count: int) -> int:
    """The value of the first so many copies."""
    return cell * count if isinstance(cell, int) else sum(cell[:count])


def runs(cell: Cell, start: int, stop: int) -> list[tuple[int, int]]:
    """The positive values of copies start + 1 to stop, as (value, how many copies have it)."""
    if isinstance(cell, int):
        return [(cell, stop - start)] if cell and start < stop else []
    return [(each, 1) for each in cell[start:stop]]


def first_copies(row: list[Cell]) -> list[int]:
    return [cell if isinstance(cell, int) else cell[0] for cell in row]


def capped(number: int, cap: int | None) -> int:
    return number if cap is None else min(number, cap)


def holds(rising: Sequence[int], position: int | None) -> bool:
    """`position in rising`, without a pass over them all."""
    if position is None:
        return False
    at = bisect_left(rising, position)
    return at < len(rising) and rising[at] == position


class Limit(NamedTuple):
    """Versions 2 and 3, section 3. Agents and goods are rising positions, with a size for each of these goods."""

    name: str | None
    per: str
    agents: list[int]
    goods: list[int]
    sizes: list[int]
    at_least: int | None
    at_most: int | None
    or_none: bool
    soft: int | None

    @property
    def strict(self) -> bool:
        return not self.or_none and self.soft is None

    @property
    def sized(self) -> bool:
        return self.sizes.count(1) < len(self.sizes)

    def miss(self, count: int) -> int:
        """By how much a count misses the bounds."""
        if self.at_least is not None and count < self.at_least:
            return 0 if self.or_none and count == 0 else self.at_least - count
        return count - capped(count, self.at_most)


class Payments(NamedTuple):
    good: int  # cash
    at_most: list[int]  # for each agent


class Instance(NamedTuple):
    """In canonical form. A user's value or cap is the one here divided by `scale`."""

    agents: list[str]
    goods: list[str]
    copies: list[int]
    caps: list[int | None]
    values: list[list[Cell]]
    scale: int
    weights: list[int]  # this and the next four say nothing in version 1
    divisible: list[int]  # goods
    limits: list[Limit]
    base: list[int]
    payments: Payments | None
    # The rest follows from `values`, and is kept for speed.
    first: list[list[int]]  # the values of first copies
    tops: list[int]  # for each agent, the largest absolute value
    signed: bool  # whether any value is negative
    size: int  # a number that the cells and array entries together do not exceed

    @property
    def cash(self) -> int | None:
        return None if self.payments is None else self.payments.good

    def pay(self, i: int) -> int:
        return 0 if self.payments is None else self.payments.at_most[i]

    def default_goods(self) -> list[int]:
        """Those of a limit that lists none."""
        return [j for j in range(len(self.goods)) if j != self.cash]

    def utility(self, i: int, bundle: Bundle) -> int:
        total = self.base[i] + sum(worth(self.values[i][j], count) for j, count in bundle.items())
        return capped(total, self.caps[i])

    def clipped(self, i: int) -> list[Cell]:
        """An agent's cells, with no value above its cap."""
        cap = self.caps[i]
        if cap is None or cap >= self.tops[i]:
            return self.values[i]
        return [min(cell, cap) if isinstance(cell, int) else [min(v, cap) for v in cell] for cell in self.values[i]]

    def next_values(self, i: int, bundle: Bundle) -> list[int]:
        """For each good, what one more copy would add to the uncapped value; 0 if the agent holds all."""
        row = self.first[i].copy()
        for j, count in bundle.items():
            row[j] = value(self.values[i][j], count + 1) if count < self.copies[j] else 0
        return row

    def left_over(self, x: list[Bundle]) -> list[int]:
        """For each good, the copies that nobody holds."""
        left = self.copies.copy()
        for bundle in x:
            for j, count in bundle.items():
                left[j] -= count
        return left
