"""CSV and its relatives: find the delimiter and split the text into a grid."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Grid
from nashcert.inputs.numbers.typed import looks_numeric

_DECLARATION = re.compile(r'"?sep=([^"\n])"?[,;\t ]*\n', re.IGNORECASE)
_SAMPLE_ROWS = 40
_SAMPLE_FIELDS = 30
_SAMPLE_CHARACTERS = 100_000


def split(text: str, delimiter: str | None) -> Grid:
    """Split a table. A first line such as `sep=;` names the delimiter, as it does for Excel."""
    if declared := _DECLARATION.match(text):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    delimiter = delimiter or _delimiter(text)
    if _has_colons(text, delimiter):
        text = re.sub(r"(?m)^([^:\n]*): ?", rf"\1{delimiter}", text)
    rows: list[list[Any]] = []
    numbers, read = [], 0
    lines = _lines(text)
    limit = csv.field_size_limit(2**31 - 1)  # one cell may list the values of many copies
    try:
        for line in lines:
            numbers.append(read + 1)
            if '"' not in line and delimiter != " " and f"{delimiter} " not in line and line[0] not in " \n":
                rows.append(line.removesuffix("\n").split(delimiter))  # as the csv module would, in half the time
                read += 1
                continue
            # The lenient reader lets spaces follow a closing quote. It reaches the sentinel if a quote is left open.
            sentinel = iter([""])
            reader = _reader(chain([line], lines, sentinel), delimiter)
            rows.append(next(reader))
            read += reader.line_num
            if next(sentinel, None) is None:
                raise InputError(f"line {numbers[-1]}: a quote is opened and never closed; close it or remove it")
    finally:
        csv.field_size_limit(limit)
    if delimiter == " " and _lacks_corner(rows):
        rows[0].insert(0, "")
    return Grid(rows, numbers, delimiter)


def _has_colons(text: str, delimiter: str) -> bool:
    """Whether every line reads like "Ann: Chess, Golf", with the same kind of entry before and after the comma."""
    if delimiter not in ",;" or ": " not in text[:200] or '"' in text or len(text) > _SAMPLE_CHARACTERS:
        return False
    found = [re.fullmatch(r"[^:,;\t]+: (.+)", line.strip()) for line in text.split("\n") if line.strip()]
    kinds = {looks_numeric(part.strip()) for each in found if each for part in each[1].split(delimiter) if part.strip()}
    return all(found) and len(found) > 1 and len(kinds) == 1


def _lines(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        yield text[start:end]
        start = end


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


def _lacks_corner(rows: Sequence[Sequence[object]]) -> bool:
    """R writes no heading above the names of the rows."""
    return len(rows) > 1 and len(rows[0]) > 1 and {len(row) for row in rows[1:]} == {len(rows[0]) + 1}


def _share_words(rows: list[list[str]]) -> bool:
    """Whether the rows are like lists of choices."""
    later = [word for row in rows for word in row[1:]]
    return len(rows) > 2 and min(map(len, rows)) > 1 and len(set(later)) <= 0.7 * len(later)


def _delimiter(text: str) -> str:
    """Choose the delimiter that sets the most numbers apart. The comma loses ties: it is also a decimal mark."""
    scores = {}
    for delimiter in "\t;,":
        if rows := [row[:_SAMPLE_FIELDS] for row in _sample(text, delimiter) if len(row) > 1]:
            numeric = sum(any(map(looks_numeric, row)) for row in rows)
            clean = sum(not any(mark in field for field in row for mark in "\t;") for row in rows)
            scores[delimiter] = (numeric, clean)
    even = any(len({len(row) for row in _sample(text, delimiter)}) == 1 for delimiter in scores)
    for delimiter in "| " if not even and not any(numeric for numeric, _ in scores.values()) else "":
        rows = list(_sample(text, delimiter))
        if len({len(row) for row in rows}) == 1 and len(rows[0]) > 1 and any(map(looks_numeric, rows[-1])):
            return delimiter
        if not scores and (_lacks_corner(rows) or _share_words(rows)):
            return delimiter
    best = max(scores, key=scores.__getitem__, default=",")
    if best == ";" and ";" not in text.lstrip().partition("\n")[0]:  # forms join several answers by semicolons
        widths = list(map(len, _sample(text, ",")))
        if len(set(widths)) == 1 and widths[0] > 1 and len(widths) > 1:
            return ","
    return best
