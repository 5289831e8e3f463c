"""Limits: their checks, and the kinds of them that several formats state."""

import re
from collections.abc import Iterable, Sequence
from math import lcm

import attrs

from nashcert.errors import InputError, LimitError
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.log import Log
from nashcert.inputs.messages import counted, quote
from nashcert.inputs.numbers import exact
from nashcert.inputs.numbers.marks import read_numbers
from nashcert.inputs.rules.purposes import Purpose
from nashcert.model.instance import MAX_LIMITS, MAX_RULE_DIGITS
from nashcert.model.limits import Limit, Per

Bounds = tuple[int | None, int | None]


def count(value: object, least: int = 0) -> int:
    """Read a bound or a size."""
    try:
        number = exact.number(value)
    except InputError:
        number = -1
    if not isinstance(number, int) or number < least:
        raise InputError(f"expected a whole number, {least} or more")
    if number >= 10**MAX_RULE_DIGITS:
        raise LimitError(f"the number has more than {MAX_RULE_DIGITS} digits; use a larger unit")
    return number


def amount(value: object) -> exact.Number:
    """Read a sum that cannot be negative, such as an earlier gift."""
    try:
        return exact.number(value)
    except InputError:
        raise InputError("expected a number, 0 or more") from None


def typed(entry: Entry, delimiter: str | None = None) -> exact.Number | None:
    """Read one number as a person types it. None for a blank.

    >>> typed("$1,200"), typed("7,5"), typed("-")
    (1200, Decimal('7.5'), None)
    """
    if text(entry) in ("", "-"):
        return None
    if text(entry).startswith("-"):
        raise InputError(f"{quote(text(entry))} is negative; write 0 or more")
    entry = entry if delimiter == ";" else plain_thousands(entry)
    return exact.number(read_numbers([entry], lambda _: "the number", None, delimiter or ",", Log())[entry])


def plain_thousands(entry: Entry) -> Entry:
    """No bound or sum has three decimals, so 1,200 is more than a thousand."""
    grouped = isinstance(entry, str) and re.fullmatch(r"\D{0,3}[1-9]\d?\d?(,\d{3})+", entry)
    return text(entry).replace(",", "") if grouped else entry


def by_name(flag: str) -> list[tuple[str, str]]:
    """The pairs in a flag's NAME=NUMBER,... A name may hold commas, and a number those between thousands.

    >>> by_name("Lee, Al=50,000,Bo=1/2")
    [('Lee, Al', '50,000'), ('Bo', '1/2')]
    """
    found = list(re.finditer(r"([^=]+)=((?:[^,=]|(?<=\d),(?=\d{3}(?:[,.]|$)))*)(?:,|$)", flag))
    if stray := flag[sum(len(pair[0]) for pair in found) :].strip():
        raise InputError(f"{quote(stray)} has no number; write NAME=NUMBER, with a decimal point and not a comma")
    return [(pair[1].strip(), pair[2].strip()) for pair in found]


def grouped(name: str, per: Per, bounds: Sequence[Bounds]) -> tuple[Limit, ...]:
    """A limit for all the agents, or all the goods, that have the same bounds."""
    sharing: dict[Bounds, list[int]] = {}
    for k, (least, most) in enumerate(bounds):
        if least or most is not None:
            sharing.setdefault((least or None, most), []).append(k)
    return tuple(
        Limit(
            per, None if per == "good" else tuple(own), tuple(own) if per == "good" else None, None, least, most, name
        )
        for (least, most), own in sharing.items()
    )


def in_whole_units(
    sizes: Sequence[exact.Number], bounds: Sequence[exact.Number | None]
) -> tuple[list[int], list[int | None]]:
    """Multiply sizes such as 1.5 credits, and the bounds on them, by the least number that makes them all whole."""
    common = lcm(*(number.as_integer_ratio()[1] for number in (*sizes, *bounds) if number))

    def whole(number: exact.Number) -> int:
        top, bottom = number.as_integer_ratio()
        return count(top * common // bottom)

    return list(map(whole, sizes)), [None if bound is None else whole(bound) for bound in bounds]


def sized(limit: Limit, sizes: Sequence[int]) -> Limit:
    """The limit on the goods that have a size, counted by it."""
    if not any(sizes):
        raise InputError(f"{quote(limit.name or 'a limit')}: no good has a size; fill them in")
    return attrs.evolve(limit, goods=tuple(j for j, size in enumerate(sizes) if size), sizes=tuple(filter(None, sizes)))


def conflicts(barred: Sequence[Iterable[int]], why: Purpose = Purpose.CONFLICT) -> tuple[Limit, ...]:
    """The limits that keep each agent from its barred goods."""
    sharing: dict[tuple[int, ...], list[int]] = {}
    for i, goods in enumerate(barred):
        sharing.setdefault(tuple(sorted(set(goods))), []).append(i)
    return tuple(Limit("pair", tuple(own), goods, at_most=0, name=why.value) for goods, own in sharing.items() if goods)


def check_count(limits: int) -> None:
    if limits > MAX_LIMITS:
        raise LimitError(f"there are {limits:,} limits and the most is {MAX_LIMITS:,}; let one cover several agents")


def checked(limit: Limit, m: int) -> Limit:
    """Stop at a limit whose parts do not fit together."""
    if limit.at_least is None and limit.at_most is None:
        raise InputError("it has no bound; give at_least, at_most or both")
    if limit.at_most is not None and (limit.at_least or 0) > limit.at_most:
        raise InputError(f"at_least {limit.at_least} is above at_most {limit.at_most}; correct one of them")
    if limit.or_none and limit.at_least is None:
        raise InputError("or_none needs a minimum, below which the count must be 0; give at_least, or leave it out")
    if limit.sizes and len(limit.sizes) != (size := len(limit.goods_of(m))):
        raise InputError(f"sizes: {counted(len(limit.sizes), 'size')} for {counted(size, 'good')}; give one each")
    return limit
