"""Weights, from whole numbers, decimals, fractions and percentages."""

import numbers
import re
import unicodedata
from collections.abc import Mapping, Sequence
from math import lcm

from nashcert.errors import InputError, LimitError
from nashcert.inputs.messages import at, counted, listing, quote
from nashcert.inputs.names import Names
from nashcert.inputs.numbers import exact
from nashcert.model.instance import MAX_RULE_DIGITS

_FRACTION = re.compile(r"([0-9]{1,30}) ?/ ?([0-9]{1,30})")

Ratio = tuple[int, int]


def share(value: object) -> Ratio:
    """Read a weight exactly.

    >>> share(2), share("1/3"), share(0.25), share("12.5%")
    ((2, 1), (1, 3), (1, 4), (1, 8))
    """
    text = unicodedata.normalize("NFKC", value).strip().replace("\u2044", "/") if isinstance(value, str) else ""
    try:
        if found := _FRACTION.fullmatch(text):
            top, bottom = int(found[1]), int(found[2])
        elif text.endswith("%"):
            top, bottom = exact.shifted(exact.number(text[:-1].rstrip()), -2).as_integer_ratio()
        elif isinstance(value, numbers.Rational) and not isinstance(value, numbers.Integral):
            top, bottom = int(value.numerator), int(value.denominator)
        else:
            top, bottom = exact.number(text or value).as_integer_ratio()
    except InputError:
        top = bottom = -1
    if top == 0:
        raise InputError("a weight of 0 gives no claim to anything; make it positive, or leave the participant out")
    if top < 0 or bottom <= 0:
        raise InputError("a weight must be a positive number, such as 2, 0.5, 1/3 or 25%")
    return top, bottom


def rounded_share(value: object) -> Ratio:
    """Read a weight that a program has computed, where 0.333333333333333 stands for a third."""
    top, bottom = share(value)
    if bottom > 10**9 and top < 1000 * bottom:
        for small in range(1, 1001):
            if (near := round(top * small / bottom)) and abs(top * small / bottom - near) < 1e-10:
                return near, small
    return top, bottom


def whole(shares: Sequence[Ratio]) -> tuple[int, ...]:
    """Multiply by the common denominator, so that whole numbers stay as they are."""
    common = 1
    for _, bottom in shares:
        if (common := lcm(common, bottom)) >= exact.BOUND:
            break
    weights = tuple(top * common // bottom for top, bottom in shares)
    if max(weights) >= 10**MAX_RULE_DIGITS or common >= exact.BOUND:
        raise LimitError(
            f"as whole numbers they need more than {MAX_RULE_DIGITS} digits; round them, or write a third as '1/3'"
        )
    return weights


def of_flag(flag: str, agents: tuple[str, ...]) -> tuple[int, ...]:
    """Read the text of --weights."""
    if "=" not in flag:
        if len(given := flag.split(",")) != len(agents):
            raise InputError(f"{counted(len(given), 'weight')} for {listing(agents)}; give one each, or NAME=WEIGHT")
        return read(given, agents)
    pieces = [piece.partition(",") for piece in flag.split("=")[1:]]
    if stray := pieces[-1][2].strip():
        raise InputError(f"{quote(stray)} has no weight; write NAME=WEIGHT, with a decimal point and not a comma")
    labels = [flag.partition("=")[0], *(name for _, _, name in pieces[:-1])]
    by_position = dict(zip(Names("agent", agents).all_of(map(str.strip, labels)), (weight for weight, _, _ in pieces)))
    return read([by_position.get(i, ...) for i in range(len(agents))], agents)


def of_people(shares: Mapping[str, Ratio], agents: Sequence[str]) -> tuple[int, ...]:
    """The weights from shares by name. One that is left out is 1, unless the others are parts of a whole."""
    absent = [agent for agent in agents if agent not in shares]
    if absent and any(top < bottom for top, bottom in shares.values()):
        raise InputError(f"there is no share for {listing(absent)}; with fractions or percentages, give everyone's")
    return whole([shares.get(agent, (1, 1)) for agent in agents])


def read(given: Sequence[object], agents: Sequence[str]) -> tuple[int, ...]:
    """Read an entry for each agent. One that is `...` was left out, and is 1 unless the others are parts of a whole."""
    shares = []
    for agent, entry in zip(agents, given):
        with at(f"agent {quote(agent)}"):
            shares.append((1, 1) if entry is ... else share(entry))
    percents = [isinstance(entry, str) and "%" in entry for entry in given]
    absent = [agent for agent, entry in zip(agents, given) if entry is ...]
    if absent and (any(percents) or any(top < bottom for top, bottom in shares)):
        raise InputError(f"there is none for {listing(absent)}; with fractions or percentages, give everyone's")
    if any(percents) and any(top > bottom and not percent for (top, bottom), percent in zip(shares, percents)):
        raise InputError("only some are percentages; write them all in the same way")
    return whole(shares)
