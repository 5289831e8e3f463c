"""Columns of choices: they are headed so, or they draw on one pool of names and no row draws twice."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from nashcert.inputs.apply.respondents import loosely
from nashcert.inputs.guess.candidate import LIKELY, POSSIBLE, REMOTE, SURE, UNLIKELY
from nashcert.inputs.guess.line import ANSWERS, Line, most, share
from nashcert.inputs.lexicon import headings, words

_APART = ("remark", "attribute", "conflict", "name", "given", "surname", "agent", "staff")
_PAST = r"(?i)\b(?:last (?:year|term|time)|previous|current|already|allocated|assigned)"
_UNWANTED = r"\b(?:least|avoid|never|rather not|not (?:want|like)|worst)\b|n't (?:want|like)"
_LIKING = r"(?i)\bfavou?rite|\bmost like|\bpreferred|^plan [a-e]$|^#\d|^option\W*\d(?:st|nd)"
_NEXT = r"(?i)\b(?:most|best|favou?rite|runner|next|then|else|otherwise|fall-?back|failing|second|third|fourth|if)\b"
_NEXT += r"|\b(?:reserve|back-?up|alternat\w+|ersatz\w*|last (?:choice|resort))\b"
_OFTEN = 0.4  # of the rows name a good twice, as they would an answer
_NO_CHANCE, _SOME_CHANCE = 7, 1.2  # repeats to be expected of values; with 7, one table in a thousand has none
_SLIPS = 4  # choices have at most one repeat for so many that values would have
_SMALLEST_CODE, _LONGEST_CODE = 100, 7  # a number, and digits
_SCALE = 7  # the most words that a scale is likely to have
_ESSAY = 100  # characters
_BUDGETS = {10, 20, 100, 1000}


class Pool(NamedTuple):
    positions: dict[Line, int]
    """Which choice each line holds."""
    strength: float


def rows_of(lines: Sequence[Line]) -> list[list[str]]:
    cells = zip(*(each.cells for each in lines))
    return [[x for x in row if x not in ("0", "-1") and not words.is_missing(x.casefold())] for row in cells]


def repeating(lines: Sequence[Line]) -> float:
    """The part of the rows in which an entry comes twice."""
    return share(len(set(row)) < len(row) for row in rows_of(lines))


def names_in(lines: Sequence[Line]) -> set[str]:
    return {loosely(cell) for each in lines for cell in each.stated}


def _chance_repeats(lines: Sequence[Line]) -> float:
    """How many repeats within rows are to be expected if each cell is an answer of its own."""
    rows = rows_of(lines)
    uses = Counter(cell for row in rows for cell in row)
    alike = sum(count * (count - 1) for count in uses.values()) / max(uses.total() * (uses.total() - 1), 1)
    return alike * sum(len(row) * (len(row) - 1) / 2 for row in rows)


def find(lines: Sequence[Line], people: set[str], context: Sequence[str]) -> Pool | None:
    """The likeliest, among lines that hold no names. The participants' names tell a list of friends."""
    lines = [each for each in lines if not (each.is_distinct and most(len(cell) > _ESSAY for cell in each.filled))]
    found = [
        pool for pool in (_headed(lines), _numbered(lines, people, context), _pooled(lines), _numbers(lines)) if pool
    ]
    best = max(found, key=lambda pool: pool.strength, default=None)
    return best and best._replace(positions=_with_neighbours(best.positions, lines))


