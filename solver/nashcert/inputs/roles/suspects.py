"""Lines whose heading says nothing, in any known language, but whose numbers are unlike all the others."""

import re
from collections import Counter
from itertools import pairwise

from nashcert.errors import InputError
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.numbers.typed import roughly
from nashcert.inputs.roles import contrast, hints
from nashcert.inputs.roles.lines import Line, Side, sides
from nashcert.inputs.roles.orientation import is_named
from nashcert.inputs.roles.table import Table

_LARGEST = 50_000  # cells; a larger table was not typed by hand, and only its first columns are looked at


def review(table: Table, log: Log, *, given: bool) -> None:
    """Leave out identifiers, and warn of the first and last lines if they stand out.

    If the words are `given` values, numbers may stand among them.
    """
    small = len(table.agents.labels) * len(table.goods.labels) <= _LARGEST
    agents, goods = sides(table)
    columns = agents if table.turned else goods
    for k in _ends(columns, 3):
        if not (small and _serial(Line(columns, k), log)):
            _identifier(Line(columns, k), log)
    for side in (agents, goods) if small else ():
        for k in _ends(side, 1):
            line = Line(side, k)
            if any(warning.startswith(line.subject) for warning in log.warnings):
                continue
            if side is not columns and len(line.numbers) == len(line.texts) and line.is_among("word") and not given:
                _numbers_among_words(line, log)
            elif statistic := _statistic(line):
                line.leave_out(f"since it is the {statistic} of the others", log, doubtful=True)
            elif reason := _oddity(line):
                log.warnings.append(
                    f"{line.subject} is read as a {side.kind}, but {reason}; pass {line.advice('ignore')} to leave it "
                    f"out, another role if it has one, or {line.advice(side.kind)} to confirm"
                )


def unknown_seats(table: Table, log: Log) -> None:
    """Where people far outnumber the goods, warn of a first or last row whose numbers would give each a seat."""
    agents, goods = sides(table)
    count = len(agents.plain()) - 1
    if not max(8, 2 * len(goods.plain())) <= count < 2000 or {"seats", "copies"} & set(agents.axis.roles.values()):
        return

    def fits(line: Line) -> bool:
        full = line.holds_counts and len(line.numbers) == len(goods.plain()) and min(line.numbers) > 0
        return full and count <= sum(line.numbers) <= 2 * count

    for line in (Line(agents, k) for k in _ends(agents, 1)):
        if any(each.startswith(line.subject) for each in log.warnings) or is_named(line.label) or not fits(line):
            continue
        if _is_unlike_the_names(line) or not any(fits(Line(agents, k)) for k in line.peers[:30]):
            log.warnings.append(
                f"{line.subject} is read as a participant, but its numbers would give everybody a seat; pass "
                f"{line.advice('seats')} if they are seats, or {line.advice('participant')} to confirm"
            )


def _is_unlike_the_names(line: Line) -> bool:
    """Whether it alone is out of order or a single word, or is alone in being no common first name."""
    labels = line.side.axis.labels
    others, every = ([labels[k].casefold() for k in ks] for ks in (line.peers, line.side.plain()))
    if any(map(str.isdigit, others[0])):
        return not any(map(str.isdigit, line.label))
    single = " " not in line.label and all(" " in other for other in others)
    return single or (others == sorted(others) and every != sorted(every)) or all(map(is_named, others))


def unknown_key(context: list[str], log: Log) -> None:
    """Warn of a title or a footnote that says what 1 means, in words that are not known."""
    if key := next(filter(None, (re.search(r"(?<![\w.,])1 ?= ?[^\W\d][^,;)]*", line) for line in context)), None):
        log.warnings.append(
            f"{quote(key[0])} is not understood, and the LARGEST number is read as the best; pass --ranks if 1 is the "
            "best, or --scores to confirm"
        )


def _ends(side: Side, count: int) -> list[int]:
    lines = side.axis.ordinary()
    return [k for k in dict.fromkeys(lines[:count] + lines[-count:]) if k not in side.axis.roles and len(lines) > 1]


def _serial(line: Line, log: Log) -> bool:
    """Leave out a column that counts the rows, or has a code for each beside a short scale."""
    numbers = line.numbers
    if len(numbers) < 6 or len(set(numbers)) < len(line.crossings) or not line.holds_counts or len(line.peers) < 2:
        return False
    rows = [[roughly(entry) or 0 for entry in entries] for _, entries in line.beside()]
    if len({own + sum(row) for own, row in zip(numbers, rows)}) == 1:
        return False
    short = sum(max(column) > 10 for column in zip(*rows)) <= (len(line.peers) > 3)
    codes = short and min(numbers) > 100 and len(set(map(len, line.texts))) == 1
    codes &= 2 * sum(number % 5 == 0 for number in numbers) < len(numbers)
    counts = all(b == a + 1 for a, b in pairwise(numbers)) and _is_alone_in_counting(rows)
    if codes or counts:
        line.leave_out("since its numbers look like identifiers", log, doubtful=True)
    return codes or counts


