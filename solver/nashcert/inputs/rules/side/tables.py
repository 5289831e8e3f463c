"""What the side tables state: more participants and goods, facts, links between names, and general limits."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import attrs

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import text
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import counted, listing, quote
from nashcert.inputs.numbers.marks import read_numbers
from nashcert.inputs.rules import columns, flags, limit_table, reshape
from nashcert.inputs.rules.columns import OF_GOODS, OF_PEOPLE, Column
from nashcert.inputs.rules.directory import Directory, loosely
from nashcert.inputs.rules.facts import Fact, Facts
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.record import Rules
from nashcert.inputs.rules.side import Said, Side, column_roles, gathered, layout, matching, pairs, said_of, ticks
from nashcert.inputs.rules.side.layout import Key, Table
from nashcert.inputs.rules.side.meanings import LINKS


class _Read(NamedTuple):
    table: Table
    said: Said
    key: Key
    roles: dict[int, str]

    def having(self, *roles: str) -> list[int]:
        return [c for c, role in self.roles.items() if role in roles]

    def names(self, job: Job) -> list[str]:
        known = _known(job, self)
        names = matching.of_rows(self.table, self.key, known)
        if self.key.kind == "participant" and self.lists:
            return matching.with_namesakes(names, self.table, self.said, self.having("about"), known, job.log)
        return names

    @property
    def lists(self) -> bool:
        """Whether it lists participants or goods, and not just pairs of them."""
        return bool(self.having(*OF_GOODS, *OF_PEOPLE, "runs")) or not self.having(*LINKS, "other")


def read(job: Job, own: Sequence[Side]) -> None:
    """First all lists add their names, so that any table can speak of those whom another adds."""
    sides, tables = gathered(own, job.rules, job.log), []
    for side, said in zip(sides, said_of(sides, job.rules)):
        if said.way("skip"):
            job.sides.append(f"{quote(side.name)} is not read")
        elif (top := limit_table.header(side.grid)) is not None and not said.roles:
            _read_limits(job, side, top)
        else:
            with side.source.blamed():
                tables.append(each := _outlined(job, side, said))
                if each.lists and each.key.kind != "staff":
                    _add_names(job, each)
    for each in sorted(tables, key=lambda each: each.key.kind == "staff"):
        with each.table.side.source.blamed():
            job.facts.append(_facts(job, each))
    if unused := [x for x in job.rules.side_role if not any(_is_about(x, each) for each in tables)]:
        raise InputError(f"--side-role {quote(unused[0])}: no side table has this column; correct the heading")
    job.rules = _in_full(job.rules, tables)


def _in_full(rules: Rules, tables: Sequence[_Read]) -> Rules:
    """The rules with all that was inferred of these tables, so that a recipe reads them the same way again."""
    roles = [each.table.with_role(c, role) for each in tables for c, role in each.roles.items()]
    ways = [f"{each.table.side.name}={way}" for each in tables for way in each.table.ways]
    return flags.merged(attrs.evolve(rules, side_role=tuple(roles)), Rules(side_table=tuple(ways)))


def _is_about(entry: str, each: _Read) -> bool:
    label, table = entry.rpartition("=")[0], each.table
    labels = {loosely(own) for c in table.columns for own in (table.heading(c), f"#{c + 1}")}
    return loosely(label.removeprefix(f"{table.side.name}:")) in labels


def _read_limits(job: Job, side: Side, top: int) -> None:
    if job.rules.ignore_constraints and side.origin is None:
        job.log.notes.append(f"{quote(side.name)}: ignored, so the result may break these limits")
        return
    rows = list(limit_table.rows(side.grid, top, side.source))
    job.general += rows
    job.sides.append(f"{quote(side.name)} is read as {counted(len(rows), 'limit')}")


def _outlined(job: Job, side: Side, said: Said) -> _Read:
    people, goods = job.people(), job.goods()
    table = layout.outline(side, said, (people, goods), job.log)
    if not table.rows:
        return _Read(table, said, Key("good", tuple(table.columns[:1])), dict.fromkeys(table.columns, "ignore"))
    stated = layout.stated_roles(table, said)
    key = layout.key(table, stated, people, goods, job.log)
    stated |= ticks.roles(table, said, key, stated, people if key.kind == "good" else goods, job.log)
    roles = column_roles.of(table, key, stated, people, goods, job.log)
    sentence = f"{quote(side.name)}: {column_roles.sentence(table, roles)}"
    job.sides.append(sentence)
    job.log.notes.append(sentence)
    return _Read(table, said, key, roles)


def _known(job: Job, each: _Read) -> Directory:
    return job.goods() if each.key.kind == "good" else job.people()


def _add_names(job: Job, each: _Read) -> None:
    table, said, key, _ = each
    known = _known(job, each)
    names = each.names(job)
    job.same |= (same := matching.respelled(names, table, said, known, job.log))
    names = [same.get(name, name) for name in names]
    new, draft = matching.unknown(names, known), job.draft
    if key.kind == "good" and each.having("staff") and not each.having("seats", "copies", "min-copies"):
        new = new if said.way("add-names") else []  # a project that nobody chose takes none of a supervisor's time
    sure = key.kind == "participant" or draft.listed or not each.having(*OF_GOODS)
    if new and matching.adds(new, table, said, key.kind, job.log, sure=sure):
        job.draft = reshape.with_more_goods(draft, new) if key.kind == "good" else reshape.with_people(draft, new)
        why = "nobody asked for" if key.kind == "good" else "gave no answer"
        job.log.notes.append(f"{quote(table.side.name)} adds {counted(len(new), key.kind)} that {why}: {listing(new)}")
    if key.kind == "participant":
        unlisted = sorted(set(draft.agents).difference(names), key=known.members.__getitem__)
        is_roll = not each.having(*OF_PEOPLE)
        job.enrolled.update(names if is_roll else new)
        if unlisted and is_roll:
            job.log.notes.append(f"not in {quote(table.side.name)}, but taking part: {listing(unlisted)}")
    _add_about(job, each, names)


def _add_about(job: Job, each: _Read, names: list[str]) -> None:
    """Keep the columns that state no rule, for limits such as `Class = 7A`. The answers' own entries stand."""
    draft, of_goods = job.draft, each.key.kind == "good"
    about = dict(draft.about_goods if of_goods else draft.about_people)
    for c in each.having("about", "staff", "size"):
        heading = next((own for own in about if loosely(own) == loosely(each.table.label(c))), each.table.label(c))
        cells = dict(zip(names, each.table.texts(c)))
        texts = reshape.for_goods(draft, cells) if of_goods else [cells.get(agent) for agent in draft.agents]
        about[heading] = tuple(old or new or "" for old, new in zip(about.get(heading, [""] * len(texts)), texts))
    job.draft = attrs.evolve(draft, about_goods=about) if of_goods else attrs.evolve(draft, about_people=about)


