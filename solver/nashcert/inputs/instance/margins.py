"""The copies, caps, weights, loads and conflicts that a table states beside its values."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

import attrs

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.instance import rules, weights
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import at, listing, quote
from nashcert.inputs.names import Names
from nashcert.inputs.numbers import exact
from nashcert.inputs.numbers.marks import Meaning
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.roles.overrides import advice
from nashcert.inputs.roles.table import BY_GOOD, Margin
from nashcert.model.limits import Limit

T = TypeVar("T")

_UNLIMITED = ("no cap", "inf", "infinity", "∞", "unlimited", "no limit", "any")
_CONSTRAINTS = ("weight", "max-load", "min-load", "min-copies", "size")
_FRACTION = r"\d+ ?/ ?\d+|[¼-¾⅐-⅞]"


def in_force(margins: list[Margin], options: ReadOptions, log: Log) -> list[Margin]:
    dropped = [each for each in margins if options.ignore_constraints and each.role in _CONSTRAINTS]
    log.notes += [f"{quote(each.label)} is ignored: the result may break this constraint" for each in dropped]
    log.left_out += [each.label for each in dropped]
    return [each for each in margins if each not in dropped]


def _numeral(margin: Margin, entry: Entry) -> Entry | None:
    """The number in an entry as it was typed, without any per cent sign. None if there is to be none."""
    word = words.key(entry)
    if margin.role in ("conflicts", "divisible") or words.is_missing(word) or word in _UNLIMITED:
        return None
    if not isinstance(entry, str):
        return entry
    if re.fullmatch(_FRACTION, word) and margin.role in ("weight", "seats"):
        return word.rpartition("/")[2].strip() if margin.role == "seats" else None  # Moodle's "3 / 12" taken
    if margin.role in ("copies", "seats", "max-load", "min-load", "min-copies"):
        return words.without_unit(entry)
    return entry.replace("%", "") if margin.role == "weight" else entry


def numerals(margins: Iterable[Margin]) -> list[Entry]:
    return [found for each in margins for entry in each.entries if (found := _numeral(each, entry)) is not None]


def place(margins: Iterable[Margin], numeral: Entry) -> str:
    return next(each.place(k) for each in margins for k, x in enumerate(each.entries) if _numeral(each, x) == numeral)


def applied(
    draft: Draft, margins: list[Margin], numbers: dict[Entry, Meaning], conflicts: Sequence[list[int]], log: Log
) -> Draft:
    """The draft with what these margins state."""
    of = {each.role: each for each in margins}

    def read(role: str, convert: Callable[[Any], T]) -> list[T | None]:
        owners = draft.goods if role in BY_GOOD else draft.agents
        found: list[T | None] = [None] * len(owners)
        for k, entry in enumerate(of[role].entries if role in of else ()):
            if (numeral := _numeral(of[role], entry)) is not None:
                with at(f"{of[role].place(k)} ({role} of {quote(owners[k])})"):
                    found[k] = convert(numbers[numeral])
        return found

    changes: dict[str, Any] = {}
    if "copies" in of and "seats" in of:
        raise InputError(
            f"{quote(of['copies'].label)} and {quote(of['seats'].label)} both give the copies; "
            f"pass {advice(of['seats'].label, 'ignore')}"
        )
    if supply := of.get("copies") or of.get("seats"):
        counts = read(supply.role, exact.copy_count)
        endless = [words.key(entry) in _UNLIMITED for entry in supply.entries]
        changes["copies"] = tuple(count or (len(draft.agents) if free else 1) for count, free in zip(counts, endless))
        if supply.role == "seats":
            changes["one_each"] = True
            if blank := [good for good, count, free in zip(draft.goods, counts, endless) if not count and not free]:
                log.warnings.append(
                    f"{quote(supply.label)} has no number for {listing(blank)}, so 1 is taken; fill it in"
                )
    if "cap" in of:
        changes["caps"] = tuple(read("cap", exact.cap))
    if "weight" in of:
        changes["weights"] = _weights(of["weight"], read("weight", weights.rounded_share), draft.agents, log)
    if "divisible" in of:
        changes["divisible"] = tuple(j for j, entry in enumerate(of["divisible"].entries) if words.is_ticked(entry))
    limits = list(draft.limits)
    if "min-copies" in of:
        limits += rules.grouped(
            of["min-copies"].label, "good", [(least, None) for least in read("min-copies", rules.count)]
        )
    loads = _loads(draft, of, read)
    barred = [set(own) for own in conflicts] or [set() for _ in draft.agents]
    goods = Names("good", draft.goods) if "conflicts" in of else None
    listed = [(each, i, entry) for each in margins if each.role == "conflicts" for i, entry in enumerate(each.entries)]
    for each, i, entry in listed:
        if goods and not words.is_missing(words.key(entry)):
            with at(each.place(i)):
                barred[i].update(goods.listed_in(text(entry)))
    limits += rules.conflicts(barred)
    return attrs.evolve(draft, limits=tuple(limits), loads=draft.loads + loads, **changes)


def _weights(margin: Margin, read: list[weights.Ratio | None], agents: Sequence[str], log: Log) -> tuple[int, ...]:
    texts, shares = list(map(text, margin.entries)), []
    percent = any("%" in each for each in texts)
    fractions = any(re.fullmatch(_FRACTION, each) for each in texts)
    for k, (entry, share) in enumerate(zip(texts, read)):
        with at(f"{margin.place(k)} (weight of {quote(agents[k])})"):
            if share and percent and "%" not in entry and share[0] > share[1]:
                raise InputError("only some shares are percentages; write them all in the same way")
            if not share and not re.fullmatch(_FRACTION, entry):
                raise InputError(
                    f"the share is missing; fill it in, pass {advice(agents[k], 'copies')} or another role if this is "
                    f"no participant, or {advice(margin.label, 'ignore')}"
                )
            top, bottom = share or weights.share(entry)
            shares.append((top * 100, bottom) if percent and "%" not in entry else (top, bottom))
    total = sum(top / bottom for top, bottom in shares) / (100 if percent else 1)
    if (percent or fractions) and abs(total - 1) > 0.011:
        log.warnings.append(f"the shares in {quote(margin.label)} add up to {total:.0%}; only their ratios count")
    with at(quote(margin.label)):
        return weights.whole(shares)


def _loads(draft: Draft, of: dict[str, Margin], read: Callable[..., list[Any]]) -> tuple[Limit, ...]:
    """Each agent's least and most goods, counted by size if their heading names a size such as credits."""
    found: list[Limit] = []
    bounds = {role: read(role, exact.number) for role in ("min-load", "max-load") if role in of}
    for i, (least, most) in enumerate(zip(bounds.get("min-load", ()), bounds.get("max-load", ()))):
        if most is not None and (least or 0) > most:
            raise InputError(f"{of['min-load'].place(i)}: the least, {least}, is above the most, {most}; correct one")
    for role, numbers in bounds.items():
        label, sizes = of[role].label, None
        sized = "size" in headings.classes(label)
        if sized and "size" not in of:
            raise InputError(
                f"{quote(label)} needs each good's size; add a row such as Credits or Hours, "
                f"or pass {advice(label, 'ignore')}"
            )
        with at(quote(label)):
            if "size" in of and (sized or not any("size" in headings.classes(of[each].label) for each in bounds)):
                sizes, numbers = rules.in_whole_units([size or 0 for size in read("size", exact.number)], numbers)
            counts = [None if number is None else rules.count(number) for number in numbers]
        for limit in rules.grouped(label, "agent", [(x, None) if role == "min-load" else (None, x) for x in counts]):
            found.append(rules.sized(limit, sizes) if sizes else limit)
    return tuple(found)
