"""The sheets of an xlsx, xls or ods workbook, as grids."""

import datetime
import io
from collections.abc import Sequence
from decimal import Decimal

from nashcert.errors import InputError, LimitError
from nashcert.inputs.cells import package, survey
from nashcert.inputs.cells.grid import Entry, Grid, Unreadable
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.numbers.typed import looks_numeric

OLD_SIGNATURE = b"\xd0\xcf\x11\xe0"
_MERGED = Unreadable("the cell is merged with a number beside or above it; unmerge it and give each cell its value")


def read(data: bytes, sheet: str | None) -> tuple[dict[str, Grid], str | None]:
    """Read the visible sheets and the one that is asked for, and give that one's name."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    old = data.startswith(OLD_SIGNATURE)
    try:
        data = data if old else package.standard(data)
        surveys = {} if old else survey.of_archive(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        surveys = survey.of_xls(data, book.sheet_names) if old else surveys
        visible = [each.name for each in book.sheets_metadata if each.visible == SheetVisibleEnum.Visible]
        names = [name for name in book.sheet_names if name in surveys]
        chosen = _named(sheet, names) if sheet else None
        grids = {}
        for name in names:
            if name in visible or name == chosen:
                own = book.get_sheet_by_name(name)
                merged = (
                    [(*first, *last) for first, last in own.merged_cell_ranges or ()] if old else surveys[name].merged
                )
                grids[name] = _grid(own.to_python(skip_empty_area=False), surveys[name]._replace(merged=merged))
    except (InputError, LimitError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a damaged archive fails in many ways, and a panic in calamine is no Exception
        what = "old .xls file, or it has a password" if old else "xlsx or ods workbook"
        raise InputError(f"this is not a readable {what}; save it again as xlsx, ods or CSV") from None
    return grids, chosen


def _named(sheet: str, names: list[str]) -> str:
    by_number = {str(k): name for k, name in enumerate(names, 1)}
    loosely = {name.strip().casefold(): name for name in names}
    name = sheet if sheet in names else loosely.get(sheet.strip().casefold()) or by_number.get(sheet)
    if name is None:
        raise InputError(f"--sheet: there is no sheet {quote(sheet)}; choose one of {listing(names, 10)}")
    return name


def _grid(cells: Sequence[Sequence[object]], found: survey.Survey) -> Grid:
    width = max(found.width, len(cells[0]) if cells else 0)
    rows = [[*map(_entry, row), *[""] * (width - len(row))] for row in cells]
    rows += [[""] * width for _ in range(found.height - len(rows))]
    for (r, c), reason in found.faults.items():
        rows[r][c] = Unreadable(reason)
    for top, left, bottom, right in found.merged:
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
