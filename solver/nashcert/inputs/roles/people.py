"""Which columns name the rows, and what becomes of a name that comes twice."""

import re
from collections import Counter
from itertools import pairwise

from nashcert.inputs.lexicon import headings
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.roles.columns import Column, Sheet
from nashcert.inputs.roles.gathered import loosely


def naming(columns: list[Column], kind: str) -> list[Column]:
    """The column, or the two, that their headings show to hold the best names for the agents or for the goods."""
    if forced := [each for each in columns if each.role == "names"]:
        return forced
    texts = [each for each in columns if each.role is None and not each.inner and each.is_text and each.is_full]
    texts = [each for each in texts if len(set(map(str.casefold, each.filled)) - {"anonymous", "anonym", "anonyme"})]
    if kind == "good":
        named = [each for each in texts if each.meaning in ("good", "description", "name")]
        return sorted(named, key=lambda each: each.heading.casefold() == "room")[:1]
    halves = [each for each in texts if _half(each)]
    given, surname = ([each for each in halves if _half(each) == half] for half in ("given", "surname"))
    whole = [each for each in texts if each.meaning in ("name", "agent")]
    whole += [each for each in texts if _asks_for_name(each) and each not in whole + halves]
    if given and surname:
        return [given[0], surname[0]]
    if halves and whole and whole[0].meaning == "name" and not any(" " in name for name in whole[0].filled[:3]):
        return [given[0], whole[0]] if given else [whole[0], surname[0]]  # Vorname and Name, or Nombre and Apellidos
    return (whole or halves)[:1]


def _half(column: Column) -> str | None:
    """Whether a heading asks for first names or for last names, and not for both."""
    if column.meaning in ("given", "surname"):
        return column.meaning
    spelled, classes = " ".join(headings.words(column.heading)), headings.classes(column.heading)
    given = "given" in classes or re.search(r"\b(?:first|given) name", spelled)
    surname = "surname" in classes or re.search(r"\b(?:last|family) name", spelled)
    both = (given and surname) or re.search(r"\b(?:and|und|et|y|e|en)\b", spelled) or "&" in column.heading
    return None if both else "given" if given else "surname" if surname else None


def _asks_for_name(column: Column) -> bool:
    classes = {headings.class_of(word) for word in headings.words(column.heading) if word != "what"}
    return bool(classes & {"name", "given", "surname"}) and not classes & {"good", "either", "choice"}


def identity(columns: list[Column], sheet: Sheet) -> Column | None:
    """The column that tells namesakes apart. A form's bare ID counts its responses, and not its people."""
    known = [each for each in columns if not each.inner and each.is_full]
    ids = [each for each in known if each.meaning == "agent id" or (each.meaning == "id" and not sheet.clock)]
    return next((each for each in known if each.kind == "email"), next(iter(ids), None))


def names(sheet: Sheet, named: list[Column], others: list[Column], rows: list[int]) -> list[str]:
    """Each row's name. Where that is blank, the first of the other columns that is filled gives it."""
    found = [" ".join(filter(None, parts)) for parts in zip(*(each.labels(rows) for each in named))]
    for k, name in enumerate(found):
        if not name:
            found[k] = next(filter(None, (sheet.grid.label(rows[k], each.c) for each in others)), "")
    return found


def told_apart(labels: list[str], marks: list[str], sheet: Sheet) -> list[str]:
    """Add their email address or ID to the names of people who share one."""
    shared = Counter(label for label, _ in {(label, mark.casefold()) for label, mark in zip(labels, marks) if mark})
    if namesakes := sorted(label for label, count in shared.items() if count > 1 and label):
        sheet.log.tell(
            f"{listing(namesakes)}: the name comes with several addresses or IDs, which are added to it; "
            "if they are one, remove the earlier row",
            doubtful=bool(sheet.clock),
        )
    first: dict[str, str] = {}
    return [
        f"{label} ({first.setdefault(mark.casefold(), mark)})" if label and mark and shared[label] > 1 else label
        for label, mark in zip(labels, marks)
    ]


def respondents(sheet: Sheet, labels: list[str], key: Column | None, *, lenient: bool = False) -> dict[int, str]:
    """The name of each row that stands. Of one person's answers that is the later, in the place of the first."""
    rows, clock = sheet.rows, sheet.clock
    if clock:
        spelling: dict[str, str] = {}
        labels = [spelling.setdefault(loosely(label), label) for label in labels]
    if key and clock and key.kind != "email" and key.meaning == "agent id":  # one number is one person
        name_of: dict[str, str] = {}
        marks = (mark if any(map(str.isdigit, mark)) and len(mark) > 3 else "" for mark in key.labels(rows))
        labels = [name_of.setdefault(mark, label) if mark else label for mark, label in zip(marks, labels)]
    if key:
        labels = told_apart(labels, key.labels(rows), sheet)
    if not (clock or key or lenient):
        return dict(zip(rows, labels))
    standing: dict[str | int, int] = {}
    times = dict(zip(rows, in_time(clock.labels(rows)) if clock else rows))
    for r, label in zip(rows, labels):
        earlier = standing.setdefault(label or r, r)
        if earlier != r:
            dropped, standing[label] = sorted((earlier, r), key=times.__getitem__)
            sheet.log.tell(
                f"{sheet.grid.row_name(dropped)}: {quote(label)} answers again in "
                f"{sheet.grid.row_name(standing[label])}, and the later answer stands; "
                "if they are two people, rename one",
                doubtful=not (clock or key),
            )
    if clock and key and key.kind == "email":
        uses = Counter(mark.casefold() for mark in key.labels(list(standing.values())) if "@" in mark)
        if twice := [mark for mark, count in uses.items() if count > 1]:
            sheet.log.warnings.append(
                f"{listing(twice)} answered under several names, which are read as several people; "
                "if they are one, spell the name alike"
            )
    return {r: label if isinstance(label, str) else "" for label, r in standing.items()}


def in_time(stamps: list[str]) -> list[int]:
    """Each stamp's place in time. Where 1/2/2025 can be read both ways, the one that keeps more rows in order wins.

    >>> in_time(["3/14/2025 1:05 PM", "3/14/2025 9:30 AM", "2/28/2025 12:10 AM"])
    [2, 1, 0]
    """
    parts = [list(map(int, re.findall(r"[0-9]{1,9}", stamp)[:6])) for stamp in stamps]
    readings = []
    for year, month, day in ((0, 1, 2), (2, 1, 0), (2, 0, 1)):
        keys = {}
        for k, (own, stamp) in enumerate(zip(parts, stamps)):
            if len(own) < 3 or own[month] > 12 or own[day] > 31 or (not year and own[0] < 100):
                continue
            hour, half = own[3:4], re.search(r"(?i)\d ?([ap])\.? ?m\b", stamp.replace("\u202f", " "))
            hour = [hour[0] % 12 + 12 * (half[1].lower() == "p")] if half and hour else hour
            keys[k] = (own[year], own[month], own[day], *hour, *own[4:])
        if len(keys) == sum(map(bool, stamps)):
            readings.append([keys.get(k, (10**9,)) for k in range(len(stamps))])  # a row added by hand is the latest
    if not readings:
        return list(range(len(stamps)))

    def steadiness(keys: list[tuple[int, ...]]) -> int:
        return abs(sum((a < b) - (a > b) for a, b in pairwise(keys)))

    order = sorted(range(len(stamps)), key=max(readings, key=steadiness).__getitem__)
    return sorted(range(len(stamps)), key=order.__getitem__)
