"""Choices told by their content, in any language: several columns draw on one pool, and no row draws twice."""

import re
from collections import Counter

from nashcert.inputs.cells.grid import text
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.messages import quote
from nashcert.inputs.roles import extras, people
from nashcert.inputs.roles.columns import ANSWERS, Column, Sheet
from nashcert.inputs.roles.gathered import loosely

_APART = ("remark", "attribute", "conflict", "name", "given", "surname", "agent", "staff")
_PAST = r"(?i)\b(?:last (?:year|term|time)|previous|current|already|allocated|assigned)"
_LIKING = r"(?i)\bfavou?rite|\bmost like|\bpreferred|^plan [a-e]$|^#\d|^option\W*\d(?:st|nd)"
_NEXT = r"(?i)\b(?:most|best|favou?rite|runner|next|then|else|otherwise|fall-?back|failing|second|third|fourth|if)\b"
_UNWANTED = r"\b(?:least|avoid|never|rather not|not (?:want|like)|worst)\b|n't (?:want|like)"
_SURE = 7  # with so many repeats expected, one table in a thousand has none
_NAMES = "the names of goods chosen"


def _rows(columns: list[Column]) -> list[list[str]]:
    sheet = columns[0].sheet
    rows = ([text(sheet.grid.entry(r, each.c)) for each in columns] for r in sheet.sample)
    return [[entry for entry in row if entry != "0" and not words.is_missing(entry.casefold())] for row in rows]


def repeating(columns: list[Column]) -> float:
    """The share of rows in which an entry comes twice, as it does among answers but hardly among choices."""
    rows = _rows(columns)
    return sum(len(set(row)) < len(row) for row in rows) / max(len(rows), 1)


def hold_names(columns: list[Column]) -> bool:
    filled = [each for each in columns if each.kind != "blank"]
    return bool(filled) and all(each.kind == "text" for each in filled) and repeating(filled) < 0.4


def _overlap(columns: list[Column]) -> int:
    """How many entries come in more than one of the columns."""
    uses = Counter(entry for each in columns for entry in set(map(loosely, each.filled)))
    return sum(count > 1 for entry, count in uses.items() if not words.is_missing(entry))


def numbered(sheet: Sheet, columns: list[Column]) -> list[Column]:
    """Columns whose headings differ only in counting 1, 2, 3."""
    stems: dict[str, list[Column]] = {}
    for each in columns[1:]:
        own = headings.words(each.heading)
        stem = stems.setdefault(" ".join(word for word in own if not headings.ordinal([word]) and len(word) > 2), [])
        if (headings.ordinal(own) or bool(re.search(_LIKING, each.heading))) == len(stem) + 1:
            stem.append(each)
    series = [stem for stem in stems.values() if len(stem) > 1]
    names = {entry for each in people.naming(columns, "agent") for entry in each.filled}

    def likelihood(stem: list[Column]) -> tuple[bool, ...]:
        friends = any(entry in names for each in stem for entry in each.filled)
        return hold_names(stem), not friends, _overlap(stem) > 0, _speak_of_goods(stem)

    found = max(series, key=lambda stem: (likelihood(stem), len(stem)), default=[])
    if not found or sheet.given:
        return []
    if not hold_names(found):
        return found if sheet.options.layout or _draw_without_repeats(sheet, found) else []
    spelled = bool(re.search(_LIKING, found[0].heading)) or not any(map(str.isdigit, found[0].heading))
    _tell(sheet, found, sure=spelled or _is_rich(found))
    return found


def pooled(sheet: Sheet, columns: list[Column]) -> list[Column]:
    """Columns of names with most of their entries in common. Unless their headings are alike or speak of choosing,
    there must be too many rows for a scale of unknown words to go without a repeat."""
    named = people.naming(columns, "agent") or columns[:1]
    texts = [each for each in columns if each not in named and each.kind == "text" and each.meaning not in _APART]
    texts = [each for each in texts if not re.search(_PAST, each.heading)]
    pools = {each: set(map(loosely, each.filled)) for each in texts}
    uses = Counter(entry for pool in pools.values() for entry in pool)
    found = [each for each in texts if 2 * sum(uses[entry] > 1 for entry in pools[each]) >= len(pools[each])]
    answers = [each for each in columns if each.kind in ANSWERS and each.meaning is None and each not in named]
    if len(found) < 2 or sheet.given or len(answers) >= len(found) or repeating(found) > 0.2:
        return []
    if any(words.kind(entry) in ("word", "rank") for each in found for entry in each.filled):
        return []
    said = any(headings.speaks_of_choosing(each.heading) or re.search(_LIKING, each.heading) for each in found)
    said &= not any(extras.question(each.heading, form=False) for each in found)
    alike = len({each.heading.casefold()[-5:] for each in found}) == 1 or all("?" in each.heading for each in found)
    if not (said or alike or _chance_repeats(found) > _SURE):
        return []
    _tell(sheet, found, sure=said)
    return found


