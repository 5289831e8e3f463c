"""Further tables beside the values: one of limits, or one that gives each good's seats or each agent's load."""

from typing import NamedTuple

import attrs

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Entry, Grid, text
from nashcert.inputs.instance import limit_table, margins, rules, staff
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import at, listing, quote
from nashcert.inputs.names import Names
from nashcert.inputs.numbers.marks import read_numbers
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.roles import hints, outline, rule_columns
from nashcert.inputs.roles.gathered import loosely
from nashcert.inputs.roles.table import Margin
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit

_OF_GOODS = {"copies": "copies", "quantity": "copies", "stock": "copies", "fewest agents": "min-copies"}
_OF_GOODS |= dict.fromkeys(("seats", "places", "capacity", "max", "limit"), "seats") | {"min": "min-copies"}
_OF_AGENTS = {"cap": "cap", "min": "min-load", "least": "min-load", "conflict": "conflicts"}
_OF_AGENTS |= dict.fromkeys(("most", "max", "limit", "capacity"), "max-load")
_OF_AGENTS |= dict.fromkeys(("weight", "share", "entitlement"), "weight")
_ABOUT = ("good", "good id", "id", "description", "attribute")
_STAFF_LIMITS = ("staff limit", "capacity", "max", "limit", "most", "seats", "places")


def is_annex(grid: Grid) -> bool:
    """Whether a sheet holds limits, or names with nothing but their seats, loads or shares."""
    if rule_columns.header(grid) is not None:
        return True
    found = outline.find(grid, None, Log())
    labels = {c: text(grid.entry(found.top, c)) for c in found.columns[:20]}
    numeric = [c for c in found.columns[1:20] if any(looks_numeric(grid.entry(r, c)) for r in found.below[:20])]
    meanings = {_meaning(labels[c]) for c in numeric} | ({_meaning(labels[found.columns[0]])} & {"capacity", "places"})
    if not meanings:
        said = list(map(_meaning, labels.values()))
        return "staff" in said and set(said) <= {*_ABOUT, "staff", "name", "remark", "email"}
    return bool(meanings - set(_ABOUT)) and meanings <= {*_OF_GOODS, *_OF_AGENTS, *_ABOUT, "staff limit"}


def _meaning(heading: str) -> str | None:
    """A heading's meaning, or else what a word in it suggests: a table of seats has no goods among its headings."""
    found = set(headings.classes(heading))
    if "staff" in found and found & {"capacity", "max", "limit", "load"}:
        return "staff limit"
    meaning = headings.meaning(heading)
    if meaning in (None, "max of", "min of"):
        hint = {"min-copies": "fewest agents", "ignore": None}
        role = hints.among_agents(heading, odd=True)
        return "staff" if "staff" in found else hint.get(role or "", role)
    return meaning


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
            if rule_columns.header(self.grid) is not None:
                return draft
            own = options.ignore_constraints and not self.name.startswith("--limits")
            return _amended(draft, self.grid, attrs.evolve(options, ignore_constraints=own), log)

    @property
    def lists_staff(self) -> bool:
        """Whether it starts with supervisors, and so needs the table that gives each good's supervisor."""
        found = outline.find(self.grid, None, Log())
        return _meaning(text(self.grid.entry(found.top, found.columns[0]))) == "staff"


