"""What tables state of participants and goods. It is kept by name, since both may still come and go."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from nashcert.inputs.rules.ruled import Origin

UNLIMITED = Decimal("Infinity")


class Fact(NamedTuple):
    """One column: its heading, and the value of each name for which it is filled in."""

    label: str
    values: Mapping[str, Any]
    origin: Origin


Facts = dict[str, Fact]
"""One table's columns, by role."""


def stated(tables: Sequence[Facts], role: str) -> dict[str, Any]:
    """The values of this role in all tables. A later table's stand."""
    return {name: value for facts in tables if role in facts for name, value in facts[role].values.items()}


def replaced(tables: Sequence[Facts], later: Facts) -> list[Facts]:
    """The tables without what a later one states anew, and then that one."""
    same = {"seats": "copies", "copies": "seats"}

    def rest(role: str, fact: Fact) -> Fact:
        anew = {**stated([later], role), **stated([later], same.get(role, role))}
        return fact._replace(values={name: value for name, value in fact.values.items() if name not in anew})

    return [*({role: rest(role, fact) for role, fact in facts.items()} for facts in tables), later]
