"""Where a recipe's rows and columns are in a grid, and the names by which a recipe knows them."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, reduce
from itertools import chain

import attrs

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Grid, text
from nashcert.inputs.messages import counted, quote
from nashcert.inputs.recipe.record import Table
from nashcert.inputs.recipe.roles import Role, Use

PLACEHOLDERS = ("Open-Ended Response", "Response", "?")
"""What stands in a lower row of a header where the upper one says it all."""
_MISFIT = "the recipe does not fit this file"
_REMEDY = "correct the recipe, or read the file itself and pass --save-recipe"


@attrs.frozen(slots=False)
class Frame:
    """A table's parts by their positions in the grid."""

    grid: Grid
    header: Sequence[int]
    body: Sequence[int]
    headings: Mapping[int, str]
    columns: Mapping[int, Use]
    rows: Mapping[int, Use]
    """Of the body, those that are no ordinary ones."""

    @property
    def top(self) -> int:
        return self.header[-1] if self.header else self.body[0]

    def having(self, *roles: Role) -> list[int]:
        return [c for c, use in self.columns.items() if use.role in roles]

    @cached_property
    def naming(self) -> list[int]:
        """The columns of names, in the order in which they are joined."""
        return self.in_order(Role.NAMES)

    @cached_property
    def periods(self) -> list[int]:
        return self.having(Role.PERIOD)

    def texts(self, columns: Sequence[int], rows: Sequence[int]) -> list[str]:
        """`joined` for many rows, in which most entries come again."""
        if len(columns) != 1:
            return [self.joined(r, columns) for r in rows]
        c, cells = columns[0], self.grid.rows
        entries = [cells[r][c] if c < len(cells[r]) else "" for r in rows]
        labels = {entry: self.grid.label(r, c) for entry, r in dict(zip(entries[::-1], rows[::-1])).items()}
        return list(map(labels.__getitem__, entries))

    def in_order(self, *roles: Role) -> list[int]:
        return sorted(self.having(*roles), key=lambda c: self.columns[c].position or 0)

    @cached_property
    def kept(self) -> list[int]:
        """The rows of the body that are not left out."""
        return [r for r in self.body if r not in self.rows or self.rows[r].role not in (Role.IGNORE, Role.SECRET)]

    def heading(self, c: int) -> str:
        return self.headings[c] or f"column {c + 1}"

    def joined(self, r: int, columns: Sequence[int]) -> str:
        return " ".join(filter(None, (self.grid.label(r, c) for c in columns)))

    def row_label(self, r: int) -> str:
        """A row's name, or else its first text."""
        shown = (c for c in self.columns if self.columns[c].role is not Role.SECRET)
        name = " ".join(filter(None, (text(self.grid.entry(r, c)) for c in self.naming)))
        return name or next(filter(None, (text(self.grid.entry(r, c)) for c in shown)), "")

    def column_keys(self) -> dict[str, Use]:
        return dict(zip(_column_keys(self.headings), map(self.columns.__getitem__, self.headings)))

    def row_keys(self) -> dict[str, Use]:
        """A row is known by its label, unless a row with another role shares that."""
        labels = {r: self.row_label(r) for r in self.body} if self.rows else {}
        uses = Counter(label for label, _ in {(label, self.rows.get(r)) for r, label in labels.items()})
        return {
            labels[r] if labels[r] and uses[labels[r]] == 1 else _numbered("row", self.grid.lines[r], labels[r]): use
            for r, use in sorted(self.rows.items())
        }

    def check_lengths(self, rows: Iterable[int], width: int) -> None:
        """Stop at a row that ends too early: its cells may have slipped to the left."""
        top = self.grid.rows[self.top]
        width = min(width, len(top))
        for r in rows:
            if (length := len(self.grid.rows[r])) < width and any(map(text, top[length:width])):
                raise InputError(
                    f"{self.grid.row_name(r)}: the row has {counted(length, 'cell')} but "
                    f"{self.grid.row_name(self.top)} has {width}; add the missing cells, blank ones included"
                )


def _numbered(kind: str, number: int, label: str) -> str:
    return f"{kind} {number}" + f": {label}" * bool(label)


def _column_keys(headings: Mapping[int, str]) -> list[str]:
    uses = Counter(headings.values())
    return [label if label and uses[label] == 1 else _numbered("column", c + 1, label) for c, label in headings.items()]


def filled_rows(grid: Grid) -> list[int]:
    return [r for r, row in enumerate(grid.rows) if any(map(text, row))]


