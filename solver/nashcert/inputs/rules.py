"""Weights, divisible goods and limits, as JSON and Python state them."""

import difflib
import numbers
import re
from collections.abc import Iterable, Mapping, Sequence
from math import lcm
from typing import Any, get_args

from nashcert.errors import InputError, LimitError
from nashcert.inputs import exact, names
from nashcert.inputs.messages import at, counted, describe, listing, quote
from nashcert.model.instance import MAX_LIMITS, MAX_RULE_DIGITS
from nashcert.model.limits import Limit, Per

_KEYS = ("name", "per", "agents", "goods", "sizes", "at_least", "at_most")
_FRACTION = re.compile(r"([0-9]{1,30}) ?/ ?([0-9]{1,30})")

Ratio = tuple[int, int]


class Names:
    """The positions of the agents, or of the goods, by name."""

    def __init__(self, kind: str, labels: Sequence[str]) -> None:
        self.kind, self.labels = kind, labels
        self.positions = {label: k for k, label in enumerate(labels)}

    def position(self, label: object) -> int:
        name = names.name(label)
        if name not in self.positions:
            raise InputError(f"there is no {self.kind} {quote(name)}; {suggestion(name, self.labels, self.kind)}")
        return self.positions[name]

    def all_of(self, labels: Iterable[object]) -> tuple[int, ...]:
        found: dict[int, None] = {}
        for k in map(self.position, labels):
            if k in found:
                raise InputError(f"{quote(self.labels[k])} is listed twice; remove one")
            found[k] = None
        return tuple(found)


def suggestion(name: str, known: Sequence[str], kind: str) -> str:
    """The nearest of the known names, or else the first few."""
    folded = {label.casefold()[:100]: label for label in known[:20_000]}
    near = difflib.get_close_matches(name.casefold()[:100], folded, 1)
    return f"did you mean {quote(folded[near[0]])}?" if near else f"the {kind}s are {listing(known, 7)}"


def share(value: object) -> Ratio:
    """Read a weight exactly.

    >>> share(2), share("1/3"), share(0.25), share("12.5%")
    ((2, 1), (1, 3), (1, 4), (1, 8))
    """
    text = value.strip() if isinstance(value, str) else ""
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


def whole_weights(shares: Sequence[Ratio]) -> tuple[int, ...]:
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


def weights(given: Sequence[object], agents: Sequence[str]) -> tuple[int, ...]:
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
    return whole_weights(shares)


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


def limits(given: Sequence[Any], agents: Names, goods: Names) -> tuple[Limit, ...]:
    """Read the limits in their JSON form."""
    check_count(len(given))
    found = []
    for k, entry in enumerate(given, 1):
        name = entry.get("name") if isinstance(entry, Mapping) else None
        with at(f"limit {k}" + (f" ({quote(name)})" if isinstance(name, str) else "")):
            found.append(_limit(entry, agents, goods))
    return tuple(found)


def check_count(limits: int) -> None:
    if limits > MAX_LIMITS:
        raise LimitError(f"there are {limits:,} limits and the most is {MAX_LIMITS:,}; let one cover several agents")


def _limit(entry: object, agents: Names, goods: Names) -> Limit:
    if not isinstance(entry, Mapping):
        raise InputError(f'expected an object such as {{"per": "agent", "at_most": 4}}, found {describe(entry)}')
    if unknown := [str(key) for key in entry if key not in _KEYS]:
        raise InputError(f"unknown key {quote(unknown[0])}; {suggestion(unknown[0], _KEYS, 'key')}")
    per = entry.get("per")
    if not isinstance(per, str) or per not in get_args(Per):
        problem = "'per' is missing" if per is None else f"'per' is {describe(per)}"
        raise InputError(f"{problem}; write 'agent', 'good', 'pair' or 'total' for what is counted separately")
    readers: dict[str, Any] = {
        "name": names.name,
        "agents": lambda given: agents.all_of(_filled(given)),
        "goods": lambda given: goods.all_of(_filled(given)),
        "sizes": lambda given: tuple(count(size, 1) for size in _filled(given)),
        "at_least": count,
        "at_most": count,
    }
    fields: dict[str, Any] = {"per": per}
    for key, read in readers.items():
        if entry.get(key) is not None:
            with at(key):
                fields[key] = read(entry[key])
    return checked(Limit(**fields), len(goods.labels))


def checked(limit: Limit, m: int) -> Limit:
    """Stop at a limit whose parts do not fit together."""
    if limit.at_least is None and limit.at_most is None:
        raise InputError("it has no bound; give at_least, at_most or both")
    if limit.at_most is not None and (limit.at_least or 0) > limit.at_most:
        raise InputError(f"at_least {limit.at_least} is above at_most {limit.at_most}; correct one of them")
    if limit.sizes and len(limit.sizes) != (size := len(limit.goods_of(m))):
        raise InputError(f"sizes: {counted(len(limit.sizes), 'size')} for {counted(size, 'good')}; give one each")
    return limit


def _filled(given: Any) -> list[Any]:
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        raise InputError(f"expected a list, found {describe(given)}")
    if not (entries := list(given)):
        raise InputError("the list is empty; fill it in, or leave the key out")
    return entries
