"""The record of rules as plain data, for a recipe's TOML and for JSON."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import attrs

from nashcert.errors import InputError
from nashcert.inputs.messages import at, describe, quote, suggestion
from nashcert.inputs.rules.record import Good, Person, Rule, Rules

Record = TypeVar("Record", Rules, Rule, Person, Good)

_EXPECTED = {bool: "true or false", int: "a whole number", str: "text"}


def as_mapping(record: Rules | Rule | Person | Good) -> dict[str, Any]:
    """The fields that are not at their defaults.

    >>> as_mapping(Rules(max_load=2, rule=[Rule(goods="Mon*", at_most="1")]))
    {'max_load': 2, 'rule': [{'goods': 'Mon*', 'at_most': '1'}]}
    """
    stated = {
        field.name: value
        for field in attrs.fields(type(record))
        if (value := getattr(record, field.name)) != field.default
    }
    return {
        key: [x if isinstance(x, str) else as_mapping(x) for x in value] if isinstance(value, tuple) else value
        for key, value in stated.items()
    }


def from_mapping(data: object) -> Rules:
    """Read what `as_mapping` gave, or a user wrote in its place."""
    return record_from(Rules, data)


def record_from(kind: type[Record], data: object) -> Record:
    if not isinstance(data, Mapping):
        raise InputError(f"expected keys with values, found {describe(data)}")
    fields, given = attrs.fields_dict(kind), dict[str, Any]()
    for key, value in data.items():
        if key not in fields:
            raise InputError(f"unknown key {quote(str(key))}; {suggestion(str(key), list(fields), 'key')}")
        if value is not None:
            with at(key):
                given[key] = _field(fields[key], value)
    if missing := [name for name, field in fields.items() if field.default is attrs.NOTHING and name not in given]:
        raise InputError(f"the key {quote(missing[0])} is missing; fill it in")
    return kind(**given)


def _field(field: "attrs.Attribute[Any]", value: object) -> object:
    kind = field.metadata.get("kind") or (bool if field.type is bool else int if field.type == int | None else str)
    if not field.metadata.get("many"):
        return _entry(kind, value)
    entries = []
    for k, entry in enumerate(value if isinstance(value, list | tuple) else [value], 1):
        with at(f"entry {k}"):
            entries.append(_entry(kind, entry))
    return entries


def _entry(kind: Any, value: object) -> object:
    if kind not in _EXPECTED:
        return record_from(kind, value)
    if kind is str and type(value) in (int, float):
        return str(value)
    if type(value) is not kind:
        raise InputError(f"expected {_EXPECTED[kind]}, found {describe(value)}")
    return value


def paths(rules: Rules) -> list[str]:
    """The files that the rules name."""
    return [*rules.limits, *rules.earlier_round, *([rules.keep] if rules.keep else [])]


def relocated(rules: Rules, move: Callable[[str], str]) -> Rules:
    """The rules with each of their paths changed."""
    return attrs.evolve(
        rules,
        limits=tuple(map(move, rules.limits)),
        earlier_round=tuple(map(move, rules.earlier_round)),
        keep=rules.keep and move(rules.keep),
    )
