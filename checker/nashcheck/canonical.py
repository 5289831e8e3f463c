"""Read an instance into its canonical form, write that form, and compare two instances."""

import json
import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any
from unicodedata import normalize

from .failures import AGENTS, COPIES, GOODS, NAME, VALUE_DIGITS, malformed, rejected, show, within
from .instance import Cell, Instance, value
from .reading import array, integer, record, unique


def _names(node: object, place: str, limit: int) -> list[str]:
    within(len(names := array(node, place)), limit, f"names in {place}")
    if not names or not all(isinstance(name, str) and re.fullmatch("[^\ud800-\udfff]+", name) for name in names):
        raise malformed(f"{place} must hold one or more non-empty strings of Unicode characters")
    within(max(map(len, names)), NAME, f"characters in a name of {place}")
    return list(unique([(name, None) for name in names], place))


def _plain_top(nodes: list[Any]) -> int | None:
    """The largest entry, if all are JSON integers in range. This fast path accepts only what `integer` does."""
    return top if set(map(type, nodes)) == {int} and min(nodes) >= 0 and (top := max(nodes)) < 10**15 else None


def _cell(node: object, place: str, copies: int) -> Cell:
    if not isinstance(node, list):
        return integer(node, place, 0, VALUE_DIGITS)
    values = node if _plain_top(node) else [integer(each, place, 0, VALUE_DIGITS) for each in node]
    positive = values[: len(values) - values.count(0)]
    if values != sorted(values, reverse=True) or len(positive) > copies:
        raise malformed(f"{place} must not increase, nor have more values than the good has copies")
    return 0 if not positive else positive[0] if positive.count(positive[0]) == copies else positive


def read_instance(node: object, place: str) -> Instance:
    fields = record(node, place, ("agents", "goods", "values"), ("copies", "caps", "scale"))
    n = len(agents := _names(fields["agents"], f"{place}.agents", AGENTS))
    m = len(goods := _names(fields["goods"], f"{place}.goods", GOODS))
    nodes = array(fields.get("copies", [1] * m), f"{place}.copies", m)
    copies = [integer(each, f"{place}.copies[{j}]", 1) for j, each in enumerate(nodes)]
    within(max(copies), COPIES, "copies of a good")
    nodes = array(fields.get("caps", [None] * n), f"{place}.caps", n)
    caps = [None if c is None else integer(c, f"{place}.caps[{i}]", 1, VALUE_DIGITS) for i, c in enumerate(nodes)]
    scale = integer(fields.get("scale", 1), f"{place}.scale", 1, VALUE_DIGITS)
    if not re.fullmatch("10*", str(scale)):
        raise malformed(f"{place}.scale must be a power of ten")
    values, first, tops, size = [], [], [], n * m
    for i, each in enumerate(array(fields["values"], f"{place}.values", n)):
        row = heads = array(each, f"{place}.values[{i}]", m)
        if (top := _plain_top(row)) is None:
            row = [_cell(cell, f"{place}.values[{i}][{j}]", copies[j]) for j, cell in enumerate(row)]
            top = max(heads := [value(cell, 1) for cell in row])
            size += sum(len(cell) for cell in row if isinstance(cell, list))
        values.append(row)
        first.append(heads)
        tops.append(top)
    return Instance(agents, goods, copies, caps, values, first, tops, size, scale)


def _write(node: object, long_integers: bool = False) -> str:
    text = json.dumps(node, separators=(",", ":"))
    return re.sub("[0-9]{16,}", r'"\g<0>"', text) if long_integers else text


def canonical_text(instance: Instance) -> Iterator[str]:
    """The pieces of the ASCII text whose SHA-256 is the fingerprint."""
    yield f'{{"agents":{_write(instance.agents)},\n"goods":{_write(instance.goods)},\n'
    yield f'"copies":{_write(instance.copies)},\n"caps":{_write(instance.caps, True)},\n'
    yield f'"scale":{_write(instance.scale, True)},\n' if instance.scale > 1 else ""
    for i, row in enumerate(instance.values):
        yield (",\n" if i else '"values":[\n') + _write(row, instance.tops[i] >= 10**15)
    yield "\n]}\n"


def check_agreed(ours: Instance, agreed: Instance) -> None:
    """Names come first, so that the later comparisons pair like with like."""
    _same("the name of agent", range(1, AGENTS + 1), ours.agents, agreed.agents)
    _same("the name of good", range(1, GOODS + 1), ours.goods, agreed.goods)
    _same("the field", ["scale"], [ours.scale], [agreed.scale])
    _same("the number of copies of", ours.goods, ours.copies, agreed.copies)
    _same("the cap of", ours.agents, ours.caps, agreed.caps)
    for agent, row, agreed_row in zip(ours.agents, ours.values, agreed.values):
        _same(f"the value to {show(agent)} of", ours.goods, row, agreed_row)


def _same(what: str, labels: list[str] | range, ours: list[Any], agreed: list[Any]) -> None:
    if ours != agreed:
        label, here, there = next(each for each in zip_longest(labels, ours, agreed) if each[1] != each[2])
        reason = what.replace("{", "{{").replace("}", "}}") + " {} is {} here, but {} in the agreed instance"
        if normalize("NFC", show(here)) == normalize("NFC", show(there)):  # cut short, or with accents encoded apart
            pairs = enumerate(zip_longest(repr(here), repr(there)))
            reason += f"; they look alike, but differ at character {next(at for at, (a, b) in pairs if a != b)}"
        raise rejected("instance.agreed", reason, label, here, there)
