"""Which of a file's tables holds the answers, and which are side tables: other sheets, or a second table on one."""

from collections.abc import Mapping

from nashcert.errors import InputError
from nashcert.inputs.apply import frame
from nashcert.inputs.cells.grid import Grid, text
from nashcert.inputs.guess.line import most, share
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.options import flag_with
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.rules import limit_table
from nashcert.inputs.rules.side import is_side

_ROWS, _COLUMNS = 5000, 200  # that are looked at


def main(grids: Mapping[str, Grid], chosen: str | None, log: Log) -> tuple[str, tuple[str, ...]]:
    """The sheet of answers, and those that are read beside it."""
    if list(grids) == [""]:
        return next(iter(grids)), ()
    rows = {name: own for name, grid in grids.items() if (own := _texts(grid))}
    if not rows or (chosen and chosen not in rows):
        raise InputError(f"the sheet is empty; choose one of {listing(list(grids), 10)} with --sheet, or fill it in")
    sides = [name for name in rows if name != chosen and len(rows) > 1 and is_side(grids[name])]
    rest = [name for name in rows if name not in sides] or list(rows)
    tables = [name for name in rest if sum(bool(row[1:]) for row in rows[name]) > 1] or rest
    lookups = [x for x in tables if x != chosen and any(_looks_up(rows[x], rows[y]) for y in tables if y != x)]
    if len(lookups) < len(tables):
        tables = [name for name in tables if name not in lookups]
        log.warnings += [
            f"the sheet {quote(name)} is not read; if it has each good's seats, head their column Seats"
            for name in lookups
            if any(looks_numeric(cell) for row in rows[name] for cell in row)
        ]
    if not chosen and tables[1:]:
        likely = [name for name in tables if _holds_answers(rows[name])]
        options = [
            Option(f"{quote(name)}, which starts {listing(rows[name][0], 3)}", flag_with("--sheet", name))
            for name in dict.fromkeys(likely + tables)
        ]
        log.ask(Question("Which sheet holds the answers?", options, blocking=len(likely) != 1))
        tables = likely or tables
    elif not chosen:
        log.notes.append(f"the sheet {quote(tables[0])} is read; --sheet chooses another")
    name = chosen or tables[0]
    log.warnings += [
        f"the sheet {quote(other)} is not read; head it rule, participants, goods, at least, at most"
        for other in rest
        if other != name and other.strip().casefold() in ("limits", "rules", "constraints")
    ]
    return name, tuple(side for side in sides if side != name)


def _texts(grid: Grid) -> list[list[str]]:
    rows = (list(filter(None, map(text, row[:_COLUMNS]))) for row in grid.rows[:_ROWS])
    return [row for row in rows if row and not row[0].startswith("# ")]


def _holds_answers(rows: list[list[str]]) -> bool:
    return any(headings.choice(x) == 2 for x in rows[0]) or any(looks_numeric(x) for row in rows for x in row)


def _looks_up(sheet: list[list[str]], answers: list[list[str]]) -> bool:
    """Whether a sheet lists, row by row, the goods that another's choices name, or that head its words."""
    if any(headings.choice(label) == 2 for label in sheet[0]) or not sheet[1:]:
        return False
    listed = {cell for row in sheet[1:] for cell in row[:3]}
    if first := next((c for c, label in enumerate(answers[0]) if c and headings.choice(label)), 0):
        return share(cell in listed for row in answers[1:] for cell in row[first:]) >= 1 / 2
    worded = most(not looks_numeric(cell) for row in answers[1:] for cell in row[1:])
    return worded and most(any(label.rstrip("]").endswith(row[0]) for label in answers[0]) for row in sheet[1:])


def second_table(grid: Grid) -> tuple[str, str] | None:
    """Where a side table starts below the answers or beside them, and its first text."""
    small = len(grid.rows) <= _ROWS and max(map(len, grid.rows[:_COLUMNS]), default=0) <= _COLUMNS
    for side in () if grid.records else ("below", "beside")[: 1 + small]:
        gaps = frame.gaps(grid, side)
        last = {first: at for at, first in gaps.items()}
        for at in sorted(last.values())[:_COLUMNS]:
            first, second = frame.split(grid, side, at)
            if sum(any(row) for row in first.rows[:_ROWS]) > 1 and _is_about(second, first, limits=side == "below"):
                return side, gaps[at]
    return None


def _is_about(block: Grid, answers: Grid, *, limits: bool) -> bool:
    """Whether a block holds limits, or has headings such as Seats above names that the answers have too."""
    if limits and any(map(limit_table.is_header, block.rows[:2])):
        return True
    top, *rows = [own for row in block.rows[:20] if (own := [*filter(None, map(text, row[:_COLUMNS]))])[1:]] or [[]]
    if not rows or any(map(looks_numeric, top)) or not any(map(headings.meaning, top[1:])):
        return False
    known = {cell for row in _texts(answers) for cell in row}
    return share(row[0] in known for row in rows) >= 1 / 2 and is_side(block)
