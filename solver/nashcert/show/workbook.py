"""A division as a workbook. Users' text is written as text cells."""

import io
from datetime import datetime
from decimal import Decimal

from xlsxwriter import Workbook

from ..errors import LimitError
from .names import printable, width
from .occasion import Occasion
from .outcome import Outcome
from .sheets import Row, sheets
from .terms import Terms

_ROWS = 2**20
_DIGITS = 15  # a spreadsheet would round a longer number, so that becomes text
_WIDEST = 70


def as_workbook(outcome: Outcome, occasion: Occasion) -> bytes:
    book = Workbook(content := io.BytesIO(), {"in_memory": True})
    book.set_properties({"created": datetime(2000, 1, 1)})  # so that the same division gives the same bytes
    for name, rows in sheets(Terms(outcome, occasion)):
        _add_sheet(book, name, rows)
    book.close()
    return content.getvalue()


def _add_sheet(book: Workbook, name: str, rows: list[Row]) -> None:
    """A column with nothing under its heading is left out."""
    if len(rows) > _ROWS:
        raise LimitError(f"the workbook would need {len(rows):,} rows, and a sheet holds {_ROWS:,}; use --csv")
    sheet, bold = book.add_worksheet(name), book.add_format({"bold": True, "bottom": 1, "num_format": "@"})
    plain = book.add_format({"text_wrap": True, "valign": "top"})
    text = book.add_format({"text_wrap": True, "valign": "top", "num_format": "@"})  # it stays text when edited
    columns = [column for column in zip(*rows) if any(cell is not None for cell in column[1:])]
    for x, column in enumerate(columns):
        sheet.set_column(x, x, min(_WIDEST, 4 + max(width(str(cell)) for cell in column[:1000])))
        for y, cell in enumerate(column):
            if cell is None:
                continue
            if not isinstance(cell, str) and len(Decimal(cell).as_tuple().digits) <= _DIGITS:
                sheet.write_number(y, x, cell, plain)
            elif (words := printable(str(cell))).startswith("<r>"):  # XlsxWriter would copy that as its own XML
                sheet.write_rich_string(y, x, words[0], words[1], words[2:], text if y else bold)
            else:
                sheet.write_string(y, x, words, text if y else bold)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows) - 1, len(columns) - 1)
    sheet.repeat_rows(0)
    sheet.fit_to_pages(1, 0)
