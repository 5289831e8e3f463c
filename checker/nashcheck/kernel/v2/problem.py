"""Section 6: what a proof needs to know of the instance, worked out once for all of its leaves."""

from functools import cached_property
from math import gcd
from operator import mul
from typing import NamedTuple

from ..instance import Cell, Instance, first_copies
from ..meter import Meter
from .alike import kinds
from .logarithm import Logarithms
from .rows import SHARED, Restrictions, Supply, memberships, restrictions, shared_rows


class Agent(NamedTuple):
    w: int  # its weight, over the greatest common divisor of all weights
    c: int | None
    base: int
    d: int
    H: int
    cells: list[Cell]  # clipped
    first: list[int]  # the clipped values of first copies
    arrays: list[int]  # the goods whose cells are arrays


def _agents(instance: Instance, supply: Supply) -> list[Agent]:
    divisor = gcd(*instance.weights)
    agents = []
    for i, (weight, cap, base) in enumerate(zip(instance.weights, instance.caps, instance.base)):
        cells = instance.clipped(i)
        first = instance.first[i] if cells is instance.values[i] else first_copies(cells)
        d = gcd(base, *first)
        gains = map(mul, first, supply.high)  # as if every cell were a number
        H = base + sum(map(max, gains, map(mul, first, supply.low)) if instance.signed else gains)
        arrays = []
        if cells != first:
            for j, cell in enumerate(cells):
                if isinstance(cell, list):
                    arrays.append(j)
                    d = gcd(d, *cell)
                    H += sum(cell) - first[j] * supply.high[j]
        agents.append(Agent(weight // divisor, cap, base, d or 1, H, cells, first, arrays))
    return agents


class Choices(NamedTuple):
    """An agent's goods, sorted for term 3. A good is *simple* if least is 0 and the copies up to most are equal."""

    room: list[int]  # most for a simple good, and 0 for another
    others: list[int]  # the goods that are not simple
    entries: int  # in their array cells


class Problem:
    def __init__(self, instance: Instance, meter: Meter) -> None:
        self.instance = instance
        self.meter = meter
        self.supply = Supply(instance)
        self.agents = _agents(instance, self.supply)
        self.h = max(
            *(agent.H for agent in self.agents), *instance.tops
        ).bit_length()  # the length of a value or a total
        self.restrictions = restrictions(instance, self.supply)
        self.shared_rows = shared_rows(instance, self.supply)
        self.sharing = memberships(instance, SHARED)
        self.choices = [_choices(agent, own) for agent, own in zip(self.agents, self.restrictions)]
        self.tables: dict[str, Logarithms] = {}

    def logarithms(self, U: int) -> Logarithms:
        """Leaves with the same unit share them."""
        return self.tables.setdefault(hex(U), Logarithms(U, self.meter))

    @cached_property
    def kinds(self) -> list[int]:
        return kinds(self.instance)


def _choices(agent: Agent, own: Restrictions) -> Choices:
    others = {j for j in agent.arrays if own.most[j] > 1}
    if any(own.least):
        others.update(j for j, least in enumerate(own.least) if least != 0)
    if not others:
        return Choices(own.most, [], 0)
    entries = sum(len(cell) for j in others if isinstance(cell := agent.cells[j], list))
    return Choices([0 if j in others else most for j, most in enumerate(own.most)], sorted(others), entries)
