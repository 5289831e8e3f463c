"""What a row or a column can be."""

import re
from enum import StrEnum

import attrs

from nashcert.errors import InputError
from nashcert.inputs.messages import quote


class Role(StrEnum):
    """Each value is the word for --role and for a recipe, and each `label` is the same for people."""

    label: str

    def __new__(cls, value: str, label: str = "") -> "Role":
        role = str.__new__(cls, value)
        role._value_, role.label = value, label
        return role

    NAMES = "names", "the names"
    PARTICIPANT = "participant", "a participant"
    GOOD = "good", "a good"
    VALUE = "value", "the score given"
    RANK = "rank", "the rank given"
    CHOICE = "choice", "a choice"
    WANTED = "wanted", "what each wants, in no order"
    LISTED = "listed", "the goods that get the heading as their answer"
    CONFLICTS = "conflicts", "what each must not get"
    ID = "id", "what tells namesakes apart"
    TIME = "time", "when each answer was sent"
    PERIOD = "period", "the period that each row of choices is for"
    GROUPS = "groups", "the groups that people are in, or that goods are kept for"
    APPRAISAL = "appraisal", "what each good is appraised at"
    IGNORE = "ignore", "to be left out"
    SECRET = "secret", "to be left out and never shown"
    HEADER = "header", "the headings"
    COPIES = "copies", "how many there are of each good"
    SEATS = "seats", "how many places each good has"
    MIN_COPIES = "min-copies", "the fewest that each good must go to"
    SIZE = "size", "what each good counts as in a load"
    DIVISIBLE = "divisible", "which goods can be split"
    CANCEL = "cancel", "which goods are cancelled below their minimum"
    MAX_LOAD = "max-load", "the most goods that each participant gets"
    MIN_LOAD = "min-load", "the fewest goods that each participant gets"
    WEIGHT = "weight", "each participant's share"
    CAP = "cap", "each participant's cap on utility"
    EARLIER = "earlier", "what each participant has had already"
    PAYS = "pays", "the most that each participant can pay"


ORDINARY = (Role.PARTICIPANT, Role.GOOD)
LISTS = (Role.CHOICE, Role.WANTED, Role.LISTED)
"""Lines whose cells name goods."""
RULES_BY_GOOD = (Role.COPIES, Role.SEATS, Role.MIN_COPIES, Role.SIZE, Role.DIVISIBLE, Role.CANCEL)
"""Lines that stand among the participants, with an entry for each good."""
RULES_BY_PERSON = (Role.MAX_LOAD, Role.MIN_LOAD, Role.WEIGHT, Role.CAP, Role.EARLIER, Role.PAYS, Role.CONFLICTS)
"""Lines that stand among the goods, with an entry for each participant."""


@attrs.frozen
class Use:
    """A role with its particulars.

    >>> Use.parse("choice 2: Monday"), str(Use(Role.GOOD, name="Chess"))
    (Use(role=<Role.CHOICE: 'choice'>, position=2, name='Monday'), 'good: Chess')
    """

    role: Role
    position: int | None = None
    """Which choice it holds, from 1."""
    name: str | None = None
    """A good's name if that is not its heading, the period of a choice, or what the names in a list start with."""

    def __str__(self) -> str:
        return self.role + f" {self.position}" * bool(self.position) + f": {self.name}" * bool(self.name)

    @classmethod
    def parse(cls, text: str) -> "Use":
        found = re.fullmatch(r"(?s)\s*([\w-]+)(?: +([1-9][0-9]{0,4}))?\s*(?::(.*))?", text)
        roles = [role for role in Role if role is not Role.HEADER]
        if not found or found[1].casefold() not in roles:
            raise InputError(f"{quote(text.strip())} is no role; choose one of {', '.join(roles)}")
        return cls(Role(found[1].casefold()), int(found[2]) if found[2] else None, (found[3] or "").strip() or None)
