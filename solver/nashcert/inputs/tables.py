"""A file of tables, read through all the stages: which table holds the values, and which are annexes to it."""

from typing import TYPE_CHECKING

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Grid, text
from nashcert.inputs.instance import table
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.roles import blocks, layout

if TYPE_CHECKING:
    from nashcert.inputs.rules.side import Side


def from_grid(grid: Grid, options: ReadOptions, log: Log) -> tuple[Draft, list["Side"]]:
    """Read a table of values, and any table of limits or seats below or beside it."""
    annexes = []
    grid, other = (grid, None) if grid.records else blocks.split(grid, _is_annex)
    if other:
        from nashcert.inputs.rules.side import Side

        annexes = [Side("second table", other)]
    return table.draft(layout.read(grid, options, log), grid.delimiter, options, log), annexes


def from_sheets(
    grids: dict[str, Grid], chosen: str | None, options: ReadOptions, log: Log
) -> tuple[Draft, list["Side"]]:
    """Read the chosen sheet or the only one with answers, and the sheets of limits and seats."""
    from nashcert.inputs.rules import limit_table
    from nashcert.inputs.rules.side import Side, is_side

    used = [name for name, grid in grids.items() if _is_used(grid)]
    if not used or (chosen and chosen not in used):
        raise InputError(f"the sheet is empty; choose one of {listing(list(grids), 10)} with --sheet, or fill it in")
    further = [name for name in used if name != chosen and len(used) > 1 and is_side(grids[name])]
    rest = [name for name in used if name not in further] or used
    lookups = [] if chosen else [x for x in rest if any(blocks.looks_up(grids[x], grids[y]) for y in rest if y != x)]
    if 0 < len(lookups) < len(rest):
        log.warnings += [
            f"the sheet {quote(name)} is not read; if it has each good's seats, head their column Seats"
            for name in lookups
            if _has_numbers(grids[name])
        ]
        rest = [name for name in rest if name not in lookups]
    tables = [name for name in rest if _has_numbers(grids[name])] or [name for name in rest if _is_table(grids[name])]
    tables = [chosen] if chosen else tables or rest
    if len(tables) > 1:
        raise InputError(f"the workbook has the sheets {listing(tables, 10)}; choose one with --sheet")
    if len(grids) > 1 and not chosen:
        log.notes.append(f"the sheet {quote(tables[0])} is read; --sheet chooses another")
    unread = [name for name in further if chosen and limit_table.header(grids[name]) is None]
    if unread and not options.limits:
        log.warnings.append(
            f"the sheet {quote(unread[0])} is not read; to use it, name this workbook after --limits too"
        )
    further = [name for name in further if name not in (*tables, *unread)]
    for name in rest:
        if (
            name != tables[0]
            and name.strip().casefold() in ("limits", "rules", "constraints")
            and _has_numbers(grids[name])
        ):
            log.warnings.append(
                f"the sheet {quote(name)} is not read; head it rule, participants, goods, at least, at most"
            )
    draft, annexes = from_grid(grids[tables[0]], options, log)
    sheets = [Side(name, grids[name]) for name in further]
    log.notes += [f"sheet {quote(name)} is read as well" for name in further]
    return draft, annexes + sheets


def _is_annex(grid: Grid) -> bool:
    from nashcert.inputs.rules.side import is_side

    return is_side(grid)


def _is_used(grid: Grid) -> bool:
    return any(text(entry) and not text(entry).startswith("# ") for row in grid.rows for entry in row)


def _has_numbers(grid: Grid) -> bool:
    return any(any(map(looks_numeric, row)) for row in grid.rows)


def _is_table(grid: Grid) -> bool:
    return sum(sum(map(bool, row)) > 1 for row in grid.rows) > 1
