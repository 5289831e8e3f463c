"""The candidate with a column of answers for each good, or for each participant."""

import re
from collections import Counter
from collections.abc import Sequence

from nashcert.inputs.guess import cues, naming, orientation
from nashcert.inputs.guess.candidate import Candidate, advice, possible, role_question
from nashcert.inputs.guess.line import ANSWERS, Line, most
from nashcert.inputs.guess.survey import Survey
from nashcert.inputs.guess.word_scales import MOST_WORDS
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.lexicon.kinds_of_names import is_slot
from nashcert.inputs.messages import quote
from nashcert.inputs.recipe.roles import ORDINARY, Role, Use
from nashcert.model.instance import MAX_AGENTS

_UNKNOWN_WORDS = 0.5  # how much of a column is explained if its words are only known from other columns
_LAST_RESORT = 0.0  # for rows of uneven length, or more of them than there can be participants
_ONE_GOOD = -0.3
_LONG_HEADING = 50  # characters of a heading that is a question

_KEY = r"\d+ ?[=:] ?\D"


def propose(survey: Survey) -> Candidate:
    found = Candidate("wide")
    found.turned = orientation.is_turned(survey, found.log)
    ordinary = Role.PARTICIPANT if found.turned else Role.GOOD
    named = naming.confirmed(survey, naming.of_rows(survey, found), found)
    found.columns = dict.fromkeys(survey.headings, Use(ordinary))
    found.columns |= {each.k: each.said for each in survey.columns if each.said}
    rest = [each for each in survey.free if each not in named]
    for each in rest:
        if reason := _describes(survey, each, named, found):
            found.leave_out(each, reason)
    rest = [each for each in rest if found.columns[each.k].role is ordinary]
    answers, others = _answers(survey, rest, found)

    left_out = [each for each in survey.free if found.columns[each.k].role is Role.IGNORE]
    if not found.turned:
        found.give(naming.identity(survey, left_out), Role.ID)
    elif named and not named[0].is_distinct:
        lots = [each for each in left_out if each.is_distinct and each.is_full and each.k < named[0].k]
        found.give(lots[:1], Role.ID)
    found.give([survey.clock] if survey.clock in left_out else [], Role.TIME)
    found.name_by(named)
    found.context += [each.label for each in named if each.meaning in (None, "agent", "good")]
    answers += [each for each in survey.having(*ORDINARY) if each not in named]
    _cut_questions(survey, answers, named, found)

    unknown = {words.key(cell) for each in answers if each.kind == "text" for cell in each.stated}
    credit = _UNKNOWN_WORDS * (len(unknown) <= MOST_WORDS) / (1 if survey.headed else 2)
    filled = [each for each in answers if each.filled]
    found.score = sum(1 if x.kind != "text" else credit for x in filled) / max(len(filled) + len(others), 1)
    found.score += _ONE_GOOD * (len(answers) == 1) - (min(each.repeated for each in named) if named else 0)
    ragged = not survey.headed and len({len(survey.grid.rows[r]) for r in survey.sample}) > 1
    if ragged or (not found.turned and len(survey.body) > MAX_AGENTS):
        found.score = min(found.score, _LAST_RESORT)
    if filled:
        found.example = f"{quote(filled[0].filled[0])} is an answer, such as a score, for {filled[0].title}"
    return found


def _describes(survey: Survey, column: Line, named: Sequence[Line], found: Candidate) -> str | None:
    """Why the heading and the content show a column to hold no answers, if they do."""
    meaning, texts, basic = column.meaning, not column.kinds["number"], headings.is_basic(column.label)
    leads = bool(named) and column.k < named[0].k
    if leads and texts and (len(set(column.filled)) == 1 or not survey.headed):
        return "as a label"
    if not survey.headed:
        return None
    first = not any(each.k < column.k and found.columns[each.k].role in ORDINARY for each in survey.columns)
    rising = column.numbers == sorted(column.numbers) or not column.label or meaning in headings.NAMING

    if (
        leads
        and first
        and rising
        and meaning not in cues.RULE_HEADINGS
        and naming.is_label(column)
        and named[0] is not survey.columns[-1]
    ):
        return "as the numbers of the rows"
    if found.turned and not leads and headings.classes(column.label) == ["no"] and "1" in column.cells:
        return None  # it may count the copies
    if meaning in ("id", "agent id") or (meaning == "good id" and found.turned):
        return "as an identifier" if column.is_text or column.is_distinct or basic else None
    if meaning in ("name", "given", "surname") or (meaning == "agent" and column.kind == "text"):
        return "as a name" if column.is_text or not column.filled or basic else None
    apart = column is survey.columns[-1] and (not column.label or column.k - 1 not in survey.headings)
    if apart and texts and (key := [cell for cell in (column.label, *column.filled) if re.match(_KEY, cell)]):
        found.context += key
        return "as a key to the numbers"
    worded = meaning in ("remark", "description", "email", "time") and (texts or (survey.clock and column.is_text))
    contact = column.kind == "email" or column.holds_phones
    if worded or contact or column is survey.clock or (meaning == "attribute" and survey.clock):
        return "since it holds no values"
    return None


