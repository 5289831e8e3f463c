"""The name of each row, and what becomes of a name that comes twice."""

import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.apply import stamps
from nashcert.inputs.apply.frame import Frame
from nashcert.inputs.cells.grid import text
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.options import CHOICES, ReadOptions
from nashcert.inputs.reading import About
from nashcert.inputs.recipe.roles import LISTS, ORDINARY, Role

_ABOUT = (Role.NAMES, Role.ID, Role.GROUPS, Role.IGNORE)
_MOST_ABOUT = 30  # columns that are handed on
_SHORTEST_ID = 4  # characters of a number that no two people would type by chance


def loosely(label: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", label).casefold().rstrip(".,;:").split())


def labels(frame: Frame, rows: Sequence[int], naming: Sequence[int], kind: str = "agent") -> list[str]:
    """Each row's name. A blank one gives way to its ID or to a column before it, and namesakes get their IDs added."""
    if not naming:
        return list(names.numbered(kind, len(rows)))
    ids = frame.having(Role.ID)
    stand_ins = sorted([*ids, *(c for c in frame.having(Role.IGNORE) if c < naming[0])], reverse=True)
    found = [
        name or next(filter(None, (frame.grid.label(r, c) for c in stand_ins)), "")
        for r, name in zip(rows, frame.texts(naming, rows))
    ]
    if frame.having(Role.TIME) and kind == "agent":
        spelling: dict[str, str] = {}
        found = [spelling.setdefault(loosely(label), label) for label in found]
    if not ids:
        return found
    marks = frame.texts(ids[:1], rows)
    if frame.having(Role.TIME) and headings.meaning(frame.headings[ids[0]]) == "agent id":  # one number, one person
        name_of: dict[str, str] = {}
        found = [name_of.setdefault(x, label) if _is_number(x) else label for x, label in zip(marks, found)]
    shared = Counter(label for label, _ in {(label, mark.casefold()) for label, mark in zip(found, marks) if mark})
    first: dict[str, str] = {}
    return [
        f"{label} ({first.setdefault(mark.casefold(), mark)})" if label and mark and shared[label] > 1 else label
        for label, mark in zip(found, marks)
    ]


def _is_number(mark: str) -> bool:
    return len(mark) >= _SHORTEST_ID and any(map(str.isdigit, mark)) and "@" not in mark


def way(options: ReadOptions, name: str) -> str | None:
    """What --repeats says of this name, or else of all."""
    said = dict(repeat.rpartition("=")[::2] for repeat in options.repeats)
    return said.get(name) or said.get("")


def by_name(rows: Sequence[int], found: Sequence[str]) -> dict[str | int, list[int]]:
    """The rows of each name. A row without one stands under its own position."""
    groups: dict[str | int, list[int]] = {}
    for r, label in zip(rows, found):
        groups.setdefault(label or r, []).append(r)
    return groups


def by_period(frame: Frame, rows: Sequence[int]) -> list[list[int]]:
    return list(by_name(rows, [period or " " for period in frame.texts(frame.periods, rows)]).values())


def times(frame: Frame, rows: Sequence[int], dates: str | None) -> Mapping[int, stamps.Moment]:
    """When each row was sent. Unless the stamps can be read in just one way, they count as sent in their order."""
    texts = frame.texts(frame.having(Role.TIME)[:1], rows)
    readings = {tuple(x) for way in ([dates] if dates else CHOICES["dates"]) if (x := stamps.moments(texts, way))}
    return dict(zip(rows, readings.pop() if len(readings) == 1 and any(texts) else [(r,) for r in rows]))


def standing(frame: Frame, rows: Sequence[int], kind: str, options: ReadOptions, log: Log) -> dict[int, str]:
    """The name of each row that stands, in the place of the first of that name. An empty answer replaces none."""
    naming = frame.naming
    groups = by_name(rows, labels(frame, rows, naming, kind))
    when = times(frame, rows, options.dates) if len(groups) < len(rows) else {}
    result: dict[int, str] = {}
    for name, own in groups.items():
        if isinstance(name, int) or len(own) == 1:
            result[own[0]] = name if isinstance(name, str) else ""
        elif (said := way(options, name)) == "apart":
            result |= {r: f"{name} ({mark})" for r, mark in zip(own, differences(frame, own))}
        elif said in ("later", "earlier"):
            answers = frame.having(*ORDINARY, *LISTS)
            filled = [r for r in own if any(text(frame.grid.entry(r, c)) for c in answers)] or own
            kept = sorted(filled, key=when.__getitem__)[-(said == "later")]
            result[kept] = name
            log.notes += [
                f"{frame.grid.row_name(r)}: {quote(name)} also answers in {frame.grid.row_name(kept)}, which stands"
                for r in own
                if r != kept
            ]
        else:
            raise InputError(
                f"{frame.grid.address(own[1], naming[0])}: duplicate {kind} name {quote(name)}, also at "
                f"{frame.grid.address(own[0], naming[0])}; rename one of them, or pass --repeats later or apart"
            )
    _check_addresses(frame, result, log)
    return result


def differences(frame: Frame, rows: Sequence[int]) -> list[str]:
    """What tells these rows of one name apart: a short entry such as their class, or else their order."""
    for c in frame.having(Role.GROUPS, Role.IGNORE):
        marks = [text(frame.grid.entry(r, c)) for r in rows]
        if headings.meaning(frame.headings[c]) == "attribute" and all(marks) and len(set(marks)) == len(marks):
            return marks
    return [str(k) for k in range(1, len(rows) + 1)]


def _check_addresses(frame: Frame, named: Mapping[int, str], log: Log) -> None:
    ids = frame.having(Role.ID)[:1] if frame.having(Role.TIME) else []
    uses = Counter(mark.casefold() for r in named if "@" in (mark := frame.joined(r, ids)))
    if twice := [mark for mark, count in uses.items() if count > 1]:
        log.warnings.append(
            f"{listing(twice)} answered under several names, which are read as several people; "
            "if they are one, spell the name alike"
        )


def about(frame: Frame, rows: Sequence[int], columns: Sequence[int] | None = None) -> About:
    """The columns that describe these rows. Times and secrets are not among them."""
    columns = frame.having(*_ABOUT) if columns is None else columns
    found = {frame.heading(c): tuple(text(frame.grid.entry(r, c)) for r in rows) for c in columns[:_MOST_ABOUT]}
    return {heading: texts for heading, texts in found.items() if any(texts)}
