"""The input's further columns, such as addresses, IDs, titles and classes. No certificate holds them."""

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from .occasion import Occasion

if TYPE_CHECKING:
    from ..inputs.details import Details

_BRIEF = 2


class Columns(NamedTuple):
    """For the participants or for the goods. Each column has a text for every one of them, which may be empty."""

    all: Mapping[str, Sequence[str]]
    email: Sequence[str] = ()
    id: Sequence[str] = ()
    title: Sequence[str] = ()
    group: str | None = None  # the heading of the column that sorts them into classes

    def of(self, at: int) -> list[str | None]:
        return [column[at] or None for column in self.all.values()]

    def brief(self, at: int, name: str) -> list[str]:
        """To stand under a name: a few texts that say more than it does, other than the class."""
        known = (column[at] for column in (self.title, self.email, self.id) if column)
        others = (column[at] for heading, column in self.all.items() if heading != self.group)
        return [text for text in dict.fromkeys((*known, *others)) if text not in name][:_BRIEF]


def columns(occasion: Occasion) -> tuple[Columns, Columns]:
    """Those of the participants, and those of the goods."""
    if not (reading := occasion.reading):
        return Columns({}), Columns({})
    people = _columns(reading.instance.agents, reading.about_people, reading.people)
    return people, _columns(reading.instance.goods, reading.about_goods, reading.goods)


def _columns(names: Sequence[str], about: Mapping[str, Sequence[str]], known: "Details") -> Columns:
    """A column that is empty, or only repeats the names, is left out of `all`."""
    email, id_, title = (about[heading] if heading else () for heading in (known.email, known.id, known.title))
    telling = {x: texts for x, texts in about.items() if any(text and text != name for name, text in zip(names, texts))}
    group = known.group if known.group in telling else None
    return Columns(telling, email, id_, title if known.title in telling else (), group)


def headings(occasion: Occasion) -> tuple[list[str], list[str]]:
    """For a table with both: each side's noun and then its further columns, with no heading twice."""
    taken: set[str] = set()

    def distinct(heading: str, noun: str) -> str:
        while heading.casefold() in taken:
            heading = f"{noun} {heading}"
        taken.add(heading.casefold())
        return heading

    nouns = capital(occasion.nouns.person), capital(occasion.nouns.good)
    people, goods = ([distinct(x, noun) for x in (noun, *own.all)] for noun, own in zip(nouns, columns(occasion)))
    return people, goods


def groups(occasion: Occasion) -> dict[str, list[int]]:
    """The participants under headings such as "Class 7A", with those of no class last. Empty without such a column."""
    people, _ = columns(occasion)
    if not (heading := people.group):
        return {}
    found: dict[str, list[int]] = {}
    for i, group in sorted(enumerate(people.all[heading]), key=lambda pair: (not pair[1], natural(pair[1]))):
        name = group if heading.casefold() in group.casefold() else f"{heading} {group}"
        found.setdefault(name if group else f"{heading} not given", []).append(i)
    return found


def natural(text: str) -> list[str]:
    """A key by which 7A sorts before 10A."""
    return [part.zfill(20) if at % 2 else part.casefold() for at, part in enumerate(re.split("([0-9]+)", text))]


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]
