"""A side table with a column for each good, or each participant, whose ticks forbid pairs or allow them."""

from collections.abc import Sequence

from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.rules.directory import Directory
from nashcert.inputs.rules.job import Link
from nashcert.inputs.rules.side import Said, meanings
from nashcert.inputs.rules.side.keys import Key
from nashcert.inputs.rules.side.layout import Table

_ROLE_OF_WAY = {"ticks-forbid": "forbids", "ticks-allow": "allows", "ticks-ignore": "ignore"}


def roles(table: Table, said: Said, key: Key, stated: dict[int, str], across: Directory, log: Log) -> dict[int, str]:
    """The role of the columns that are headed by names. Only a table of conflicts says itself what a tick means."""
    named = [c for c in table.columns if c not in (*key.columns, *stated) and across.find(table.heading(c))]
    if key.kind == "staff" or len(named) < 2:
        return {}
    if way := said.way(*_ROLE_OF_WAY):
        return dict.fromkeys(named, _ROLE_OF_WAY[way])
    marks = [(name, c, x) for c in named for name, x in zip(table.texts(*key.columns), table.texts(c)) if _is_tick(x)]
    if meanings.relation(table.side.name) == "conflicts" or all(words.is_conflict(words.key(x)) for *_, x in marks):
        return dict.fromkeys(named, "forbids")
    name, c, mark = marks[0]
    options = [
        Option("No rule", table.way_flags("ticks-ignore")),
        Option("That pair is forbidden", table.way_flags("ticks-forbid")),
        Option("That pair is allowed, and those without a mark are forbidden", table.way_flags("ticks-allow")),
    ]
    asked = f"In {quote(table.side.name)}, what does {quote(mark)} say of {quote(name)} and {quote(table.heading(c))}?"
    log.ask(Question(asked, options, on_rules=True))
    return dict.fromkeys(named, "ignore")


def _is_tick(cell: str) -> bool:
    return words.is_conflict(words.key(cell)) or words.is_ticked(cell)


def conflicts(table: Table, of: dict[int, str], names: Sequence[str], own: Directory, across: Directory) -> list[Link]:
    links = []
    for c in (c for c, role in of.items() if role in ("forbids", "allows")):
        other, ticked = (across.named(table.heading(c)),), map(_is_tick, table.texts(c))
        barred = tuple(
            name for name, tick in zip(names, ticked) if name in own.members and tick == (of[c] == "forbids")
        )
        people, goods = (other, barred) if own.kind == "good" else (barred, other)
        links.append(Link("conflicts", people, goods, table.side.source))
    return links
