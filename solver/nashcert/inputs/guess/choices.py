"""The candidates in which cells name the goods that each participant wants."""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import get_close_matches

from nashcert.inputs.apply.choices import parts
from nashcert.inputs.apply.respondents import loosely
from nashcert.inputs.guess import cues, lists, naming, periods, pools
from nashcert.inputs.guess.candidate import LIKELY, REMOTE, SURE, UNLIKELY, Candidate, possible, role_question
from nashcert.inputs.guess.line import ANSWERS, Line, most
from nashcert.inputs.guess.survey import SAMPLE, Survey
from nashcert.inputs.lexicon import headings, phrases, words
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.options import flag_with
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.roles import LISTS, Role, Use

_MOST_ROWS = 400  # of a table with a participant in each column

_NO_PEOPLE = ("agent", "agent id", "name", "id", "email", "attribute")  # such headings name nobody
_NEARLY_ALIKE = 0.85
_INDIFFERENT = r"no ?pref\w*|any(?:thing| one)?|whatever|don'?t (?:mind|care)|egal|indiff[eé]rent\w*|peu importe"
_RULES = {"most": Role.MAX_LOAD, "max": Role.MAX_LOAD, "limit": Role.MAX_LOAD, "capacity": Role.MAX_LOAD}
_RULES |= {"least": Role.MIN_LOAD, "min": Role.MIN_LOAD, "cap": Role.CAP, "of a load": Role.MAX_LOAD}
_RULES |= dict.fromkeys(("weight", "entitlement", "share", "of a share"), Role.WEIGHT)


PEOPLE_CHOOSE_PEOPLE = (
    "people seem to choose people here, which nashcert does not model: it would hand out each as a good, with no "
    "regard to what that person wants; to keep friends together in a group, see --together"
)


def propose(survey: Survey) -> Candidate | None:
    found, options = Candidate("choices"), survey.options
    named = survey.having(Role.NAMES, Role.PARTICIPANT) or naming.of_people(survey.free)
    if not named and options.agent_column != "no":
        varied = [each for each in survey.free if len(set(each.filled)) > 1 or len(each.cells) < 3]
        named = [each for each in varied if each.kind not in ("time", "blank")][:1]
    lines = [each for each in survey.free if each not in named and each is not survey.clock and each.kind != "email"]
    if not (uses := _lists(survey, lines, survey.having(*LISTS), pools.names_in(named), found)):
        return None
    first, pool = min(uses, key=lambda each: each.k), pools.names_in(list(uses))
    found.columns = {each.k: each.said for each in survey.columns if each.said} | {x.k: use for x, use in uses.items()}
    named = naming.confirmed(survey, [each for each in naming.before(survey, first) if each not in uses], found)
    others = [each for each in survey.free if each not in uses and each not in named]
    scores = [each for each in others if each.kind == "number" and "value" in headings.classes(each.label)]
    if len(uses) > 1 and {each.k + 1 for each in uses} <= {each.k for each in scores}:  # Course 1, Points 1, ...
        found.give(scores, Role.VALUE)
    left_out = [each for each in others if each.k not in found.columns and not _has_role(each, pool, found)]
    found.give(naming.identity(survey, left_out), Role.ID)
    found.give([survey.clock] if survey.clock in left_out else [], Role.TIME)
    found.name_by(named)
    unexplained = [x for x in left_out if x.filled and not x.meaning and (x.label or x.k > first.k)]
    unexplained = [x for x in unexplained if x.kind in ANSWERS or (not first.is_text and "?" not in x.label)]
    found.score += len(uses) / (len(uses) + len(unexplained))
    if named and named[0].meaning == "good" and not (options.agent_column or options.no_transpose):
        found.table["lists_people"] = "none" in (found.options.get("order"), options.order)
    people = pools.names_in(named)
    if first.is_text and most(name in people for name in pool):
        found.log.warnings.append(PEOPLE_CHOOSE_PEOPLE)
    return found


def propose_turned(survey: Survey) -> Candidate | None:
    """A participant in each column. The first holds labels such as "First choice", unless it is like the rest."""
    rows, columns = survey.outline.body, list(survey.headings)
    if len(rows) > _MOST_ROWS or len(columns) < 2 or survey.clock or survey.grid.records or not survey.columns:
        return None
    found, first = Candidate("choices", turned=True), survey.column(columns[0], rows)
    pool = {cell for each in survey.columns[1:] for cell in each.filled}
    apart = (survey.headed and not first.label) or first.meaning or not most(cell in pool for cell in first.filled)
    labelled = bool(apart and first.is_distinct and (survey.headed or first.is_text))
    labelled = first.role is Role.NAMES if first.said else labelled
    labels = first.cells if labelled else [""] * len(rows)
    if headings.speaks_of_choosing(first.label):  # Priority, above 1, 2, 3
        labels = [f"{first.label} {label}" for label in labels]
    people = columns[labelled:]
    lines = [survey.row(r, label, people[:SAMPLE]) for r, label in zip(rows, labels)]
    uses = _lists(survey, [x for x in lines if not x.said], [x for x in lines if x.role in LISTS], set(), found)
    if not uses:
        return None
    found.rows = {each.k: uses.get(each) or each.said or Use(Role.IGNORE) for each in lines}
    found.columns = dict.fromkeys(people, Use(Role.PARTICIPANT)) | {x.k: x.said for x in survey.columns if x.said}
    found.give([first] * labelled, Role.NAMES)
    told = found.score >= SURE and any(headings.speaks_of_choosing(x.label) or words.rank(x.label) for x in uses)
    if not told and not found.table.get("separator"):  # such labels are more often the participants
        found.score = min(found.score, LIKELY)
        found.score += UNLIKELY * labelled + REMOTE * any(each.meaning in _NO_PEOPLE for each in survey.columns)
    found.score += len(uses) / sum(bool(each.filled) or each in uses for each in lines)
    found.example = f"Each column is a participant, and {found.example[0].lower()}{found.example[1:]}"
    return found


