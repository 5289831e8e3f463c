"""A table in Markdown or drawn with lines, with any prose around it."""

import re

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Entry, Grid

_RULE = re.compile(r"(?=.*\|)[ \t|]*:?-+:?[ \t]*(?:[|+][ \t]*:?-+:?[ \t]*)*\|?[ \t]*")
_BORDER = re.compile(r"\s*(?:\+(?:[-=:]+\+)+|[┌├└╔╠╚╒╞╘╭╰┏┡][─-╿]+)\s*")
_BARS = str.maketrans("│║┃", "|||")


def split(text: str) -> Grid | None:
    """The table's cells, below a row for each line of prose before it. None if there is no such table."""
    lines = text.split("\n")
    if any(map(_BORDER.fullmatch, lines[:50])):
        lines = _as_markdown(lines)
    rules = [
        k for k, line in enumerate(lines) if k and "|" in lines[k - 1] and len(line) < 10**6 and _RULE.fullmatch(line)
    ]
    if not rules:
        return None
    end = next((k for k in range(rules[0], len(lines)) if "|" not in lines[k]), len(lines))
    if rules[-1] > end:
        raise InputError(f"line {rules[-1]}: there is a second table; keep only the one with the values")
    prose = [k for k in (*range(rules[0] - 1), *range(end, len(lines))) if lines[k].strip()]
    rows: list[list[Entry]] = [[("# " if k >= end else "") + lines[k].strip().lstrip("# ")] for k in prose]
    body = [k for k in range(rules[0] - 1, end) if k not in rules]
    return Grid(rows + [_cells(lines[k]) for k in body], [k + 1 for k in prose + body], "|")


def _as_markdown(lines: list[str]) -> list[str]:
    """Turn each border below a row into a rule, and the top one into an empty line."""
    lines = [line.translate(_BARS) for line in lines]
    return [
        ("|-|" if "|" in above else "") if _BORDER.fullmatch(line) else line for above, line in zip(["", *lines], lines)
    ]


def _cells(line: str) -> list[Entry]:
    r"""
    >>> _cells(r"| **Ann** | 9\|4 | |")
    ['Ann', '9|4', '']
    """
    cells = re.split(r"(?<!\\)\|", re.sub(r"^\||(?<!\\)\|$", "", line.strip()))
    plain = (re.sub(r"^(\*\*|__|\*|`)([^*].*)\1$", r"\2", cell.strip()) for cell in cells)
    return [re.sub(r"\\([|*_$\[\]#])", r"\1", cell) for cell in plain]
