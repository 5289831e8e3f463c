"""Participants and goods as the record of rules states them, and the files' facts in the same form."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from nashcert.errors import InputError
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.names import name as checked_name
from nashcert.inputs.numbers.marks import read_numbers
from nashcert.inputs.rules import columns, facts, limits, reshape
from nashcert.inputs.rules.columns import Column
from nashcert.inputs.rules.directory import Directory
from nashcert.inputs.rules.facts import UNLIMITED, Fact, Facts
from nashcert.inputs.rules.job import Job, Link
from nashcert.inputs.rules.record import Good, Person, Rules
from nashcert.inputs.rules.ruled import Origin

_OF_PERSON = ("min-load", "max-load", "weight", "earlier", "pays")
_OF_GOOD = ("seats", "copies", "min-copies")


def same_names(rules: Rules) -> dict[str, str]:
    same = {}
    for k, entry in enumerate(rules.same_name):
        spelling, _, name = entry.partition("=")
        with Origin.flag("same_name", k).blamed():
            if not spelling.strip() or not name.strip():
                raise InputError(f"{quote(entry)} is no NAME=NAME; give the side table's spelling first")
        same[spelling.strip()] = name.strip()
    return same


def add_participants(job: Job) -> None:
    """Those of --participants, who share an appraisal if the answers are no more than that."""
    listed = job.rules.participants or ""
    with Origin.flag("participants").blamed():
        named = [checked_name(x.strip()) for x in listed.split(";" if ";" in listed else ",") if x.strip()]
        if named and len(job.draft.agents) == 1 and not any(map(job.people().find, named)):
            job.log.notes.append(f"the values of {quote(job.draft.agents[0])} are taken as everybody's")
            job.draft = reshape.shared_by(job.draft, named)
        job.enrolled.update(_add(job, named, job.people()))


def add_names(job: Job) -> None:
    for k, (spelling, name) in enumerate(same_names(job.rules).items()):
        with Origin.flag("same_name", k).blamed():
            if spelling != name and not job.goods().find(name):
                job.people().named(name)
    with Origin.flag("person").blamed():
        job.enrolled.update(_add(job, [person.name for person in job.rules.person], job.people()))
    with Origin.flag("good").blamed():
        _add(job, [good.name for good in job.rules.good], job.goods())


def _add(job: Job, names: Sequence[str], known: Directory) -> list[str]:
    new = list(dict.fromkeys(name for name in names if not known.find(name)))
    job.draft = (reshape.with_more_goods if known.kind == "good" else reshape.with_people)(job.draft, new)
    if new:
        job.log.notes.append(f"added, though not in the answers: {', '.join(map(quote, new))}")
    return new


def read(job: Job) -> None:
    """An entry's fields replace what the files say of that name, but conflicts of interest only grow."""
    if not job.rules.person and not job.rules.good:
        return
    people, goods = job.people(), job.goods()
    of_goods, barred = _facts(job.rules.good, _OF_GOOD, goods, "good", job.log), dict[str, set[str]]()
    for k, person in enumerate(job.rules.person):
        with Origin.flag("person", k).blamed():
            if person.conflicts:
                barred.setdefault(people.named(person.name), set()).update(*goods.names_in(person.conflicts))
    for k, good in enumerate(job.rules.good):
        with (origin := Origin.flag("good", k)).blamed():
            if good.left_to:
                left = (goods.named(good.name),)
                job.links = [link for link in job.links if (link.relation, link.goods) != ("left-to", left)]
                job.links += [Link("left-to", heirs, left, origin) for heirs in people.names_in(good.left_to)]
    if cancelled := {goods.named(good.name): True for good in job.rules.good if good.cancel}:
        of_goods["cancel"] = Fact("cancel", cancelled, Origin.flag("good"))
    job.facts = facts.replaced(job.facts, _facts(job.rules.person, _OF_PERSON, people, "person", job.log) | of_goods)
    job.facts += [{"conflicts": Fact("conflicts", barred, Origin.flag("person"))}] if barred else []


def _facts(entries: Sequence[Person | Good], roles: Sequence[str], known: Directory, field: str, log: Log) -> Facts:
    """Each entry is read as a table of one row."""
    values: dict[str, dict[str, Any]] = {}
    for k, entry in enumerate(entries):
        cells = {role: cell for role in roles if (cell := getattr(entry, _field(role)))}
        own = [Column(role, role, [limits.plain_thousands(x)], partial(_field, role)) for role, x in cells.items()]
        with (origin := Origin.flag(field, k)).blamed():
            numbers = read_numbers(columns.numerals(own), partial(columns.place, own), None, ",", Log())
            for role, fact in columns.read(own, [known.named(entry.name)], numbers, origin, log).items():
                values.setdefault(role, {}).update(fact.values)
    return {role: Fact(columns.usual_label(role), own, Origin.flag(field)) for role, own in values.items()}


def _field(role: str, _: int = 0) -> str:
    return role.replace("-", "_")


def of_files(job: Job) -> tuple[tuple[Person, ...], tuple[Good, ...]]:
    """What has been stated so far of each participant and good, for those of which anything is."""
    people: dict[str, dict[str, Any]] = {}
    goods: dict[str, dict[str, Any]] = {}
    for rows, roles in ((people, _OF_PERSON), (goods, (*_OF_GOOD, "cancel"))):
        for role in roles:
            exactly = facts.stated(job.facts, "load") if role.endswith("-load") else {}
            for name, value in (exactly | facts.stated(job.facts, role)).items():
                rows.setdefault(name, {})[_field(role)] = _as_typed(value)
    for link in job.links:
        for good in link.goods if link.relation == "left-to" and link.amount is None else ():
            goods.setdefault(good, {})["left_to"] = "; ".join(link.people)
    return _records(Person, people), _records(Good, goods)


def _records(kind: Any, rows: Mapping[str, dict[str, Any]]) -> tuple[Any, ...]:
    return tuple(kind(name=name, **fields) for name, fields in rows.items())


def _as_typed(value: object) -> object:
    if isinstance(value, tuple):
        return "{}/{}".format(*value).removesuffix("/1")
    return value if isinstance(value, bool) else "any" if value == UNLIMITED else str(value)
