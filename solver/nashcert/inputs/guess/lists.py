"""Cells that list several goods: a ranking or tick boxes in one cell, or lists under headings such as Maybe."""

import re
from collections import Counter
from collections.abc import Sequence

from nashcert.inputs.apply.choices import LETTERS, parts
from nashcert.inputs.guess.candidate import LIKELY, POSSIBLE, SURE, UNLIKELY, Candidate
from nashcert.inputs.guess.line import ANSWERS, Line
from nashcert.inputs.guess.survey import Survey
from nashcert.inputs.guess.wide import question_of
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.roles import Role, Use

Lists = tuple[dict[Line, Use], float]
"""The lines that hold them, and the strength of the signs."""

_NO_LISTS = ("remark", "attribute", "description", "conflict")
_MARKS = (*";>\n,|", " / ")
_MOST_LETTERS = 5
_REFUSING = r"(?i)\b(?:cannot|can't|can not|unable|unavailable|not available|nicht|ne peu\w+)\b"


def separator(survey: Survey, lines: Sequence[Line]) -> str | None:
    if (said := survey.options.separator) is not None:
        return None if said == "none" else said
    cells = [cell for each in lines for cell in each.stated]
    if all(re.fullmatch(r"\d+(?: \d+)*", cell) for cell in cells):
        return " " if any(" " in cell for cell in cells) else None
    if all(cell.startswith("[") and cell.endswith("]") for cell in cells):
        return ","
    for mark in _MARKS:
        uses = Counter(part for cell in cells for part in parts(cell, mark))
        split = {cell for cell in cells if mark in cell}
        pieces = {part for cell in split for part in parts(cell, mark)}
        if split and (mark in ";>" or len(split) > len(pieces) / 3) and max(uses.values(), default=0) > (mark == ","):
            return mark
    letters = {cell for cell in cells if len(cell) == 1 and cell.isalpha()}
    spelled = 1 < len(letters) <= _MOST_LETTERS and all(set(cell) <= letters for cell in cells)
    return LETTERS if spelled and len(set(cells)) > len(letters) else None


def find(survey: Survey, lines: Sequence[Line], found: Candidate) -> Lists | None:
    """The likeliest among lines that hold no names. Its separator and its questions go to the candidate."""
    return (
        _under_answers(survey, lines, found) or _in_a_grid(survey, lines, found) or _in_one_cell(survey, lines, found)
    )


def _under_answers(survey: Survey, lines: Sequence[Line], found: Candidate) -> Lists | None:
    """Columns headed Yes, Maybe and Conflict."""
    headed = [each for each in lines if len(each.label) > 1 and words.kind(each.label) == "word"]
    if not headed[1:] or not any(each.kind == "text" or any(", " in x for x in each.filled) for each in headed):
        return None
    found.table["separator"] = separator(survey, headed) or ","
    return {each: Use(Role.LISTED) for each in headed}, SURE


def _in_a_grid(survey: Survey, lines: Sequence[Line], found: Candidate) -> Lists | None:
    """Tick boxes: "When? [Monday]" above "Morning, Evening"."""
    texts = [each for each in lines if each.label and each.kind in ("text", "word") and not each.meaning]
    split = {each: asked for each in lines if (asked := question_of(each.label, form=bool(survey.clock)))}
    grid = list(split) if len(split) > 1 else texts * (len(texts) == sum(bool(x.filled) for x in lines))
    if (
        not grid[1:]
        or any(each.kind == "number" or headings.choice(each.label) for each in grid)
        or not (mark := separator(survey, grid) or "," * (len(split) > 1))
    ):
        return None
    cells = [parts(cell, mark) for each in grid for cell in each.stated]
    alone = {own[0] for own in cells if len(own) == 1}
    if not any(alone.intersection(own) for own in cells if own[1:]):
        return None
    found.table["separator"] = mark
    split = split if len(split) > 1 else {each: ("", each.label) for each in grid}
    uses, questions = dict[Line, Use](), list(dict.fromkeys(question for question, _ in split.values()))
    for question in questions:
        own = {each: name for each, (asked, name) in split.items() if asked == question}
        roles = [Role.WANTED, Role.CONFLICTS][:: -1 if re.search(_REFUSING, question) else 1]
        uses |= {each: Use(roles[0], name=name) for each, name in own.items()}
        if question != questions[0] or roles[0] is Role.CONFLICTS:
            flags = [
                [x for each, name in own.items() for x in each.flags(Use(role, name=name))]
                for role in (*roles, Role.IGNORE)
            ]
            options = [Option(role.label.capitalize(), own) for role, own in zip((*roles, Role.IGNORE), flags)]
            found.log.ask(Question(f"What is ticked under {quote(question)}?", options))
    return uses, SURE if questions[0] else POSSIBLE


def _in_one_cell(survey: Survey, lines: Sequence[Line], found: Candidate) -> Lists | None:
    """A question whose answer is "Chess;Rowing;Golf;", which is an order or else a set of ticks."""
    rest = [each for each in lines if each.meaning not in _NO_LISTS]
    marks = {each: mark for each in rest if each.is_text and each.is_full and (mark := separator(survey, [each]))}
    marks = {each: mark for each, mark in marks.items() if each.kind == "text" and mark != LETTERS}
    if not marks:
        asked = [each for each in rest if each.kind not in ("time", "email") and not each.meaning]
        single = len(asked) == 1 and asked[0].kind == "text" and asked[0].filled[1:]
        return ({asked[0]: Use(Role.CHOICE, 1)}, LIKELY if "?" in asked[0].label else UNLIKELY) if single else None

    def is_ranked(line: Line) -> bool:
        whole = len({frozenset(parts(cell, marks[line])) for cell in line.filled}) == 1
        numbered = all(re.match(r"1[.)] ", cell) for cell in line.filled)
        return whole or numbered or marks[line] == ">" or bool(words.direction(line.label))

    line = max(marks, key=lambda each: (is_ranked(each), headings.speaks_of_choosing(each.label)))
    answers = [x for x in rest if x.kind in ANSWERS and not x.meaning and not (is_ranked(line) and "?" in x.label)]
    whole = any(
        marks[line] in cell and cell in x.filled
        for cell in line.filled
        for x in rest
        if x not in marks or x is not line
    )
    found.table["separator"] = marks[line]
    ask_about_order(survey, line, found, ranked=(ranked := is_ranked(line) or headings.speaks_of_choosing(line.label)))
    return {line: Use(Role.CHOICE, 1)}, UNLIKELY if len(answers) > bool(
        survey.clock
    ) or whole else LIKELY if ranked or survey.clock else POSSIBLE


def ask_about_order(survey: Survey, line: Line, found: Candidate, *, ranked: bool) -> None:
    """A heading that speaks of ranks or of a first choice leaves no doubt."""
    if survey.options.order or survey.options.says_ranks or words.direction(line.label) or headings.choice(line.label):
        return
    goods = max((parts(cell, found.table["separator"]) for cell in line.filled), key=len)
    if goods[1:] and not re.match(r"1[.)] ", line.filled[0]) and found.table["separator"] != ">":
        answers = {"best-first": quote(goods[0]), "best-last": quote(goods[-1]), "none": "All alike"}
        ways = list(answers) if ranked else ["none", "best-first", "best-last"]
        found.options["order"] = ways[0]
        options = [Option(answers[way], ["--order", way]) for way in ways]
        found.log.ask(Question(f"Which is wanted most in the list {listing(goods)} under {line.title}?", options))
