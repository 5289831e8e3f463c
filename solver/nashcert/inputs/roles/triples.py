"""Whether a table is long, and which of its columns hold the agent, the good and the answer."""

from typing import NamedTuple

from nashcert.errors import InputError
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.roles import people
from nashcert.inputs.roles.columns import ANSWERS, Column, Sheet
from nashcert.inputs.roles.gathered import margin_role
from nashcert.inputs.roles.orientation import is_named

_AGENTS = ("agent", "agent id", "name", "given", "surname", "email", "id")
_GOODS = ("good", "good id")
_VALUES = ("value", "rank", "choice")
_MOST_COLUMNS = 40


class Triple(NamedTuple):
    named: list[Column]
    good: Column
    value: Column | None
    key: Column | None
    """What tells agents of the same name apart."""


def is_headed(column: Column) -> bool:
    return column.meaning in ("agent", "agent id", *_GOODS) or column.role is not None


def find(sheet: Sheet) -> Triple | None:
    """The columns of a long table, or None if it is not one."""
    forced = sheet.options.layout == "long" or any(each.role in ("value", "rank") for each in sheet.columns)
    if sheet.options.layout not in (None, "long") or (len(sheet.columns) > _MOST_COLUMNS and not forced):
        return None
    columns = [
        each
        for each in sheet.columns
        if each.role != "ignore"
        and (not margin_role(each) or (each.is_text and each.meaning != "conflict" and len(sheet.columns) == 3))
    ]
    triple = _by_headings(sheet, columns) or _by_order(sheet, columns, forced)
    if forced and not triple:
        raise InputError(
            f"{sheet.grid.row_name(sheet.top)}: the columns are {listing([each.heading for each in sheet.columns], 8)};"
            " a long table needs agent, good and value: name them with --role HEADING=participant, good and value"
        )
    if triple and sheet.options.transpose:
        if is_headed(triple.named[0]) or is_headed(triple.good):
            raise InputError(
                "--transpose does not apply to a list whose headings say which are the agents; leave it out"
            )
        return Triple([triple.good], triple.named[0], triple.value, None)
    return triple


def _by_headings(sheet: Sheet, columns: list[Column]) -> Triple | None:
    def having(roles: tuple[str, ...], meanings: tuple[str, ...]) -> list[Column]:
        free = [each for each in columns if not each.role]
        by_meaning = [each for meaning in meanings for each in free if each.meaning == meaning]
        return [each for each in columns if each.role in roles] or by_meaning

    agents, goods = having(("participant", "names"), _AGENTS), having(("good",), _GOODS)
    values = having(("value", "rank"), _VALUES) or [
        each for each in columns if not each.role and _says_value(each.heading) and each.kind in ANSWERS
    ]
    agents = agents or [each for each in columns if each.kind == "email"]
    if len(goods) > 1 and len(set(goods[0].labels(sheet.rows))) < len(set(goods[1].labels(sheet.rows))):
        goods = goods[1:] + goods[:1]  # two papers may share a title, but not a number
    goods = goods or [each for each in having((), ("description", "choice")) if each.is_text and each not in values[:1]]
    unknown = [each for each in columns if not each.meaning and not each.role and each not in agents + values]
    if (
        agents
        and values
        and not goods
        and len(unknown) == 1
        and unknown[0].kind == "text"
        and not agents[0].is_distinct
    ):
        goods = unknown
    if not agents or not goods:
        return None
    named = (
        agents if agents[0].role else people.naming(columns, "agent") or [max(agents, key=lambda each: each.is_full)]
    )
    rest = [each for each in columns if each not in (*agents, *goods, *values) and not each.is_text and each.filled]
    repeats = not named[0].is_distinct and (bool(values) or named[0].meaning != "id")
    if not values and len(rest) == 1 and repeats and goods[0].is_text:
        values = rest
    values = (
        values or [each for each in columns if each.kind in ("word", "rank") and each not in agents + goods][:repeats]
    )
    if not values and (rest or not repeats or not goods[0].is_text):
        return None
    if values and not values[0].role and not repeats and (len(rest) > 1 or goods[0].meaning not in _GOODS):
        return None  # a wide table with goods called Paper and Points, or Description and Value
    if (
        values
        and not repeats
        and not goods[0].is_text
        and not goods[0].role
        and not headings.is_basic(goods[0].heading)
    ):
        return None
    key = people.identity([each for each in agents if each not in named and each.meaning != "id"], sheet)
    return Triple(named, goods[0], next(iter(values), None), key)


