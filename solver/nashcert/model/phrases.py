"""A limit in words, for the summary, the report and messages."""

from collections.abc import Callable, Iterable, Sequence

from .amounts import NO_MONEY, Money
from .limits import Limit
from .nouns import PLAIN_NOUNS, Nouns

_NAMED = 4  # of a longer list, only the first few are named


def label(limit: Limit, position: int) -> str:
    """The limit's name, or else its number from 1."""
    return limit.name or f"limit {position + 1}"


def separator(names: Iterable[str]) -> str:
    """A comma would not tell where "Lee, Ann" ends."""
    return ";" if any(", " in name for name in names) else ","


def joined(names: Sequence[str]) -> str:
    return f"{separator(names)} ".join(names)


def listed(names: Sequence[str], last: str = "and") -> str:
    """
    >>> listed(["a"]), listed(["a", "b", "c"]), listed("abcdefg")
    ('a', 'a, b and c', 'a, b, c and 4 others')
    >>> listed(["Lee, Ann", "Ng, Ben", "Orr, Cy"])
    'Lee, Ann; Ng, Ben and Orr, Cy'
    """
    if len(names) > _NAMED:
        names = [*names[: _NAMED - 1], f"{len(names) - _NAMED + 1:,} others"]
    return f"{joined(names[:-1])} {last} {names[-1]}" if len(names) > 1 else names[0]


def describe(
    limit: Limit, agents: Sequence[str], goods: Sequence[str], money: Money = NO_MONEY, nouns: Nouns = PLAIN_NOUNS
) -> str:
    """What the limit demands, with these names.

    >>> describe(Limit("agent", at_least=1, at_most=3), ["Ann", "Ben"], ["x", "y"])
    'each participant gets 1 to 3 in all'
    >>> describe(Limit("pair", (0,), (1,), at_most=0, soft=1), ["Ann", "Ben"], ["x", "y"])
    'Ann gets none of y, if possible'
    >>> describe(Limit("good", at_least=2), ["Ann", "Ben"], ["x", "y"])
    'the division hands out at least 2 of each good'
    >>> describe(Limit("agent", (1,), (1,), at_least=305), ["Ann", "Ben"], ["x", "cash"], Money({1: 10}, 100, "$"))
    'Ben gets at least $30.50 of cash'
    >>> school = Nouns("pupil", "pupils", "workshop", "workshops")
    >>> describe(Limit("good", at_least=2, or_none=True), ["Ann", "Ben"], ["x", "y"], nouns=school)
    'each workshop has at least 2 places assigned, or none'
    """
    who = None if limit.agents is None else [agents[i] for i in limit.agents]
    what = None if limit.goods is None else [goods[j] for j in limit.goods]
    bounds = _bounds(limit, lambda count: quantity(limit, len(goods), money, count))
    unit = _unit(limit, goods, money)
    is_plain_count = not unit and limit.at_most != 0 and not _common_part(limit, len(goods), money)
    largest = (limit.at_least if limit.at_most is None else limit.at_most) or 0
    if is_plain_count and nouns.copy != "item" and limit.per == "good" and not who:
        subject = f"each {nouns.good}" if not what else what[0] if len(what) == 1 else f"each of {listed(what)}"
        text = f"{subject} has {bounds} {nouns.copy}{'s' * (largest != 1)} assigned"
    elif is_plain_count and nouns.good != PLAIN_NOUNS.good and limit.per == "agent" and not what:
        text = f"{_subject(limit, who, nouns)} {bounds} {nouns.good if largest == 1 else nouns.goods}"
    else:
        text = f"{_subject(limit, who, nouns)} {bounds} {_scope(limit, what, nouns)}{unit}"
    return text + ", or none" * limit.or_none + ", if possible" * bool(limit.soft)


def _subject(limit: Limit, who: Sequence[str] | None, nouns: Nouns) -> str:
    if who and len(who) == 1:
        return f"{who[0]} gets"
    if limit.per in ("agent", "pair"):
        return f"each of {listed(who)} gets" if who else f"each {nouns.person} gets"
    return f"{listed(who)} between them get" if who else "the division hands out"


def _scope(limit: Limit, what: Sequence[str] | None, nouns: Nouns) -> str:
    if what and (len(what) == 1 or limit.at_most == 0):
        return f"of {listed(what)}"
    if limit.per in ("good", "pair"):
        return f"of each of {listed(what)}" if what else f"of each {nouns.good}"
    return f"of {listed(what)} combined" if what else "in all"


def quantity(limit: Limit, m: int, money: Money, count: int) -> str:
    """One of the limit's counts, among m goods. Where it counts only equal parts of money, that is an amount."""
    part = _common_part(limit, m, money)
    return money.spell(count * part) if part else f"{count:,}"


def _common_part(limit: Limit, m: int, money: Money) -> int | None:
    goods = limit.goods_of(m)
    parts = {money.parts.get(j) for j in goods} if len(goods) <= len(money.parts) and not limit.sizes else set()
    return parts.pop() if len(parts) == 1 else None


def _unit(limit: Limit, goods: Sequence[str], money: Money) -> str:
    """What is counted, unless that is plainly items or an amount."""
    if limit.at_most == 0 or _common_part(limit, len(goods), money):
        return ""
    counted, text = limit.goods_of(len(goods)), ""
    if limit.sizes:
        sizes = ", ".join(f"{goods[j]} {size:,}" for j, size in zip(counted[:_NAMED], limit.sizes))
        text = f", counted by size ({sizes}{', ...' * (len(counted) > _NAMED)})"
    parts = (f" ({goods[j]} is counted in parts of {money.spell(x)})" for j, x in money.parts.items() if j in counted)
    return text + "".join(parts)


def _bounds(limit: Limit, spell: Callable[[int], str]) -> str:
    least, most = limit.at_least or 0, limit.at_most
    if most is None:
        return f"at least {spell(least)}"
    if least == most:
        return f"exactly {spell(most)}" if most else "none"
    return f"{spell(least)} to {spell(most)}" if least else f"at most {spell(most)}"
