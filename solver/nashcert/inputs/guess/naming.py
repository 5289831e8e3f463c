"""Which columns name the rows, and which one tells namesakes apart."""

import re
from collections.abc import Sequence

from nashcert.inputs.guess.candidate import Candidate
from nashcert.inputs.guess.line import ANSWERS, Line, most
from nashcert.inputs.guess.survey import Survey
from nashcert.inputs.lexicon import headings
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.roles import Role
from nashcert.model.instance import MAX_AGENTS

_ANONYMOUS = {"anonymous", "anonym", "anonyme", "anónimo", "anoniem"}
_NO_NAMES = ("time", "remark", "email", "description")
_RESUBMITTED = 1 / 5  # the most rows that are likely to be somebody's second answer
_LONG_NUMBER = 6  # digits of a number that names somebody, beside small values


def of_people(columns: Sequence[Line]) -> list[Line]:
    """The column, or the two, that their headings show to hold people's names."""
    texts = [x for x in columns if x.is_text and x.is_full and set(map(str.casefold, x.filled)) - _ANONYMOUS]
    given, surname = ([each for each in texts if _half(each) == half] for half in ("given", "surname"))
    whole = [each for each in texts if each.meaning in ("name", "agent")]
    whole += [each for each in texts if _asks_for_name(each) and each not in whole + given + surname]
    if given and surname:
        return [given[0], surname[0]]
    if (given or surname) and whole and whole[0].meaning == "name" and not any(" " in x for x in whole[0].filled[:3]):
        return [given[0], whole[0]] if given else [whole[0], surname[0]]  # Vorname and Name, or Nombre and Apellidos
    return (whole or given or surname)[:1]


def _half(column: Line) -> str | None:
    """Whether a heading asks for first names or for last names, and not for both."""
    if column.meaning in ("given", "surname"):
        return column.meaning
    spelled, classes = " ".join(headings.words(column.label)), headings.classes(column.label)
    given = "given" in classes or re.search(r"\b(?:first|given) name", spelled)
    surname = "surname" in classes or re.search(r"\b(?:last|family) name", spelled)
    both = (given and surname) or re.search(r"\b(?:and|und|et|y|e|en)\b", spelled) or "&" in column.label
    return None if both else "given" if given else "surname" if surname else None


def _asks_for_name(column: Line) -> bool:
    classes = {headings.class_of(word) for word in headings.words(column.label) if word != "what"}
    return bool(classes & {"name", "given", "surname"}) and not classes & {"good", "either", "choice"}


def identity(survey: Survey, columns: Sequence[Line]) -> list[Line]:
    """A form's bare ID counts its responses, and not its people."""
    full = [each for each in columns if each.is_full and not each.said]
    ids = [each for each in full if each.meaning == "agent id" or (each.meaning == "id" and not survey.clock)]
    return survey.having(Role.ID) or ([each for each in full if each.kind == "email"] + ids)[:1]


def _eligible(survey: Survey) -> list[Line]:
    """Phone numbers name the rows only where nothing else is text."""
    others = [each for each in survey.free if not each.holds_phones]
    return others if any(each.kind in ("text", "email") for each in others) else survey.free


def before(survey: Survey, answers: Line) -> list[Line]:
    """The names of those whose answers start at this column."""
    if said := survey.having(Role.NAMES, Role.PARTICIPANT):
        return said
    lead = [x for x in _eligible(survey) if x.k < answers.k and x.is_full and x.kind not in ("time", "word")]
    lead = [each for each in lead if each.meaning not in ("attribute", "remark") and each.repeated < 1 / 2]
    lead = [each for each in lead if each.is_text or each.holds_counts]
    lead.sort(key=lambda each: (each.kind != "text", each.kind != "email", each.meaning == "id"))
    return [] if survey.options.agent_column == "no" else of_people(survey.free) or lead[:1]


def confirmed(survey: Survey, named: list[Line], candidate: Candidate) -> list[Line]:
    """Where names under an unknown heading repeat, ask if a column before them tells every row apart."""
    if len(named) != 1 or named[0].meaning or named[0].said or named[0].is_distinct or candidate.turned:
        return named
    rivals = [x for x in survey.free if x.k < named[0].k and all(x.cells) and x.is_distinct and x.kind != "time"]
    if not (rivals := [each for each in rivals if each.is_text or each.holds_counts]):
        return named
    ranked = [*rivals, *named] if named[0].repeated > _RESUBMITTED else [*named, *rivals]
    options = [Option(each.title, each.flags(Role.NAMES)) for each in ranked]
    candidate.log.ask(Question("Which column names the participants?", options))
    return ranked[:1]


def is_plain(survey: Survey) -> bool:
    """Whether this is a table of numbers with only basic columns beside them. Its names are kept as they stand."""
    columns = [each for each in survey.columns if each.role is not Role.IGNORE]
    asked = any(each.label.endswith("?") and each.kind == "number" for each in columns)
    if survey.clock and asked and any(each.label.endswith("]") for each in columns):
        return False
    texts = [each for each in columns if each.is_text]
    first = next((each for each in columns if each.meaning not in ("time", "remark")), None)
    return not texts[1:] or all(headings.is_basic(x.label) or (x is first and x.kind != "time") for x in texts)