def with_neighbours(found: list[Column], columns: list[Column]) -> list[Column]:
    """Choices from left to right, and the columns next to them that draw on their pool without a repeat in any row."""
    if not found or found != sorted(found, key=lambda each: each.c) or not hold_names(found):
        return found
    pool = {loosely(entry) for each in found for entry in each.filled}
    for step in (1, -1):
        for each in columns[1:][::step]:
            beside = any(each.c - step == other.c for other in found) and each not in found
            if not beside or each.kind != "text" or each.meaning or not re.search(_NEXT, each.heading):
                continue
            known = 2 * sum(loosely(entry) in pool for entry in each.filled) >= len(each.filled)
            if known and not re.search(f"{_PAST}|{_UNWANTED}", each.heading) and not repeating([*found, each]):
                found = sorted([*found, each], key=lambda column: column.c)
    return found


def _speak_of_goods(columns: list[Column]) -> bool:
    return not {"good", "either"}.isdisjoint(headings.classes(columns[0].heading))


def _is_rich(columns: list[Column]) -> bool:
    """Whether there are more distinct entries than a scale has words."""
    return len({entry for each in columns for entry in each.filled}) > max(7, len(columns))


def _chance_repeats(columns: list[Column]) -> float:
    """How many repeats within rows are to be expected if each cell is an answer of its own."""
    rows = _rows(columns)
    uses = Counter(entry for row in rows for entry in row)
    alike = sum(count * (count - 1) for count in uses.values()) / max(uses.total() * (uses.total() - 1), 1)
    return alike * sum(len(row) * (len(row) - 1) / 2 for row in rows)


def _tell(sheet: Sheet, found: list[Column], *, sure: bool) -> None:
    """With no more names than columns, they may as well be a scale's words, each used once."""
    wider = len({entry for each in found for entry in each.filled}) > len(found)
    sheet.log.tell(
        f"{found[0].place}: the columns from {quote(found[0].heading)} on are read as choices, the first as the best; "
        "pass --layout choices to confirm, or if they are goods, give each word its value with --category-values",
        doubtful=not (sure or sheet.options.layout or (wider and _chance_repeats(found) > 3)),
    )


def _draw_without_repeats(sheet: Sheet, columns: list[Column]) -> bool:
    """Whether the same numbers come in many rows but never twice in one, which values would hardly do by chance."""
    rows, options = _rows(columns), sheet.options
    uses = Counter(entry for row in rows for entry in row)
    if not all(entry.isdecimal() and len(entry) < 7 for entry in uses) or options.scores or options.says_ranks:
        return False
    if len(rows) < 3 or repeating(columns) or max(map(int, uses), default=0) <= len(columns):
        return False
    said = columns[0].heading.isdigit() and any(map(headings.speaks_of_choosing, sheet.context))
    if not said and (len(uses) <= len(columns) or len({sum(map(int, row)) for row in rows}) == 1):
        return False
    expected = _chance_repeats(columns)
    codes = len(set(map(len, uses))) == 1 and 100 < min(map(int, uses)) > max(map(int, uses)) - 2 * len(uses)
    sure = expected > (1.2 if said or codes else _SURE)
    if expected > 1.2:
        read, same, other = (_NAMES, "choices", "wide") if sure else ("values", "wide", "choices")
        sheet.log.warnings.append(
            f"{columns[0].place}: no row repeats a number under the headings from {quote(columns[0].heading)} on, "
            f"which are read as {read}; pass --layout {other} if they are {'values' if sure else _NAMES}, "
            f"or --layout {same} to confirm"
        )
    return sure