def _amended(draft: Draft, grid: Grid, options: ReadOptions, log: Log) -> Draft:
    grid = _upright(grid, draft, log)
    found = outline.find(grid, None, Log())
    labels = {c: grid.label(found.top, c) for c in found.columns}
    meanings = {c: _meaning(label) for c, label in labels.items()}
    goods, agents = set(draft.goods), set(draft.agents)
    spelling = {loosely(name): name for name in (*draft.agents, *draft.goods)} if draft.listed else {}
    naming = [c for c in found.columns[:6] if meanings[c] not in (*_OF_GOODS, *_OF_AGENTS)] or found.columns[:1]
    columns = {c: [grid.label(r, c) for r in found.below] for c in naming}
    columns = {
        c: [x if x in goods or x in agents else spelling.get(loosely(x), x) for x in own] for c, own in columns.items()
    }
    bosses = next((c for c, meaning in meanings.items() if meaning == "staff"), None)
    if (
        bosses is not None
        and not any(set(names) & (goods | agents) for names in columns.values())
        and (draft.staff or bosses == found.columns[0])
    ):
        most = next((c for c, meaning in meanings.items() if meaning in _STAFF_LIMITS), None)
        return staff.limited(draft, grid, found.below, bosses, most, options, log)
    _, by_good, first = max(
        (len(known.intersection(names)), known is goods, -c)
        for c, names in columns.items()
        for known in (goods, agents)
    )
    roles = _OF_GOODS if by_good else _OF_AGENTS
    stated = {c: roles[meaning] for c, meaning in meanings.items() if meaning and meaning in roles}
    if by_good and bosses is not None:
        pairs = zip(columns[-first], (grid.label(r, bosses) for r in found.below))
        draft = attrs.evolve(draft, staff=draft.staff + tuple(pair for pair in pairs if all(pair)))
    elif not stated:
        raise InputError(
            f"the columns are {listing(list(labels.values()), 8)}; a table of limits has rule, participants, goods, "
            "at least, at most and per, and a table of seats has the goods and their seats"
        )
    listed = columns[-first]
    if (
        by_good
        and draft.listed
        and (
            new := [name for name in dict.fromkeys(listed) if name and name not in goods and _meaning(name) != "total"]
        )
    ):
        if stated and (absent := [good for good in draft.goods if good not in listed]):
            Names("good", listed).position(absent[0])
        draft = _with_goods(draft, new) if stated else draft
    if by_good and bosses is not None:
        most = next((c for c, meaning in meanings.items() if meaning == "staff limit"), None)
        draft = staff.limited(draft, grid, found.below, bosses, most, options, log)
    if not stated:
        return draft
    owners = Names("good", draft.goods) if by_good else Names("agent", draft.agents)
    if list(stated.values()) == ["conflicts"]:  # a row for each pair
        c, barred = next(iter(stated)), [set[int]() for _ in draft.agents]
        known = Names("good", draft.goods)
        for r, name in zip(found.below, listed):
            with at(grid.row_name(r)):
                cell = grid.label(r, c)
                barred[owners.position(name)].update(() if words.is_missing(words.key(cell)) else known.listed_in(cell))
        return attrs.evolve(draft, limits=draft.limits + rules.conflicts(barred))
    row_of: dict[int, int] = {}
    for r, name in zip(found.below, listed):
        with at(grid.address(r, -first)):
            if headings.meaning(name) != "total" and row_of.setdefault(owners.position(name), r) != r:
                raise InputError(f"{quote(name)} is listed twice; remove one")

    def margin(c: int) -> Margin:
        entries: list[Entry] = [grid.entry(row_of[k], c) if k in row_of else "" for k in range(len(owners.labels))]
        return Margin(stated[c], labels[c], entries, lambda k: grid.address(row_of.get(k, found.top), c))

    own = margins.in_force(list(map(margin, stated)), options, log)
    if draft.copies and max(draft.copies) > 1 and {"copies", "seats"} & set(stated.values()):
        raise InputError("the table of values states the copies too; keep them in one place")
    numbers = read_numbers(margins.numerals(own), lambda x: margins.place(own, x), options.decimal, grid.delimiter, log)
    return margins.applied(draft, own, numbers, (), log)


def _upright(grid: Grid, draft: Draft, log: Log) -> Grid:
    """Goods with one number each, across or down, and under no heading or an unknown one, are a table of seats."""
    rows = [[*map(text, row)] for row in grid.rows if any(map(text, row))]
    goods = set(map(loosely, draft.goods))
    across = len(rows) == 2 and 2 * sum(loosely(label) in goods for label in rows[0]) > len(rows[0])
    if across and all(not entry or entry.isdecimal() for entry in rows[1][1:]):
        rows = [list(pair) for pair in zip(*rows)]
    if not rows or {len(row) for row in rows} != {2}:
        return grid
    top, body = (["", ""], rows) if rows[0][1].isdecimal() else (rows[0], rows[1:])
    known = _meaning(top[1]) not in (None, "count")
    if (known and not across) or not all(row[1].isdecimal() for row in body):
        return grid
    if 2 * sum(loosely(row[0]) in goods for row in body) <= len(body):
        return grid
    if not known:
        log.tell(
            "the second table's numbers are read as each good's seats; to confirm, head them Seats",
            doubtful=_meaning(top[1]) is None and bool(top[1]),
        )
    table: list[list[Entry]] = [[name, count] for name, count in [("good", top[1] if known else "seats"), *body]]
    return Grid(table, range(len(rows) - len(body), len(rows) + 1), grid.delimiter)


def _with_goods(draft: Draft, new: list[str]) -> Draft:
    """Add goods that nobody has asked for."""
    rows = ([*row, *[0] * len(new)] for row in draft.rows)
    return attrs.evolve(
        draft, goods=(*draft.goods, *new), rows=rows, copies=draft.copies and draft.copies + (1,) * len(new)
    )