def of_rows(survey: Survey, candidate: Candidate) -> list[Line]:
    """The columns that name the rows of a wide table, if any do."""
    kind, free = "good" if candidate.turned else "agent", _eligible(survey)
    own = Role.GOOD if candidate.turned else Role.PARTICIPANT
    if said := [each for each in survey.columns if each.role is Role.NAMES or (each.role is own and each.is_text)]:
        return said
    if survey.options.agent_column == "no" or not free:
        return []
    if survey.headed and (found := _by_headings(survey, kind)):
        return found
    first = free[0]
    if not survey.headed and first.kind == "text" and not first.is_distinct:
        lead = free[: next((k for k, each in enumerate(free) if each.kind != "text"), 0)]
        return [each for each in lead if len(set(each.filled)) > 1] or [first]
    if survey.having(Role.GOOD, Role.PARTICIPANT)[:1] == survey.columns[:1]:
        return []
    return [first] if survey.options.agent_column or _holds_names(survey, first, candidate) else []


def _by_headings(survey: Survey, kind: str) -> list[Line]:
    free = _eligible(survey)
    first = free[0]
    if kind == "good" and first.kind == "time":
        return [first]
    if is_plain(survey) and (kind == "agent" or survey.options.transpose) and (label := _first_label(survey, kind)):
        return [label]
    answers = next((each.k for each in free if each.kind == "number"), free[-1].k) if first.kind == "text" else None
    titled = [
        each
        for each in free
        if each.is_text and each.is_full and each.meaning in ("good", "description", "name")
        if each.meaning != "description" or answers is None or each.k <= answers
    ]
    titled.sort(key=lambda each: each.label.casefold() == "room")
    if found := titled[:1] if kind == "good" else of_people(free):
        return found
    *lead, text = free[: next((k for k, each in enumerate(free) if each.kind == "text"), 0) + 1]
    if lead and text.is_full and not text.meaning and all(map(is_label, lead)):
        return [text]
    others = [each for each in free if each.kind == "email"]
    others += [each for each in free[::-1] if each.meaning in ("id", f"{kind} id", "name") and each.filled]
    describes = first.meaning in ("attribute", "remark")
    if others and (first.kind not in ("text", "word") or (describes and not first.is_distinct)):
        return others[:1]
    texts = [each for each in free[1:] if each.kind == "text" and each.is_full and not each.meaning]
    return sorted(texts, key=lambda each: each.repeated)[:1] if describes or first.kind == "time" else []


def is_label(column: Line) -> bool:
    return column.kind in ("time", "email", "blank") or (column.is_distinct and all(map(str.isdigit, column.filled)))


def _first_label(survey: Survey, kind: str) -> Line | None:
    """Of the columns headed like names, the first with text, unless it fails to tell the rows apart."""
    columns = [each for each in _eligible(survey) if each.meaning not in _NO_NAMES or not each.is_text]
    labels = [
        each
        for each in columns
        if each.meaning in ("name", "given", "surname", "id")
        or (each.meaning in (kind, f"{kind} id") and (each is columns[0] or each.is_text))
    ]
    if not labels or not all(headings.is_basic(each.label) for each in labels):
        return None
    yields = columns[0].meaning == "attribute" and any(each.is_text for each in labels)  # Class, then Name
    if not columns[0].label or (columns[0].is_text and not yields):
        labels.insert(0, columns[0])
    first = next((each for each in labels if each.is_text), labels[0])
    whole = survey.column(first.k, survey.outline.body[:MAX_AGENTS])
    return first if all(whole.cells) and whole.is_distinct else None


def _holds_names(survey: Survey, first: Line, candidate: Candidate) -> bool:
    if (
        first.meaning in headings.NAMING
        or (survey.headed and not first.label)
        or (first.is_distinct and headings.names_people(first.label, first.is_text))
    ):
        return True
    if first.kind in ("word", "rank") and not first.is_distinct:
        return False
    if (first.stated and not first.kinds["number"]) or len(survey.body) < len(survey.outline.body):
        return True
    numeric = first.kinds["number"] == len(first.stated)
    if numeric and not (first.is_distinct and all(map(str.isdigit, first.filled)) and survey.columns[1:]):
        return False
    small = all(len(cell) < _LONG_NUMBER - 2 for each in survey.columns[1:] for cell in each.filled)
    codes = len(set(map(len, first.filled))) == 1 and len(first.filled[0]) >= _LONG_NUMBER and first.filled[2:]
    if numeric and any(each.kind in ANSWERS and each.is_text for each in survey.columns[1:3]):
        return True
    if numeric and small and codes and not most(cell.endswith("0") for cell in first.filled):
        return True
    likely = not numeric or first.filled == sorted(first.filled, key=int)
    ordinary = Role.PARTICIPANT if candidate.turned else Role.GOOD
    options = [Option("Names", first.flags(Role.NAMES)), Option("Values", first.flags(ordinary))]
    text = f"{first.place}: does {first.title} hold names or values?"
    candidate.log.ask(Question(text, options if likely else options[::-1], blocking=True))
    return likely