def _is_alone_in_counting(rows: list[list[float]]) -> bool:
    """In a table made by a formula, other columns take even steps too."""
    steps = ([b - a for a, b in pairwise(column)] for column in zip(*rows))
    return all(2 * max(Counter(each).values()) <= len(each) + 2 for each in steps)


def _identifier(line: Line, log: Log) -> None:
    """Distinct whole numbers of one length, far above all else. A house is that too, but its values are round."""
    texts = line.texts
    if len(texts) < 2 or len(set(texts)) < len(texts) or len(set(map(len, texts))) > 1 or len(texts[0]) < 4:
        return
    if not all(map(str.isdecimal, texts)) or 2 * sum(each.endswith("0") for each in texts) > len(texts):
        return
    others = [roughly(line.side.entry(k, x)) or 0 for k in line.peers[:50] for x in line.crossings[:50]]
    if 2 * sum(20 * number >= min(line.numbers) for number in others) >= len(others):
        return
    kind, first = line.side.kind, line.k == line.side.axis.ordinary()[0]
    leading = first or (len(texts[0]) > 7 and len(texts) > 2 and max(others) <= 100)
    if len(texts[0]) > 5 and leading and min(line.numbers) > 1000 * max(others):
        line.side.axis.roles[line.k] = "ignore"
        log.left_out.append(line.label)
        log.warnings.append(
            f"{line.subject} is left out, since its numbers look like identifiers; pass {line.advice(kind)} if it is "
            f"a {kind}, or {line.advice('ignore')} to confirm"
        )
    else:
        log.warnings.append(
            f"{line.subject} is read as a {kind}, but its numbers look like identifiers; pass "
            f"{line.advice('ignore')} to leave it out, or {line.advice(kind)} to confirm"
        )


def _numbers_among_words(line: Line, log: Log) -> None:
    if line.sums_up() != "count":
        role = "seats" if line.side.kind == "participant" else "max-load"
        raise InputError(
            f"{line.subject} has numbers where the others have words; pass {line.advice('ignore')} to leave it out, "
            f"or give it its role, as in {line.advice(role)}"
        )
    line.side.axis.roles[line.k] = "ignore"
    log.left_out.append(line.label)
    log.notes.append(f"{line.subject} is left out, since it counts the answers")


def _statistic(line: Line) -> str | None:
    """Whether the last line is the sum of all before it, in too many places for that to be chance."""
    if len(line.peers) < 3 or len(line.numbers) < 3 or line.k < line.peers[-1] or min(line.numbers) < 5:
        return None
    return "sum" if line.sums_up() == "sum" else None


def _oddity(line: Line) -> str | None:
    if len(line.peers) < 2 or len(line.numbers) < len(line.texts) or len(line.numbers) < 2:
        return None
    if line.side.kind == "participant" and line.k in line.side.table.apart:
        return line.side.table.apart[line.k]
    if line.side.kind == "good" and hints.among_goods(line.label) == "ignore":
        return "its heading is like that of a fact about each participant"
    beside = [(own or 0, [roughly(entry) or 0 for entry in entries]) for own, entries in line.beside()]
    top = max((max(others) for own, others in beside if own), default=0)
    if (
        1 < top <= 10
        and min(line.numbers) > 2 * top
        and min(line.numbers) > 10
        and len(line.numbers) > 2
        and (line.holds_counts or line.side.kind == "good")
    ):
        return f"all the other numbers are at most {top:g}"
    if line.side.kind == "participant" and line.is_among("rank"):
        return "it has numbers where the others have words"
    if line.side.kind == "participant" and line.is_odd:
        return "it is not written like the other names"
    if line.side.kind == "good" and contrast.adds_up(line):
        return f"its numbers add up to {sum(line.numbers):g}, as shares do"
    if contrast.is_tiny(line):
        return "its numbers are far smaller than all the others"
    small = len(line.numbers) > 5 and 0 < min(line.numbers) <= max(line.numbers) <= 4
    if line.side.kind == "good" and small and contrast.is_narrow(line):
        return "it alone keeps to a few small numbers, as a load or a class does"
    if len(line.peers) < 3 or len(line.crossings) < 3:
        return None
    if len(set(line.numbers)) > 1 and (statistic := line.sums_up()) in ("sum", "mean"):
        return f"it is the {statistic} of the others"
    if line.side.kind == "good":
        sums = {round(sum(others), 6) for _, others in beside}
        if len(sums) == 1 and max(sums) >= 10 and len(set(line.numbers)) > 1:
            return f"without it everybody's numbers add up to {sums.pop():g}"
        return None
    sums = {round(sum(column), 6) for column in zip(*(others for _, others in beside))}
    if len(sums) == 1 and sums != {0} and abs(sum(line.numbers) / max(sums) - 1) > 0.2:
        return f"everybody else's numbers add up to {sums.pop():g}"
    return None