def _lists(survey: Survey, lines: list[Line], said: list[Line], people: set[str], found: Candidate) -> dict[Line, Use]:
    """The lines that name goods. The strength of the signs for them goes to the candidate."""
    unplaced, options = [each for each in said if each.said == Use(Role.CHOICE)], survey.options
    pool = pools.find(sorted(lines + unplaced, key=lambda each: each.k), people, survey.context)
    if said and not (pool and pool.strength > 0 and len(pool.positions) > len(said)):
        pool = pools.Pool({}, SURE)
    listed = lists.find(survey, lines, trial := Candidate("choices"))
    if listed and (not pool or listed[1] > pool.strength or any(each.role is not Role.CHOICE for each in said)):
        uses, found.score = listed
        found.table, found.options, found.log = trial.table, trial.options, trial.log
    elif pool:
        later = enumerate((x for x in unplaced if x not in pool.positions), max(pool.positions.values(), default=0) + 1)
        uses = periods.uses(pool.positions | {each: k for k, each in later}, found.log, sure=bool(said))
        found.score = pool.strength
    else:
        return {}
    uses |= {each: each.said for each in said if each.said and each not in unplaced}
    several = len(uses) == 1 or options.separator or any(use.role is not Role.CHOICE for use in uses.values())
    if several and "separator" not in found.table:
        found.table["separator"] = lists.separator(survey, list(uses))
        if len(uses) == 1 and found.table["separator"]:
            lists.ask_about_order(survey, next(iter(uses)), found, ranked=True)
    goods = [x for each in uses for cell in each.cells[:1] for x in parts(cell, found.table.get("separator")) if x]
    found.example = f"Cells such as {listing(goods or [''], 3)} name the goods that are wanted"
    valued = set(words.given_values(options.category_values or "").values()) - {"any", "blank"}
    if found.score < SURE and (options.scores or valued):
        found.score += REMOTE
    _odd_names(survey, list(uses), found)
    return uses


def _has_role(column: Line, pool: set[str], found: Candidate) -> bool:
    """Give a column beside the choices its role, or else leave it out, with a question if it may have one."""
    refusal = len(column.label) > 2 and words.level(words.key(column.label)) == 0 and column.kind != "word"
    role = next((_RULES[x] for x in (column.meaning, *phrases.senses(column.label)) if x in _RULES), None)
    if column.meaning == "conflict" or (refusal and not column.meaning):
        found.give([column], Role.CONFLICTS)
        return True
    if role and Use(role) not in found.columns.values() and (column.numbers or column.meaning in cues.RULE_HEADINGS):
        found.give([column], role)
        return True
    found.leave_out(column, "since it holds no choices")
    if column.meaning or not column.filled:
        return False
    if column.is_text and most(name in pool for name in pools.names_in([column])):
        found.log.ask(role_question(column, "names goods too", [Role.IGNORE, Role.CHOICE, Role.CONFLICTS]))
    elif column.holds_counts and max(column.numbers) <= len(pool) and column.is_full and column.repeated:
        roles = possible(column, [Role.IGNORE, Role.MAX_LOAD, Role.MIN_LOAD, Role.WEIGHT])
        found.log.ask(role_question(column, "holds numbers beside the choices", roles))
    return False


def _odd_names(survey: Survey, lines: Sequence[Line], found: Candidate) -> None:
    """Settle the cells that may name no good: "any", the zeros that fill up a short list, and slips of the pen."""
    uses = Counter(x for each in lines for cell in each.filled for x in parts(cell, found.table.get("separator")))
    given, meanings = words.given_values(survey.options.category_values or ""), {}
    for name in uses:
        if name in ("0", "-1") and name not in lines[0].filled:
            meanings[name] = "blank"
        elif re.fullmatch(_INDIFFERENT, words.key(name)) and words.key(name) not in given:
            labels = {"any": "Any good will do", "blank": "Nothing more is wanted"}
            ways = list(labels)[:: -1 if words.is_missing(words.key(name)) else 1]
            meanings[name] = ways[0]
            options = [Option(labels[way], flag_with("--category-values", f"{name}={way}")) for way in ways]
            found.log.ask(Question(f"What does the choice {quote(name)} mean?", options))
    found.table["words"] = meanings | {word: way for word, way in given.items() if way in ("any", "blank")}
    for name in [name for name, count in uses.items() if count == 1 and name[3:]][:SAMPLE]:
        marks = [word for word in name.split() if not word[2:] or not word.isalpha()]  # "Lab 2" is not "Lab 3"
        rivals = [x for x in list(uses)[:_MOST_ROWS] if loosely(x) != loosely(name) and set(marks) <= set(x.split())]
        if near := get_close_matches(name, rivals, 1, _NEARLY_ALIKE):
            found.log.warnings.append(
                f"{quote(name)} and {quote(near[0])} are read as two goods; if they are one, spell them alike"
            )
            return
