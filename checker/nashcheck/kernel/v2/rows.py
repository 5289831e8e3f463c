"""Section 4: the limits as rows, and as the least and the most copies of each good for each agent."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from typing import NamedTuple

from ..arithmetic import divide_up
from ..instance import Instance, Limit

ONES = repeat(1)  # the sizes of a row that counts copies


class Row(NamedTuple):
    """lo <= the sum of size times copies over these goods <= hi. Whose copies count is said where a row is kept."""

    goods: Sequence[int]
    sizes: Iterable[int]
    lo: int
    hi: int

    def charge(self, z: int) -> int:
        return z * self.hi if z > 0 else z * self.lo

    def add_to(self, prices: list[int], z: int) -> None:
        for j, s in zip(self.goods, self.sizes):
            prices[j] += z * s


class Restrictions(NamedTuple):
    """What the limits per agent and per pair ask of one agent."""

    limits: list[Limit]
    rows: list[Row]  # its own rows
    least: list[int]
    most: list[int]


def shared_rows(instance: Instance) -> Iterator[tuple[Sequence[int], Iterable[Row]]]:
    """The shared rows in order, in blocks with the agents whose copies they count. They are made as they are used."""
    yield range(len(instance.agents)), (Row((j,), ONES, 0, k) for j, k in enumerate(instance.copies))
    for limit in instance.limits:
        if limit.per == "good":
            yield limit.agents, _row_for_each_good(instance, limit)
        elif limit.per == "total":
            yield limit.agents, [_row(instance, limit, limit.goods, limit.sizes)]


def count_shared_rows(instance: Instance) -> int:
    per_good = sum(len(limit.goods) for limit in instance.limits if limit.per == "good")
    per_total = sum(limit.per == "total" for limit in instance.limits)
    return len(instance.goods) + per_good + per_total


def memberships(instance: Instance, kinds: tuple[str, str]) -> list[tuple[int, ...]]:
    """For each agent, the positions of the limits of these kinds that include it."""
    including: list[list[int]] = [[] for _ in instance.agents]
    for at, limit in enumerate(instance.limits):
        if limit.per in kinds:
            for i in limit.agents:
                including[i].append(at)
    return [tuple(each) for each in including]


def restrictions(instance: Instance) -> list[Restrictions]:
    """For each agent. Those under the same limits share one record."""
    own_rows = {
        at: _row(instance, limit, limit.goods, limit.sizes)
        for at, limit in enumerate(instance.limits)
        if limit.per == "agent"
    }
    including = memberships(instance, ("agent", "pair"))
    found = {}
    for chosen in set(including):
        limits = [instance.limits[at] for at in chosen]
        per_pair = [limit for limit in limits if limit.per == "pair"]
        rows = [own_rows[at] for at in chosen if at in own_rows]
        found[chosen] = Restrictions(limits, rows, _least(instance, per_pair), lowered(instance.copies, per_pair))
    return [found[chosen] for chosen in including]


def lowered(most: list[int], limits: list[Limit]) -> list[int]:
    """For each good, the smallest of `most` and of at_most / s_j, rounded down, over these limits."""
    most = most.copy()
    for limit in limits:
        if limit.at_most is not None:
            for j, s in zip(limit.goods, limit.sizes):
                if limit.at_most // s < most[j]:
                    most[j] = limit.at_most // s
    return most


def _least(instance: Instance, limits: list[Limit]) -> list[int]:
    least = [0] * len(instance.goods)
    for limit in limits:
        if limit.at_least is not None:
            for j, s in zip(limit.goods, limit.sizes):
                least[j] = max(least[j], divide_up(limit.at_least, s))
    return least


def _row_for_each_good(instance: Instance, limit: Limit) -> Iterator[Row]:
    for j, s in zip(limit.goods, limit.sizes):
        yield _row(instance, limit, [j], [s])


def _row(instance: Instance, limit: Limit, goods: list[int], sizes: list[int]) -> Row:
    hi = limit.at_most
    if hi is None:
        hi = sum(s * instance.copies[j] for j, s in zip(goods, sizes))
    return Row(goods, sizes, limit.at_least or 0, hi)
