"""Columns that state one thing of each participant or good, read into facts by name.

They stand beside the answers, in a side table, or in the record of rules, and are read alike.
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import attrs

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import argument, at, quote
from nashcert.inputs.names import Names
from nashcert.inputs.numbers import exact
from nashcert.inputs.numbers.marks import Meaning
from nashcert.inputs.rules import limits, weights
from nashcert.inputs.rules.facts import UNLIMITED, Fact, Facts
from nashcert.inputs.rules.purposes import Purpose
from nashcert.inputs.rules.record import Rules
from nashcert.inputs.rules.ruled import Origin

OF_PEOPLE = ("min-load", "max-load", "load", "weight", "cap", "earlier", "pays")
OF_GOODS = ("seats", "copies", "min-copies", "cancel", "sessions", "size", "divisible", "staff", "staff-limit")
_CONSTRAINTS = ("weight", "max-load", "min-load", "load", "min-copies", "size", "staff-limit")
_WORDED = ("conflicts", "divisible", "cancel", "staff")
_COUNTS = ("copies", "seats", "sessions", "max-load", "min-load", "load", "min-copies", "staff-limit")
_UNLIMITED = ("no cap", "inf", "infinity", "∞", "unlimited", "no limit", "any")
_FRACTION = r"\d+ ?/ ?\d+|[¼-¾⅐-⅞]"
_ROUNDED_SHARES = 0.011  # by how much three times 33% may miss the whole


class Column(NamedTuple):
    role: str
    label: str
    entries: Sequence[Entry]
    place: Callable[[int], str]


def usual_label(role: str) -> str:
    """What a column without a heading, and the limits from it, are called."""
    return Purpose.LOAD.value if role.endswith("load") else Purpose.MINIMUM.value if role == "min-copies" else role


def in_force(columns: list[Column], rules: Rules, log: Log) -> list[Column]:
    dropped = [each for each in columns if rules.ignore_constraints and each.role in _CONSTRAINTS]
    log.notes += [f"{quote(each.label)} is ignored: the result may break this constraint" for each in dropped]
    log.left_out += [each.label for each in dropped]
    return [each for each in columns if each not in dropped]


def _numeral(column: Column, entry: Entry) -> Entry | None:
    """The number in an entry as it was typed, without any per cent sign. None if there is to be none."""
    word = words.key(entry)
    if column.role in _WORDED or words.is_missing(word) or word in _UNLIMITED:
        return None
    if not isinstance(entry, str):
        return entry
    if re.fullmatch(_FRACTION, word) and column.role in ("weight", "seats"):
        return word.rpartition("/")[2].strip() if column.role == "seats" else None  # Moodle's "3 / 12" taken
    if column.role in _COUNTS:
        return words.without_unit(entry)
    return entry.replace("%", "") if column.role == "weight" else entry


def numerals(columns: Iterable[Column]) -> list[Entry]:
    return [found for each in columns for entry in each.entries if (found := _numeral(each, entry)) is not None]


def place(columns: Iterable[Column], numeral: Entry) -> str:
    return next(each.place(k) for each in columns for k, x in enumerate(each.entries) if _numeral(each, x) == numeral)


def applied(
    draft: Draft, columns: list[Column], numbers: dict[Entry, Meaning], conflicts: Sequence[list[int]], log: Log
) -> Draft:
    """The draft with the facts in the columns beside its answers, and the conflicts among the answers themselves."""
    facts: Facts = {}
    for owners, roles in ((draft.agents, OF_PEOPLE), (draft.goods, OF_GOODS)):
        facts |= read([each for each in columns if each.role in roles], owners, numbers, Origin(), log)
    barred = [set(own) for own in conflicts] or [set() for _ in draft.agents]
    for column in (each for each in columns if each.role == "conflicts"):
        goods = Names("good", draft.goods)
        for i, entry in enumerate(column.entries):
            with at(column.place(i)):
                barred[i].update(() if words.is_missing(words.key(entry)) else goods.listed_in(text(entry)))
    if any(barred):
        named = {agent: {draft.goods[j] for j in own} for agent, own in zip(draft.agents, barred)}
        facts["conflicts"] = Fact("conflicts", named, Origin())
    return attrs.evolve(draft, facts=(*draft.facts, facts), one_each=draft.one_each or "seats" in facts)


def read(
    columns: Sequence[Column], owners: Sequence[str], numbers: Mapping[Entry, Meaning], origin: Origin, log: Log
) -> Facts:
    """The facts in one table's columns, which have an entry for each of the owners."""
    facts: Facts = {}
    for column in columns:
        rival = {"seats": "copies", "copies": "seats"}.get(column.role)
        if rival in facts:
            raise InputError(
                f"{quote(facts[rival].label)} and {quote(column.label)} both give the copies; "
                f"pass {argument('--side-role' if origin.field else '--role', f'{column.label}=ignore')}"
            )
        values = {}
        for k, (owner, entry) in enumerate(zip(owners, column.entries)):
            with at(f"{column.place(k)} ({column.role} of {quote(owner)})"):
                if (value := _value(column, entry, numbers)) is not None:
                    values[owner] = value
        if column.role == "weight":
            values = _shares(column, owners, values, whole=origin.field != "person", log=log)
        facts[column.role] = Fact(column.label, values, origin.at(quote(column.label)))
    least, most = (facts[role].values if role in facts else {} for role in ("min-load", "max-load"))
    for k, owner in enumerate(owners):
        if owner in least and owner in most and least[owner] > most[owner]:
            where = next(each for each in columns if each.role == "min-load").place(k)
            raise InputError(f"{where}: the least, {least[owner]}, is above the most, {most[owner]}; correct one")
    return facts


