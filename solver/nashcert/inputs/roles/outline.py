"""Where the table lies in a grid: below any title, above any footnote, and without empty rows and columns."""

import re
from typing import NamedTuple

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Entry, Grid, text
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import counted, quote
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.roles import hints

_LOOKAHEAD = 15
_WIDE = 1000  # cells in a row that nobody has typed
_RAISED = (
    "copies",
    "quantity",
    "stock",
    "seats",
    "places",
    "capacity",
    "fewest agents",
    "max",
    "min",
    "weight",
    "share",
)
_CORNERS = (*headings.NAMING, "time", "email", "description")


class Outline(NamedTuple):
    """Positions in a grid. `top` is the first row of the table, which is the header if it has one."""

    grid: Grid
    top: int
    below: list[int]
    columns: list[int]
    around: list[int]
    """The rows of titles, comments and footnotes."""

    def context(self) -> list[str]:
        return [" ".join(filter(None, map(text, self.grid.rows[r][:20]))) for r in self.around[:20]]


def find(grid: Grid, header_row: int | None, log: Log) -> Outline:
    """Find the table, starting at the given line if there is one."""
    filled = [r for r, row in enumerate(grid.rows) if any(map(text, row))]
    rows = [r for r in filled if not _is_comment(grid.rows[r])]
    if not rows:
        raise InputError("there is no table: every cell is empty; give a row of values for each agent")
    if header_row:
        start = next((k for k, r in enumerate(rows) if grid.lines[r] == header_row), -1)
        if start < 0:
            raise InputError(f"--header-row: row {header_row} holds no headings; count the rows from 1")
    else:
        start = 0 if grid.records or grid.flipped else _title_rows(grid, rows)
        if raised := [r for r in rows[:start] if _is_margin(grid.rows[r], grid.rows[rows[start]])]:
            titles = [r for r in rows[:start] if r not in raised]
            rows, start = [*titles, rows[start], *raised, *rows[start + 1 :]], len(titles)
        if start:
            log.notes.append(
                f"{grid.row_name(rows[0])}: {counted(start, 'row')} skipped as a title "
                f"({_first_text(grid, rows[0])}); if that is wrong, pass --header-row"
            )
    if start:
        log.title = ", ".join(filter(None, map(text, grid.rows[rows[0]])))[:200]
    top, *below = rows[start:]
    if end := _comment_rows(grid, below) or _footnote_rows(grid, [top, *below]):
        log.notes.append(
            f"{grid.row_name(below[-end])}: {counted(end, 'row')} skipped as a footnote "
            f"({_first_text(grid, below[-end])}); to keep a row, give it a value"
        )
        del below[-end:]
    if breaks := [r for r in below if _is_break(grid.rows[r], grid.rows[top])] if header_row != 0 else []:
        log.notes.append(
            f"{grid.row_name(breaks[0])}: {counted(len(breaks), 'row')} skipped, as the header again or the heading "
            f"of a group ({_first_text(grid, breaks[0])})"
        )
        skipped = set(breaks)
        below = [r for r in below if r not in skipped]
    table = [grid.rows[r] for r in (top, *below)]
    columns = {c for c, entry in enumerate(table[0]) if text(entry)}
    blank = [c for c in range(len(table[0])) if c not in columns]
    for row in table[1:]:
        columns.update(c for c in (*blank, *range(len(table[0]), len(row))) if c < len(row) and text(row[c]))
    return Outline(grid, top, below, sorted(columns), sorted(set(filled) - {top, *below}))


def _filled(row: list[Entry]) -> list[int]:
    if len(row) > _WIDE and all(row):
        return list(range(len(row)))
    return [c for c, entry in enumerate(row) if text(entry)]


def _first_text(grid: Grid, r: int) -> str:
    return quote(next(filter(None, map(text, grid.rows[r]))))


def _is_comment(row: list[Entry]) -> bool:
    """A line that starts with "# " and holds no values. "#1" may be a name, and "#" the heading of row numbers."""
    return (
        text(row[0]).startswith("# ")
        and not any(map(looks_numeric, row[1:]))
        and (len(_filled(row)) == 1 or not headings.meaning(text(row[0])))
    )


