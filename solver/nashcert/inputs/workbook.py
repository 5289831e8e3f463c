"""A sheet of an xlsx or ods workbook, as a grid."""

import datetime
import io
from collections.abc import Sequence
from decimal import Decimal

from nashcert.errors import InputError, LimitError
from nashcert.inputs import workbook_survey
from nashcert.inputs.grid import Entry, Grid, Unreadable
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.numerals import looks_numeric

_MERGED = Unreadable("the cell is merged with a number beside or above it; unmerge it and give each cell its value")


def read(data: bytes, sheet: str | None, notes: list[str]) -> Grid:
    """Read the named sheet, or else the only visible one that holds numbers."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    try:
        surveys = workbook_survey.survey(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        visible = [each.name for each in book.sheets_metadata if each.visible == SheetVisibleEnum.Visible]
        names = [name for name in book.sheet_names if name in surveys]
        wanted = [_named(sheet, names)] if sheet else [name for name in names if name in visible]
        sheets = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in wanted}
    except (InputError, LimitError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a damaged archive fails in many ways, and a panic in calamine is no Exception
        raise InputError("this is not a readable xlsx or ods workbook; save it again as xlsx, ods or CSV") from None
    grids = {name: _grid(rows, surveys[name]) for name, rows in sheets.items()}
    used = [name for name, grid in grids.items() if any(map(any, grid.rows))]
    tables = [name for name in used if any(any(map(looks_numeric, row)) for row in grids[name].rows)] or used
    if len(tables) > 1:
        raise InputError(f"the workbook has the sheets {listing(tables, 10)}; choose one with --sheet")
    if not tables:
        raise InputError(f"the sheet is empty; choose one of {listing(names, 10)} with --sheet, or fill it in")
    if len(names) > 1 and not sheet:
        notes.append(f"the sheet {quote(tables[0])} is read; --sheet chooses another")
    return grids[tables[0]]


def _named(sheet: str, names: list[str]) -> str:
    by_number = {str(k): name for k, name in enumerate(names, 1)}
    loosely = {name.strip().casefold(): name for name in names}
    name = sheet if sheet in names else loosely.get(sheet.strip().casefold()) or by_number.get(sheet)
    if name is None:
        raise InputError(f"--sheet: there is no sheet {quote(sheet)}; choose one of {listing(names, 10)}")
    return name


def _grid(cells: Sequence[Sequence[object]], survey: workbook_survey.Survey) -> Grid:
    width = max(survey.width, len(cells[0]) if cells else 0)
    rows = [[*map(_entry, row), *[""] * (width - len(row))] for row in cells]
    rows += [[""] * width for _ in range(survey.height - len(rows))]
    for (r, c), reason in survey.faults.items():
        rows[r][c] = Unreadable(reason)
    for top, left, bottom, right in survey.merged:
        if top >= len(rows) or left >= width:
            continue
        first = rows[top][left]
        numeric = looks_numeric(first)
        # A name merged downwards stands for each of its rows, as in a long table. Any other text is a title.
        repeated = left == right and bottom < len(rows) and any(map(looks_numeric, rows[top]))
        if numeric or repeated:
            for r in range(top, min(bottom + 1, len(rows))):
                for c in range(left + (r == top), min(right + 1, width)):
                    rows[r][c] = _MERGED if numeric else first
    return Grid(rows, range(1, len(rows) + 1))


def _entry(cell: object) -> Entry:
    if isinstance(cell, float):
        # Spreadsheets show and export 15 digits, so that =0.1+0.2 is 0.3.
        return str(int(cell)) if cell.is_integer() and abs(cell) <= 2**53 else Decimal(f"{cell:.15g}")
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        cell = cell.date()
    return str(cell).upper() if isinstance(cell, bool) else str(cell)
