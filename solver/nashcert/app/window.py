"""The part of a sheet that a page shows, coloured by role."""

import re
from bisect import bisect_left

import attrs

from ..inputs.cells.grid import letters
from ..inputs.recipe.roles import ORDINARY, RULES_BY_GOOD, RULES_BY_PERSON, Role
from ..inputs.sheet import Sheet
from ..model.nouns import Nouns
from ..show.names import shortened

ROWS, COLUMNS = 100, 50
_CELL = 120  # characters

USUAL = (*ORDINARY, Role.NAMES, Role.VALUE, Role.RANK, Role.CHOICE, Role.HEADER, Role.IGNORE)
"""The roles that are offered first."""

_COLOURS = {
    Role.HEADER: "headings",
    **dict.fromkeys((Role.NAMES, Role.PARTICIPANT), "people"),
    Role.GOOD: "goods",
    **dict.fromkeys((Role.VALUE, Role.RANK, Role.CHOICE, Role.WANTED, Role.LISTED), "answers"),
    **dict.fromkeys((*RULES_BY_GOOD, *RULES_BY_PERSON), "ruling"),
    **dict.fromkeys((Role.IGNORE, Role.SECRET), "unused"),
}
"""Any other role is one of the "details"."""


def colour(role: Role) -> str:
    return _COLOURS.get(role, "details")


def legend(nouns: Nouns) -> dict[str, str]:
    named = {"people": nouns.people, "goods": nouns.goods, "answers": "answers", "ruling": "rules"}
    return named | {"details": "details", "headings": "headings", "unused": "left out"}


def label(role: Role, nouns: Nouns) -> str:
    """A role in the job's own nouns."""
    words = {"participant": nouns.person, "participants": nouns.people, "good": nouns.good, "goods": nouns.goods}
    if role in ORDINARY:
        return words[role]
    return re.sub(r"\b(participant|good)s?\b", lambda found: words[found[0]], role.label).removeprefix("to be ")


@attrs.frozen
class Window:
    sheet: Sheet
    rows: range
    columns: range
    width: int

    @classmethod
    def at(cls, sheet: Sheet, number: int, left: int) -> "Window":
        """The page that holds the row which the user knows by this number, and this column."""
        r, width = bisect_left(range(sheet.height), number, key=sheet.number), sheet.width
        return cls(sheet, _page(r, ROWS, sheet.height), _page(left, COLUMNS, width), width)

    def cells(self, r: int) -> list[tuple[str, str]]:
        """Each text with its colour."""
        texts = self.sheet.cells(r)
        return [(shortened(texts[c], _CELL) if c < len(texts) else "", self._colour(r, c)) for c in self.columns]

    def colours(self) -> set[str]:
        return {kind for r in self.rows for c in self.columns for kind in self._colour(r, c).split()}

    def _colour(self, r: int, c: int) -> str:
        row, column = self.sheet.row_role(r), self.sheet.column_role(c)
        both = {colour(row), colour(column)}
        if "unused" in both:
            return "unused"
        if row is Role.HEADER:
            return f"headings {colour(column) if self.sheet.layout == 'wide' and column is not Role.NAMES else ''}"
        if column is Role.NAMES:
            return colour(row)
        if both == {"people", "goods"} and self.sheet.layout != "long":
            return "answers"
        return next((kind for kind in ("ruling", "details") if kind in both), colour(column))


def _page(at: int, size: int, count: int) -> range:
    start = max(0, min(at, count - 1)) // size * size
    return range(start, min(start + size, count))


def place_in(message: str) -> tuple[int, int | None] | None:
    """The row's number and the column that a message names.

    >>> place_in("a.csv: line 3, column 2: no number"), place_in("cell AA7 is odd"), place_in("row 5 is short")
    ((3, 1), (7, 26), (5, None))
    """
    if found := re.search(r"\bcell ([A-Z]{1,3})(\d{1,9})\b", message):
        return int(found[2]), next(c for c in range(26**4) if letters(c) == found[1])
    found = re.search(r"\b(?:line|row) (\d{1,9})(?:, column (\d{1,9}))?", message)
    return (int(found[1]), int(found[2]) - 1 if found[2] else None) if found else None
