"""A table that is gathered cell by cell, for the layouts that name a good in a cell and not in a heading."""

import unicodedata

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.messages import quote
from nashcert.inputs.roles.columns import Column, Sheet
from nashcert.inputs.roles.table import BY_AGENT, BY_GOOD, Axis, Table

Spot = tuple[int, int]
Key = str | Column
"""An ordinary line's name, or the column that a margin comes from."""

_MARGINS = {"copies": "copies", "quantity": "copies", "stock": "copies", "seats": "seats", "places": "seats"}
_MARGINS |= {"cap": "cap", "most": "max-load", "least": "min-load", "fewest agents": "min-copies", "size": "size"}
_MARGINS |= {"weight": "weight", "entitlement": "weight", "conflict": "conflicts"}


def margin_role(column: Column) -> str | None:
    """The role of a column whose heading leaves no doubt."""
    return (
        column.role
        if column.role in (*BY_AGENT, *BY_GOOD)
        else None
        if column.role
        else _MARGINS.get(column.meaning or "")
    )


def loosely(label: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", label).casefold().rstrip(".,;:").split())


class Gathered:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.agents: dict[Key, Spot] = {}  # where each first stands
        self.goods: dict[Key, Spot] = {}
        self.cells: dict[tuple[Key, Key], tuple[Spot, Entry]] = {}

    def add_margin(self, column: Column, r: int, agent: str, good: str) -> None:
        """Take a row's entry in a column that is about its agent or its good."""
        grid = self.sheet.grid
        if not text(entry := grid.entry(r, column.c)):
            return
        by_good = margin_role(column) in BY_GOOD
        (self.agents if by_good else self.goods).setdefault(column, (self.sheet.top, column.c))
        spot, earlier = self.cells.setdefault((column, good) if by_good else (agent, column), ((r, column.c), entry))
        if text(earlier) != text(entry):
            raise InputError(
                f"{grid.address(r, column.c)}: {margin_role(column)} {quote(text(entry))} differs from "
                f"{grid.address(*spot)}; make them agree, or pass {column.advice('ignore')}"
            )

    def table(self, direction: str | None) -> Table:
        names.check_size(len(self.agents), len(self.goods), slack=True)
        agents, goods = list(self.agents), list(self.goods)
        i_of, j_of = ({key: k for k, key in enumerate(keys)} for keys in (agents, goods))
        cells: list[list[Entry]] = [[""] * len(goods) for _ in agents]
        for (agent, good), (_, entry) in self.cells.items():
            cells[i_of[agent]][j_of[good]] = entry

        def address(i: int, j: int) -> str:
            unstated = self.agents[agents[i]] if isinstance(agents[i], str) else self.goods[goods[j]]
            return self.sheet.grid.address(*self.cells.get((agents[i], goods[j]), (unstated,))[0])

        return Table(
            self._axis(self.agents, "participant"), self._axis(self.goods, "good"), cells, address, direction, True
        )

    def _axis(self, spots: dict[Key, Spot], kind: str) -> Axis:
        keys, sheet = list(spots), self.sheet
        labels = [key if isinstance(key, str) else key.heading for key in keys]
        roles = {
            k: role
            for k, key in enumerate(keys)
            if (role := sheet.overrides.role(key, among=(kind, "ignore")) if isinstance(key, str) else margin_role(key))
        }
        sheet.log.left_out += [labels[k] for k, role in roles.items() if role == "ignore"]
        spellings: dict[str, str] = {}
        for key, label in zip(keys, labels):
            if (other := spellings.setdefault(loosely(label), label)) != label:
                sheet.log.notes.append(
                    f"{sheet.grid.address(*spots[key])}: {quote(label)} and {quote(other)} are read as two names; "
                    "if they are one, spell them alike"
                )
                break
        return Axis(labels, lambda k: sheet.grid.address(*spots[keys[k]]), roles)
