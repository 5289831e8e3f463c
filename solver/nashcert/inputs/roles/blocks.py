"""A second table on the same sheet: one of limits or of seats, below the values or beside them."""

from collections.abc import Callable, Iterator
from itertools import pairwise

import attrs

from nashcert.inputs.cells.grid import Grid, text
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.rules import limit_table

_ROWS, _COLUMNS = 5000, 200


def split(grid: Grid, is_annex: Callable[[Grid], bool]) -> tuple[Grid, Grid | None]:
    """The table of values, and the other one if there is any. Cells keep their addresses."""
    used = [r for r, row in enumerate(grid.rows) if any(map(text, row))]
    for r in (r for before, r in pairwise(used[1:]) if r > before + 1):
        above = attrs.evolve(grid, rows=grid.rows[:r])
        below = attrs.evolve(grid, rows=grid.rows[r:], lines=grid.lines[r:])
        if any(map(limit_table.is_header, grid.rows[r : r + 2])) or _is_about(below, above, is_annex):
            return above, below
    for c in _gaps(grid):
        left = attrs.evolve(grid, rows=[row[:c] for row in grid.rows])
        right = attrs.evolve(grid, rows=[[*[""] * c, *row[c:]] for row in grid.rows])
        if _is_about(right, left, is_annex):
            return left, right
    return grid, None


def _gaps(grid: Grid) -> Iterator[int]:
    """The empty columns with something to their left and right."""
    width = max(map(len, grid.rows[:20]), default=0)
    if width <= _COLUMNS and len(grid.rows) <= _ROWS:
        used = [c for c in range(width) if any(text(grid.entry(r, c)) for r in range(len(grid.rows)))]
        yield from (c for before, c in pairwise(used[1:]) if c > before + 1)


def _is_about(block: Grid, main: Grid, is_annex: Callable[[Grid], bool]) -> bool:
    """Whether a block has headings such as Seats, above names that the main table has too."""
    head = [[entry for entry in row[:_COLUMNS] if text(entry)] for row in block.rows[:20]]
    top, *rows = [row for row in head if len(row) > 1] or [[]]
    if not rows or any(map(looks_numeric, top)) or not any(headings.meaning(text(entry)) for entry in top[1:]):
        return False
    known = {text(entry) for row in main.rows[:_ROWS] for entry in row[:_COLUMNS]}
    return 2 * sum(text(row[0]) in known for row in rows) >= len(rows) and is_annex(block)


def _filled_rows(grid: Grid) -> list[list[str]]:
    """The texts in each of the first rows that has several."""
    rows = (list(filter(None, map(text, row[:_COLUMNS]))) for row in grid.rows[:_COLUMNS])
    return [row for row in rows if len(row) > 1]


def looks_up(sheet: Grid, main: Grid) -> bool:
    """Whether a sheet lists, row by row, the goods that are named in another's choices, or above its words."""
    rows, others = _filled_rows(sheet), _filled_rows(main)
    if len(rows) < 2 or len(others) < 2:
        return False
    if not any(headings.choice(label) == 2 for label in others[0]):
        kinds = [words.kind(entry) for row in others[1:20] for entry in row]
        worded = 3 * sum(kind in ("word", "rank") for kind in kinds) > len(kinds)
        apart = {entry for row in others[1:] for entry in row}.isdisjoint(rows[0])
        listed = sum(any(label.rstrip("]").endswith(row[0]) for label in others[0]) for row in rows[1:])
        return worded and apart and 2 * listed >= len(rows)
    first = min((c for c, label in enumerate(others[0]) if headings.choice(label)), default=1)
    chosen = {entry for row in others[1:] for entry in row[first:]}
    known = {entry for row in others[1:] for entry in row}
    if not known.isdisjoint(rows[0]) or any(headings.choice(label) == 2 for label in rows[0]):
        return False
    return 2 * len(chosen.intersection(entry for row in rows[1:] for entry in row[:3])) >= len(chosen) > 0
