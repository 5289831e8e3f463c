"""The account of a reading: a few lines that show it."""

import re
from collections.abc import Sequence

from nashcert.inputs import nouns
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.log import Log
from nashcert.inputs.messages import argument, counted, quote, shown
from nashcert.inputs.reading import Reading
from nashcert.inputs.recipe.record import Recipe
from nashcert.inputs.rules.purposes import Purpose, has_burdens
from nashcert.inputs.sentence import sentence
from nashcert.model.instance import Cell, Instance
from nashcert.model.nouns import Nouns

_NAMED = 6
_SAMPLE = 200
_PARTICULARS = r"""'(?:[^'\\]|\\.)*'(?:\.\.\.)?|"[^"]*"|\b[A-Z]*\d+|--role.*"""
_ALIKE = 3  # messages of one kind that are told one by one


def of(instance: Instance, draft: Draft, recipe: Recipe, flags: tuple[str, ...], log: Log) -> Reading:
    options, called = recipe.options, log.ruled.nouns if log.ruled else nouns.parse(recipe.options.nouns)
    n, m = len(instance.agents), len(instance.goods)
    places = sum(instance.copies) - sum(instance.copies[j] for j in instance.divisible)
    one_each, worded = draft.one_each or options.one_each, bool(draft.answers and not draft.answers.numeric)
    if (options.copies or 1) > 1 and not one_each:
        log.notes.append(
            f"each {called.person} may get several copies of one {called.good}; --one-each prevents that, as for seats"
        )
    if not draft.answers and (sum_like := _dominant(instance)) and not any(quote(sum_like) in x for x in log.warnings):
        log.notes.append(
            f"{quote(sum_like)} is worth the same to all and more than the rest, and goes whole to one participant; "
            f"if it can be split, pass {argument('--divisible', sum_like)}"
        )
    lines = [
        f"Participants: {n:,} ({_some(instance.agents)})",
        f"Goods: {m:,} ({_some(instance.goods)}){_copies(instance, places, one_each)}",
        f"Values: {log.scale}",
        f"Rules: {'; '.join(_rules(instance, places, worded, log.currency, called)) or 'none'}",
    ]
    if log.left_out:
        lines.append(f"Left out: {_some(list(dict.fromkeys(log.left_out)), 10)}")
    example = next((i for i, row in enumerate(instance.values) if any(row)), 0)
    lines.append(f"For example: {sentence(instance, draft.answers, example, log.currency)}")
    return Reading(
        instance,
        notes=folded(log.notes),
        lines=tuple(lines),
        warnings=(*map(str, log.questions), *folded(log.warnings)),
        flags=flags,
        title=log.title,
        currency=log.currency,
        answers=draft.answers,
        questions=tuple(log.questions),
        nouns=called,
        about_people=draft.about_people,
        about_goods=draft.about_goods,
        recipe=recipe,
        ruled=log.ruled,
    )


def folded(messages: Sequence[str]) -> tuple[str, ...]:
    """Many messages that differ only in their names and numbers become one.

    >>> folded([f"line {k}: 'Ann' answers again" for k in range(2, 9)])
    ("line 2: 'Ann' answers again (and 6 more like it)",)
    """
    kinds: dict[str, list[str]] = {}
    for message in dict.fromkeys(messages):
        kinds.setdefault(re.sub(_PARTICULARS, "", message), []).append(message)
    return tuple(
        told
        for own in kinds.values()
        for told in (own if len(own) <= _ALIKE else [f"{own[0]} (and {len(own) - 1:,} more like it)"])
    )


def _dominant(instance: Instance) -> str | None:
    """A good that looks like money under another name."""
    if len(instance.agents) < 2 or not 1 < len(instance.goods) <= _SAMPLE:
        return None
    own = list(map(_first, instance.values[0]))
    j = own.index(max(own))
    large = own[j] >= 1000 * instance.scale and 2 * own[j] > sum(own) and instance.copies[j] == 1
    return instance.goods[j] if large and all(row[j] == own[j] for row in instance.values) else None


def _some(names: Sequence[str], most: int = _NAMED) -> str:
    """The first few names and the last, since that is where a stray row or column shows."""
    if len(names) <= most:
        return ", ".join(map(shown, names))
    return ", ".join([*map(shown, names[: most - 2]), "...", shown(names[-1])])


def _copies(instance: Instance, places: int, one_each: bool) -> str:
    whole = len(instance.goods) - len(instance.divisible)
    if places == whole:
        return ", one of each" if whole > 1 and not instance.divisible else ""
    return f", {places:,} copies in all" + (", of which nobody gets two alike" if one_each else "")


def _rules(instance: Instance, places: int, answered: bool, currency: str | None, called: Nouns) -> list[str]:
    rules = []
    if instance.weights:
        pairs = [f"{shown(agent)} {weight:,}" for agent, weight in zip(instance.agents[:_NAMED], instance.weights)]
        rules.append(f"shares {' : '.join(pairs)}{' : ...' * (len(instance.agents) > _NAMED)}")
    if instance.divisible:
        rules.append(f"{_some([instance.goods[j] for j in instance.divisible])} can be split")
    if instance.payments:
        rules.append(f"{called.people} may pay each other")
    if instance.base and not has_burdens(instance):
        rules.append("what each has had already counts")
    if capped := sum(cap is not None for cap in instance.caps):
        rules.append(f"{counted(capped, 'cap')} on utility")
    if instance.limits:
        rules += _limits(instance, places, currency, called)
    if answered and not any(limit.per == "agent" and limit.at_most for limit in instance.limits):
        rules.append(f"each {called.person} may get several {called.goods} (--max-load N limits that)")
    return rules


def _limits(instance: Instance, places: int, currency: str | None, called: Nouns) -> list[str]:
    from nashcert.model.amounts import Money, part_values
    from nashcert.model.phrases import describe

    money = Money(part_values(instance.values, instance.divisible), instance.scale, currency)
    agents, goods = list(map(shown, instance.agents)), list(map(shown, instance.goods))
    by_name: dict[str | None, list[int]] = {}
    for k, limit in enumerate(instance.limits):
        by_name.setdefault(limit.name, []).append(k)
    rules = []
    for name, own in list(by_name.items())[:4]:
        first = instance.limits[own[0]]
        if name == Purpose.ONE_GOOD.value and first.agents is None:
            spare = places - len(agents)
            rest = (
                f"at least {counted(spare, 'place')} will be left over"
                if spare > 0
                else f"at least {-spare:,} will get nothing"
            )
            rules.append(f"{Purpose.ONE_GOOD.value} (--max-load N changes that)" + f", so {rest}" * bool(spare))
        else:
            more = f", and {len(own) - 1:,} more" * (len(own) > 1)
            rules.append(f"{shown(name) + ': ' if name else ''}{describe(first, agents, goods, money, called)}{more}")
    if others := sum(map(len, list(by_name.values())[4:])):
        rules.append(counted(others, "other limit"))
    return rules


def _first(cell: Cell) -> int:
    return cell if isinstance(cell, int) else cell[0]
