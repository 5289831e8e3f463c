"""Where the table lies in a grid: its header, and the titles, footnotes and breaks that are no part of it."""

import re
from typing import NamedTuple

from nashcert.errors import InputError
from nashcert.inputs.apply.frame import PLACEHOLDERS, filled_rows, headings_of
from nashcert.inputs.cells.grid import Entry, Grid, text
from nashcert.inputs.guess import cues
from nashcert.inputs.guess.line import most
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import counted, quote
from nashcert.inputs.numbers.typed import looks_numeric

_LOOKAHEAD = 15  # rows among which the header is sought
_WIDTH = 60  # cells of a row that are looked at
_CORNERS = (*headings.NAMING, "time", "email", "description")
_ABOUT_GOODS = ("room", "teacher", "tutor", "id")
_NOTE = r"(?i)^(?:note|key|nb|source|legend|\*)[:. ].* |\d ?= ?\w"


class Outline(NamedTuple):
    """Positions of rows in the grid."""

    header: list[int]
    body: list[int]
    around: list[int]
    """Titles, comments, footnotes, and the headings of groups."""
    joined: bool = False


def find(grid: Grid, header_row: int | None, log: Log) -> Outline:
    """Take the table's first row, or the given one, for its header."""
    filled = filled_rows(grid)
    rows = [r for r in filled if not _is_comment(grid.rows[r])]
    if not rows:
        raise InputError("there is no table: every cell is empty; give a row of values for each agent")
    start = 0 if grid.records or header_row else _title_rows([grid.rows[r][:_WIDTH] for r in rows[:_LOOKAHEAD]])
    if header_row and (start := next((k for k, r in enumerate(rows) if grid.lines[r] == header_row), -1)) < 0:
        raise InputError(f"--header-row: row {header_row} holds no headings; count the rows from 1")
    top, *below = rows[start:]
    raised = [r for r in rows[:start] if _holds_rules(grid.rows[r], grid.rows[top])]
    titles = [r for r in rows[:start] if r not in raised]
    footnotes = _footnotes(grid, [top, *below])
    breaks = [r for r in below if _is_break(grid.rows[r], grid.rows[top])] if header_row != 0 else []
    for skipped, what in ((titles, "a title"), (footnotes, "a footnote"), (breaks, "the header again or a subheading")):
        if skipped:
            first = f"{grid.row_name(skipped[0])}: {counted(len(skipped), 'row')}"
            log.notes.append(f"{first} skipped as {what} ({quote(_texts(grid.rows[skipped[0]])[0])})")
    if titles:
        log.title = ", ".join(_texts(grid.rows[titles[0]]))[:200]
    dropped = {*footnotes, *breaks}
    body = [r for r in below if r not in dropped]
    outline = Outline([top], raised + body, sorted(set(filled).difference([top], raised, body)))
    return outline if header_row == 0 or grid.records or raised else _with_further_headings(grid, outline, log)


def headless(outline: Outline) -> Outline:
    return Outline([], sorted(outline.header + outline.body), outline.around)


def _texts(row: list[Entry]) -> list[str]:
    return list(filter(None, map(text, row[:_WIDTH])))


def _filled(row: list[Entry]) -> list[int]:
    return [c for c, entry in enumerate(row[:_WIDTH]) if text(entry)]


def _is_comment(row: list[Entry]) -> bool:
    """A line that starts with "# " and holds no values. "#1" may be a name, and "#" the heading of row numbers."""
    first = text(row[0])
    return first[:2] == "# " and not any(map(looks_numeric, row)) and not (_texts(row)[1:] and headings.meaning(first))


def _title_rows(head: list[list[Entry]]) -> int:
    """Count the rows above the header: lone texts, and shorter rows above a row of headings."""
    filled, texts = [_filled(row) or [0] for row in head], [_texts(row) or [""] for row in head]
    lone = [len(own) == 1 and not looks_numeric(own[0]) for own in texts]
    if all(lone):
        return 0
    start = 0
    while start + 1 < len(head) and lone[start]:
        if filled[start] == filled[start + 1][-1:] and not texts[start + 1][2:] and looks_numeric(texts[start + 1][-1]):
            break  # it heads the only column of values
        start += 1
    for k in range(start + 1, len(head)):
        if _are_answers(texts, k - 1) or any(headings.choice(label) == 2 for label in texts[k - 1][1:]):
            break
        above = filled[start:k]
        longer = filled[k][-1] > max(own[-1] for own in above)
        longer |= len(filled[k]) > max(len(own) + (own[0] > filled[k][0]) for own in above)
        named = headings.meaning(texts[k][0]) in headings.NAMING
        named &= longer or texts[k][0].casefold() not in _ABOUT_GOODS
        worded = most(not looks_numeric(label) for label in texts[k][1:]) and not _are_answers(texts, k)
        if (
            worded
            and 2 * len(filled[k]) > max(map(len, above))
            and (named or (longer and headings.meaning(texts[start][0]) not in _CORNERS))
        ):
            return k
    return start


