"""Where a side table's header and rows are."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import attrs

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Grid, text
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.options import flag_with
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.rules.directory import Directory, loosely
from nashcert.inputs.rules.side import Said, Side, filled_rows, is_filled, meanings

_TITLE_ROWS = 10
_WORDS_OF_A_NOTE = 4
SAMPLE = 2000  # rows, by which a column is matched with names


@attrs.frozen(slots=False)
class Table:
    side: Side
    grid: Grid
    top: int | None
    rows: list[int]
    columns: list[int]
    _texts: dict[tuple[int, ...], list[str]] = attrs.field(init=False, factory=dict, eq=False, repr=False)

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
        """Each row's text in these columns, joined by spaces."""
        if columns not in self._texts:
            cells = zip(*([text(self.grid.entry(r, c)) for r in self.rows] for c in columns))
            self._texts[columns] = [" ".join(filter(None, row)) for row in cells]
        return self._texts[columns]

    def is_numeric(self, c: int) -> bool:
        filled = [entry for entry in self.texts(c)[:SAMPLE] if entry]
        numbers = sum(looks_numeric(entry) or bool(re.fullmatch(r"\d+ ?/ ?\d+", entry)) for entry in filled)
        return 2 * numbers > len(filled)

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


def matches(texts: Sequence[str], known: Directory) -> int:
    return len(set(map(known.find, filter(None, texts[:SAMPLE]))) - {None})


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
        rows = [r for r, row in enumerate(grid.rows) if lines[r] >= line and is_filled(row)]
        if not rows or lines[rows[0]] != line:
            raise InputError(f"row {line} holds no headings; count the rows from 1")
    elif not way:
        rows = _below_titles(grid, rows, known)
    columns = sorted({c for r in rows for c, entry in enumerate(grid.rows[r]) if text(entry)})
    headed, bare = Table(side, grid, rows[0], rows[1:], columns), Table(side, grid, None, rows, columns)
    table = headed if (way != "no-header" if way else _has_header(headed, bare, known, log)) else bare
    asides = [r for r in table.rows if _is_aside(table, r, known)]
    if asides:
        some = listing([next(filter(None, map(text, grid.rows[r]))) for r in asides])
        log.notes.append(f"{quote(side.name)}: passed over as totals, headings or footnotes: {some}")
    return attrs.evolve(table, rows=sorted(set(table.rows).difference(asides)))


def _below_titles(grid: Grid, rows: list[int], known: Sequence[Directory]) -> list[int]:
    """Start at a wider row of known headings, if one comes before all names that the answers have."""
    start, widest = 0, 0
    for k, r in enumerate(rows[:_TITLE_ROWS]):
        cells = list(filter(None, map(text, grid.rows[r])))
        if any(each.find(cell) for cell in cells for each in known):
            break
        if len(cells) > widest and any(map(headings.meaning, cells)) and not any(map(looks_numeric, cells)):
            start = k
        widest = max(widest, len(cells))
    return rows[start:]


def _is_aside(table: Table, r: int, known: Sequence[Directory]) -> bool:
    """Whether a row is a total, the header again, a heading such as Class 7A, or a note after a gap."""
    row = table.grid.rows[r]
    first, *rest = filter(None, map(text, row))
    if any(each.find(first) for each in known):
        return False
    if headings.meaning(first) == "total" or (table.top is not None and row == table.grid.rows[table.top]):
        return True
    after_a_gap = r > 0 and not table.grid.flipped and _follows_a_gap(table.grid, r)
    is_note = first.count(" ") >= _WORDS_OF_A_NOTE and (after_a_gap or headings.classes(first)[:1] == ["remark"])
    return not rest and (is_note or headings.classes(first)[:2] == ["attribute", "0"])


def _follows_a_gap(grid: Grid, r: int) -> bool:
    return grid.lines[r] - grid.lines[r - 1] > 1 or not any(map(text, grid.rows[r - 1]))


def _direction(grid: Grid, rows: list[int], known: Sequence[Directory]) -> str:
    def most(texts: list[str]) -> int:
        return max(matches([entry for entry in texts if not entry.isdecimal()], each) for each in known)

    down = (most([text(grid.entry(r, c)) for r in rows]) for c in range(min(len(grid.rows[rows[0]]), len(rows) + 1)))
    first = list(map(text, grid.rows[rows[0]]))
    is_across = 2 * most(first) > len(first) and max(down, default=0) == 1 < most(first)
    return "across" if is_across and any(any(map(looks_numeric, grid.rows[r])) for r in rows[1:]) else "down"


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
    meant = any(headings.meaning(meanings.stem(x)) or meanings.relation(x) for x in first.values())
    if not meant and not any(map(headed.is_numeric, headed.columns)):
        options = [Option("Headings", headed.way_flags(headed.ways[1])), Option("Names", bare.way_flags("no-header"))]
        asked = f"Does the first row of {quote(headed.side.name)} ({listing(list(first.values()), 3)}) hold headings?"
        log.ask(Question(asked, options, on_rules=True))
    return True
