"""Seats and shares that stand in brackets after the names: "Kayak (12 places)", "Ruth (50%)"."""

import re

from nashcert.inputs.cells.grid import Entry
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.roles.overrides import Overrides, advice
from nashcert.inputs.roles.table import Axis, Table

_OF_SEATS = {"0", "seats", "capacity", "max", "limit", "available", "agent"}


def with_margins(table: Table, overrides: Overrides, log: Log) -> Table:
    """Add a line of seats or of shares, if every good or every agent has its number in its name."""
    if seats := _stated(table.goods, ("seats", "copies"), table.agents, overrides):
        cells, address, n = [*table.cells, [*seats]], table.address, len(table.cells)
        table = table._replace(
            agents=_extended(table.agents, table.goods, "seats", "good", log),
            cells=cells,
            address=lambda i, j: address(i, j) if i < n else table.goods.place(j),
        )
    if shares := _stated(table.agents, ("weight",), table.goods, overrides):
        cells, within, m = [[*row, x] for row, x in zip(table.cells, shares)], table.address, len(table.goods.labels)
        table = table._replace(
            goods=_extended(table.goods, table.agents, "weight", "participant", log),
            cells=cells,
            address=lambda i, j: within(i, j) if j < m else table.agents.place(i),
        )
    return table


def _stated(axis: Axis, roles: tuple[str, ...], across: Axis, overrides: Overrides) -> list[Entry] | None:
    """Each line's number. "Table (2 seats)" beside "Table (4 seats)" describes the good, and counts nothing."""
    if set(roles) & set(across.roles.values()) or not any(label.endswith(")") for label in axis.labels[:9]):
        return None
    lines = [k for k in axis.ordinary() if not overrides.gives(axis.labels[k], ("good", "participant"))]
    parts = {k: re.fullmatch(r"(?s)(.+)\((.{1,30})\)", axis.labels[k]) for k in lines}
    numbers = {k: (_share if "weight" in roles else _seats)(found[2]) for k, found in parts.items() if found}
    distinct = len({found[1] for found in parts.values() if found}) == len(axis.ordinary()) > 1
    if not distinct or not all(numbers.values()) or ("weight" in roles and not _make_a_whole(list(numbers.values()))):
        return None
    return [numbers.get(k, "") for k in range(len(axis.labels))]


def _seats(said: str) -> str:
    """
    >>> [_seats(said) for said in ("12 places", "max. 8", "Kapazität: 20", "12", "Room 12")]
    ['12', '8', '20', '', '']
    """
    classes = headings.classes(said)
    fits = classes.count("0") == 1 and {"seats", "capacity", "max", "limit", "available"} & set(classes)
    return re.findall(r"\d+", said)[0] if fits and set(classes) <= _OF_SEATS else ""


def _share(said: str) -> str:
    found = re.fullmatch(r"([0-9]{1,3}(?:\.[0-9]{1,2})? ?%|[0-9]{1,3}/[1-9][0-9]{0,2})(?: share)?", said)
    return found[1] if found else ""


def _make_a_whole(shares: list[str]) -> bool:
    ratios = (share.replace("%", "/100").split("/") for share in shares)
    return abs(sum(float(top) / int(bottom) for top, bottom in ratios) - 1) < 0.011


def _extended(axis: Axis, named: Axis, role: str, kind: str, log: Log) -> Axis:
    first, size = named.ordinary()[0], len(axis.labels)
    log.notes.append(
        f"{named.place(first)}: the brackets in names such as {quote(named.labels[first])} are read as "
        f"{'seats' if role == 'seats' else 'shares'}; if they are not, pass {advice(named.labels[first], kind)}"
    )
    return Axis([*axis.labels, role], lambda k: axis.place(min(k, size - 1)), axis.roles | {size: role})
