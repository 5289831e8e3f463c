"""The short way for a table that a program wrote: every value is blank, an integer, or a float with a point."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import chain
from typing import Any

import attrs

from nashcert.inputs.grid import Entry, text
from nashcert.inputs.numerals import PRINTED

_NUMBER = r"(?:[0-9]{1,40}+(?:\.[0-9]++)?+(?:e[-+][0-9]{2})?+)?+"
_ROW = re.compile(rf"{_NUMBER}(?:;{_NUMBER})*+")


@attrs.frozen
class Plain:
    rows: Iterator[list[Any]]
    witnesses: list[Entry]
    """An entry that shows the decimal mark to be a point, unless there is no point at all."""


def plain_rows(cells: Sequence[list[Any]], others: list[Entry]) -> Plain | None:
    """The numbers of each row, or None if an entry, here or among the table's others, needs a closer look."""
    if any("," in text(entry) for entry in others):
        return None
    has_point = False
    for row in cells:
        try:
            line = ";".join(row)
        except TypeError:  # a sheet's cells are not all text
            return None
        if line.count(";") >= len(row) or not (
            line.encode("ascii", "replace").replace(b";", b"").isdigit() or _ROW.fullmatch(line)
        ):
            return None
        has_point = has_point or "." in line
    witness = next(filter(PRINTED.fullmatch, chain.from_iterable(cells)), None) if has_point else None
    if has_point and not witness:
        return None
    return Plain(map(_numbers, cells), [witness] if witness else [])


def _numbers(row: list[str]) -> list[Any]:
    if "" in row:
        row = [entry or "0" for entry in row]
    try:
        return list(map(int, row))
    except ValueError:
        # A float keeps 15 digits exactly, and is converted much faster than a decimal.
        return list(map(float if max(map(len, row)) <= 15 else Decimal, row))
