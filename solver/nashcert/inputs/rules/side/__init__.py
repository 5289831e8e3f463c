"""A side table: one that an organiser keeps beside the answers. Opening it, and telling it from the answers."""

import re
from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple

import attrs

from nashcert.errors import InputError
from nashcert.inputs import files
from nashcert.inputs.cells.grid import Entry, Grid, text
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing, quote, suggestion
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.rules import limit_table
from nashcert.inputs.rules.record import Rules
from nashcert.inputs.rules.ruled import Origin
from nashcert.inputs.rules.side import meanings

WAYS: tuple[str, ...] = ("skip", "across", "down", "no-header", "add-names", "skip-names", "namesakes", "no-namesakes")
WAYS += ("ticks-forbid", "ticks-allow", "ticks-ignore")
"""What --side-table can say of a table, apart from `header-row-N`."""
_SAMPLE = 20  # rows or columns, by which a sheet is told from the answers


class Side(NamedTuple):
    name: str
    """That of the sheet or the file, by which flags refer to it."""
    grid: Grid
    origin: Origin | None = None
    """None for one that stands in the file of answers."""

    @property
    def source(self) -> Origin:
        return self.origin or Origin(place=quote(self.name))


@attrs.frozen
class Said:
    """What the user has said of one side table."""

    ways: tuple[str, ...] = ()
    roles: dict[str, str] = attrs.field(factory=dict)
    """A heading, or `#2` for the second column -> its role."""
    optional: dict[str, str] = attrs.field(factory=dict)
    """The same for headings that were given with no table, and so may be another table's."""

    def way(self, *choices: str) -> str | None:
        """The last that was said of those that match these patterns."""
        return next((way for way in self.ways[::-1] if re.fullmatch("|".join(choices), way)), None)


def said_of(sides: Sequence[Side], rules: Rules) -> list[Said]:
    names = [side.name for side in sides]
    ways: dict[str, list[str]] = {name: [] for name in names}
    for k, entry in enumerate(rules.side_table):
        name, _, way = entry.rpartition("=")
        with Origin("side_table", k, "--side-table").blamed():
            if way not in WAYS and not re.fullmatch(r"header-row-[1-9][0-9]{0,6}", way):
                raise InputError(f"{quote(way)} is not one of {', '.join(WAYS)} and header-row-N")
            if not names or (name and name not in ways):
                raise InputError(f"there is no side table {quote(name)}; {_nearest(name, names)}")
        for each in [name] if name else names:
            ways[each].append(way)
    roles: dict[str, dict[str, str]] = {name: {} for name in ("", *names)}
    for k, entry in enumerate(rules.side_role):
        column, _, role = entry.rpartition("=")
        with Origin("side_role", k, "--side-role").blamed():
            if not column or role not in meanings.ROLES:
                raise InputError(f"{quote(entry)} is no HEADING=ROLE; {suggestion(role, meanings.ROLES, 'role')}")
            if not names:
                raise InputError(f"there is no side table; {_nearest('', names)}")
        name = max((name for name in names if column.startswith(f"{name}:")), key=len, default="")
        roles[name][column.removeprefix(f"{name}:") if name else column] = role
    return [Said(tuple(ways[name]), roles[name], roles[""]) for name in names]


def _nearest(name: str, names: Sequence[str]) -> str:
    return suggestion(name, names, "side table") if names else "name one after --limits"


def gathered(own: Sequence[Side], rules: Rules, log: Log) -> list[Side]:
    """The side tables in the file of answers, and then those that --limits names. Each has a name of its own."""
    given = [side for k, path in enumerate(rules.limits) for side in _opened(path, k, log)]
    sides, named = [side for side in own if all(side.grid != other.grid for other in given)] + given, set[str]()
    for k, side in enumerate(sides):
        sides[k] = side._replace(name=f"{side.name} {k + 1}" if side.name in named else side.name)
        named.add(side.name)
    return sides


def _opened(path: str, k: int, log: Log) -> list[Side]:
    origin = Origin("limits", k, f"--limits {files.label(path)}")
    with origin.blamed():
        grids = {sheet: grid for sheet, grid in files.grids(path, log).items() if any(map(any, grid.rows))}
        if not grids:
            raise InputError("it is empty; fill it in")
    if len(grids) == 1:
        return [Side(PurePath(path).name, next(iter(grids.values())), origin)]
    chosen = [sheet for sheet, grid in grids.items() if is_side(grid) or _lists_names(grid)] or list(grids)[:1]
    if unread := [sheet for sheet in grids if sheet not in chosen]:
        log.notes.append(f"{quote(PurePath(path).name)}: by their headings, no rules are in {listing(unread)}")
    return [
        Side(sheet, grids[sheet], origin._replace(place=f"{origin.place}, sheet {quote(sheet)}")) for sheet in chosen
    ]


def is_filled(row: Sequence[Entry]) -> bool:
    """Whether a row holds more than a comment."""
    first, *rest = [cell for cell in map(text, row) if cell] or [""]
    return bool(rest) or (bool(first) and not first.startswith("# "))


def filled_rows(grid: Grid) -> list[int]:
    """The rows of the table, without the lone titles above it."""
    widths = {r: sum(map(bool, map(text, row))) for r, row in enumerate(grid.rows) if is_filled(row)}
    rows = list(widths)
    start = next((k for k, r in enumerate(rows[:_SAMPLE]) if widths[r] > 1), 0)
    return rows[start:] if 2 * sum(widths[r] > 1 for r in rows) >= len(rows) else rows


def _sample(grid: Grid) -> tuple[list[str], list[str]]:
    """The headings above numbers, and the others. The first column holds names in either case."""
    head = attrs.evolve(grid, rows=[row[:_SAMPLE] for row in grid.rows[: 2 * _SAMPLE]])
    if not (rows := filled_rows(head)):
        return [], []
    top, *below = rows
    columns = [c for c in range(_SAMPLE) if any(text(head.entry(r, c)) for r in (top, *below))]
    numeric = [c for c in columns[1:] if any(looks_numeric(head.entry(r, c)) for r in below)]
    return [text(head.entry(top, c)) for c in numeric], [text(head.entry(top, c)) for c in columns if c not in numeric]


def is_side(grid: Grid) -> bool:
    """Whether a sheet holds limits, or names with nothing but what rules state of them."""
    if limit_table.header(grid) is not None:
        return True
    numeric, worded = _sample(grid)
    stating = [each for each in numeric or worded[1:] if meanings.states_a_rule(each, numeric=bool(numeric))]
    if numeric:
        stating += [each for each in worded[:1] if headings.meaning(each) in ("capacity", "places")]
    rest = [each for each in numeric or worded if each not in stating]
    return bool(stating) and all(meanings.describes(each, numeric=bool(numeric)) for each in rest)


def _lists_names(grid: Grid) -> bool:
    numeric, worded = _sample(grid)
    return all(meanings.describes(each, numeric=False) for each in (*numeric, *worded))