def _facts(job: Job, each: _Read) -> Facts:
    table, said, key, roles = each
    origin = table.side.source
    if key.kind == "staff":
        return _staff_limits(job, each, key.columns[0])
    known = _known(job, each)
    names = each.names(job)
    row_of: dict[str, int] = {}
    for r, name in zip(table.rows, names):
        stating = any(text(table.grid.entry(r, c)) for c in each.having(*OF_GOODS, *OF_PEOPLE))
        if name in known.members and stating and row_of.setdefault(name, r) != r:
            raise InputError(f"{table.grid.address(r, key.columns[0])}: {quote(name)} is listed twice; remove one")
        if stating and not name:
            job.log.notes.append(f"{quote(table.side.name)}: {table.grid.row_name(r)} has no name, and is passed over")
    own = [c for c in each.having(*OF_GOODS, *OF_PEOPLE) if roles[c] != "staff-limit"]
    facts = _read_columns(job, each, own, row_of)
    for c in each.having("staff")[:1]:
        facts |= _staff_limits(job, each, c)
    if periods := each.having("runs"):
        slots = {
            (activity, loosely(period)): good for good, (activity, period) in zip(job.draft.goods, job.draft.slots)
        }
        idle = [
            (x, loosely(table.heading(c)))
            for c in periods
            for x, cell in zip(names, table.texts(c))
            if not words.is_ticked(cell)
        ]
        job.closed.update(slots[slot] for slot in idle if slot in slots)
    links = pairs.read(table, said, key, roles, names, job)
    if each.having("forbids", "allows"):
        listed = attrs.evolve(table, rows=[r for r, name in zip(table.rows, names) if name in known.members])
        across = job.people() if key.kind == "good" else job.goods()
        links += ticks.conflicts(listed, key, roles, [name for name in names if name in known.members], across)
    if barred := pairs.barred(links):
        facts["conflicts"] = Fact("conflicts", barred, origin)
    job.links += [link for link in links if link.relation != "conflicts"]
    return facts


def _read_columns(job: Job, each: _Read, own: list[int], row_of: dict[str, int]) -> Facts:
    table, rows = each.table, list(row_of.values())

    def place(c: int, k: int) -> str:
        return table.grid.address(rows[k], c)

    found = [
        Column(
            each.roles[c],
            table.heading(c) or columns.usual_label(each.roles[c]),
            [table.grid.entry(r, c) for r in rows],
            partial(place, c),
        )
        for c in own
    ]
    found = found if table.side.origin else columns.in_force(found, job.rules, job.log)
    log = Log()  # the currency of the answers stands
    numbers = read_numbers(
        columns.numerals(found), partial(columns.place, found), job.decimal, table.grid.delimiter, log
    )
    job.log.notes += log.notes
    return columns.read(found, list(row_of), numbers, table.side.source, job.log)


def _staff_limits(job: Job, each: _Read, names: int) -> Facts:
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
