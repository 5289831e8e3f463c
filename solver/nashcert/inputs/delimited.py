"""CSV and its relatives: find the delimiter and split the text into a grid."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from nashcert.errors import InputError
from nashcert.inputs.grid import Grid
from nashcert.inputs.numerals import looks_numeric

_DECLARATION = re.compile(r'"?sep=([^"\n])"?[,;\t ]*\n', re.IGNORECASE)
_SAMPLE_ROWS = 40
_SAMPLE_FIELDS = 30
_SAMPLE_CHARACTERS = 100_000


def split(text: str, delimiter: str | None) -> Grid:
    """Split a table. A first line such as `sep=;` names the delimiter, as it does for Excel."""
    if declared := _DECLARATION.match(text):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    delimiter = delimiter or _delimiter(text)
    # The lenient reader lets spaces follow a closing quote. The sentinel shows whether a quote is left open.
    reader = _reader(chain(_lines(text), ["end"]), delimiter)
    rows, lines = [], [1]
    limit = csv.field_size_limit(2**31 - 1)  # one cell may list the values of many copies
    try:
        for row in reader:
            rows.append(row)
            lines.append(reader.line_num + 1)
    finally:
        csv.field_size_limit(limit)
    if rows.pop() != ["end"]:
        raise InputError(f"line {lines[-2]}: a quote is opened and never closed; close it or remove it")
    return Grid(rows, lines, delimiter)


def _lines(text: str) -> Iterator[str]:
    return (line[0] for line in re.finditer(r".*\n|.+", text))


def _reader(lines: Iterable[str], delimiter: str) -> Any:
    if delimiter == " ":
        lines = map(str.strip, lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _sample(text: str, delimiter: str) -> Iterator[list[str]]:
    lines = (line[:_SAMPLE_CHARACTERS] for line in _lines(text))
    try:
        yield from islice(filter(None, _reader(lines, delimiter)), _SAMPLE_ROWS)
    except csv.Error:
        return


def _delimiter(text: str) -> str:
    """Choose the delimiter that sets the most numbers apart. The comma loses ties: it is also a decimal mark."""
    scores = {}
    for delimiter in "\t;,":
        if rows := [row[:_SAMPLE_FIELDS] for row in _sample(text, delimiter) if len(row) > 1]:
            numeric = sum(any(map(looks_numeric, row)) for row in rows)
            clean = sum(not any(mark in field for field in row for mark in "\t;") for row in rows)
            scores[delimiter] = (numeric, clean)
    for delimiter in "| " if not any(numeric for numeric, _ in scores.values()) else "":
        rows = list(_sample(text, delimiter))
        if len({len(row) for row in rows}) == 1 and len(rows[0]) > 1 and any(map(looks_numeric, rows[-1])):
            return delimiter
    return max(scores, key=scores.__getitem__, default=",")