def _headed(lines: Sequence[Line]) -> Pool | None:
    """Columns such as "First choice" and "pref2"."""
    ranks = {x: rank for x in lines if (rank := headings.choice(x.label)) is not None and x.meaning != "given"}
    ranks |= {each: 1 for each in lines if each.label.casefold() == "first" and 2 in ranks.values()}
    letters = most(len(cell) == 1 for each in ranks for cell in each.filled) and not repeating(list(ranks))
    ranks = {each: rank for each, rank in ranks.items() if each.kind not in ("word", "rank") or letters}
    uses = Counter(ranks.values())  # of several for one choice, drop the empty ones and its supervisor
    beside = [x for x in ranks if not x.filled or {"staff", "description"} & set(headings.classes(x.label))]
    ranks = {each: rank for each, rank in ranks.items() if uses[rank] == 1 or each not in beside}
    if not ranks:
        alike = [each for each in lines if headings.speaks_of_choosing(each.label) and each.kind == "text"]
        ranks = {each: k for k, each in enumerate(alike, 1)} if len({x.label for x in alike}) == 1 else {}
    if not ranks or min(ranks.values()) > 1 or not any(each.filled for each in ranks):
        return None
    first = next(iter(ranks))
    if not any(each.is_text for each in ranks):
        spelled = headings.speaks_of_choosing(first.label) and not first.label[-1].isdigit()
        return Pool(ranks, _of_numbers(list(ranks), SURE if spelled else LIKELY if first.label[2:] else REMOTE))
    answers = [x for x in lines if x.kind in ("number", "rank", "word") and x.meaning in (None, "rank", "value")]
    alone = len(ranks) == 1 and (answers or not headings.speaks_of_choosing(first.label))
    return Pool(ranks, UNLIKELY if alone else SURE)


def _of_numbers(lines: Sequence[Line], by_headings: float) -> float:
    """How strongly numbers seem to name goods, and not to be the values or the ranks of goods called so."""
    rows = rows_of(lines)
    uses = Counter(cell.removesuffix(".0") for row in rows for cell in row)
    if not most(map(str.isdecimal, uses.elements())):
        return REMOTE
    sums = {sum(int(cell[:20]) for cell in row if cell.isdecimal()) for row in rows}
    points = len(sums) == 1 and sums <= _BUDGETS and len(uses) > len(lines)
    if by_headings < SURE and (points or repeating(lines) > _OFTEN):
        return POSSIBLE if by_headings >= LIKELY else REMOTE
    if set(uses) <= set(map(str, range(1, len(lines) + 1))):  # they may as well be ranks
        return min(by_headings, LIKELY)
    expected, seen = _chance_repeats(lines) * (len(rows) > 2), sum(len(row) - len(set(row)) for row in rows)
    if by_headings >= LIKELY:
        recur = (expected > _SOME_CHANCE and not seen) or most(n > 1 for n in uses.values())
        return SURE if by_headings == SURE or recur else LIKELY
    numbers = [int(cell[:_LONGEST_CODE]) for cell in uses if cell.isdecimal()]
    if max(map(len, uses)) >= _LONGEST_CODE or expected <= _SOME_CHANCE + seen * _SLIPS:
        return UNLIKELY
    codes = len(set(map(len, uses))) == 1 and max(numbers) - 2 * len(uses) < min(numbers) > _SMALLEST_CODE
    return LIKELY if not seen and (codes or expected > _NO_CHANCE) else POSSIBLE


def stem(label: str) -> str:
    """A heading without its number."""
    spelled = re.sub(r"(?i)\d+(?:st|nd|rd|th)?", " ", label)
    return " ".join(x for x in re.findall(r"[^\W_]+", spelled) if not headings.ordinal([x.casefold()]))


def _numbered(lines: Sequence[Line], people: set[str], context: Sequence[str]) -> Pool | None:
    """Columns whose headings differ only in counting 1, 2, 3, and any further such series that draws on their pool."""
    stems: dict[str, dict[Line, int]] = {}
    for each in lines:
        series = stems.setdefault(stem(each.label), {})
        number = headings.ordinal(headings.words(each.label))
        number = 1 if number is None and re.search(_LIKING, each.label) else number
        if number is not None and (number == max(series.values()) + 1 if series else number <= 1):
            series[each] = number

    def likelihood(series: dict[Line, int]) -> tuple[bool, ...]:
        of_goods = not {"good", "either"}.isdisjoint(headings.classes(next(iter(series)).label))
        names = names_in(list(series))
        drawn_again = len(names) < sum(len(each.stated) for each in series)
        return all(x.kind != "number" for x in series), people.isdisjoint(names), drawn_again, of_goods

    found = [series for series in stems.values() if len(series) > 1]
    if not (best := max(found, key=lambda series: (likelihood(series), len(series)), default=None)):
        return None
    first, pool = list(best), names_in(list(best))
    if all(each.kind in ("number", "blank") for each in first):
        told = (
            first[0].label.isdigit()
            and any(map(headings.speaks_of_choosing, context))
            and _chance_repeats(first) > _SOME_CHANCE
        )
        return Pool(best, _of_numbers(first, LIKELY if told else UNLIKELY if likelihood(best)[-1] else POSSIBLE))
    if any(each.kind in ANSWERS for each in first) or not first[0].cells[1:]:
        return None
    periods = [
        series for series in found if series is best or (len(series) == len(best) and pool & names_in(list(series)))
    ]
    rich = len(pool) > max(_SCALE, len(first)) or _chance_repeats(first) > _SOME_CHANCE
    strength = UNLIKELY if repeating(first) > _OFTEN else LIKELY if rich else POSSIBLE
    return Pool({each: k for series in periods for each, k in series.items()}, strength)


