"""The wide layout: a row for each participant and a column for each good, or the other way round."""

from collections.abc import Callable, Sequence

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.apply import respondents
from nashcert.inputs.apply.frame import Frame
from nashcert.inputs.apply.matrix import Axis, Matrix
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.recipe.record import Table
from nashcert.inputs.recipe.roles import ORDINARY, RULES_BY_GOOD, RULES_BY_PERSON, Role
from nashcert.inputs.rules.columns import Column

BY_GOOD = (*RULES_BY_GOOD, Role.APPRAISAL)
_BESIDE = (Role.NAMES, Role.ID, Role.TIME, Role.GROUPS, Role.IGNORE, Role.SECRET)
_MOST_ABOUT = 30  # rows that describe the columns


def arrange(frame: Frame, table: Table, options: ReadOptions, log: Log) -> Matrix:
    grid, columns = frame.grid, frame.having(*ORDINARY)
    down, across = ("good", "agent") if table.turned else ("agent", "good")
    of_rows, of_columns = (BY_GOOD, RULES_BY_PERSON) if table.turned else (RULES_BY_PERSON, BY_GOOD)
    _check(frame, columns, of_rows, of_columns, table)

    ordinary = [r for r in frame.kept if r not in frame.rows or frame.rows[r].role in ORDINARY]
    named = respondents.standing(frame, ordinary, down, options, log)
    rows = [r for r, name in named.items() if name or any(text(grid.entry(r, c)) for c in columns)]
    names.check_size(*((len(columns) or 1, len(rows)) if table.turned else (len(rows), len(columns))))
    if table.numbers != "words" and columns:
        frame.check_lengths(rows, columns[-1] + 1)

    first = (frame.having(Role.NAMES) or columns or [0])[0]
    labels = [frame.columns[c].name or frame.headings[c] for c in columns]
    left = Axis([named[r] for r in rows], lambda i: grid.address(rows[i], first), respondents.about(frame, rows))
    top = Axis(
        labels if any(labels) else names.numbered(across, len(columns)),
        lambda j: grid.address(frame.top, columns[j]),
        _about_columns(frame, columns),
    )

    def stated(role: Role, label: str, spots: list[tuple[int, int]]) -> Column:
        return Column(role, label, [grid.entry(*spot) for spot in spots], lambda k: grid.address(*spots[k]))

    lines = [stated(frame.columns[c].role, frame.heading(c), [(r, c) for r in rows]) for c in frame.having(*of_rows)]
    lines += [
        stated(use.role, frame.row_label(r), [(r, c) for c in columns])
        for r, use in sorted(frame.rows.items())
        if use.role in of_columns
    ]
    cells = list(map(_picker(columns), map(grid.rows.__getitem__, rows)))
    if table.turned:
        cells = list(map(list, zip(*cells)))
        return Matrix(top, left, cells, lambda i, j: grid.address(rows[j], columns[i]), grid.delimiter, lines)
    closed = _closed(frame, rows, columns)
    return Matrix(
        left, top, cells, lambda i, j: grid.address(rows[i], columns[j]), grid.delimiter, lines, closed=closed
    )


def _picker(columns: Sequence[int]) -> Callable[[list[Entry]], list[Entry]]:
    start, stop = (columns[0], columns[-1] + 1) if columns else (0, 0)

    def pick(row: list[Entry]) -> list[Entry]:
        if stop - start == len(columns) and stop <= len(row):
            return row[start:stop]
        return [row[c] if c < len(row) else "" for c in columns]

    return pick


def _check(frame: Frame, columns: list[int], of_rows: Sequence[Role], of_columns: Sequence[Role], table: Table) -> None:
    grid = frame.grid
    if not columns and not (table.turned and frame.having(Role.APPRAISAL)):
        raise InputError(
            f"{grid.row_name(frame.top)}: the table has no column of values; "
            "separate the cells by commas, semicolons or tabs"
        )
    misplaced = [
        (frame.heading(c), x) for c, x in frame.columns.items() if x.role not in (*ORDINARY, *_BESIDE, *of_rows)
    ]
    misplaced += [
        (frame.row_label(r), use)
        for r, use in frame.rows.items()
        if use.role not in (*ORDINARY, Role.GROUPS, Role.IGNORE, Role.SECRET, *of_columns)
    ]
    for label, use in misplaced[:1]:
        raise InputError(
            f"--role: {quote(label)} cannot be {use.role} where it stands; choose another role, or see --transpose"
        )
    seen = set()
    for place, use in (
        *((grid.address(frame.top, c), frame.columns[c]) for c in frame.having(*of_rows)),
        *((grid.row_name(r), use) for r, use in sorted(frame.rows.items()) if use.role in of_columns),
    ):
        if use.role in seen and use.role not in (Role.CONFLICTS, Role.APPRAISAL):
            raise InputError(f"{place}: this is the second line of {use.role}; keep one of them")
        seen.add(use.role)
    for c in (c for c in columns if not frame.headings[c] and not frame.columns[c].name) if frame.header else ():
        r = next((r for r in frame.kept if text(grid.entry(r, c))), frame.top)
        raise InputError(
            f"{grid.address(r, c)}: {quote(text(grid.entry(r, c)))} has no heading in {grid.row_name(frame.top)}; "
            "name the column or remove the cell"
            + ", and put quotes around a cell that holds a comma"
            * (grid.delimiter == ",")
        )


def _about_columns(frame: Frame, columns: Sequence[int]) -> dict[str, tuple[str, ...]]:
    rows = [r for r, use in frame.rows.items() if use.role is Role.IGNORE][:_MOST_ABOUT]
    found = {frame.row_label(r): tuple(text(frame.grid.entry(r, c)) for c in columns) for r in rows}
    return {label: texts for label, texts in found.items() if label and any(texts)}


def _closed(frame: Frame, rows: Sequence[int], columns: Sequence[int]) -> list[list[int]]:
    """A row of groups keeps each good for those who are in one of its groups, by the column of groups."""

    def groups(r: int, c: int) -> set[str]:
        return set(filter(None, map(str.strip, frame.grid.label(r, c).split(";"))))

    kept_for = [[groups(r, c) for c in columns] for r, use in frame.rows.items() if use.role is Role.GROUPS]
    if not kept_for:
        return []
    members = [set[str]().union(*(groups(r, c) for c in frame.having(Role.GROUPS))) for r in rows]
    return [[j for j, some in enumerate(kept_for[0]) if some and some.isdisjoint(own)] for own in members]
