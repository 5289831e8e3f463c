"""The columns that list the goods which each person wants, and the lists that a single cell may hold."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from nashcert.inputs.cells.grid import text
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.messages import quote
from nashcert.inputs.roles import extras, people
from nashcert.inputs.roles.columns import ANSWERS, Column, Sheet

_NO_LISTS = ("remark", "attribute", "description", "conflict")


class Lists(NamedTuple):
    columns: list[Column]
    """From the first choice down."""
    separator: str | None = None
    """What parts the goods, if a cell holds several."""
    kind: str = "ranks"
    """Or "branches" of a form, of which each person fills in one;
    "ticks" in no order; a "grid" of ticks, whose headings are part of the goods' names; or "words", where a
    heading such as Maybe is the answer for all that is listed under it."""

    @property
    def ranked(self) -> bool:
        return self.kind in ("ranks", "branches")

    def of(self, r: int) -> Iterator[tuple[str, int, str]]:
        """A row's answers, each with its column and its good."""
        grid = self.columns[0].sheet.grid
        cells = [(each, good) for each in self.columns for good in parts(grid.label(r, each.c), self.separator)]
        if self.kind == "branches":
            cells = [(each, good) for each, good in cells if good]
        for rank, (each, good) in enumerate(cells, 1):
            if good in ("0", "-1") and good not in self.columns[0].filled:  # it fills up a short list
                continue
            if self.kind == "grid":
                good = f"{(extras.question(each.heading, form=True) or ('', ''))[1]} {good}"
            yield str(rank) if self.ranked else each.heading if self.kind == "words" else "yes", each.c, good


def parts(cell: str, mark: str | None) -> list[str]:
    """
    >>> parts("['Chess', 'Go']", ","), parts("1. Rug\\n2. Piano", "\\n"), parts("3.0", None)
    (['Chess', 'Go'], ['Rug', 'Piano'], ['3'])
    """
    if not mark:
        return [re.sub(r"^(\d+)\.0$", r"\1", cell)]
    if cell.startswith("[") and cell.endswith("]"):
        return [good for part in cell[1:-1].split(mark) if (good := part.strip(" '\""))]
    found = [good for part in cell.split(mark) if text(part) for good in parts(text(part), None)]
    numbered = [re.fullmatch(rf"{k}[.)] +(.+)", part) for k, part in enumerate(found, 1)]
    return [each[1] for each in numbered if each] if all(numbered) else found


def separator(*columns: Column) -> str | None:
    entries = [entry for column in columns for entry in column.filled]
    if all(re.fullmatch(r"\d+(?: \d+)*", entry) for entry in entries):
        return " " if any(" " in entry for entry in entries) else None
    if all(entry.startswith("[") and entry.endswith("]") for entry in entries):
        return ","
    for mark in (*";>\n,|", " / "):
        uses = Counter(part for entry in entries for part in parts(entry, mark))
        split = {entry for entry in entries if mark in entry}
        pieces = {part for entry in split for part in parts(entry, mark)}
        if split and (mark in ";>" or len(split) > len(pieces) / 3) and max(uses.values(), default=0) > (mark == ","):
            return mark
    return None


def under_answers(columns: list[Column]) -> Lists | None:
    """Columns headed Yes, Maybe and Conflict, which list the goods."""
    headed = [each for each in columns[1:] if len(each.heading) > 1 and words.kind(each.heading) == "word"]
    if len(headed) < 2 or not any(each.kind == "text" or any(", " in x for x in each.filled) for each in headed):
        return None
    return Lists(headed, separator(*headed) or ",", "words")


def in_a_grid(sheet: Sheet, columns: list[Column]) -> Lists | None:
    """A form's grid of tick boxes: "When? [Monday]" above "Morning, Evening"."""
    grid = [each for each in columns if sheet.clock and extras.question(each.heading, form=True)]
    if len(grid) < 2 or any(each.kind not in ("text", "blank") for each in grid) or not (mark := separator(*grid)):
        return None
    alone = {entry for each in grid for entry in each.filled if mark not in entry}
    combined = [parts(entry, mark) for each in grid for entry in each.filled if mark in entry]
    return Lists(grid, mark, "grid") if any(alone.intersection(own) for own in combined) else None


def in_one_cell(sheet: Sheet, columns: list[Column]) -> Lists | None:
    """A form's question whose answer is "Chess;Rowing;Golf;", which is an order or else a set of ticks."""
    named = people.naming(columns, "agent") or columns[:1]
    rest = [each for each in columns if each not in named and each.meaning not in _NO_LISTS]
    marks = {each: mark for each in rest if each.kind == "text" and each.is_full and (mark := separator(each))}
    if not marks:
        asked = [each for each in rest if each.kind != "time" and each.kind != "email" and not each.meaning]
        single = len(asked) == 1 and asked[0].kind == "text" and "?" in asked[0].heading and not sheet.given
        return Lists(asked) if single else None

    def is_ranked(column: Column) -> bool:
        whole = len({frozenset(parts(entry, marks[column])) for entry in column.filled}) == 1
        numbered = all(re.match(r"1[.)] ", entry) for entry in column.filled)
        return whole or numbered or marks[column] == ">" or bool(words.direction(column.heading))

    column = max(marks, key=lambda each: (is_ranked(each), headings.speaks_of_choosing(each.heading)))
    answers = sum(
        each.kind in ANSWERS and not each.meaning and not (is_ranked(column) and "?" in each.heading) for each in rest
    )
    if answers > bool(sheet.clock):
        return None
    if is_ranked(column) or sheet.options.says_ranks:
        return Lists([column], marks[column])
    sheet.log.warnings.append(
        f"{column.place}: the lists under {quote(column.heading)} are read as ticks, all worth the same; pass "
        "--ranks if they are in order of preference"
    )
    return Lists([column], marks[column], "ticks")
