"""The candidate with a row for each participant, good and answer."""

from collections.abc import Sequence

from nashcert.errors import InputError
from nashcert.inputs.guess import naming
from nashcert.inputs.guess.candidate import (
    LIKELY,
    POSSIBLE,
    REMOTE,
    SURE,
    UNLIKELY,
    Candidate,
    all_flags,
    role_question,
)
from nashcert.inputs.guess.line import ANSWERS, Line, most, share
from nashcert.inputs.guess.survey import Survey
from nashcert.inputs.lexicon import headings
from nashcert.inputs.lexicon.kinds_of_names import is_person
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.roles import RULES_BY_GOOD, RULES_BY_PERSON, Role, Use

_MOST_COLUMNS = 40
_ROWS = 1000  # consecutive ones, which show how names repeat
_REPEATING = 1 / 4  # of the rows have the name of an earlier one
_PEOPLE = ("agent", "agent id", "name", "given", "surname", "email", "id")
_GOODS = ("good", "good id")
_VALUES = ("value", "rank", "choice")
_HARMLESS = (*_PEOPLE, *_GOODS, "attribute", "remark", "time", "description", "price")
_RULES = {"copies": Role.COPIES, "quantity": Role.COPIES, "stock": Role.COPIES, "seats": Role.SEATS}
_RULES |= {"places": Role.SEATS, "cap": Role.CAP, "most": Role.MAX_LOAD, "least": Role.MIN_LOAD, "size": Role.SIZE}
_RULES |= {"fewest agents": Role.MIN_COPIES, "weight": Role.WEIGHT, "entitlement": Role.WEIGHT}


def propose(survey: Survey) -> Candidate | None:
    if len(survey.headings) > _MOST_COLUMNS and survey.options.layout != "long":
        return None
    found = Candidate("long")
    columns = [survey.column(each.k, survey.body[:_ROWS]) for each in survey.columns]
    found.columns = {each.k: use for each in columns if (use := each.said or _rule(each))}
    columns = [
        x
        for x in columns
        if x.k not in found.columns or x.role in (Role.NAMES, Role.PARTICIPANT, Role.GOOD, Role.VALUE, Role.RANK)
    ]
    people, goods, values = _by_headings(columns)
    headed, valued = bool(people and goods), bool(values)
    spare = [x for x in columns if x not in people + goods + values and x.filled and x.kind != "time"]
    spare = [
        x
        for x in spare
        if x.meaning not in _HARMLESS
        or (x.meaning == "id" and not (people and (goods or not x.repeated or _follows(x, people))))
    ]
    if spare[3:] and survey.headed and not spare[0].label and spare[0].holds_counts and spare[0].is_distinct:
        spare = spare[1:]  # the numbers of the rows
    swappable = not people and not goods
    if survey.options.transpose and not swappable:
        if headed and valued and people[0].repeated:
            raise InputError(
                "--transpose does not apply to a list whose headings say which are the agents; leave it out"
            )
        return None
    people = people or spare[:1]
    if not people:
        return None
    spare = [each for each in spare if each not in people]
    spare = [each for each in spare if not _follows(each, people)] if spare[2:] and people[0].repeated else spare
    goods = goods or _goods(people, spare)
    spare = [each for each in spare if each not in goods]
    values = values or [each for each in spare if each.kind in ANSWERS][-1:] or spare[:1] * (len(columns) == 3)
    spare = [each for each in spare if each not in values]
    if not goods:
        return None
    if swappable and _is_swapped(survey, people[0], goods[0], found):
        people, goods = goods, people

    unexplained = [each for each in spare if each.kind in ANSWERS]
    found.score = 1 - len(unexplained) / len(columns) - _clashes(people + goods)
    found.score += _strength(people[0], goods[0], values, unexplained, headed=headed, valued=valued, width=len(columns))
    unnamed = any(each.kind in ANSWERS and not each.meaning and not each.said for each in (people[0], goods[0]))
    if unnamed and survey.headed and not valued and len(survey.headings) > 3:
        found.score += UNLIKELY  # columns of answers under the names of goods
    found.example = f"Each row is one pair, such as {listing([x.cells[0] for x in (people[0], *goods, *values)])}"
    for each in columns:
        if each not in people + goods + values:
            found.leave_out(each, "since the agent, the good and the value are elsewhere")
    found.give(naming.identity(survey, [x for x in columns if x not in people + goods and x.meaning != "id"]), Role.ID)
    found.give([each for each in [survey.clock] if each and each.k not in {x.k for x in people + goods}], Role.TIME)
    found.name_by(people, Role.PARTICIPANT)
    found.give(goods, Role.GOOD)
    for each in values:
        ranked = each.role is Role.RANK or (not each.said and each.meaning in ("rank", "choice"))
        found.give([each], Role.RANK if ranked else Role.VALUE)
        found.context.append(each.label)
    _ask(survey, goods, values, spare, found, valued=valued)
    named = [name for name in people[0].cells if name]
    found.table["filled_down"] = bool(people[0].cells[0]) and len(set(named)) == len(named) < len(people[0].cells) - 1
    return found


def _rule(column: Line) -> Use | None:
    if column.meaning == "conflict":
        return Use(Role.CONFLICTS)
    return Use(_RULES[column.meaning]) if column.meaning in _RULES and column.kind in ("number", "blank") else None