def headings_of(grid: Grid, header: Sequence[int], body: Sequence[int], *, joined: bool) -> dict[int, str]:
    """The heading of each column in which anything stands."""
    first, *rest = (grid.rows[r] for r in chain(header, body))
    used = {c for c, entry in enumerate(first) if text(entry)}
    blank = [c for c in range(len(first)) if c not in used]
    for row in rest:
        used.update(c for c in chain(blank, range(len(first), len(row))) if c < len(row) and text(row[c]))
    columns = sorted(used)
    upper, *lower = [[grid.label(r, c) for c in columns] for r in header] or [[""] * len(columns)]
    lower = [[label * (label not in PLACEHOLDERS) for label in row] for row in lower]
    combine = _joined if joined else _replaced
    return dict(zip(columns, reduce(lambda below, above: combine(above, below), [upper, *lower][::-1])))


def _replaced(upper: list[str], lower: list[str]) -> list[str]:
    return [below or label for label, below in zip(upper, lower)]


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    """A heading in the upper row stands for the blanks to its right.

    >>> _joined(["Name", "Mon", "", "Tue"], ["", "9:00", "14:00", "9:00"])
    ['Name', 'Mon 9:00', 'Mon 14:00', 'Tue 9:00']
    """
    joined, last = [], ""
    for label, below in zip(upper, lower):
        last = (label or last) if below else ""
        joined.append(f"{last} {below}".strip() if below else label)
    return joined


def split(grid: Grid, side: str, at: int) -> tuple[Grid, Grid]:
    """The table, and the one that starts "below" it at a row or "beside" it at a column. Cells keep their addresses."""
    if side == "below":
        return attrs.evolve(grid, rows=grid.rows[:at]), attrs.evolve(grid, rows=grid.rows[at:], lines=grid.lines[at:])
    right = [[*[""] * at, *row[at:]] for row in grid.rows]
    return attrs.evolve(grid, rows=[row[:at] for row in grid.rows]), attrs.evolve(grid, rows=right)


def gaps(grid: Grid, side: str) -> dict[int, str]:
    """The rows or columns that follow an empty one, each with its first text."""
    lines = grid.rows if side == "below" else grid.flip().rows
    firsts = [next(filter(None, map(text, line)), "") for line in lines]
    start = next((k for k, first in enumerate(firsts) if first), 0)
    return {k: firsts[k] for k in range(start + 2, len(firsts)) if firsts[k] and not firsts[k - 1]}


def cut(grid: Grid, table: Table) -> tuple[Grid, Grid | None]:
    """The table, and any second one."""
    if not table.second_table:
        return grid, None
    starts = [k for k, first in gaps(grid, table.second_table).items() if first == table.second_heading]
    if not starts:
        raise InputError(f"{_MISFIT}: no second table starts with {quote(table.second_heading or '')}; {_REMEDY}")
    return split(grid, table.second_table, starts[-1])


def fit(grid: Grid, table: Table) -> Frame:
    """Stop unless the grid has just the recipe's columns, and each of its rows that matters."""
    filled = filled_rows(grid)
    header = [r for r in filled if grid.lines[r] in table.header]
    body = [r for r in filled if grid.lines[r] >= table.first_row and r not in header]
    if len(header) < len(table.header) or not body:
        raise InputError(f"{_MISFIT}: it has no {'headings where the recipe says' if body else 'rows'}; {_REMEDY}")
    headings = headings_of(grid, header, body, joined=table.joined)
    keys = _column_keys(headings)
    missing = table.columns.keys() - keys
    if lost := [key for key in table.columns if key in missing and not re.fullmatch(r"column \d+", key)]:
        raise InputError(f"{_MISFIT}: it has no column {quote(lost[0])}; {_REMEDY}")
    if new := [key for key in keys if key not in table.columns]:
        raise InputError(f"{_MISFIT}: the column {quote(new[0])} is new; {_REMEDY}")
    frame = Frame(grid, header, body, headings, {c: table.columns[key] for c, key in zip(headings, keys)}, {})
    rows, found = {}, set()
    for r in (r for r in filled if r not in header) if table.rows else ():
        label = frame.row_label(r)
        if key := next((x for x in (_numbered("row", grid.lines[r], label), label) if x in table.rows), None):
            rows[r] = table.rows[key]
            found.add(key)
    for key, use in table.rows.items():
        if key not in found and (use.role is not Role.IGNORE or re.match(r"row \d", key)):
            raise InputError(f"{_MISFIT}: it has no row {quote(key)}; {_REMEDY}")
    return attrs.evolve(frame, body=sorted({*body, *rows}), rows=rows)
