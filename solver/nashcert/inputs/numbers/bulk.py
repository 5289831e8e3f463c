"""The short way for a table that a program wrote: every value is blank, an integer, or a float with a point."""

import json
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import chain
from typing import Any, NamedTuple

from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.numbers.scaled import Whole
from nashcert.inputs.numbers.typed import PRINTED
from nashcert.model.instance import MAX_DIGITS

_NUMBER = r"(?:[0-9]{1,40}+(?:\.[0-9]++)?+(?:e[-+][0-9]{2})?+)?+"
_ROW = rf"{_NUMBER}(?:,{_NUMBER})*+"
_TOO_LONG = b"0" * MAX_DIGITS
_SHAPES = bytes.maketrans(b"123456789.", b"0000000000")


class Bulk(NamedTuple):
    rows: Iterator[Sequence[Any]]
    witnesses: list[Entry]
    """An entry that shows the decimal mark to be a point, unless there is no point at all."""


def read(cells: Sequence[list[Any]], others: list[Entry]) -> Bulk | None:
    """The numbers of each row, or None if an entry, here or among the table's others, needs a closer look."""
    if any("," in text(entry) for entry in others):
        return None
    lines, has_point = [], False
    for row in cells:
        try:
            line = ",".join(row).encode("ascii")
        except (TypeError, UnicodeError):  # a sheet's cells are not all text
            return None
        marks = line.translate(None, b"0123456789")
        if marks.count(b",") >= len(row) or not (len(marks) < len(row) or _are_floats(line, marks)):
            return None
        has_point = has_point or b"." in marks
        lines.append(line)
    witness = next(filter(PRINTED.fullmatch, chain.from_iterable(cells)), None) if has_point else None
    if has_point and not witness:
        return None
    return Bulk(map(_numbers, lines), [witness] if witness else [])


def _are_floats(line: bytes, marks: bytes) -> bool:
    if marks.translate(None, b".,"):
        return bool(re.fullmatch(_ROW, line.decode()))
    return not (b".." in marks or b",." in line or b".," in line or line.startswith(b".") or line.endswith(b"."))


def _numbers(line: bytes) -> Sequence[Any]:
    if b",," in line or line[:1] in b"," or line.endswith(b","):
        line = (b",%b," % line).replace(b",,", b",0,").replace(b",,", b",0,")[1:-1]
    # A float keeps 15 digits exactly, and is converted much faster than a decimal.
    short = b"." not in line or b"0" * 16 not in line.translate(_SHAPES)
    try:
        numbers: list[Any] = json.loads(b"[%b]" % line, parse_float=None if short and b"e" not in line else Decimal)
    except ValueError:  # a leading 0, or thousands of digits
        return list(map(Decimal, line.decode().split(",")))
    whole = b"." not in line and b"e" not in line and _TOO_LONG not in line.translate(_SHAPES)
    return Whole(numbers) if whole else numbers