def _pooled(lines: Sequence[Line]) -> Pool | None:
    """Columns of names that have most of their entries in common, or have no headings."""
    texts = [
        x for x in lines if x.kind in ("text", "time") and x.meaning not in _APART and not re.search(_PAST, x.label)
    ]
    uses = Counter(name for each in texts for name in names_in([each]))
    found = [x for x in texts if not x.label or share(uses[name] > 1 for name in names_in([x])) >= 1 / 2]
    found = [each for each in found if len(set(each.cells)) > 1 or not each.cells[3:]]
    if not found[1:] or any(each.kinds["word"] + each.kinds["rank"] > len(each.filled) / _SCALE for each in found):
        return None
    said = any(headings.speaks_of_choosing(each.label) or re.search(_LIKING, each.label) for each in found)
    said &= not any(each.label.endswith("]") for each in found)
    alike = len({each.label.casefold()[-5:] for each in found}) == 1 or all("?" in each.label for each in found)
    if repeating(found) > _OFTEN:
        strength = UNLIKELY if any(each.label for each in found) else POSSIBLE
    elif said or _chance_repeats(found) > _NO_CHANCE:
        strength = LIKELY
    else:
        strength = POSSIBLE if alike or len(uses) > _SCALE else UNLIKELY
    return Pool({each: k for k, each in enumerate(found, 1)}, strength)


def _numbers(lines: Sequence[Line]) -> Pool | None:
    """Whole numbers under no headings, or under any."""
    found = [each for each in lines if each.holds_counts and not each.meaning]
    if not found[1:]:
        return None
    bare = not any(each.label for each in found)
    ragged = bare and not repeating(found) and len(set(map(len, rows_of(found)))) > 1 and all(found[0].cells)
    strength = LIKELY if ragged else _of_numbers(found, POSSIBLE) if bare else REMOTE
    return Pool({each: k for k, each in enumerate(found, 1)}, strength)


def _goes_on(line: Line, pool: set[str]) -> bool:
    headed = re.search(_NEXT, line.label) and not line.meaning and not re.search(f"{_PAST}|{_UNWANTED}", line.label)
    return bool(headed) and share(name in pool for name in names_in([line])) >= 1 / 2


def _with_neighbours(positions: dict[Line, int], lines: Sequence[Line]) -> dict[Line, int]:
    """Add the columns next to the choices that continue them. Between two, one without a heading shares the first's."""
    found, pool = dict(positions), names_in(list(positions))
    last = max(each.k for each in positions)
    headed = all(each.label for each in positions)
    tied = headed and any(not each.label and min(x.k for x in found) < each.k < last for each in lines)
    for step in (1, -1):
        for each in lines[::step]:
            neighbour = next((other for other in found if other.k == each.k - step), None)
            if each in found or not neighbour or each.kind not in (neighbour.kind, "blank", next(iter(found)).kind):
                continue
            if not each.label and step == 1:
                found[each] = found[neighbour] + (not tied)
            elif _goes_on(each, pool) and not repeating([*found, each]):
                found[each] = found[neighbour] + step
    return dict(sorted(found.items(), key=lambda item: item[0].k))
