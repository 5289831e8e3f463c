"""Whether the participants of a wide table are its rows or its columns."""

from collections.abc import Iterator, Sequence

from nashcert.inputs.guess.candidate import CLOSE
from nashcert.inputs.guess.line import ANSWERS, Line, most, share
from nashcert.inputs.guess.survey import Survey
from nashcert.inputs.lexicon import headings
from nashcert.inputs.lexicon.kinds_of_names import is_person, is_slot, is_thing
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing
from nashcert.inputs.numbers.typed import roughly
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.roles import RULES_BY_GOOD, RULES_BY_PERSON, Role

# How strongly each sign speaks for the rows being the participants. Those against it are negative.
_HABIT = 0.1
_PEOPLE_IN_CORNER = 1.2
_NAME_IN_CORNER = 0.5
_GOODS_IN_CORNER = -0.8
_TITLE_IN_CORNER = -0.4  # people have titles too
_EITHER_IN_CORNER = -0.2  # a project may get things, or be one
_COLUMN_OF_GOODS = -0.9  # such as Quantity
_NAMED_LIKE_PEOPLE = 1.0
_NAMED_LIKE_GOODS = -0.7
_SPEND_ALIKE = 0.45  # each has the same points to spend, or ranks all
_ACROSS = -0.6
"""A sign among the columns counts the other way, and for less."""

_SOME = 1 / 3  # of the labels; few names are in any list
_BUDGETS = (100, 1000, 10_000)
_OF_PEOPLE = ("agent", "agent id", "given", "surname")
_OF_GOODS = ("copies", "quantity", "seats", "price", "fewest agents")
_SLOTS = ("date", "day", "time", "week", "weekend", "datum", "tag", "termin", "jour", "fecha")


def is_turned(survey: Survey, log: Log) -> bool:
    options, columns = survey.options, [each for each in survey.columns if each.role is not Role.IGNORE]
    if options.transpose or options.no_transpose or options.agent_column or not columns:
        return options.transpose
    labels = [each for each in columns if each.is_text and each.kind not in ("word", "rank")][:1] or columns[:1]
    if labels[0].role in (Role.GOOD, Role.PARTICIPANT) and labels[0].is_text:
        return labels[0].role is Role.GOOD
    values = [each for each in columns if each not in labels and not each.meaning and not each.said]
    values = [each for each in values if each.kind in ANSWERS] or values
    rows = labels[0].filled if labels[0].is_text else []
    told = sum(_by_headings(survey, columns, labels[0], values))
    score = _HABIT + told + _by_names(rows)
    score += _ACROSS * _by_names([each.label for each in values if each.label]) + _by_sums(values)
    if (abs(score) <= CLOSE or score < 0 <= told) and values[1:] and survey.body[1:]:
        down = listing(rows, 2) if rows else "the rows"
        across = listing([each.label for each in values], 2) if survey.headed else "the columns"
        answers = [
            Option(f"{down}: a row each", ["--no-transpose"]),
            Option(f"{across}: a column each", ["--transpose"]),
        ]
        log.ask(Question("Who are the participants, who receive the goods?", answers[:: 1 if score >= 0 else -1]))
    return score < 0


def _by_headings(survey: Survey, columns: Sequence[Line], first: Line, values: Sequence[Line]) -> Iterator[float]:
    numbers = next((each.k for each in values if each.k > first.k), columns[-1].k + 1)
    corners = [
        x
        for x in columns
        if x is columns[0] or (x.is_text and x.kind not in ANSWERS and (x.k < numbers or x.meaning != "description"))
    ]
    slots = first.label.casefold() in _SLOTS and first.is_distinct and not any(x.meaning for x in columns[1:])
    sent = (
        survey.clock
        and any(x.meaning in headings.NAMING or (x.kind in ("text", "email") and x not in values) for x in columns)
        and not slots
    )
    if sent or any(_names_people(each) for each in corners):
        yield _PEOPLE_IN_CORNER
    elif found := [each for each in corners if each.meaning in ("good", "good id") or _names_goods(each)]:
        either = all("either" in headings.classes(each.label) for each in found)
        titled = all(each.label.istitle() and not any(map(str.isdigit, each.label)) for each in values)
        seated = any(each.meaning in ("places", "stock", "capacity") for each in columns)
        yield _EITHER_IN_CORNER * titled if either and not seated else _GOODS_IN_CORNER
    elif any(each.meaning == "description" for each in corners):
        yield _GOODS_IN_CORNER if "descri" in first.label.casefold() else _TITLE_IN_CORNER
    elif slots:
        yield _GOODS_IN_CORNER
    elif any(each.meaning in ("name", "id") for each in corners):
        yield _NAME_IN_CORNER
    stock = [each for each in columns if each.meaning in _OF_GOODS and not each.said and not each.is_text]
    if (stock and values[1:]) or survey.having(*RULES_BY_GOOD):
        yield _COLUMN_OF_GOODS
    if survey.having(*RULES_BY_PERSON) or most(each.label.endswith("]") for each in values):
        yield _PEOPLE_IN_CORNER


def _names_people(corner: Line) -> bool:
    return corner.meaning in _OF_PEOPLE or corner.kind == "email" or headings.names_people(corner.label, corner.is_text)


def _names_goods(corner: Line) -> bool:
    """Whether a heading of several words stands above goods, as "Household item" and "Things to divide" do."""
    own, found = headings.words(corner.label), headings.classes(corner.label)
    leads = own[1:2] in (["to"], ["for"], ["of"], ["in"], ["from"], ["or"], ["and"]) and found[0] == "good"
    plain = corner.is_text and not corner.meaning and not {"agent", "name"} & set(found)
    return plain and (leads or found[-1:] in (["good"], ["description"]))


def _by_names(labels: Sequence[str]) -> float:
    if share(is_person(x) or headings.classes(x) == ["agent", "0"] for x in labels) >= _SOME:
        return _NAMED_LIKE_PEOPLE
    things = set(filter(is_thing, labels))
    goods = most(is_slot(x) or headings.classes(x) in (["good", "0"], ["either", "0"]) for x in labels)
    return _NAMED_LIKE_GOODS if goods or (len(things) > 1 and share(x in things for x in labels) >= _SOME) else 0


def _by_sums(values: Sequence[Line]) -> float:
    columns = [[roughly(cell) or 0 for cell in each.cells] for each in values]

    def spend_alike(lines: Sequence[Sequence[float]]) -> bool:
        counting = all(sorted(line) == list(range(1, len(line) + 1)) for line in lines)
        sums = {round(sum(line), 6) for line in lines}
        return len(lines) > 1 and len(lines[0]) > 2 and len(sums) == 1 and (counting or sums <= set(_BUDGETS))

    return _SPEND_ALIKE * (spend_alike(list(zip(*columns))) - spend_alike(columns))
