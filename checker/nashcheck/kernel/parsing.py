"""Read what all versions share: the instance, into its canonical form, and the allocation."""

import re

from .failures import AGENTS, COPIES, GOODS, NAME, VALUE_DIGITS, Malformed, within
from .instance import Bundle, Cell, Instance, first_copies
from .reading import (
    SHORT,
    array,
    distinct,
    integer,
    is_name,
    largest_if_plain,
    naturals,
    positions,
    record,
    show,
)


def read_instance(node: object, other_keys: tuple[str, ...] = (), version: int = 1) -> Instance:
    """The keys of version 1. The caller reads any others, and in version 3 sees that only cash has no copies."""
    fields = record(node, "instance", ("agents", "goods", "values"), ("copies", "caps", "scale", *other_keys))
    agents = _read_names(fields["agents"], "instance.agents", AGENTS)
    goods = _read_names(fields["goods"], "instance.goods", GOODS)
    copies = _read_copies(fields.get("copies", [1] * len(goods)), len(goods), 0 if version == 3 else 1)
    caps = _read_caps(fields.get("caps", [None] * len(agents)), len(agents))
    scale = _read_scale(fields.get("scale", 1))

    values: list[list[Cell]] = []
    first: list[list[int]] = []
    tops: list[int] = []
    signed = False
    size = len(agents) * len(goods)
    for i, each in enumerate(array(fields["values"], "instance.values", len(agents))):
        row = array(each, f"instance.values[{i}]", len(goods))
        top = largest_if_plain(row)
        if top is not None:  # the row is canonical as it stands
            first.append(row)
        else:
            row = _read_row(row, f"instance.values[{i}]", copies, None if version == 3 else 0)
            first.append(first_copies(row))
            top = max(map(abs, first[i]))
            signed = signed or min(first[i]) < 0
            size += sum(len(cell) for cell in row if isinstance(cell, list))
        values.append(row)
        tops.append(top)
    weights = [1] * len(agents)
    base = [0] * len(agents)
    return Instance(agents, goods, copies, caps, values, scale, weights, [], [], base, None, first, tops, signed, size)


def _read_names(node: object, place: str, limit: int) -> list[str]:
    names = array(node, place)
    within(len(names), limit, f"names in {place}")
    if not names or not all(map(is_name, names)):
        raise Malformed(f"{place} must hold one or more non-empty strings of Unicode characters")
    within(max(map(len, names)), NAME, f"characters in a name of {place}")
    distinct(names, place)
    return names


def _read_copies(node: object, m: int, least: int) -> list[int]:
    copies = [integer(k, f"instance.copies[{j}]", least) for j, k in enumerate(array(node, "instance.copies", m))]
    within(max(copies), COPIES, "copies of a good")
    return copies


def _read_caps(node: object, n: int) -> list[int | None]:
    return [
        None if c is None else integer(c, f"instance.caps[{i}]", 1, VALUE_DIGITS)
        for i, c in enumerate(array(node, "instance.caps", n))
    ]


def _read_scale(node: object) -> int:
    scale = integer(node, "instance.scale", 1, VALUE_DIGITS)
    if not re.fullmatch("10*", str(scale)):
        raise Malformed("instance.scale must be a power of ten")
    return scale


def _read_row(row: list[object], place: str, copies: list[int], least: int | None) -> list[Cell]:
    return [
        cell if type(cell) is int and 0 <= cell < SHORT else _read_cell(cell, f"{place}[{j}]", copies[j], least)
        for j, cell in enumerate(row)
    ]


def _read_cell(node: object, place: str, copies: int, least: int | None) -> Cell:
    if not isinstance(node, list):
        return integer(node, place, least, VALUE_DIGITS)
    values = naturals(node, place, VALUE_DIGITS)
    positive = values[: len(values) - values.count(0)]
    if values != sorted(values, reverse=True) or len(positive) > copies:
        raise Malformed(f"{place} must not increase, nor have more values than the good has copies")
    return canonical_cell(positive, copies)


def canonical_cell(positive: list[int], copies: int) -> Cell:
    """An array of positive values, or the number that says the same."""
    if not positive:
        return 0
    if positive.count(positive[0]) == copies:
        return positive[0]
    return positive


def read_allocation(node: object, instance: Instance) -> list[Bundle]:
    agents = positions(instance.agents)
    goods = positions(instance.goods)
    x: list[Bundle] = [{} for _ in agents]
    for agent, share in record(node, "allocation", (), agents).items():
        place = f"allocation[{show(agent)}]"
        for good, number in record(share, place, (), goods).items():
            count = integer(number, f"{place}[{show(good)}]", None if goods[good] == instance.cash else 0)
            if count != 0:
                x[agents[agent]][goods[good]] = count
    return x
