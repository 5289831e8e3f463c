"""One way to read a table, with a score for how well it fits."""

from collections.abc import Iterable, Sequence
from typing import Any

import attrs

from nashcert.inputs.guess.line import Line
from nashcert.inputs.log import Log
from nashcert.inputs.messages import argument, quote
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.roles import Role, Use

# A score is the part of the sheet that a candidate explains, from 0 to 1, plus the strength of the signs for it.
SURE = 1.0
LIKELY = 0.3
POSSIBLE = -0.2
UNLIKELY = -0.6
REMOTE = -1.0
CLOSE = 0.5
"""The owner is asked unless the best candidate leads by more than this."""


_LARGEST_LOAD = 100


@attrs.define
class Candidate:
    layout: str
    score: float = 0
    example: str = ""
    """What it makes of the sheet, in the sheet's own words."""
    turned: bool = False
    columns: dict[int, Use] = attrs.field(factory=dict)
    """One that is absent is left out."""
    rows: dict[int, Use] = attrs.field(factory=dict)
    table: dict[str, Any] = attrs.field(factory=dict)
    """Further fields of the recipe's table."""
    options: dict[str, Any] = attrs.field(factory=dict)
    context: list[str] = attrs.field(factory=list)
    """Headings that may say which end is best."""
    log: Log = attrs.field(factory=Log)

    def give(self, lines: Iterable[Line], role: Role) -> None:
        self.columns |= {each.k: Use(role) for each in lines}

    def name_by(self, lines: Sequence[Line], role: Role = Role.NAMES) -> None:
        """The parts of a name have positions if they are not to be joined from left to right."""
        ordered = list(lines) == sorted(lines, key=lambda each: each.k)
        self.columns |= {each.k: each.said or Use(role, None if ordered else k) for k, each in enumerate(lines, 1)}
        self.columns |= {each.k: Use(role) for each in lines if each.role not in (None, role)}

    def leave_out(self, column: Line, reason: str) -> None:
        self.columns[column.k] = Use(Role.IGNORE)
        self.log.notes.append(f"{column.place}: the column {quote(column.label)} is left out, {reason}")


def role_question(line: Line, why: str, roles: Sequence[Role], *, blocking: bool = False) -> Question:
    """What a line is, with the assumed role first."""
    options = [Option(role.label.capitalize(), line.flags(role)) for role in dict.fromkeys(roles)]
    return Question(f"{line.place}: {line.title} {why}. What is it?", options, blocking=blocking)


def possible(line: Line, roles: Iterable[Role]) -> list[Role]:
    """Those of these roles for which it has fitting numbers."""
    positive = len(line.numbers) == len(line.cells) and min(line.numbers, default=0) > 0
    fitting = dict.fromkeys((Role.WEIGHT, Role.CAP), positive) | {Role.IGNORE: True}
    fitting |= dict.fromkeys((Role.MAX_LOAD, Role.MIN_LOAD), line.holds_counts and max(line.numbers) <= _LARGEST_LOAD)
    return [role for role in roles if fitting.get(role, line.holds_counts)]


def advice(line: Line, role: Role) -> str:
    return argument("--role", f"{line.key}={role}")


def all_flags(lines: Iterable[Line], use: Use | Role) -> list[str]:
    return [word for each in lines for word in each.flags(use)]
