"""What the columns of one side table state."""

import re
from functools import partial

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import text
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.numbers.marks import read_numbers
from nashcert.inputs.rules import columns
from nashcert.inputs.rules.columns import Column
from nashcert.inputs.rules.directory import Directory, loosely
from nashcert.inputs.rules.facts import Fact, Facts
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.side import pairs, ticks
from nashcert.inputs.rules.side.meanings import RANGE
from nashcert.inputs.rules.side.parsed import STATING, Parsed


def read(job: Job, each: Parsed) -> Facts:
    """The table's facts. Its links, and the periods in which a good does not run, go to the job."""
    if each.key.kind == "staff":
        return _staff_limits(job, each, each.key.columns[0])
    (known, across), names = each.directories(job), each.names(job)
    own = [c for c in each.having(*STATING) if each.roles[c] != "staff-limit"]
    facts = _read_columns(job, each, own, _rows_by_name(job, each, names, known))
    for c in each.having("staff")[:1]:
        facts |= _staff_limits(job, each, c)
    slots = {(activity, loosely(period)): good for good, (activity, period) in zip(job.draft.goods, job.draft.slots)}
    for c in each.having("runs"):
        idle = [name for name, cell in zip(names, each.table.texts(c)) if not words.is_ticked(cell)]
        job.closed.update(filter(None, (slots.get((name, loosely(each.table.heading(c)))) for name in idle)))
    links = pairs.read(each, names, job) + ticks.conflicts(each.table, each.roles, names, known, across)
    if barred := pairs.barred(links):
        label = " ".join(map(each.table.heading, each.having("conflicts"))) or each.table.side.name
        facts["conflicts"] = Fact(label, barred, each.table.side.source)
    links = [link for link in links if link.relation != "conflicts"]
    if links and job.rules.ignore_constraints and not each.table.side.origin:
        job.log.notes.append(f"{quote(each.table.side.name)}: its pairs are ignored, so the result may break them")
    else:
        job.links += links
    return facts


def _rows_by_name(job: Job, each: Parsed, names: list[str], known: Directory) -> dict[str, int]:
    table, stating, row_of = each.table, each.having(*STATING), dict[str, int]()
    for r, name in zip(table.rows, names):
        if not any(text(table.grid.entry(r, c)) for c in stating):
            continue
        if name in known.members and row_of.setdefault(name, r) != r:
            raise InputError(f"{table.grid.address(r, each.key.columns[0])}: {quote(name)} is listed twice; remove one")
        if not name:
            job.log.notes.append(f"{quote(table.side.name)}: {table.grid.row_name(r)} has no name, and is passed over")
    return row_of


def _read_columns(job: Job, each: Parsed, own: list[int], row_of: dict[str, int]) -> Facts:
    table, rows = each.table, list(row_of.values())

    def place(c: int, k: int) -> str:
        return table.grid.address(rows[k], c)

    found: list[Column] = []
    for c in own:
        label, entries = table.heading(c) or columns.usual_label(each.roles[c]), [table.grid.entry(r, c) for r in rows]
        found += _ends(Column(each.roles[c], label, entries, partial(place, c)))
    found = found if table.side.origin else columns.in_force(found, job.rules, job.log)
    log = Log()  # the currency of the answers stands
    numbers = read_numbers(
        columns.numerals(found), partial(columns.place, found), job.decimal, table.grid.delimiter, log
    )
    job.log.notes += log.notes
    return columns.read(found, list(row_of), numbers, table.side.source, job.log)


def _ends(column: Column) -> list[Column]:
    """A column of ranges such as 6-12 is one of minimums and one of seats."""
    if column.role != "seat-range":
        return [column]
    ranges = [re.fullmatch(RANGE, text(entry)) for entry in column.entries]
    least = [found[1] or "" if found else "" for found in ranges]
    most = [found[2] if found else entry for found, entry in zip(ranges, column.entries)]
    return [column._replace(role="min-copies", entries=least), column._replace(role="seats", entries=most)]


def _staff_limits(job: Job, each: Parsed, names: int) -> Facts:
    """Each supervisor's capacity, which a list of goods may repeat in several rows."""
    table, facts = each.table, Facts()
    for c in each.having("staff-limit")[:1]:
        first: dict[str, tuple[str, int]] = {}
        for r, name, count in zip(table.rows, table.texts(names), table.texts(c)):
            if name and count and text(table.grid.entry(first.setdefault(loosely(name), (name, r))[1], c)) != count:
                raise InputError(
                    f"{table.grid.address(r, c)}: {quote(name)} has another capacity in an earlier row; make them agree"
                )
        facts = _read_columns(job, each, [c], dict(first.values()))
    return facts
