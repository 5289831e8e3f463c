"""The cells of a CSV file or a sheet, before any of them has a meaning."""

import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from itertools import zip_longest

import attrs

from nashcert.errors import InputError
from nashcert.inputs.messages import quote

_SPACE = " \t\n\r\v\f\xa0\u2002\u2003\u2007\u2009\u202f\u3000\u200b\u200e\u200f\u202a\u202b\u202c\u2060\ufeff"


@attrs.frozen
class Unreadable:
    """A cell that has no value to read, such as a spreadsheet error. It stops the reading only if it is needed."""

    reason: str


Entry = str | Decimal | Unreadable
"""Text as it was typed, or a number that a spreadsheet stored and whose decimal mark is therefore in no doubt."""


@attrs.frozen
class Grid:
    """Rows of entries. Row and column positions count from 0."""

    rows: Sequence[list[Entry]]
    lines: Sequence[int]
    """The number by which the user knows each row."""
    delimiter: str | None = None
    """None for a sheet."""
    records: bool = False
    """Whether the rows are those of a JSON list, below their keys."""
    flipped: bool = False
    """Whether the rows here are the file's columns."""

    def flip(self) -> "Grid":
        return attrs.evolve(self, rows=list(map(list, zip_longest(*self.rows, fillvalue=""))), flipped=True)

    def entry(self, r: int, c: int) -> Entry:
        return self.rows[r][c] if c < len(self.rows[r]) else ""

    def row_name(self, r: int) -> str:
        if self.flipped:
            return f"column {r + 1}"
        if self.records:
            return f"record {r}" if r else "the keys"
        return f"{'line' if self.delimiter else 'row'} {self.lines[r]}"

    def address(self, r: int, c: int) -> str:
        if self.records:
            return f"{f'record {r}, ' if r else ''}key {quote(text(self.entry(0, c)))}"
        if self.flipped:
            r, c = c, r
        return f"line {self.lines[r]}, column {c + 1}" if self.delimiter else f"cell {letters(c)}{self.lines[r]}"

    def label(self, r: int, c: int) -> str:
        """An entry as a name. An accented letter is the same whether it is stored in one piece or two."""
        entry = self.entry(r, c)
        if isinstance(entry, Unreadable):
            raise InputError(f"{self.address(r, c)}: {entry.reason}")
        return unicodedata.normalize("NFC", text(entry))


def letters(column: int) -> str:
    """A column's name in a spreadsheet.

    >>> letters(0), letters(25), letters(26)
    ('A', 'Z', 'AA')
    """
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def text(entry: Entry) -> str:
    """An entry's text, without the spaces and invisible marks around it. It is empty for a blank cell."""
    if isinstance(entry, str):
        return entry.strip(_SPACE)
    return "#ERROR" if isinstance(entry, Unreadable) else str(entry)
