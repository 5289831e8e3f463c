"""A heading for each column, from a header that may take several rows."""

import re
from typing import NamedTuple

from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.log import Log
from nashcert.inputs.roles.outline import Outline

_ANSWER_TYPES = ("Open-Ended Response", "Response")  # in SurveyMonkey's second row


class Header(NamedTuple):
    labels: list[str]
    rows: list[int]
    """The rows of the table below the header."""
    context: list[str]
    """The titles, footnotes and questions that may say what the cells mean."""


def absent(outline: Outline) -> Header:
    return Header([""] * len(outline.columns), [outline.top, *outline.below], outline.context())


def read(outline: Outline, log: Log) -> Header:
    grid, rows, context = outline.grid, outline.below, outline.context()

    def labels(r: int) -> list[str]:
        return [grid.label(r, c) for c in outline.columns]

    upper = labels(outline.top)
    if len(rows) > 1 and text(grid.entry(rows[1], outline.columns[0])).startswith('{"ImportId"'):  # Qualtrics
        return Header(labels(rows[0]), rows[2:], context)
    if len(rows) > 1 and not upper[0] and _names_the_index(grid.rows[rows[0]]):
        upper[0], rows = text(grid.entry(rows[0], 0)), rows[1:]
    while len(rows) > 1 and _continues(outline, upper, rows):
        lower, rows = [label * (label not in _ANSWER_TYPES) for label in labels(rows[0])], rows[1:]
        log.notes.append(f"{grid.row_name(outline.below[-len(rows) - 1])}: read as a further row of the header")
        covered = [label for label, below in zip(upper, lower) if below]
        if all(covered) and _distinct(covered):
            continue  # the lower row only describes the columns
        if _distinct(lower) and not _are_times(lower):
            context += filter(None, covered)
            upper = [below or label for label, below in zip(upper, lower)]
        else:
            upper = _joined(upper, lower)
    above = outline.top - 1
    if not upper[0] and (not _distinct(upper) or _are_times(upper)):  # a poll has its days above its hours
        while above in outline.around and not text(grid.entry(above, outline.columns[0])):
            upper, above = _joined(labels(above), upper), above - 1
    return Header(upper, rows, context)


def _names_the_index(row: list[Entry]) -> bool:
    """pandas writes the heading of the names in a row of its own."""
    return headings.meaning(text(row[0])) in headings.NAMING and not any(map(text, row[1:]))


def _continues(outline: Outline, upper: list[str], rows: list[int]) -> bool:
    """Whether the next row has no name and no answers, but headings."""
    grid, columns = outline.grid, outline.columns[:200]
    if grid.records or text(grid.entry(rows[0], columns[0])):
        return False
    lower = [text(grid.entry(rows[0], c)) for c in columns]
    if set(lower) & set(_ANSWER_TYPES):
        return True
    if any(below and headings.meaning(label) in headings.NAMING for label, below in zip(upper, lower)):
        return False
    if any(headings.meaning(label) for label in lower[1:2]) and not upper[1]:
        return False
    if sum(bool(below) and not label for label, below in zip(upper, lower)) and any(upper[1:]) and upper[0]:
        return bool(text(grid.entry(rows[1], columns[0])))
    kinds = [words.kind(label) for label in lower if label]
    following = [words.kind(grid.entry(rows[-1], c)) for c, label in zip(columns, lower) if label]
    return set(kinds) <= {"text", "time"} and not set(following) & {"text", "time", "email"}


def _distinct(labels: list[str]) -> bool:
    filled = list(filter(None, labels))
    return len(set(filled)) == len(filled)


def _are_times(labels: list[str]) -> bool:
    return all(re.match(r"\d\d?:\d\d", label) for label in labels if label)


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    """A heading in the upper row stands for the blanks to its right.

    >>> _joined(["Name", "Mon", "", "Tue"], ["", "9:00", "14:00", "9:00"])
    ['Name', 'Mon 9:00', 'Mon 14:00', 'Tue 9:00']
    """
    joined, last = [], ""
    for label, below in zip(upper, lower):
        last = (label or last) if below else ""
        joined.append(f"{last} {below}".strip() if below else label)
    return joined
