"""A table's columns as lines, and whether its first row is a header."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property, partial
from itertools import islice

from nashcert.inputs.apply.frame import headings_of
from nashcert.inputs.cells.grid import Entry, Grid, text
from nashcert.inputs.guess import cues
from nashcert.inputs.guess.line import ANSWERS, Line, most, share
from nashcert.inputs.guess.outline import Outline
from nashcert.inputs.guess.said import Said, spelling
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.recipe.roles import LISTS, ORDINARY, Role

SAMPLE = 120  # cells that stand for a line
ENDS = 60  # in a wider table, only so many columns at each end can be other than their headings say
_ONLY_HEADINGS = (*headings.NAMING, "attribute", "time", "email", "remark")
_LONGEST_KEY = 60  # characters of a heading that a flag spells out
_CONTEXT = 20  # rows around the table that may say what the cells mean


class Survey:
    def __init__(self, grid: Grid, outline: Outline, options: ReadOptions, said: Said) -> None:
        self.grid, self.outline, self.options, self.said = grid, outline, options, said
        self.headed = bool(outline.header)
        self.top = (outline.header or outline.body[:1])[-1]
        self.headings = headings_of(grid, outline.header, outline.body, joined=outline.joined)
        corner = min(self.headings)
        self._corners = {r: text(grid.entry(r, corner)) or _first_text(grid.rows[r]) for r in outline.body}
        ruled = {label for label in set(self._corners.values()) if headings.meaning(label) in cues.RULE_HEADINGS}
        self.body = [r for r, x in self._corners.items() if not (self._is_apart(r, x) if said else x in ruled)]
        self.body = self.body or outline.body
        """The rows but for those like Seats or Total, which would blur what a column holds."""
        self.sample = self.body[:: len(self.body) // SAMPLE + 1]
        self._uses = Counter(map(spelling, self.headings.values()))
        self._uses.update(spelling(self._corners[r]) for r in (*outline.body[:ENDS], *outline.body[ENDS:][-ENDS:]))

        ends = set([*self.headings][:ENDS] + [*self.headings][-ENDS:])
        seen = [c for c, x in self.headings.items() if c in ends or headings.meaning(x) or self._is_said(c)]
        self.columns = [self.column(c, self.sample) for c in seen]
        """All but the inner ones of a very wide table, which hold answers."""
        self.secrets = [each for each in self.columns if _is_secret(each)]
        self.columns = [each for each in self.columns if each not in self.secrets]

    def _is_said(self, c: int) -> bool:
        return bool(self.said and self.said.use(self.headings[c], f"column {c + 1}"))

    def _is_apart(self, r: int, label: str) -> bool:
        use = self.said.use(label, f"row {self.grid.lines[r]}") if self.said else None
        return use.role not in (*ORDINARY, *LISTS) if use else headings.meaning(label) in cues.RULE_HEADINGS

    def _key(self, label: str, position: str) -> str:
        plain = label.isprintable() and 0 < len(label) <= _LONGEST_KEY and not re.match(r"(?i)(?:row|column) \d", label)
        return label if plain and self._uses[spelling(label)] <= 1 and not label.endswith("...") else position

    def column(self, c: int, rows: Sequence[int]) -> Line:
        label, position = self.headings[c], f"column {c + 1}"
        place, said = self.grid.address(self.top, c), self.said.use(label, position)
        return Line(c, label, self._key(label, position), place, partial(self._down, c, rows), said)

    def row(self, r: int, label: str, columns: Sequence[int]) -> Line:
        position = f"row {self.grid.lines[r]}"
        key = self._key(label, position) if label == self._corners[r] else position
        cells = [self.grid.entry(r, c) for c in columns]
        return Line(r, label, key, self.grid.row_name(r), lambda: cells, self.said.use(label, position))

    def _down(self, c: int, rows: Sequence[int]) -> list[Entry]:
        found = [self.grid.entry(r, c) for r in rows]
        if rows is self.sample and not any(map(text, found)):  # a sparse column shows what it holds further down
            rare = list(islice(filter(text, (self.grid.entry(r, c) for r in self.body)), len(found)))
            found[: len(rare)] = rare
        return found

    @property
    def free(self) -> list[Line]:
        """The columns that the user has given no role."""
        return [each for each in self.columns if not each.said]

    def having(self, *roles: Role) -> list[Line]:
        return [each for each in self.columns if each.role in roles]

    @cached_property
    def context(self) -> list[str]:
        """Titles, footnotes, and the upper rows of the header."""
        rows = [*self.outline.around[:_CONTEXT], *self.outline.header[:-1]]
        return [" ".join(filter(None, map(text, self.grid.rows[r][:ENDS]))) for r in rows]

    @cached_property
    def clock(self) -> Line | None:
        """The column that says when each row was sent, which shows the table to be a form's."""
        timed = [each for each in self.columns if each.kind == "time" and each.role in (None, Role.IGNORE)]
        after = self.columns[1:2] if timed[:1] == self.columns[:1] else []
        answered_again = any(each.meaning in ("name", "agent") and 0 < each.repeated < 1 / 2 for each in after)
        found = [each for each in timed if each.meaning == "time" or ":" in each.filled[0] or answered_again]
        return next(iter(self.having(Role.TIME) or found), None)


def _first_text(row: list[Entry]) -> str:
    return next(filter(None, map(text, row)), "")


def _is_secret(column: Line) -> bool:
    return column.role is Role.SECRET or (not column.said and headings.is_secret(column.label, column.is_text))


def top_is_data(survey: Survey) -> bool | None:
    """Whether the row that was taken for the header holds answers. None if that is likely, but not sure."""
    corner, *rest = survey.columns or survey.secrets
    labels = [each.label for each in rest or [corner] if each.label]
    if corner.meaning in headings.NAMING or headings.names_people(corner.label, corner.is_text) or survey.grid.records:
        return False
    if any(
        each.meaning in _ONLY_HEADINGS and each.is_text and each.label not in each.filled for each in survey.columns
    ):
        return False
    if not labels or (not corner.label and len(set(labels)) == len(labels) == len(rest)):
        return False
    if any(each.kind == words.kind(each.label) == "email" for each in survey.columns):
        return True
    below = {cell for each in rest for cell in each.filled}

    def blends(column: Line) -> bool:
        kind = words.kind(column.label)
        if kind in ("text", "time") or (kind == "word" and len(column.label) == 1):
            return column.label in below
        return kind == column.kind or (kind in ANSWERS and column.kind in (kind, "blank") and not column.meaning)

    alike = [each for each in rest or [corner] if each.label and blends(each)]
    texts = [each for each in rest if each.kind in ("text", "time") and each.label]
    ragged = corner.kind == "text" and any(not each.label for each in rest) and len(alike) == len(labels)
    if ragged or (len(texts) > 1 and share(each in alike for each in texts) >= 1 / 2):
        return True  # a short list, or one whose choices come again below
    if (
        len(rest) > 1
        and (texts or rest[0].kind != rest[-1].kind)
        and words.kind(rest[-1].label) in ANSWERS
        and rest[-1] in alike
    ):
        return True if corner.label in corner.filled or not rest[2:] else None  # a row of a long table
    return None if most(each in alike for each in rest or [corner] if each.label) else False
