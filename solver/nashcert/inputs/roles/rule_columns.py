"""The columns of a table of limits, which may also stand below the values."""

import re

from nashcert.inputs.cells.grid import Entry, Grid, text
from nashcert.inputs.lexicon import headings

COLUMNS = {
    "rule": "rules?|limits?|name|constraints?|label",
    "participants": "participants?|agents?|who|people|persons?|students?|heirs?|reviewers?",
    "goods": "goods?|what|items?|courses?|papers?|projects?",
    "at least": "at ?least|min|minimum|least",
    "at most": "at ?most|max|maximum|most",
    "exactly": "exactly",
    "per": "per|counted|counted per|for each",
    "sizes": "sizes?|credits",
    "remarks": "remarks?|comments?|notes?|reason|why",
}
_BOUNDS = {"at least", "at most", "exactly"}


def role(heading: Entry) -> str | None:
    spelled = " ".join(headings.words(text(heading)))
    return next((name for name, pattern in COLUMNS.items() if re.fullmatch(pattern, spelled)), None)


def is_header(row: list[Entry]) -> bool:
    filled = [entry for entry in row[:14] if text(entry)]
    if not 2 <= len(filled) <= 12 or any(text(entry)[0].isdigit() for entry in filled):
        return False
    roles = set(map(role, filled))
    named = (
        "per" in roles
        or {"participants", "goods"} <= roles
        or any(headings.words(text(x))[:1] == ["rule"] for x in filled)
    )
    return bool(roles & _BOUNDS) and named


def header(grid: Grid) -> int | None:
    """The row that heads a table of limits, among the first few."""
    return next((r for r, row in enumerate(grid.rows[:6]) if is_header(row)), None)
