"""Limits, as JSON and Python state them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, get_args

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.messages import at, describe, quote, suggestion
from nashcert.inputs.names import Names
from nashcert.inputs.rules.limits import check_count, checked, count
from nashcert.model.limits import Limit, Per

_KEYS = ("name", "per", "agents", "goods", "sizes", "at_least", "at_most", "or_none", "soft")


def read(given: Sequence[Any], agents: Names, goods: Names, cash: int | None = None) -> tuple[Limit, ...]:
    """Read the limits in their JSON form. One that lists no goods does not count the `cash` of payments."""
    check_count(len(given))
    found = []
    for k, entry in enumerate(given, 1):
        name = entry.get("name") if isinstance(entry, Mapping) else None
        with at(f"limit {k}" + (f" ({quote(name)})" if isinstance(name, str) else "")):
            found.append(_limit(entry, agents, goods, cash))
    return tuple(found)


def _limit(entry: object, agents: Names, goods: Names, cash: int | None) -> Limit:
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
        "or_none": _truth,
        "soft": lambda given: count(given, 1),
    }
    fields: dict[str, Any] = {"per": per}
    for key, read in readers.items():
        if entry.get(key) is not None:
            with at(key):
                fields[key] = read(entry[key])
    if cash is not None and "goods" not in fields:
        fields["goods"] = tuple(j for j in range(len(goods.labels)) if j != cash)
    return checked(Limit(**fields), len(goods.labels))


def _truth(given: object) -> bool:
    if not isinstance(given, bool):
        raise InputError(f"expected true or false, found {describe(given)}")
    return given


def _filled(given: Any) -> list[Any]:
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        raise InputError(f"expected a list, found {describe(given)}")
    if not (entries := list(given)):
        raise InputError("the list is empty; fill it in, or leave the key out")
    return entries
