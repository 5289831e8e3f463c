"""A matrix that is gathered cell by cell, for the layouts that name a good in a cell and not in a heading."""

from collections.abc import Mapping

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.apply.frame import Frame
from nashcert.inputs.apply.matrix import Axis, Matrix
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.messages import argument, quote
from nashcert.inputs.reading import About
from nashcert.inputs.recipe.roles import RULES_BY_PERSON
from nashcert.inputs.rules.columns import Column

Spot = tuple[int, int]


class Gathered:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.people: dict[str, Spot] = {}  # where each first stands
        self.goods: dict[str, Spot] = {}
        self.cells: dict[tuple[str, str], tuple[Spot, Entry]] = {}
        self._stated: dict[int, dict[str, int]] = {}  # a column of rules -> whom it is about -> the row

    def state(self, r: int, c: int, person: str, good: str) -> None:
        """Take a row's entry in a column of rules, which is about its participant or its good."""
        grid, role = self.frame.grid, self.frame.columns[c].role
        if entry := text(grid.entry(r, c)):
            first = self._stated.setdefault(c, {}).setdefault(person if role in RULES_BY_PERSON else good, r)
            if text(grid.entry(first, c)) != entry:
                raise InputError(
                    f"{grid.address(r, c)}: {role} {quote(entry)} differs from {grid.address(first, c)}; "
                    f"make them agree, or pass {argument('--role', f'column {c + 1}=ignore')}"
                )

    def matrix(self, of_people: About, of_goods: About, slots: Mapping[str, tuple[str, str]] | None = None) -> Matrix:
        names.check_size(len(self.people), len(self.goods))
        grid, people, goods = self.frame.grid, list(self.people), list(self.goods)
        i_of, j_of = ({name: k for k, name in enumerate(side)} for side in (people, goods))
        cells: list[list[Entry]] = [[""] * len(goods) for _ in people]
        for (person, good), (_, entry) in self.cells.items():
            cells[i_of[person]][j_of[good]] = entry

        def address(i: int, j: int) -> str:
            return grid.address(*self.cells.get((people[i], goods[j]), (self.people[people[i]],))[0])

        return Matrix(
            Axis(people, lambda i: grid.address(*self.people[people[i]]), of_people),
            Axis(goods, lambda j: grid.address(*self.goods[goods[j]]), of_goods),
            cells,
            address,
            grid.delimiter,
            list(map(self._column, self._stated)),
            listed=True,
            slots=slots or {},
        )

    def _column(self, c: int) -> Column:
        grid, role = self.frame.grid, self.frame.columns[c].role
        rows = [self._stated[c].get(name) for name in (self.people if role in RULES_BY_PERSON else self.goods)]
        entries = ["" if r is None else grid.entry(r, c) for r in rows]
        return Column(role, self.frame.heading(c), entries, lambda k: grid.address(rows[k] or self.frame.top, c))