def _title_rows(grid: Grid, rows: list[int]) -> int:
    """Count the rows above the header: lone texts, and shorter rows above a row of headings."""
    head = [grid.rows[r] for r in rows[: 4 if len(grid.rows[rows[0]]) > _WIDE else _LOOKAHEAD]]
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
        if _are_answers(head, k - 1) or _are_choices(head[k - 1]):
            break
        rest = [head[k][c] for c in filled[k][1:50]]
        texts = 2 * sum(map(looks_numeric, rest)) < len(rest) and not _are_answers(head, k)
        longer = filled[k][-1] > max(own[-1] for own in filled[start:k]) or len(filled[k]) > max(
            len(own) + (own[0] > filled[k][0]) for own in filled[start:k]
        )
        named = headings.meaning(text(head[k][filled[k][0]])) in headings.NAMING
        if named and not longer and len(filled[k]) <= len(filled[start]) + 1:
            named = not _describes_goods(text(head[k][filled[k][0]]))
        if texts and (named or (longer and headings.meaning(text(head[start][filled[start][0]])) not in _CORNERS)):
            return k
    return start


def _is_break(row: list[Entry], header: list[Entry]) -> bool:
    """Whether a row repeats the header, or holds only "Class 7A" or the like under a heading such as Name."""
    if row[:3] != header[:3] and any(row[1:3]):
        return False
    corner = headings.meaning(text(header[0]))
    if row == header:
        return corner in _CORNERS
    lone = not any(map(text, row[1:])) and len(_filled(header)) > 2
    return lone and corner in ("name", "agent") and headings.classes(text(row[0]))[:2] == ["attribute", "0"]


def _describes_goods(label: str) -> bool:
    return label.casefold() in ("room", "teacher", "tutor", "id")


def _is_margin(row: list[Entry], header: list[Entry]) -> bool:
    """Whether a row above the header has a count for each good, such as its seats."""
    label, *rest = _filled(row)
    said = text(row[label])
    says = headings.meaning(said) in _RAISED or hints.among_agents(said) or hints.among_goods(said)
    fits = len(rest) > 1 and rest == _filled(header)[-len(rest) :] and label == 0
    return bool(says) and fits and all(looks_numeric(row[c]) or "/" in text(row[c])[1:3] for c in rest)


def _are_choices(row: list[Entry]) -> bool:
    return any(headings.choice(text(entry)) == 2 for entry in row[1:30])


def _are_answers(head: list[list[Entry]], k: int) -> bool:
    """Whether a row holds words or choices. Unlike headings, those are known, or come again in other rows."""
    own = [entry for entry in map(text, head[k][1:50]) if entry and not looks_numeric(entry)]
    others = {text(entry) for row in head if row != head[k] for entry in row[1:50]}
    known = [entry for entry in own if words.kind(entry) == "word" and len(entry) > 1]
    return 2 * max(len(known), sum(entry in others for entry in own)) > len(own)


def _comment_rows(grid: Grid, rows: list[int]) -> int:
    """Count the rows from a lone "Comments" after a gap, as under a poll."""
    for k in range(len(rows) - 1, max(len(rows) - 100, 0), -1):
        row = grid.rows[rows[k]]
        if rows[k] - rows[k - 1] > 1 and headings.meaning(text(row[0])) == "remark" and _filled(row) == [0]:
            return 0 if any(looks_numeric(entry) for r in rows[k:] for entry in grid.rows[r]) else len(rows) - k
    return 0


def _footnote_rows(grid: Grid, rows: list[int]) -> int:
    """Count the lone sentences at the end, if they follow the table's only gap or start like a note."""
    count = 0
    while count + 2 < len(rows):
        texts = [entry for entry in grid.rows[rows[-1 - count]] if text(entry)]
        if len(texts) != 1 or looks_numeric(texts[0]) or not isinstance(texts[0], str):
            break
        count += 1
    for end in range(count, 0, -1):
        sentence = " " in _first_text(grid, rows[-end]) or ":" in _first_text(grid, rows[-end])
        gap = rows[-end] - rows[-end - 1] > rows[-end - 1] - rows[-end - 2]
        if (gap and sentence) or re.search(
            r"(?i)^'(?:note|key|nb|source|legend|\*)[:. ].* |\d ?= ?\w", _first_text(grid, rows[-end])
        ):
            return end
    return 0