def _by_headings(columns: Sequence[Line]) -> tuple[list[Line], list[Line], list[Line]]:
    free = [each for each in columns if not each.said]

    def having(*roles: Role) -> list[Line]:
        return [each for each in columns if each.role in roles]

    def headed(*meanings: str) -> list[Line]:
        return [each for meaning in meanings for each in free if each.meaning == meaning]

    values = having(Role.VALUE, Role.RANK) or headed(*_VALUES)
    values = values or [x for x in free if x.kind in ANSWERS and set(headings.classes(x.label)[:1]) & set(_VALUES)]
    goods = sorted(headed(*_GOODS), key=lambda each: each.repeated)  # two papers may share a title, but not a number
    goods = goods or [each for each in headed("description", "choice") if each.is_text and each not in values[:1]]
    people = [x for x in headed(*_PEOPLE) if (x.is_full or x.meaning == "agent") and (x.meaning != "id" or x.repeated)]
    people = naming.of_people(free) or people[:1]
    return having(Role.PARTICIPANT, Role.NAMES) or people, having(Role.GOOD) or goods[:1], values[:1]


def _follows(column: Line, owners: Sequence[Line]) -> bool:
    """Whether it is the same in all the rows of each owner."""
    keys = list(zip(*(each.cells for each in owners)))
    return len(set(zip(keys, column.cells))) == len(set(keys))


def _clashes(columns: Sequence[Line]) -> float:
    """The part of the rows whose pair came before."""
    pairs = list(zip(*(each.cells for each in columns)))
    return 1 - len(set(pairs)) / len(pairs)


def _goods(people: list[Line], spare: list[Line]) -> list[Line]:
    """A column with which no pair comes twice, or else two that name the good together."""
    texts = [each for each in spare if each.kind == "text"]
    if len(texts) == 2 and not _clashes(people + texts) and all(_clashes([*people, each]) for each in texts):
        return texts
    return sorted(texts or spare[:-1] or spare, key=lambda each: _clashes([*people, each]))[:1]


def _is_swapped(survey: Survey, first: Line, second: Line, found: Candidate) -> bool:
    """Whether the second column holds the participants."""
    if survey.options.transpose or survey.options.no_transpose:
        return survey.options.transpose

    def personal(column: Line) -> bool:
        return most(is_person(x) or headings.classes(x) == ["agent", "0"] for x in set(column.filled))

    swapped = personal(second) and not personal(first)
    if personal(first) == personal(second):
        names = [listing(list(dict.fromkeys(each.filled)), 2) for each in (first, second)]
        options = [Option(names[0], ["--no-transpose"]), Option(names[1], ["--transpose"])]
        found.log.ask(Question("Who are the participants, who receive the goods?", options))
    return swapped


def _strength(
    person: Line, good: Line, values: list[Line], unexplained: list[Line], *, headed: bool, valued: bool, width: int
) -> float:
    repeats = person.repeated >= _REPEATING or (headed and share(person.cells) <= 1 - _REPEATING)
    if not (person.meaning or person.said or (all(person.cells) and (person.is_text or person.repeated >= _REPEATING))):
        return REMOTE
    if not (person.meaning or person.said or good.repeated or (person.is_text and person.k < good.k)):
        return REMOTE  # a row for each good, in which some answers happen to be alike
    if headings.choice(good.label) or (values and values[0].kind == "text" and not values[0].meaning):
        return REMOTE
    if headed and valued and good.meaning in _GOODS:  # or else goods that are called Paper and Points
        return (
            SURE
            if person.repeated or (not unexplained and (good.is_text or headings.is_basic(good.label)))
            else POSSIBLE
        )
    if not values:
        return LIKELY if repeats and good.is_text and (headed or width == 2) else REMOTE
    worded = good.kind == "text" and not good.kinds["number"] and bool(good.filled[1:] or valued)
    if repeats and (worded or headed or valued or good.repeated >= _REPEATING or values[0].kind in ("word", "rank")):
        return LIKELY + SURE * (width == 3 and worded)
    return LIKELY if worded and width == 3 else POSSIBLE if person.repeated and width == 3 else REMOTE


def _ask(
    survey: Survey, goods: list[Line], values: list[Line], spare: list[Line], found: Candidate, *, valued: bool
) -> None:
    if spare and not goods[0].meaning and not goods[0].said:
        options = [Option(" and ".join(each.title for each in goods), all_flags(goods, Role.GOOD))]
        options += [Option(each.title, each.flags(Role.GOOD)) for each in (*values * (not valued), *spare)]
        found.log.ask(Question("Which column names the goods?", options))
    numeric = [each for each in spare if each.kind in ANSWERS]
    if values and numeric and not valued:
        options = [Option(each.title, each.flags(Role.VALUE)) for each in (*values, *numeric)]
        found.log.ask(Question("Which column holds the answers?", options))
    for each in (each for each in numeric if each.label and each.kind == "number") if valued else ():
        people = [survey.column(c, survey.body[:_ROWS]) for c, x in found.columns.items() if x.role is Role.PARTICIPANT]
        roles = [Role.CONFLICTS] * (set(each.numbers) == {0, 1})
        if each.holds_counts and all(each.numbers):
            roles += [Role.MAX_LOAD, Role.MIN_LOAD][: 2 * _follows(each, people)]
            roles += [Role.SEATS, Role.MIN_COPIES][: 2 * _follows(each, goods)]
        taken = {use.role for use in found.columns.values()} & {*RULES_BY_GOOD, *RULES_BY_PERSON} - {Role.CONFLICTS}
        roles = [Role.IGNORE, *(x for x in roles if x not in taken), *[Role.VALUE] * (not values[0].said)]
        found.log.ask(role_question(each, f"holds numbers beside the answers in {quote(values[0].label)}", roles))
    if not values:
        found.log.warnings.append(
            "no column holds values, so each listed pair counts as a yes; if their order matters, add a column Rank"
        )
