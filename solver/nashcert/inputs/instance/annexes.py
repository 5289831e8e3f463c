"""Further tables beside the values: one of limits, or one that gives each good's seats or each agent's load."""

from typing import NamedTuple

import attrs

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Entry, Grid, text
from nashcert.inputs.instance import limit_table, margins
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.log import Log
from nashcert.inputs.messages import at, listing, quote
from nashcert.inputs.names import Names
from nashcert.inputs.numbers.marks import read_numbers
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.roles import headings, outline, rule_columns
from nashcert.inputs.roles.table import Margin
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit

_OF_GOODS = {"copies": "copies", "quantity": "copies", "stock": "copies", "fewest agents": "min-copies"}
_OF_GOODS |= dict.fromkeys(("seats", "places", "capacity", "max", "limit"), "seats") | {"min": "min-copies"}
_OF_AGENTS = {"cap": "cap", "min": "min-load", "least": "min-load", "conflict": "conflicts"}
_OF_AGENTS |= dict.fromkeys(("most", "max", "limit", "capacity"), "max-load")
_OF_AGENTS |= dict.fromkeys(("weight", "share", "entitlement"), "weight")


def is_annex(grid: Grid) -> bool:
    """Whether a sheet holds limits, or names with nothing but their seats, loads or shares."""
    if rule_columns.header(grid) is not None:
        return True
    found = outline.find(grid, None, Log())
    numeric = [c for c in found.columns[1:20] if any(looks_numeric(grid.entry(r, c)) for r in found.below[:20])]
    meanings = {headings.meaning(text(grid.entry(found.top, c))) for c in numeric}
    return bool(meanings) and meanings <= {*_OF_GOODS, *_OF_AGENTS}


class Annex(NamedTuple):
    name: str
    grid: Grid

    def limits(self, instance: Instance) -> list[Limit]:
        with at(self.name):
            top = rule_columns.header(self.grid)
            return [] if top is None else limit_table.read(self.grid, top, instance)

    def amend(self, draft: Draft, options: ReadOptions, log: Log) -> Draft:
        """The draft with the seats, loads or shares in this table, unless it is one of limits."""
        with at(self.name):
            return _amended(draft, self.grid, options, log) if rule_columns.header(self.grid) is None else draft


def _amended(draft: Draft, grid: Grid, options: ReadOptions, log: Log) -> Draft:
    found = outline.find(grid, None, Log())
    labels = {c: grid.label(found.top, c) for c in found.columns}
    columns = {c: [grid.label(r, c) for r in found.below] for c in found.columns[:3]}
    goods, agents = set(draft.goods), set(draft.agents)
    _, by_good, first = max(
        (len(known.intersection(names)), known is goods, -c)
        for c, names in columns.items()
        for known in (goods, agents)
    )
    roles = _OF_GOODS if by_good else _OF_AGENTS
    stated = {c: roles[meaning] for c, label in labels.items() if (meaning := headings.meaning(label)) in roles}
    if not stated:
        raise InputError(
            f"the columns are {listing(list(labels.values()), 8)}; a table of limits has rule, participants, goods, "
            "at least, at most and per, and a table of seats has the goods and their seats"
        )
    listed = columns[-first]
    if by_good and draft.listed and (new := [name for name in dict.fromkeys(listed) if name and name not in goods]):
        if absent := [good for good in draft.goods if good not in listed]:
            Names("good", listed).position(absent[0])
        draft = _with_goods(draft, new)
    owners = Names("good", draft.goods) if by_good else Names("agent", draft.agents)
    row_of: dict[int, int] = {}
    for r, name in zip(found.below, listed):
        with at(grid.address(r, -first)):
            if headings.meaning(name) != "total" and row_of.setdefault(owners.position(name), r) != r:
                raise InputError(f"{quote(name)} is listed twice; remove one")

    def margin(c: int) -> Margin:
        entries: list[Entry] = [grid.entry(row_of[k], c) if k in row_of else "" for k in range(len(owners.labels))]
        return Margin(stated[c], labels[c], entries, lambda k: grid.address(row_of.get(k, found.top), c))

    own = list(map(margin, stated))
    if draft.copies and max(draft.copies) > 1 and {"copies", "seats"} & set(stated.values()):
        raise InputError("the table of values states the copies too; keep them in one place")
    numbers = read_numbers(margins.numerals(own), lambda x: margins.place(own, x), options.decimal, grid.delimiter, log)
    return margins.applied(draft, own, numbers, (), log)


def _with_goods(draft: Draft, new: list[str]) -> Draft:
    """Add goods that nobody has asked for."""
    rows = ([*row, *[0] * len(new)] for row in draft.rows)
    return attrs.evolve(
        draft, goods=(*draft.goods, *new), rows=rows, copies=draft.copies and draft.copies + (1,) * len(new)
    )
