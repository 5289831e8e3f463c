"""Where the table lies in a grid: below any title, above any footnote, and without empty rows and columns."""

import attrs

from nashcert.errors import InputError
from nashcert.inputs import keywords
from nashcert.inputs.grid import Entry, Grid, text
from nashcert.inputs.messages import counted, quote
from nashcert.inputs.numerals import looks_numeric

_LOOKAHEAD = 15


@attrs.frozen
class Outline:
    """Positions in a grid. `top` is the first row of the table, which is the header if it has one."""

    grid: Grid
    top: int
    below: list[int]
    columns: list[int]

    def headings(self) -> list[str]:
        return [self.grid.label(self.top, c) for c in self.columns]

    def column(self, k: int) -> list[Entry]:
        """The entries below the top row in one of the table's columns."""
        return [self.grid.entry(r, self.columns[k]) for r in self.below]


def find(grid: Grid, header_row: int | None, notes: list[str]) -> Outline:
    """Find the table, starting at the given line if there is one."""
    rows = [r for r, row in enumerate(grid.rows) if any(map(text, row)) and not _is_comment(row)]
    if not rows:
        raise InputError("there is no table: every cell is empty; give a row of values for each agent")
    if header_row:
        start = next((k for k, r in enumerate(rows) if grid.lines[r] == header_row), -1)
        if start < 0:
            raise InputError(f"--header-row: row {header_row} holds no headings; count the rows from 1")
    else:
        start = _title_rows(grid, rows)
        if start:
            notes.append(
                f"{grid.row_name(rows[0])}: {counted(start, 'row')} skipped as a title "
                f"({_first_text(grid, rows[0])}); if that is wrong, pass --header-row"
            )
    top, *below = rows[start:]
    if end := _footnote_rows(grid, [top, *below]):
        notes.append(
            f"{grid.row_name(below[-end])}: {counted(end, 'row')} skipped as a footnote "
            f"({_first_text(grid, below[-end])}); to keep a row, give it a value"
        )
        del below[-end:]
    table = [grid.rows[r] for r in (top, *below)]
    columns = {c for c, entry in enumerate(table[0]) if text(entry)}
    blank = [c for c in range(len(table[0])) if c not in columns]
    for row in table[1:]:
        columns.update(c for c in (*blank, *range(len(table[0]), len(row))) if c < len(row) and text(row[c]))
    return Outline(grid, top, below, sorted(columns))


def _filled(row: list[Entry]) -> list[int]:
    return [c for c, entry in enumerate(row) if text(entry)]


def _first_text(grid: Grid, r: int) -> str:
    return quote(next(filter(None, map(text, grid.rows[r]))))


def _is_comment(row: list[Entry]) -> bool:
    """A line that starts with "# " and holds no values. "#1" may be a name, and "#" the heading of row numbers."""
    return (
        text(row[0]).startswith("# ")
        and not any(map(looks_numeric, row[1:]))
        and (len(_filled(row)) == 1 or not keywords.meaning(text(row[0])))
    )


def _title_rows(grid: Grid, rows: list[int]) -> int:
    """Count the rows above the header: lone texts, and shorter rows above a row of headings."""
    head = [grid.rows[r] for r in rows[:_LOOKAHEAD]]
    filled = [_filled(row) for row in head]
    if max(map(len, filled)) == 1 and not any(looks_numeric(row[own[0]]) for row, own in zip(head, filled)):
        return 0
    start = 0
    while start + 1 < len(head) and len(filled[start]) == 1 and not looks_numeric(head[start][filled[start][0]]):
        following = filled[start + 1]
        # A lone text is a heading if the only column of values starts right under it.
        if filled[start] == following[-1:] and len(following) <= 2 and looks_numeric(head[start + 1][following[-1]]):
            break
        start += 1
    for k in range(start + 1, len(head)):
        rest = [head[k][c] for c in filled[k][1:50]]
        headings = 2 * sum(map(looks_numeric, rest)) < len(rest)
        longer = filled[k][-1] > max(own[-1] for own in filled[start:k]) or len(filled[k]) > max(
            len(own) + (own[0] > filled[k][0]) for own in filled[start:k]
        )
        named = keywords.meaning(text(head[k][filled[k][0]])) in ("agent", "good", "name")
        if headings and (named or (longer and not keywords.meaning(text(head[start][filled[start][0]])))):
            return k
    return start


def _footnote_rows(grid: Grid, rows: list[int]) -> int:
    """Count the lone sentences at the end, if they follow the table's only gap."""
    count = 0
    while count + 2 < len(rows):
        texts = [entry for entry in grid.rows[rows[-1 - count]] if text(entry)]
        if len(texts) != 1 or looks_numeric(texts[0]) or not isinstance(texts[0], str):
            break
        count += 1
    for end in range(count, 0, -1):
        sentence = " " in _first_text(grid, rows[-end]) or ":" in _first_text(grid, rows[-end])
        if rows[-end] - rows[-end - 1] > rows[-end - 1] - rows[-end - 2] and sentence:
            return end
    return 0
