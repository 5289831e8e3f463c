"""Where a side table's header and rows are, and which of its columns holds the names that the answers have too."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import attrs

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Grid, text
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.messages import argument, listing, quote, suggestion
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.options import flag_with
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.rules.directory import Directory, loosely
from nashcert.inputs.rules.side import Said, Side, filled_rows, meanings

_KINDS = {"agent": "participant", "agent id": "participant", "good": "good", "good id": "good", "staff": "staff"}
_SAMPLE = 2000  # rows, by which a column is matched with names


@attrs.frozen(slots=False)
class Table:
    side: Side
    grid: Grid
    top: int | None
    rows: list[int]
    columns: list[int]

    def heading(self, c: int) -> str:
        return "" if self.top is None else self.grid.label(self.top, c)

    def label(self, c: int) -> str:
        """How a flag names the column."""
        heading = self.heading(c)
        return heading if heading and self._times[loosely(heading)] == 1 else f"#{c + 1}"

    @cached_property
    def _times(self) -> Counter[str]:
        return Counter(loosely(self.heading(c)) for c in self.columns)

    def texts(self, *columns: int) -> list[str]:
        return [" ".join(filter(None, (text(self.grid.entry(r, c)) for c in columns))) for r in self.rows]

    def is_numeric(self, c: int) -> bool:
        filled = [entry for entry in self.texts(c)[:_SAMPLE] if entry]
        return bool(filled) and 2 * sum(
            looks_numeric(entry) or (entry[0].isdigit() and "/" in entry) for entry in filled
        ) > len(filled)

    def with_role(self, c: int, role: str) -> str:
        return f"{self.side.name}:{self.label(c)}={role}"

    def role_flags(self, c: int, role: str) -> tuple[str, ...]:
        return flag_with("--side-role", self.with_role(c, role))

    def way_flags(self, way: str) -> tuple[str, ...]:
        return flag_with("--side-table", f"{self.side.name}={way}")

    @property
    def ways(self) -> list[str]:
        """Its layout, as --side-table states it."""
        top = self.top if self.top is None or self.grid.flipped else self.grid.lines[self.top] - 1
        return ["across" if self.grid.flipped else "down", "no-header" if top is None else f"header-row-{top + 1}"]


class Key(NamedTuple):
    """What the rows are about, and the columns that name it: one, or a given name and a surname."""

    kind: str
    columns: tuple[int, ...]


def matches(texts: Sequence[str], known: Directory) -> int:
    return len(set(map(known.find, filter(None, texts[:_SAMPLE]))) - {None})


def outline(side: Side, said: Said, known: Sequence[Directory], log: Log) -> Table:
    grid, rows = side.grid, filled_rows(side.grid)
    if not rows:
        raise InputError("it is empty; fill it in")
    if (said.way("across", "down") or _direction(grid, rows, known)) == "across":
        grid = grid.flip()
        rows = filled_rows(grid)
    way = said.way("no-header", "header-row-.*")
    if way and way != "no-header":
        line = int(way.rpartition("-")[2])
        lines = range(1, len(grid.rows) + 1) if grid.flipped else grid.lines
        rows = [r for r, row in enumerate(grid.rows) if lines[r] == line or (lines[r] > line and r in rows)]
        if not rows or lines[rows[0]] != line:
            raise InputError(f"it has no row {line}; count the rows from 1")
    columns = sorted({c for r in rows for c, entry in enumerate(grid.rows[r]) if text(entry)})
    headed, bare = Table(side, grid, rows[0], rows[1:], columns), Table(side, grid, None, rows, columns)
    table = headed if (way != "no-header" if way else _has_header(headed, bare, known, log)) else bare
    totals = {r for r, name in zip(table.rows, table.texts(*columns[:1])) if _is_total(name, known)}
    return attrs.evolve(table, rows=[r for r in table.rows if r not in totals])


def _is_total(name: str, known: Sequence[Directory]) -> bool:
    return headings.meaning(name) == "total" and not any(each.find(name) for each in known)


def _direction(grid: Grid, rows: list[int], known: Sequence[Directory]) -> str:
    def most(texts: list[str]) -> int:
        return max(matches([entry for entry in texts if not entry.isdecimal()], each) for each in known)

    down = (most([text(grid.entry(r, c)) for r in rows]) for c in range(min(len(grid.rows[rows[0]]), len(rows) + 1)))
    first = list(map(text, grid.rows[rows[0]]))
    return (
        "across"
        if 2 * most(first) > len(first) and max(down, default=0) == 1 < most(first) and _has_numbers(grid, rows)
        else "down"
    )


def _has_numbers(grid: Grid, rows: list[int]) -> bool:
    return any(any(map(looks_numeric, grid.rows[r])) for r in rows[1:])


def _has_header(headed: Table, bare: Table, known: Sequence[Directory], log: Log) -> bool:
    first = {c: heading for c in headed.columns if (heading := headed.heading(c))}
    corner, *others = map(headed.heading, headed.columns)
    across = any(2 * matches(others, each) > len(others) > 1 for each in known)
    if across and not any(each.find(corner) for each in known):
        return True
    if any(looks_numeric(heading) or "@" in heading for heading in first.values()):
        return False
    for c, heading in first.items():
        below = headed.texts(c)
        if heading in below or any(each.find(heading) and (not below or matches(below, each)) for each in known):
            return False
    meant = any(headings.meaning(x.rstrip("0123456789 ")) or meanings.relation(x) for x in first.values())
    if not meant and not any(map(headed.is_numeric, headed.columns)):
        options = [Option("Headings", headed.way_flags(headed.ways[1])), Option("Names", bare.way_flags("no-header"))]
        asked = f"Does the first row of {quote(headed.side.name)} ({listing(list(first.values()), 3)}) hold headings?"
        log.ask(Question(asked, options, on_rules=True))
    return True


def stated_roles(table: Table, said: Said) -> dict[int, str]:
    labels = {loosely(label): c for c in table.columns for label in (table.heading(c), f"#{c + 1}")}
    for label in said.roles:
        if loosely(label) not in labels:
            hint = suggestion(label, list(map(table.label, table.columns)), "column")
            raise InputError(f"it has no column {quote(label)}, which --side-role names; {hint}")
    return {labels[loosely(x)]: role for x, role in (said.optional | said.roles).items() if loosely(x) in labels}


def key(table: Table, stated: dict[int, str], people: Directory, goods: Directory, log: Log) -> Key:
    for kind in meanings.NAMING:
        if columns := tuple(c for c, role in sorted(stated.items()) if role == kind):
            return Key(kind, columns)
    free = [c for c in table.columns if c not in stated and not _states_a_rule(table, c)] or table.columns[:1]
    spans = [(c,) for c in free] + [pair for pair in pairwise(free) if not any(map(table.is_numeric, pair))]
    scores = {
        Key(known.kind, span): _score(table, span, known)
        for known in (goods, people)
        for span in spans
        if matches(table.texts(*span), known)
    }
    staff = [c for c in table.columns if stated.get(c, meanings.role(table.heading(c), "good")) == "staff"]
    if staff and not any(each.kind == "good" or each.columns != (staff[0],) for each in scores):
        return Key("staff", (staff[0],))
    if not scores:
        first = table.with_role(free[0], "good")
        raise InputError(
            f"it names none of the participants ({listing(people.labels, 2)}) and none of the goods "
            f"({listing(goods.labels, 2)}); if its rows are new goods, pass {argument('--side-role', first)}, and "
            "if it holds limits, head it rule, participants, goods, at least, at most, per"
        )
    best = max(scores, key=scores.__getitem__)
    rival = Key("participant" if best.kind == "good" else "good", best.columns)
    if rival in scores and scores[rival][0] == scores[best][0] and 2 * scores[rival][1] > scores[best][1]:
        options = [Option(f"{x.kind.title()}s", table.role_flags(x.columns[0], x.kind)) for x in (best, rival)]
        some = listing(table.texts(*best.columns), 3)
        log.ask(Question(f"Are {some} in {quote(table.side.name)} participants or goods?", options, on_rules=True))
    return best


def _states_a_rule(table: Table, c: int) -> bool:
    heading = table.heading(c)
    if table.is_numeric(c):
        return meanings.states_a_rule(heading, numeric=True)
    return meanings.relation(heading) is not None and c != table.columns[0]


def _score(table: Table, span: tuple[int, ...], known: Directory) -> tuple[bool, float, int]:
    """Whether the heading allows it, the part of the column that is known, and then how far left it stands."""
    texts = [entry for entry in table.texts(*span)[:_SAMPLE] if entry]
    allowed = _KINDS.get(headings.meaning(table.heading(span[0])) or "", known.kind) == known.kind
    return allowed, matches(texts, known) / len(table.rows[:_SAMPLE]), -span[0]
