"""Section 4: the limits as rows, and as the least and the most copies of each good for each agent."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import repeat
from operator import mul
from typing import NamedTuple

from ..arithmetic import divide_up
from ..instance import Instance, Limit, holds

OWN = ("agent", "pair")  # the limits that bind each agent alone
SHARED = ("good", "total")
ONES = repeat(1)  # the sizes of a row that counts copies


class Row(NamedTuple):
    """The sum of size times copies over these goods lies in the range from a to b."""

    goods: Sequence[int]
    sizes: Iterable[int]
    a: int
    b: int
    limit: Limit | None = None  # None for a strict row, of which the range says everything
    among: int | None = None  # for a shared row that leaves some agents out, the position of its limit

    def allowed(self) -> list[int]:
        """Those of a, b, lo, hi, 0 and 1 that are allowed and in the range. There is one if any count is."""
        if self.limit is None:
            return [self.a, self.b]
        counts = (self.a, self.b, self.limit.at_least, self.limit.at_most, 0, 1)
        in_range = [c for c in counts if c is not None and self.a <= c <= self.b]
        return [c for c in in_range if self.limit.soft is not None or self.limit.miss(c) == 0]

    def charge(self, z: int, S: int, E: int) -> int:
        """Lemma 4."""
        if self.limit is None:
            return z * self.b if z > 0 else z * self.a
        fine = S * (self.limit.soft or 0)
        return max(z * c - fine * self.limit.miss(c) + (E if c > 0 else 0) for c in self.allowed())

    def add_to(self, prices: list[int], z: int) -> None:
        if self.sizes is ONES:  # the usual case, done quickly
            for j in self.goods:
                prices[j] += z
        else:
            for j, s in zip(self.goods, self.sizes):
                prices[j] += z * s


class Supply:
    """Any set of agents holds from low_j to high_j copies of good j."""

    def __init__(self, instance: Instance) -> None:
        self.low = [0] * len(instance.goods)
        self.high = instance.copies.copy()
        if instance.payments is not None:
            D = sum(instance.payments.at_most)
            self.low[instance.payments.good] -= D
            self.high[instance.payments.good] += D

    def row(self, goods: Sequence[int], sizes: Iterable[int]) -> Row:
        """The row that says nothing: from the floor to the ceiling."""
        floor = sum(map(mul, sizes, map(self.low.__getitem__, goods)))
        ceiling = sum(map(mul, sizes, map(self.high.__getitem__, goods)))
        return Row(goods, sizes, floor, ceiling)

    def rows(self, limit: Limit, among: int | None = None) -> list[Row]:
        """The shared rows of a limit, or the own rows that it gives each of its agents."""
        if limit.per in ("agent", "total"):
            sizes = limit.sizes if limit.sized else ONES
            return [_limited(self.row(limit.goods, sizes), limit, among)]
        if limit.per == "pair" and limit.strict:
            return []
        return [_limited(self.row((j,), (s,)), limit, among) for j, s in zip(limit.goods, limit.sizes)]


def _limited(row: Row, limit: Limit, among: int | None) -> Row:
    goods, sizes, a, b, *_ = row
    if limit.soft is None and limit.at_least is not None:
        a = 0 if limit.or_none else limit.at_least
    if limit.soft is None and limit.at_most is not None:
        b = limit.at_most
    return Row(goods, sizes, a, b, None if limit.strict else limit, among)


def shared_rows(instance: Instance, supply: Supply) -> list[Row]:
    rows = [Row((j,), ONES, 0, k) for j, k in enumerate(instance.copies)]
    for at, limit in enumerate(instance.limits):
        if limit.per in SHARED:
            rows += supply.rows(limit, at if len(limit.agents) < len(instance.agents) else None)
    return rows


def memberships(instance: Instance, kinds: tuple[str, str]) -> list[tuple[int, ...]]:
    """For each agent, the positions of the limits of these kinds that include it."""
    including: list[list[int]] = [[] for _ in instance.agents]
    for at, limit in enumerate(instance.limits):
        if limit.per in kinds:
            for i in limit.agents:
                including[i].append(at)
    return [tuple(each) for each in including]


class Restrictions:
    """What the limits per agent and per pair, and its payments, ask of one agent."""

    def __init__(self, limits: list[Limit], rows: list[Row], supply: Supply, cash: int | None, pay: int) -> None:
        self.rows = rows  # its own rows
        self.cash = cash
        self.hard = [limit for limit in limits if limit.soft is None]
        per_pair = [limit for limit in self.hard if limit.per == "pair"]
        self.most = _lowered(supply.high, per_pair)
        self.least = [0] * len(self.most)
        if cash is not None:
            self.least[cash] = -pay
        for limit in per_pair:
            if limit.at_least is not None and limit.strict:
                for j, s in zip(limit.goods, limit.sizes):
                    self.least[j] = max(self.least[j], divide_up(limit.at_least, s))

    @cached_property
    def top(self) -> list[int]:
        per_agent = [limit for limit in self.hard if limit.per == "agent" and not holds(limit.goods, self.cash)]
        return _lowered(self.most, per_agent)


def restrictions(instance: Instance, supply: Supply) -> list[Restrictions]:
    """For each agent. Those under the same limits, who may pay the same, share one record."""
    own_rows = {at: supply.rows(limit) for at, limit in enumerate(instance.limits) if limit.per in OWN}
    found: dict[str, Restrictions] = {}
    for_agents = []
    for i, chosen in enumerate(memberships(instance, OWN)):
        key = repr((chosen, instance.pay(i)))
        if key not in found:
            rows = [row for at in chosen for row in own_rows[at]]
            limits = [instance.limits[at] for at in chosen]
            found[key] = Restrictions(limits, rows, supply, instance.cash, instance.pay(i))
        for_agents.append(found[key])
    return for_agents


def _lowered(most: list[int], limits: list[Limit]) -> list[int]:
    """For each good, the smallest of `most` and of at_most / s_j, rounded down, over these limits."""
    most = most.copy()
    for limit in limits:
        if limit.at_most is not None:
            for j, s in zip(limit.goods, limit.sizes):
                if limit.at_most // s < most[j]:
                    most[j] = limit.at_most // s
    return most
