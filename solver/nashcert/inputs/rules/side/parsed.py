"""A side table whose every column has a role."""

from typing import NamedTuple

import attrs

from nashcert.inputs.lexicon import headings
from nashcert.inputs.nouns import GOODS, PEOPLE, plural
from nashcert.inputs.rules.columns import OF_GOODS, OF_PEOPLE
from nashcert.inputs.rules.directory import Directory
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.side import Said, Side, column_roles, keys, layout, matching, ticks
from nashcert.inputs.rules.side.keys import Key
from nashcert.inputs.rules.side.layout import Table
from nashcert.inputs.rules.side.meanings import LINKS
from nashcert.model.nouns import PLAIN_NOUNS, Nouns

STATING = (*OF_GOODS, *OF_PEOPLE, "seat-range")
"""The roles of columns that state one thing of each name."""


class Parsed(NamedTuple):
    table: Table
    said: Said
    key: Key
    roles: dict[int, str]

    @classmethod
    def of(cls, side: Side, said: Said, job: Job) -> "Parsed":
        people, goods = job.people(), job.goods()
        table = layout.outline(side, said, (people, goods), job.log)
        if not table.rows:
            return cls(table, said, Key("good", tuple(table.columns[:1])), dict.fromkeys(table.columns, "ignore"))
        stated = keys.stated_roles(table, said)
        key = keys.find(table, stated, people, goods, job.log)
        job.nouns = _named_by(table.heading(key.columns[0]), key.kind, job.nouns)
        stated |= ticks.roles(table, said, key, stated, people if key.kind == "good" else goods, job.log)
        return cls(table, said, key, column_roles.of(table, key, stated, people, goods, job))

    def having(self, *roles: str) -> list[int]:
        return [c for c, role in self.roles.items() if role in roles]

    @property
    def lists(self) -> bool:
        """Whether it lists participants or goods, and not just pairs of them."""
        states = self.having(*STATING, "runs") or not self.having(*LINKS, "other", "relation")
        return bool(states) and self.key.kind != "staff"

    def directories(self, job: Job) -> tuple[Directory, Directory]:
        """That of the kind which its rows are about, and the other."""
        return (job.goods(), job.people()) if self.key.kind == "good" else (job.people(), job.goods())

    def names(self, job: Job) -> list[str]:
        known, _ = self.directories(job)
        names = matching.of_rows(self.table, self.key, known)
        if self.key.kind == "participant" and self.lists:
            names = matching.with_namesakes(names, self.table, self.said, self.having("about"), known, job.log)
        return [known.find(name) or name if name in known.same else name for name in names]


def _named_by(heading: str, kind: str, nouns: Nouns) -> Nouns:
    """A form may never say "workshop", where the table of places does."""
    spoken = set(headings.words(heading))
    known = (GOODS if kind == "good" else PEOPLE).split()
    noun = next((each for each in known if spoken & {each, plural(each)}), None)
    if noun and kind == "good" and nouns.good == PLAIN_NOUNS.good:
        return attrs.evolve(nouns, good=noun, goods=plural(noun))
    if noun and kind == "participant" and nouns.person == PLAIN_NOUNS.person:
        return attrs.evolve(nouns, person=noun, people=plural(noun))
    return nouns
