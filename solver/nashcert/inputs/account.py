"""The account of a reading: a few lines that show it, and the warnings that only the whole instance can give."""

from collections.abc import Sequence

from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.log import Log
from nashcert.inputs.messages import argument, counted, quote, shown
from nashcert.inputs.nouns import Nouns
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.reading import Reading
from nashcert.inputs.rules.purposes import Purpose
from nashcert.model.instance import Cell, Instance

_NAMED = 6
_SAMPLE = 200


def of(instance: Instance, draft: Draft, options: ReadOptions, log: Log) -> Reading:
    if draft.unlabelled and not options.scores and _could_be_ranks(instance):
        log.warnings.append(
            "each participant's numbers count 1, 2, 3, ... as ranks do, but they are read as values, so the LARGEST "
            "is the best; pass --ranks if 1 is the best, or --scores to confirm"
        )
    n, m = len(instance.agents), len(instance.goods)
    places = sum(instance.copies) - sum(instance.copies[j] for j in instance.divisible)
    doubt = log.doubt
    if doubt and doubt == log.doubt and log.unheaded and n > places:
        log.warnings.append(f"there are more participants than goods; {doubt}, or else --agent-column yes to confirm")
        doubt = None
    if (options.copies or 1) > 1 and not (draft.one_each or options.one_each):
        log.notes.append("a participant may get several copies of one good; --one-each prevents that, as for seats")
    if draft.unlabelled and (sum_like := _dominant(instance)) and not any(quote(sum_like) in x for x in log.warnings):
        log.notes.append(
            f"{quote(sum_like)} is worth the same to all and more than the rest, and goes whole to one participant; "
            f"if it can be split, pass {argument('--divisible', sum_like)}"
        )
    lines = [
        f"Participants: {n:,} ({_some(instance.agents)})",
        f"Goods: {m:,} ({_some(instance.goods)}){_copies(instance, places, draft.one_each or options.one_each)}",
        f"Values: {log.scale}",
        f"Rules: {'; '.join(_rules(instance, places, bool(draft.answers), log.currency)) or 'none'}",
    ]
    if log.left_out:
        lines.append(f"Left out: {_some(list(dict.fromkeys(log.left_out)), 10)}")
    told = (tuple(log.notes), tuple(lines), (*map(str, log.questions), *log.warnings))
    about = (draft.about_people, draft.about_goods)
    asked = (tuple(log.questions), Nouns.parse(options.nouns), *about)
    return Reading(
        instance, *told, options.as_flags(), log.title, log.currency, draft.answers, doubt, *asked, ruled=log.ruled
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


def _rules(instance: Instance, places: int, answered: bool, currency: str | None) -> list[str]:
    rules = []
    if instance.weights:
        pairs = [f"{shown(agent)} {weight:,}" for agent, weight in zip(instance.agents[:_NAMED], instance.weights)]
        rules.append(f"shares {' : '.join(pairs)}{' : ...' * (len(instance.agents) > _NAMED)}")
    if instance.divisible:
        rules.append(f"{_some([instance.goods[j] for j in instance.divisible])} can be split")
    if capped := sum(cap is not None for cap in instance.caps):
        rules.append(f"{counted(capped, 'cap')} on utility")
    if instance.limits:
        rules += _limits(instance, places, currency)
    if answered and not any(limit.per == "agent" and limit.at_most for limit in instance.limits):
        rules.append("a participant may get several goods (--max-load N limits that)")
    return rules


def _limits(instance: Instance, places: int, currency: str | None) -> list[str]:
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
            rules.append(f"{shown(name) + ': ' if name else ''}{describe(first, agents, goods, money)}{more}")
    if others := sum(map(len, list(by_name.values())[4:])):
        rules.append(counted(others, "other limit"))
    return rules


def _could_be_ranks(instance: Instance) -> bool:
    """Whether nearly every row counts 1, 2, 3, ..., with ties as in 1, 2, 2, 4."""
    if instance.scale != 1:
        return False
    rows = instance.values[:: len(instance.values) // _SAMPLE + 1]
    verdicts = []
    filler = max(map(_first, rows[0][:_SAMPLE]))
    if len(rows) > 2 and len(rows[0]) <= _SAMPLE and all(_counts_then_fills(row, filler) for row in rows):
        return True
    for row in rows:
        if max(map(_first, row[:_SAMPLE])) > len(row) or (row.count(1) > 1 and 2 in row):
            verdicts.append(False)
        elif len(numbers := sorted(filter(None, map(_first, row)))) > 1:
            counting = all(x == k + 1 or (k and x == numbers[k - 1]) for k, x in enumerate(numbers))
            verdicts.append(counting and numbers[-1] > 1)
        if verdicts.count(False) > len(rows) / 4:
            return False
    return 4 * sum(verdicts) >= 3 * len(verdicts) > 0


def _counts_then_fills(row: Sequence[Cell], filler: int) -> bool:
    """Whether a row ranks a few goods, and gives all the others one large number."""
    ranked = sorted(number for number in map(_first, row) if number != filler)
    return 1 < len(ranked) < len(row) and ranked == list(range(1, len(ranked) + 1))


def _first(cell: Cell) -> int:
    return cell if isinstance(cell, int) else cell[0]