def _value(column: Column, entry: Entry, numbers: Mapping[Entry, Meaning]) -> Any:
    role, word = column.role, words.key(entry)
    if role in ("divisible", "cancel"):
        return words.is_ticked(entry)
    if role == "staff":
        return text(entry) or None
    if word in _UNLIMITED and role in ("seats", "copies", "pays", "max-load"):
        return UNLIMITED
    if (numeral := _numeral(column, entry)) is None:
        return weights.share(text(entry)) if role == "weight" and re.fullmatch(_FRACTION, word) else None
    number = numbers[numeral]
    if role in ("seats", "copies"):
        return 0 if number == 0 else exact.copy_count(number)
    if role in ("min-copies", "sessions", "staff-limit"):
        return limits.count(number)
    if role == "weight":
        return weights.rounded_share(number)
    return exact.cap(number) if role == "cap" else limits.amount(number)


def _shares(
    column: Column, owners: Sequence[str], shares: dict[str, weights.Ratio], *, whole: bool, log: Log
) -> dict[str, weights.Ratio]:
    """The shares of a column, which has everybody's if it is `whole`. Beside 25%, 0.5 stands for 50%."""
    texts = list(map(text, column.entries))
    percent = any("%" in each for each in texts)
    for k, (owner, entry) in enumerate(zip(owners, texts)):
        with at(f"{column.place(k)} (weight of {quote(owner)})"):
            if owner not in shares and whole:
                raise InputError(
                    f"the share is missing; fill it in, pass {argument('--role', f'{owner}=copies')} or another role "
                    f"if this is no participant, or {argument('--role', f'{column.label}=ignore')}"
                )
            if owner in shares and percent and "%" not in entry:
                top, bottom = shares[owner]
                if top > bottom:
                    raise InputError("only some shares are percentages; write them all in the same way")
                shares[owner] = top * 100, bottom
    total = sum(top / bottom for top, bottom in shares.values()) / (100 if percent else 1)
    are_parts = percent or any(re.fullmatch(_FRACTION, each) for each in texts)
    if whole and are_parts and abs(total - 1) > _ROUNDED_SHARES:
        log.warnings.append(f"the shares in {quote(column.label)} add up to {total:.0%}; only their ratios count")
    return shares
