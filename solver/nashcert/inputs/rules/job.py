"""What has been stated so far, as the steps hand it on."""

from typing import NamedTuple

import attrs

from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.log import Log
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.rules.directory import Directory
from nashcert.inputs.rules.facts import Facts
from nashcert.inputs.rules.record import Rule, Rules
from nashcert.inputs.rules.ruled import Origin
from nashcert.model.nouns import Nouns


class Link(NamedTuple):
    """A relation, such as `apart` or `left-to`, among participants, among goods, or between the two."""

    relation: str
    people: tuple[str, ...]
    goods: tuple[str, ...]
    origin: Origin
    amount: str | None = None


@attrs.define
class Job:
    draft: Draft
    rules: Rules
    log: Log
    decimal: str | None
    nouns: Nouns
    facts: list[Facts]
    links: list[Link] = attrs.Factory(list)
    general: list[tuple[Rule, Origin]] = attrs.Factory(list)
    same: dict[str, str] = attrs.Factory(dict)
    """Other spellings of names."""
    enrolled: set[str] = attrs.Factory(set)
    """The participants who take part whether or not they answered."""
    silent: set[str] = attrs.Factory(set)
    """Those of them who did not."""
    closed: set[str] = attrs.Factory(set)
    """The goods of which none is on offer. Rules may still name them."""
    sides: list[str] = attrs.Factory(list)

    def ask(self, text: str, *options: tuple[str, str]) -> None:
        """Each option is a label, and flags that hold no text of the user's."""
        answers = [Option(label, flags.split()) for label, flags in dict(options).items()]
        self.log.ask(Question(text, answers, on_rules=True))

    def people(self) -> Directory:
        return Directory.of_people(self.draft, self.same)

    def goods(self) -> Directory:
        return Directory.of_goods(self.draft, self.same, self.closed)