def _says_value(heading: str) -> bool:
    return bool(set(headings.classes(heading)[:1]) & set(_VALUES)) and "(" in heading


def _by_order(sheet: Sheet, columns: list[Column], forced: bool) -> Triple | None:
    """Three columns whose second holds names, and so cannot be values."""
    main = [
        each
        for each in columns
        if each.meaning not in ("remark", "time", "description", "email") or each.kinds["number"]
    ]
    if len(main) == 4 and (not main[0].heading or main[0].meaning == "id") and main[0].is_distinct:
        main = main[1:]
    if len(main) != 3:
        return None
    first, second, third = main
    if not forced:
        if not sheet.rows or (second.meaning in ("agent", *_AGENTS[2:]) and first.is_distinct):
            return None  # row numbers, names, and the values of a single good
        repeats = not first.is_distinct or first.heading in first.filled
        by_heading = third.meaning in _VALUES and (
            second.meaning in _GOODS or (repeats and first.meaning in _AGENTS[:2])
        )
        # A single row with a text among its values is more likely a slip in a wide table.
        said = len(second.filled) > 1 or second.meaning in _GOODS or third.meaning == "value"
        answers = third.kinds["number"] > 0 or (third.kind in ANSWERS and repeats and second.kind != third.kind)
        names = said and bool(second.filled) and not second.kinds["number"] and (second.kind not in ANSWERS or repeats)
        numbered = (
            (repeats or (first.heading.isdigit() and words.kind(third.heading) == "word"))
            and second.kind == "number"
            and third.kind in ("word", "rank")
        )
        numbered |= third.kind == "number" and _pair_up(first, second)
        if not (by_heading or numbered or (answers and names and second.meaning != "attribute")):
            return None
    found = {
        role: each
        for role, meanings in (("good", _GOODS), ("value", _VALUES), ("participant", _AGENTS[:2]))
        for each in main[::-1]
        if each.role == role
        or (role == "value" and each.role == "rank")
        or (not each.role and each.meaning in meanings)
    }
    if not found and not sheet.options.transpose and _holds_people(second) and not _holds_people(first):
        found["participant"] = second
    if not ({"good", "participant"} & set(found) or sheet.options.transpose) and _names_people(second, first):
        sheet.log.warnings.append(
            f"{first.place}: {quote(first.heading)} is read as the participants, though {quote(second.heading)} holds "
            f"people's names; pass {second.advice('participant')} if they bid, or {second.advice('good')} to confirm"
        )
    spare = iter([each for each in main if each not in found.values()])
    agent, good, value = (found.get(role) or next(spare) for role in ("participant", "good", "value"))
    return Triple([agent], good, value, None)


def _pair_up(first: Column, second: Column) -> bool:
    """Whether names and whole numbers both come again and again, but no pair of them twice."""
    rows = first.sheet.body[:1000]
    names, numbers = first.labels(rows), second.labels(rows)
    recur = all(2 * len(set(labels)) <= len(rows) for labels in (names, numbers))
    return recur and first.is_text and all(map(str.isdecimal, numbers)) and len(set(zip(names, numbers))) == len(rows)


def _names_people(column: Column, other: Column) -> bool:
    names = set(column.filled)
    return 2 * sum(map(is_named, names)) > len(names) and not any(map(is_named, other.filled))


def _holds_people(column: Column) -> bool:
    """Whether it holds email addresses, or OpenReview's profiles such as ~Ann_Lee1."""
    return bool(column.filled) and all(words.kind(each) == "email" or each[0] == "~" for each in column.filled)


def others(sheet: Sheet, triple: Triple) -> list[Column]:
    """The further columns that have a role. The rest are left out, unless they may be the values."""
    used = (*triple.named, triple.good, triple.value)
    rest = [each for each in sheet.columns if each not in used and each.role != "ignore"]
    for each in rest:
        if margin_role(each):
            continue
        harmless = (*_AGENTS, *_GOODS, "attribute", "remark", "time", "description", "price")
        if each.kind == "number" and each.meaning not in harmless and each.heading:
            raise InputError(
                f"{each.place}: the column {quote(each.heading)} holds numbers beside the agent, the good and the "
                f"value; pass {each.advice('ignore')}, or give it a role such as seats, max-load or weight"
                + ("; if each column is a good, pass --layout wide" if triple.named[0].is_distinct else "")
            )
        sheet.leave_out(
            each, "since the agent, the good and the value are elsewhere", role="", doubtful=each.meaning in _VALUES
        )
    return [each for each in rest if margin_role(each)]
