"""A table of agents by goods, whatever its layout was: its totals, copies, caps and values."""

from collections.abc import Callable
from itertools import chain

import attrs

from nashcert.errors import InputError
from nashcert.inputs import exact, keywords, names
from nashcert.inputs.draft import Draft
from nashcert.inputs.grid import Entry, text
from nashcert.inputs.messages import at, listing, quote
from nashcert.inputs.notation import read_numbers
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.plain import plain_rows

_NO_CAP = {"", "-", "–", "—", "none", "no cap", "null", "inf", "infinity", "∞", "unlimited"}
_COPIES_ADVICE = "add a row named copies (a column, in a long or transposed table), or pass --copies N"


@attrs.frozen
class Axis:
    """The names along one side of a table, and where each stands."""

    labels: list[str]
    place: Callable[[int], str]


@attrs.frozen
class Table:
    """Entries by agent and good. Among the agents may be `copies`, among the goods `cap`, and among both totals."""

    agents: Axis
    goods: Axis
    cells: list[list[Entry]]
    address: Callable[[int, int], str]

    def transposed(self) -> "Table":
        return Table(self.goods, self.agents, list(map(list, zip(*self.cells))), lambda i, j: self.address(j, i))


def interpret(table: Table, delimiter: str | None, options: ReadOptions, notes: list[str]) -> Draft:
    """Give each row and column its role, and read the numbers."""
    rows, copies_row = _roles(table.agents, "agent", options, notes)
    columns, cap_column = _roles(table.goods, "good", options, notes)
    names.check_size(len(rows), len(columns))
    agents = names.distinct((table.agents.labels[i] for i in rows), "agent", lambda k: table.agents.place(rows[k]))
    goods = names.distinct((table.goods.labels[j] for j in columns), "good", lambda k: table.goods.place(columns[k]))
    cells = [table.cells[i] for i in rows]
    if len(columns) < len(table.goods.labels):
        cells = [[row[j] for j in columns] for row in cells]

    copies_at = {} if copies_row is None else {k: (copies_row, j) for k, j in enumerate(columns)}
    copies_at = {k: (i, j) for k, (i, j) in copies_at.items() if text(table.cells[i][j])}
    caps_at = {} if cap_column is None else {k: (i, cap_column) for k, i in enumerate(rows)}
    caps_at = {k: (i, j) for k, (i, j) in caps_at.items() if text(table.cells[i][j]).casefold() not in _NO_CAP}
    margins = [*copies_at.values(), *caps_at.values()]

    def address(i: int, j: int) -> str:
        return table.address(rows[i], columns[j])

    def place(entry: Entry) -> str:
        for i, row in enumerate(cells):
            if entry in row:
                j = row.index(entry)
                return f"{address(i, j)} (agent {quote(agents[i])}, good {quote(goods[j])})"
        return next(table.address(i, j) for i, j in margins if table.cells[i][j] == entry)

    stated = [table.cells[i][j] for i, j in margins]
    plain = plain_rows(cells, stated) if options.decimal != "comma" else None
    entries = chain(plain.witnesses if plain else chain.from_iterable(cells), stated)
    meanings = read_numbers(entries, place, options.decimal, delimiter, notes)
    copies = [1] * len(goods)
    caps: list[exact.Number | None] = [None] * len(agents)
    for k, (i, j) in copies_at.items():
        with at(f"{table.address(i, j)} (copies of {quote(goods[k])})"):
            copies[k] = exact.copy_count(meanings[table.cells[i][j]])
    for k, (i, j) in caps_at.items():
        with at(f"{table.address(i, j)} (cap of {quote(agents[k])})"):
            caps[k] = exact.cap(meanings[table.cells[i][j]])
    if cap_column is not None:
        notes.append(
            f"{table.goods.place(cap_column)}: {quote(table.goods.labels[cap_column])} holds each agent's cap "
            "on utility; if it is a good, rename it"
        )
    if idle := [agent for agent, row in zip(agents, cells) if not any(map(text, row))]:
        notes.append(f"no value is filled in for {listing(idle)}: read as valuing nothing")
    values = plain.rows if plain else (list(map(meanings.__getitem__, row)) for row in cells)
    return Draft(agents, goods, values, tuple(copies), tuple(caps), address=address, copies_advice=_COPIES_ADVICE)


def _roles(axis: Axis, kind: str, options: ReadOptions, notes: list[str]) -> tuple[list[int], int | None]:
    """Find the positions of the agents and of `copies`, or those of the goods and of `cap`."""
    own, other = ("copies", "cap") if kind == "agent" else ("cap", "copies")
    ordinary: list[int] = []
    special = None
    for k, label in enumerate(axis.labels):
        meaning = keywords.meaning(label)
        if meaning is None:
            ordinary.append(k)
            continue
        subject = f"{axis.place(k)}: {quote(label)}"
        if meaning == own:
            if special is not None:
                raise InputError(f"{subject} repeats {axis.place(special)}; keep one of them")
            special = k
        elif meaning == other:
            raise InputError(
                f"{subject} stands among the {kind}s; {'leave out' if options.transpose else 'pass'} --transpose "
                "if the table is the other way round, or else rename it"
            )
        elif meaning == "total" and options.totals is None:
            raise InputError(f"{subject} looks like a total; pass --totals drop to leave it out, or --totals keep")
        elif meaning == "total" and options.totals == "drop":
            notes.append(f"{subject} is left out as a total")
        elif kind == "agent" and meaning in ("like copies", "capacity"):
            raise InputError(f"{subject} does not look like an agent; rename it to copies, or to a person's name")
        elif kind == "agent" and meaning in ("price", "value"):
            raise InputError(f"{subject} does not look like an agent; remove it, or rename it to a person's name")
        elif kind == "good" and meaning in ("constraint", "capacity"):
            if not options.ignore_constraints:
                raise InputError(
                    f"{subject} looks like a constraint that cannot be honoured; pass --ignore-constraints to leave "
                    "it out, name it cap if it limits an agent's utility, or rename it if it is a good"
                )
            notes.append(f"{subject} is ignored: the result may break this constraint")
        else:
            ordinary.append(k)
    return ordinary, special
