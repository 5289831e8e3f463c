"""What the side tables state: more participants and goods, facts, links between names, and general limits."""

from collections.abc import Sequence

import attrs

from nashcert.errors import InputError
from nashcert.inputs.messages import counted, listing, quote
from nashcert.inputs.rules import flags, limit_table, reshape
from nashcert.inputs.rules.columns import OF_PEOPLE
from nashcert.inputs.rules.directory import loosely
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.record import Rules
from nashcert.inputs.rules.side import Side, column_roles, gathered, matching, said_of, statements
from nashcert.inputs.rules.side.parsed import STATING, Parsed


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
                tables.append(each := Parsed.of(side, said, job))
                job.sides.append(f"{quote(side.name)}: {column_roles.sentence(each.table, each.roles, job.nouns)}")
                job.log.notes.append(job.sides[-1])
                if each.lists:
                    _add_names(job, each)
    for each in sorted(tables, key=lambda each: each.key.kind == "staff"):
        with each.table.side.source.blamed():
            job.facts.append(statements.read(job, each))
    if unused := [x for x in job.rules.side_role if not any(_is_about(x, each) for each in tables)]:
        raise InputError(f"--side-role {quote(unused[0])}: no side table has this column; correct the heading")
    job.rules = _in_full(job.rules, tables)


def _in_full(rules: Rules, tables: Sequence[Parsed]) -> Rules:
    """The rules with all that was inferred of these tables, so that a recipe reads them the same way again."""
    roles = [each.table.with_role(c, role) for each in tables for c, role in each.roles.items()]
    ways = [f"{each.table.side.name}={way}" for each in tables for way in each.table.ways]
    return flags.merged(attrs.evolve(rules, side_role=tuple(roles)), Rules(side_table=tuple(ways)))


def _is_about(entry: str, each: Parsed) -> bool:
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


def _add_names(job: Job, each: Parsed) -> None:
    table, said, key, _ = each
    known, _ = each.directories(job)
    names = each.names(job)
    job.same |= (same := matching.respelled(names, table, known, job.log))
    names = [same.get(name, name) for name in names]
    new, draft = matching.unknown(names, known), job.draft
    if new and all(len(group) > 1 and all(map(known.find, group)) for group in map(known.pieces, new)):
        raise InputError(f"{quote(new[0])} names several; add a column Rule that says together or apart")
    if key.kind == "participant":
        listed, is_roll = set(names), not each.having(*OF_PEOPLE)
        unlisted = [agent for agent in draft.agents if agent not in listed and agent not in job.enrolled]
        new = new if matching.adds_people(new, unlisted, table, said, job.log) else []
        job.draft = reshape.with_people(draft, new)
        job.enrolled.update(listed.intersection(job.draft.agents) if is_roll else new)
        if unlisted and is_roll:
            job.log.notes.append(f"not in {quote(table.side.name)}, but taking part: {listing(unlisted)}")
    else:
        # A project that nobody chose takes none of a supervisor's time.
        only_staff = each.having("staff") and not each.having("seats", "seat-range", "copies", "min-copies")
        sure = draft.listed or not each.having(*STATING)
        new = [] if only_staff and not said.way("add-names") else new
        new = new if matching.adds_goods(new, table, said, job.log, sure=sure) else []
        job.draft = reshape.with_more_goods(draft, new)
    if new:
        why = "that nobody asked for" if key.kind == "good" else "without an answer"
        added = (job.nouns.of_goods if key.kind == "good" else job.nouns.of_people)(len(new))
        job.log.notes.append(f"{quote(table.side.name)} adds {added} {why}: {listing(new)}")
    _add_about(job, each, names)


def _add_about(job: Job, each: Parsed, names: list[str]) -> None:
    """Keep the columns that state no rule, for limits such as `Class = 7A`. The answers' own entries stand."""
    draft, of_goods = job.draft, each.key.kind == "good"
    about = dict(draft.about_goods if of_goods else draft.about_people)
    for c in each.having("about", "staff", "size"):
        heading = next((own for own in about if loosely(own) == loosely(each.table.label(c))), each.table.label(c))
        cells = dict(zip(names, each.table.texts(c)))
        texts = reshape.for_goods(draft, cells) if of_goods else [cells.get(agent) for agent in draft.agents]
        about[heading] = tuple(old or new or "" for old, new in zip(about.get(heading, [""] * len(texts)), texts))
    job.draft = attrs.evolve(draft, about_goods=about) if of_goods else attrs.evolve(draft, about_people=about)