def _are_answers(rows: list[list[str]], k: int) -> bool:
    """Whether a row holds words or choices. Unlike headings, those are known, or come again in other rows."""
    own = [cell for cell in rows[k][1:] if not looks_numeric(cell)]
    others = {cell for row in rows if row != rows[k] for cell in row[1:]}
    return most(words.kind(cell) == "word" and len(cell) > 1 for cell in own) or most(cell in others for cell in own)


def _holds_rules(row: list[Entry], header: list[Entry]) -> bool:
    """Whether a row above the header has a number for each column, such as its seats."""
    label, *rest = _filled(row) or [0]
    fits = label == 0 and len(rest) > 1 and rest == _filled(header)[-len(rest) :]
    numeric = all(looks_numeric(text(row[c]).replace("/", "")) for c in rest)
    return fits and numeric and cues.speaks_of_rules(text(row[0]))


def _is_break(row: list[Entry], header: list[Entry]) -> bool:
    """Whether a row repeats the header, or holds only "Class 7A" or the like under a heading such as Name."""
    if row[:3] != header[:3] and any(row[1:3]):
        return False
    corner = headings.meaning(text(header[0]))
    if row == header:
        return corner in _CORNERS
    lone = not any(map(text, row[1:])) and len(_filled(header)) > 2
    return lone and corner in ("name", "agent") and headings.classes(text(row[0]))[:2] == ["attribute", "0"]


def _footnotes(grid: Grid, rows: list[int]) -> list[int]:
    """The lone texts at the end that follow a gap or start like a note, and all under a lone "Comments"."""
    lone = True
    found: list[int] = []
    for k in range(len(rows) - 1, max(len(rows) - 2 * _WIDTH, 1), -1):
        texts = _texts(grid.rows[rows[k]])
        if not texts or any(map(looks_numeric, texts)):
            break
        lone &= len(texts) == 1
        gap = rows[k] - rows[k - 1] > rows[k - 1] - rows[k - 2]
        if gap and len(texts) == 1 and headings.meaning(texts[0]) == "remark":
            return rows[k:]
        if lone and ((gap and re.search("[ :]", texts[0])) or re.search(_NOTE, texts[0])):
            found = rows[k:]
    return found


def _with_further_headings(grid: Grid, outline: Outline, log: Log) -> Outline:
    """Add the rows below the header that have no name but more headings, and the days above a poll's hours."""
    header, body, around, joined = list(outline.header), outline.body, outline.around, False
    corner = min(_filled(grid.rows[r])[:1] or [0] for r in (header[0], *body[:_LOOKAHEAD]))[0]

    def labels(rows: list[int]) -> list[str]:
        found = {c: text(entry) for c, entry in enumerate(grid.rows[rows[0]][:_WIDTH])}
        found = headings_of(grid, rows, body[:_LOOKAHEAD], joined=joined) if rows[1:] else found
        return [found.get(c, "") for c in range(corner, min(len(grid.rows[header[0]]), _WIDTH))]

    while len(body) > 1:
        upper, lower = labels(header), labels(body[:1])
        if not any(_continues(upper, lower, labels([r])) for r in (body[1], body[-1])):
            break
        log.notes.append(f"{grid.row_name(body[0])}: read as a further row of the header")
        lower = [label * (label not in PLACEHOLDERS) for label in lower]
        covered = [label for label, below in zip(upper, lower) if below]
        if covered and all(covered) and _distinct(covered):  # the lower row only describes the columns
            around = [*around, body[0]]
        else:
            header.append(body[0])
            joined |= not _distinct(lower) or _are_times(lower)
        body = body[1:]
    upper = labels(header)
    while upper and not upper[0] and (not _distinct(upper) or _are_times(upper)) and header[0] - 1 in around:
        if text(grid.entry(header[0] - 1, corner)) or all(map(looks_numeric, _texts(grid.rows[header[0] - 1]))):
            break
        header, joined = [header[0] - 1, *header], True
    return Outline(header, body, [r for r in around if r not in header], joined)


def _continues(upper: list[str], lower: list[str], last: list[str]) -> bool:
    """Whether the next row has no name and no answers, but headings."""
    if lower[:1] and lower[0] not in ("", *PLACEHOLDERS):  # pandas heads the names in a row of their own
        return not upper[0] and not any(lower[1:]) and headings.meaning(lower[0]) in headings.NAMING
    if set(lower) & set(PLACEHOLDERS) and (lower[0] or "?" not in lower):
        return True
    if not any(lower) or any(below and headings.meaning(x) in headings.NAMING for x, below in zip(upper, lower)):
        return False
    if any(headings.meaning(below) and not label for label, below in zip(upper, lower)):
        return False
    if any(below and not label for label, below in zip(upper, lower)) and any(upper[1:]) and upper[0]:
        return bool(last[0])
    kinds = {(words.kind(label), words.kind(answer)) for label, answer in zip(lower, last) if label}
    return all(own in ("text", "time") and answer not in ("text", "time", "email") for own, answer in kinds)


def _distinct(labels: list[str]) -> bool:
    filled = list(filter(None, labels))
    return len(set(filled)) == len(filled)


def _are_times(labels: list[str]) -> bool:
    return any(labels) and all(re.match(r"\d\d?:\d\d", label) for label in labels if label)
