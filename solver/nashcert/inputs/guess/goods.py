"""What the names say: which goods are money, what the numbers in brackets are, and what to call people and goods."""

import re
from collections.abc import Sequence

from nashcert.inputs.apply.drafting import bracketed
from nashcert.inputs.apply.frame import Frame
from nashcert.inputs.apply.matrix import Matrix
from nashcert.inputs.cells.grid import text
from nashcert.inputs.guess.choices import PEOPLE_CHOOSE_PEOPLE
from nashcert.inputs.guess.content import make_a_whole
from nashcert.inputs.guess.line import most
from nashcert.inputs.guess.said import Said
from nashcert.inputs.lexicon import headings
from nashcert.inputs.lexicon.kinds_of_names import is_money, is_person, is_slot
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.nouns import GOODS, PEOPLE
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.roles import Role

_SEATS = {"seats", "capacity", "max", "limit", "available"}
_NAMES = 200  # that are looked at


def cash(matrix: Matrix, options: ReadOptions) -> tuple[str, ...]:
    """A longer name counts only if all value the good alike, since "Play money" may be a thing."""
    said, cells, found = Said(options.role), matrix.cells, []
    for j, good in enumerate(matrix.goods.names):
        alike = len(cells) > 1 and cells[0][j] == cells[-1][j] and all(row[j] == cells[0][j] for row in cells)
        blank = alike and not text(cells[0][j]) and not any(each.role == Role.APPRAISAL for each in matrix.stated)
        if (headings.meaning(good) == "cash" or (alike and not blank and is_money(good))) and not said.use(good):
            found.append(good)
    return tuple(found)


def brackets(matrix: Matrix, options: ReadOptions, log: Log) -> ReadOptions:
    """ "Kayak (12 places)" has seats, and "Ruth (50%)" a share. "Table (2 seats)" beside "Table (4 seats)" has none."""
    said, roles = Said(options.role), {each.role for each in matrix.stated}
    if options.brackets or options.copies or options.weights or options.limits:
        return options
    goods, people = matrix.goods.names, matrix.people.names
    if not roles & {Role.SEATS, Role.COPIES} and all(x.isdecimal() for x in _numbers(goods, said) or [""]):
        spoken = [set(headings.classes(name.rpartition("(")[2])) for name in goods]
        if all(own & _SEATS and own <= {*_SEATS, "0", "agent"} for own in spoken):
            log.notes.append(
                f"the brackets in {quote(goods[0])} and the like are read as seats; --brackets changes that"
            )
            return options.but(brackets="seats")
        answers = [
            Option("Only part of its name", ["--brackets", "names"]),
            Option("Its places", ["--brackets", "seats"]),
        ]
        log.ask(Question(f"What is the number in {quote(goods[0])}?", answers))
    if Role.WEIGHT not in roles and make_a_whole(_numbers(people, said)):
        log.notes.append(f"the brackets in {quote(people[0])} and the like are read as shares; --brackets changes that")
        return options.but(brackets="shares")
    return options


def _numbers(names: Sequence[str], said: Said) -> list[str]:
    """The number in each name's brackets, if all have one and differ without it."""
    if not names[1:] or not all(name.endswith(")") and not said.use(name) for name in names):
        return []
    found = list(map(bracketed, names))
    return found if all(found) and len({name.rpartition("(")[0] for name in names}) == len(names) else []


def nouns(matrix: Matrix, frame: Frame, context: Sequence[str], *, turned: bool) -> str | None:
    """The first that a heading or a title uses, or else those of an estate or a rota."""
    labels = [frame.headings[c] for c in frame.columns if frame.columns[c].role is not Role.IGNORE][:_NAMES]
    spoken = [x for label in (*labels, *context) for x in headings.words(label)]
    spoken = [re.sub("ies$", "y", word).removesuffix("s") for word in spoken]
    person, good = (next((word for word in spoken if word in known.split()), "") for known in (PEOPLE, GOODS))
    if (
        "estate" in spoken
        or person in ("heir", "beneficiary")
        or (turned and any(x.role == Role.APPRAISAL for x in matrix.stated))
    ):
        person, good = person or "heir", good or "item"
    elif not good and most(map(is_slot, matrix.goods.names[:_NAMES])):
        person, good = person or "person", "shift"
    elif not person and any(headings.words(heading) == ["class"] for heading in matrix.people.about):
        person = "pupil"
    return f"{person},{good}" if person or good else None


def check_people(matrix: Matrix, log: Log) -> None:
    people, goods = set(matrix.people.names), matrix.goods.names[:_NAMES]
    if not matrix.listed and most(good in people for good in goods) and any(map(is_person, goods)):
        log.warnings.append(PEOPLE_CHOOSE_PEOPLE)