def question_of(heading: str, *, form: bool) -> tuple[str, str] | None:
    """Split the heading of a form's grid into the question and the good."""
    if found := re.fullmatch(r"(?s)(.*?)\s*\[(.+)\]", heading) if heading.endswith("]") else None:
        return found[1], found[2].strip()
    if form and "->" in heading:
        return heading.partition("->")[::2]
    first, dash, good = heading.rpartition(" - ")
    return (first, good) if form and dash and len(first.split()) > 2 else None


def _family(column: Line, shared: Counter[str], given: set[str]) -> str:
    """The kind of answer that a column holds."""
    own = set(map(words.key, column.stated)) - given
    if not column.is_text or (column.stated and not own):
        return column.kind if not column.is_text else "blank"
    if all(map(words.is_conflict, own)):
        return "blank"
    if column.kinds["rank"] and most(words.rank(word) for word in own):
        return "number"
    if all(words.labelled(word) or word.isdecimal() for word in own):
        return "number"
    if column.kind == "text" and most(shared[word] > 1 for word in own):
        return "word"  # unknown words, but the same as in other columns
    return "number" if column.kind == "rank" else column.kind


def _answers(survey: Survey, columns: list[Line], found: Candidate) -> tuple[list[Line], list[Line]]:
    """The columns that hold the table's kind of answer, and those that are left out only for holding another kind."""
    form = bool(survey.clock)
    columns = [each for each in columns if not cues.may_hold_rules(each, turned=found.turned)]
    families = _families(survey, columns)
    questions = Counter(parts[0] for each in columns if (parts := question_of(each.label, form=form)))
    grid = [each for each in columns if (parts := question_of(each.label, form=form)) and questions[parts[0]] > 1]
    grid = grid if form or any(each.is_text for each in grid) else []
    counts = Counter(families[each] for each in grid or columns if families[each] in ANSWERS)
    usual = max(counts, key=lambda kind: (counts[kind], kind == "number"), default="text")
    core = [each for each in grid or columns if families[each] == usual]
    if (form or usual == "word") and most("?" not in each.label for each in core):
        core = [each for each in core if "?" not in each.label]

    def stays(column: Line) -> bool:
        if grid or not core:
            return not core or (column in grid and families[column] in (usual, "blank", "text"))
        if families[column] == "blank":
            unasked = form and not column.filled and _asks(column)
            return bool(column.label or not survey.headed) and not unasked
        return column in core or (not form and not _asks(column) and _has_slips(column, core, usual))

    answers, others = [each for each in columns if stays(each)], []
    for each in (each for each in columns if each not in answers):
        found.leave_out(each, "since it holds no answers like the others")
        if each.filled and not _asks(each) and not each.meaning:
            others.append(each)
            if not form and each.kind in ("text", "word") and each.k > core[0].k:
                confirm = advice(each, Role.IGNORE)
                found.log.warnings.append(f"{each.place}: {each.title} is left out as text; {confirm} confirms that")
        if families[each] == "number" and (not _asks(each) or "how many" in each.label.casefold() or usual == "number"):
            roles = (Role.SEATS, Role.COPIES) if found.turned else (Role.MAX_LOAD, Role.WEIGHT, Role.MIN_LOAD)
            ordinary = [Role.PARTICIPANT if found.turned else Role.GOOD] * (usual == "number")
            found.log.ask(
                role_question(each, "is unlike the answers", [Role.IGNORE, *ordinary, *possible(each, roles)])
            )
    return answers, others


def _families(survey: Survey, columns: list[Line]) -> dict[Line, str]:
    shared = Counter(word for each in columns if each.is_text for word in set(map(words.key, each.filled)))
    given = set(words.given_values(survey.options.category_values or ""))
    signs = [each for each in columns if "+" in shared and each.filled and not "".join(each.filled).strip("+0-")]
    return {each: "word" if each in signs else _family(each, shared, given) for each in columns}  # ++, +, 0, -, --


def _asks(column: Line) -> bool:
    """Whether it is headed like another question of a form."""
    return "?" in column.label or column.meaning in ("attribute", "remark") or len(column.label) > _LONG_HEADING


def _has_slips(column: Line, core: list[Line], usual: str) -> bool:
    """A slip among the answers is to be reported, and not left out with its whole column."""
    if not column.is_text:
        return core[0].k < column.k < core[-1].k
    short = usual == "word" and most(" " not in cell and not is_slot(cell) for cell in column.filled)
    return not column.filled[1:] or (column.k > core[0].k and bool(column.kinds["number"] or short))


def _cut_questions(survey: Survey, answers: list[Line], named: list[Line], found: Candidate) -> None:
    """Name the goods of a grid without the question that they share."""
    split = {each: question_of(each.label, form=bool(survey.clock)) for each in answers if not each.meaning}
    asked = list(dict.fromkeys(parts[0] for parts in split.values() if parts))
    ranked = words.direction(" ".join(asked[:1])) in ("ranks", "speaks of ranks") and not survey.options.scores
    as_they_stand = naming.is_plain(survey) and not ranked and all(each.is_distinct for each in named)
    if len(asked) == 1 and all(split.values()) and len(split) > 1 and not as_they_stand:
        for each, parts in split.items():
            if parts and not found.columns[each.k].name:
                found.columns[each.k] = Use(found.columns[each.k].role, name=parts[1])
    if not asked and answers[1:] and all("rank" in headings.classes(each.label) for each in answers):
        asked = ["rank"]
    found.context += asked
