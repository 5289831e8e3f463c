"""The record of roles: entries by agent and good, whatever the layout was, and what each line of them is."""

from collections.abc import Callable, Mapping, Sequence
from itertools import filterfalse
from types import MappingProxyType
from typing import NamedTuple

from nashcert.inputs.cells.grid import Entry

BY_AGENT = ("cap", "weight", "max-load", "min-load", "conflicts")
"""The roles of lines that stand among the goods, and have an entry for each agent."""
BY_GOOD = ("copies", "seats", "min-copies", "size", "divisible")
"""The roles of lines that stand among the agents, and have an entry for each good."""


class Axis(NamedTuple):
    """The lines along one side of a table."""

    labels: list[str]
    place: Callable[[int], str]
    roles: dict[int, str]
    """A line without a role, or with "participant" or "good", is an ordinary one."""

    def ordinary(self) -> list[int]:
        others = {k for k, role in self.roles.items() if role not in ("participant", "good")}
        return list(filterfalse(others.__contains__, range(len(self.labels))))


class Margin(NamedTuple):
    """A line with a role, at the ordinary lines that it crosses."""

    role: str
    label: str
    entries: Sequence[Entry]
    place: Callable[[int], str]


class Table(NamedTuple):
    agents: Axis
    goods: Axis
    cells: list[list[Entry]]
    address: Callable[[int, int], str]
    direction: str | None = None
    """What the headings and the title say of the numbers: see `words.direction`. A layout may know more:
    "headed as ranks", "choices", or "bids", which are scores for papers that nobody reviews twice."""
    listed: bool = False
    """Whether the goods were collected from cells, so that their order says nothing and some may be missing."""
    turned: bool = False
    """Whether the file has the goods in its rows."""
    single: bool = False
    """Whether the layout means one good for each agent, as ranks always do."""
    apart: Mapping[int, str] = MappingProxyType({})
    """The agents' lines that the layout sets apart, each with the reason."""

    def transposed(self) -> "Table":
        cells = list(map(list, zip(*self.cells)))
        return Table(self.goods, self.agents, cells, lambda i, j: self.address(j, i), self.direction, turned=True)

    def margins(self) -> list[Margin]:
        rows, columns = self.agents.ordinary(), self.goods.ordinary()

        def margin(role: str, label: str, spots: list[tuple[int, int]]) -> Margin:
            return Margin(role, label, [self.cells[i][j] for i, j in spots], lambda k: self.address(*spots[k]))

        return [
            margin(role, self.agents.labels[i], [(i, j) for j in columns])
            for i, role in sorted(self.agents.roles.items())
            if role in BY_GOOD
        ] + [
            margin(role, self.goods.labels[j], [(i, j) for i in rows])
            for j, role in sorted(self.goods.roles.items())
            if role in BY_AGENT
        ]
