"""From a grid to a table in which every line has its role."""

import attrs

from nashcert.inputs.cells.grid import Grid, text
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.roles import brackets, choices, header, lists, long, margins, outline, suspects, triples, wide
from nashcert.inputs.roles.columns import Sheet
from nashcert.inputs.roles.overrides import Overrides
from nashcert.inputs.roles.table import Axis, Table

EXACT = "# Values, of which the larger is better. An apostrophe before a name is no part of it."
"""The first line of a table that `convert` wrote. Nothing in it is open to doubt."""


def read(grid: Grid, options: ReadOptions, log: Log) -> Table:
    overrides = Overrides(options.role)
    if options.layout in (None, "choices") and _has_choices_in_rows(grid):
        start = outline.find(grid, options.header_row, log).top
        grid = attrs.evolve(grid, rows=grid.rows[start:], lines=grid.lines[start:]).flip()
        options = attrs.evolve(options, layout="choices", header_row=None)
    found = outline.find(grid, options.header_row, log)
    exact = " ".join(found.context()[:1]).replace(",", "") == EXACT.replace(",", "")
    sheet = Sheet(
        found, header.absent(found) if options.header_row == 0 else header.read(found, log), options, overrides, log
    )
    if not exact and lists.lacks_header(sheet):
        log.notes.append(f"{grid.row_name(found.top)}: read as choices and not as headings; if not, pass --header-row")
        sheet = Sheet(found, header.absent(found), options, overrides, log)
    if exact:
        table = wide.read(sheet)._replace(direction="scores")
    elif (triple := triples.find(sheet)) and not _are_choices(sheet, triple):
        table = long.read(sheet, triple)
    elif chosen := lists.find(sheet):
        table = choices.read(sheet, chosen)
    else:
        table = wide.read(sheet)
    overrides.check_used()
    margins.assign(table, options, log)
    if exact:
        return table._replace(agents=_unescaped(table.agents, "participant"), goods=_unescaped(table.goods, "good"))
    if not (table.direction or table.listed or options.scores or options.says_ranks):
        suspects.unknown_key(sheet.context, log)
    if not table.listed:
        suspects.review(table, log, given=bool(sheet.given))
    if options.copies is None and options.weights is None and not options.limits:
        table = brackets.with_margins(table, overrides, log)
        if not table.listed:
            suspects.unknown_seats(table, log)
    log.currency = next(filter(None, map(headings.currency, [*sheet.context, *table.goods.labels[:50]])), None)
    return table


def _are_choices(sheet: Sheet, triple: triples.Triple) -> bool:
    return not sheet.options.layout and bool(headings.choice(triple.good.heading))


def _has_choices_in_rows(grid: Grid) -> bool:
    """Whether "First choice" and "Second choice", or 1 and 2 under "Rank", head rows of names: a person to a column."""
    labels = [text(row[0]) if row else "" for row in grid.rows[:8]]
    ranks = [headings.choice(label) if headings.speaks_of_choosing(label) else None for label in labels]
    for k, label in enumerate(labels):
        if headings.speaks_of_choosing(label) and headings.meaning(label) and labels[k + 1 : k + 3] == ["1", "2"]:
            ranks[k + 1 : k + 3] = 1, 2
    if 1 not in ranks or ranks[ranks.index(1) + 1 :][:1] != [2] or grid.records:
        return False
    above, first = (grid.rows[max(r, 0)][1:] for r in (ranks.index(1) - 1, ranks.index(1)))
    return not any(map(looks_numeric, first)) and not any(headings.meaning(text(entry)) for entry in above[:3])


def _unescaped(axis: Axis, kind: str) -> Axis:
    roles = {k: kind for k, label in enumerate(axis.labels) if label.startswith("'")} | axis.roles
    return Axis([label.removeprefix("'") for label in axis.labels], axis.place, roles)
