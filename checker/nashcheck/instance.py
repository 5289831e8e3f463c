"""The instance, and what a bundle is worth. Agents i, k and goods j are positions."""

from typing import NamedTuple

Cell = int | list[int]  # the value of each copy, or the positive values of the first, second, ... copy
Bundle = dict[int, int]  # good -> a positive number of copies


def value(cell: Cell, copy: int) -> int:
    """The value of the copy with this number, from 1 to the good's number of copies."""
    return cell if isinstance(cell, int) else cell[copy - 1] if copy <= len(cell) else 0


def worth(cell: Cell, count: int) -> int:
    return cell * count if isinstance(cell, int) else sum(cell[:count])


def runs(cell: Cell, start: int, stop: int) -> list[tuple[int, int]]:
    """The positive values of copies start + 1 to stop, as (value, how many copies have it)."""
    if isinstance(cell, int):
        return [(cell, stop - start)] if cell and start < stop else []
    return [(each, 1) for each in cell[start:stop]]


def positions(names: list[str]) -> dict[str, int]:
    return {name: position for position, name in enumerate(names)}


class Instance(NamedTuple):
    agents: list[str]
    goods: list[str]
    copies: list[int]
    caps: list[int | None]
    values: list[list[Cell]]
    first: list[list[int]]  # the values of first copies
    tops: list[int]  # for each agent, a number that no value exceeds
    size: int  # a number that the cells and list entries do not exceed
    scale: int

    def utility(self, i: int, bundle: Bundle) -> int:
        total = sum(worth(self.values[i][j], count) for j, count in bundle.items())
        return min(total, self.caps[i] or total)

    def next_values(self, i: int, bundle: Bundle) -> list[int]:
        """For each good, what one more copy would add to the uncapped value; 0 if the agent holds all."""
        row = self.first[i].copy()
        for j, count in bundle.items():
            row[j] = value(self.values[i][j], count + 1) if count < self.copies[j] else 0
        return row

    def part(self, agents: list[int], goods: list[int]) -> "Instance":
        """These agents and goods alone, each value clipped at its agent's cap, which changes no utility."""
        values, first = [self.values[i] for i in agents], [self.first[i] for i in agents]
        for at, i in enumerate(agents):
            cap = min(self.tops[i], self.caps[i] or self.tops[i])
            if cap < self.tops[i] or len(goods) < len(self.goods):
                cells = map(values[at].__getitem__, goods)
                values[at] = [min(c, cap) if isinstance(c, int) else [min(v, cap) for v in c] for c in cells]
                first[at] = [c if isinstance(c, int) else c[0] for c in values[at]]
        names = [self.agents[i] for i in agents], [self.goods[j] for j in goods]
        copies, caps = [self.copies[j] for j in goods], [self.caps[i] for i in agents]
        return Instance(*names, copies, caps, values, first, [self.tops[i] for i in agents], self.size, self.scale)
