"""The candidates in which cells name the goods that each participant wants."""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import get_close_matches

from nashcert.inputs.apply.choices import parts
from nashcert.inputs.apply.respondents import loosely
from nashcert.inputs.guess import cues, lists, naming, pools
from nashcert.inputs.guess.candidate import REMOTE, SURE, UNLIKELY, Candidate, all_flags, possible, role_question
from nashcert.inputs.guess.line import ANSWERS, Line, most, share
from nashcert.inputs.guess.survey import SAMPLE, Survey
from nashcert.inputs.lexicon import headings, phrases, words
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.options import flag_with
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.roles import LISTS, Role, Use

_MOST_ROWS = 400  # of a table with a participant in each column
_MOST_PERIODS = 4
_NEARLY_ALIKE = 0.85
_INDIFFERENT = r"no ?pref\w*|any(?:thing| one)?|whatever|don'?t (?:mind|care)|egal|indiff[eé]rent\w*|peu importe"
_RULES = {"most": Role.MAX_LOAD, "max": Role.MAX_LOAD, "limit": Role.MAX_LOAD, "capacity": Role.MAX_LOAD}
_RULES |= {"least": Role.MIN_LOAD, "min": Role.MIN_LOAD, "cap": Role.CAP, "of a load": Role.MAX_LOAD}
_RULES |= dict.fromkeys(("weight", "entitlement", "share", "of a share"), Role.WEIGHT)


def propose(survey: Survey) -> Candidate | None:
    found = Candidate("choices")
    named = survey.having(Role.NAMES, Role.PARTICIPANT) or naming.of_people(survey.free)
    if not named and survey.options.agent_column != "no":
        named = [x for x in survey.free if x.kind not in ("time", "blank") and len(set(x.filled)) > bool(x.cells[2:])][
            :1
        ]
    lines = [each for each in survey.free if each not in named and each is not survey.clock and each.kind != "email"]
    if not (uses := _lists(survey, lines, survey.having(*LISTS), pools.names_in(named), found)):
        return None
    first = min(uses, key=lambda each: each.k)
    found.columns = {each.k: each.said for each in survey.columns if each.said} | {x.k: use for x, use in uses.items()}
    named = [each for each in naming.before(survey, first) if each not in uses]
    others = [each for each in survey.free if each not in uses and each not in named]
    for each in others:
        _other_column(each, uses, others, found)
    left_out = [each for each in others if found.columns[each.k].role is Role.IGNORE]
    found.give(naming.identity(survey, left_out), Role.ID)
    found.give([survey.clock] if survey.clock in left_out else [], Role.TIME)
    found.name_by(named)
    found.score += len(uses) / (
        len(uses)
        + sum(each.kind in ANSWERS and not each.meaning and bool(each.label or each.k > first.k) for each in left_out)
    )
    if named and named[0].meaning == "good" and not (survey.options.agent_column or survey.options.no_transpose):
        found.table["lists_people"] = found.options.get("order") == "none" or survey.options.order == "none"
    if most(name in pools.names_in(named) for name in pools.names_in(list(uses))) and not most(
        x.holds_counts for x in uses
    ):
        found.log.warnings.append(PEOPLE_CHOOSE_PEOPLE)
    for r in survey.outline.body[-1:] if named else ():
        if headings.meaning(survey.grid.label(r, named[0].k)) == "total":
            found.rows[r] = Use(Role.IGNORE)
    return found


PEOPLE_CHOOSE_PEOPLE = (
    "people seem to choose people here, which nashcert does not model: it would hand out each as a good, with no "
    "regard to what that person wants; to keep friends together in a group, see --together"
)


def propose_turned(survey: Survey) -> Candidate | None:
    """A participant in each column, with the first column for labels such as "First choice" unless it is like the rest."""
    rows, columns = survey.outline.body, list(survey.headings)
    if len(rows) > _MOST_ROWS or not columns[1:] or survey.clock or survey.grid.records or not survey.columns:
        return None
    found, first = Candidate("choices", turned=True), survey.column(columns[0], rows)
    pool = {cell for each in survey.columns[1:] for cell in each.filled}
    labelled = (survey.headed and not first.label) or first.meaning or not most(cell in pool for cell in first.filled)
    labelled = first.role is Role.NAMES or (
        not first.said and labelled and first.is_distinct and bool(survey.headed or first.is_text)
    )
    labels = first.cells if labelled else [""] * len(rows)
    if headings.speaks_of_choosing(first.label):  # Priority, above 1, 2, 3
        labels = [f"{first.label} {label}" for label in labels]
    people = columns[labelled:]
    lines = [survey.row(r, label, people[:SAMPLE]) for r, label in zip(rows, labels)]
    uses = _lists(survey, [x for x in lines if not x.said], [x for x in lines if x.role in LISTS], set(), found)
    if not uses:
        return None
    found.rows = {each.k: each.said or uses.get(each, Use(Role.IGNORE)) for each in lines} | {
        x.k: y for x, y in uses.items()
    }
    found.columns = dict.fromkeys(people, Use(Role.PARTICIPANT)) | {x.k: x.said for x in survey.columns if x.said}
    found.give([first] * labelled, Role.NAMES)
    told = found.score >= SURE or found.table.get("separator")
    found.score += len(uses) / sum(bool(x.filled) or x in uses for x in lines) + UNLIKELY * (
        not told and bool(labelled)
    )
    found.score += REMOTE * (first.meaning in ("agent", "agent id", "name") and not told)
    found.example = f"Each column is a participant, and {found.example[0].lower()}{found.example[1:]}"
    return found


def _lists(survey: Survey, lines: list[Line], said: list[Line], people: set[str], found: Candidate) -> dict[Line, Use]:
    """The lines that name goods. The strength of the signs for them goes to the candidate."""
    unplaced = [each for each in said if each.said == Use(Role.CHOICE)]
    pool = pools.find(sorted(lines + unplaced, key=lambda each: each.k), people, survey.context)
    if said and (not pool or pool.strength < SURE or len(said) > 1):
        pool = pools.Pool({}, SURE)
    listed = lists.find(survey, lines, trial := Candidate("choices"))
    if listed and (not pool or listed[1] >= pool.strength or (said and said[0].role is not Role.CHOICE)):
        uses, found.score = listed
        found.table, found.options, found.log = trial.table, trial.options, trial.log
    elif pool:
        positions = pool.positions | {
            x: max(pool.positions.values(), default=0) + k for k, x in enumerate(unplaced, 1) if x not in pool.positions
        }
        uses, found.score = _in_periods(survey, positions, found, sure=bool(said)), pool.strength
    else:
        return {}
    uses |= {each: each.said for each in said if each.said and each not in unplaced}
    if "separator" not in found.table and (
        len(uses) == 1 or survey.options.separator or Role.CHOICE not in {x.role for x in uses.values()}
    ):
        found.table["separator"] = lists.separator(survey, list(uses))
        if len(uses) == 1 and found.table["separator"]:
            lists.ask_about_order(survey, next(iter(uses)), found, ranked=True)
    goods = [x for each in uses for cell in each.cells[:1] for x in parts(cell, found.table.get("separator")) if x]
    found.example = f"Cells such as {listing(goods or [''], 3)} name the goods that are wanted"
    found.score += (
        REMOTE * (survey.options.scores or "=" in (survey.options.category_values or "")) * (found.score < SURE)
    )
    _odd_names(survey, list(uses), found)
    return uses


def _in_periods(survey: Survey, positions: dict[Line, int], found: Candidate, *, sure: bool) -> dict[Line, Use]:
    """Choices that start again from the first are for another period, unless each row fills in only one such list."""
    steps = sorted(set(positions.values()))
    uses = {each: Use(Role.CHOICE, steps.index(k) + 1) for each, k in positions.items()}
    lines, blocks = list(positions), list[list[Line]]()
    for k, each in enumerate(lines):
        if not k or (positions[each] <= positions[lines[k - 1]] and each.label):
            blocks.append([])
        blocks[-1].append(each)
    restarts = blocks[1:] and all(positions[block[0]] == steps[0] for block in blocks)
    if restarts and any(sum(map(bool, row)) > 1 for row in zip(*map(pools.rows_of, blocks))):
        stems = [pools.stem(block[0].label) for block in blocks]
        common = set.intersection(*(set(stem.split()) for stem in stems))
        names = [" ".join(x for x in stem.split() if x not in common) for stem in stems]
        names = names if all(names) and len(set(names)) == len(names) else [str(k + 1) for k in range(len(blocks))]
        uses = {x: Use(Role.CHOICE, uses[x].position, name) for name, block in zip(names, blocks) for x in block}
        options = [Option("Yes: one good in each", [flag for each in lines for flag in each.flags(uses[each])])]
        for block in blocks:
            flags = all_flags([each for each in lines if each not in block], Role.IGNORE)
            options.append(Option(f"No: only read those from {block[0].title}", flags))
        found.log.ask(Question(f"Are the {len(blocks)} lists of choices for as many periods?", options))
    elif not sure and len(blocks) == 1 and not survey.headed and pools.repeating(lines) > 1 / 2:
        options = []
        for count in (k for k in range(1, _MOST_PERIODS + 1) if len(lines) % k == 0):
            size = len(lines) // count
            own = [Use(Role.CHOICE, k % size + 1, str(k // size + 1) if count > 1 else None) for k in range(len(lines))]
            flags = [flag for each, use in zip(lines, own) for flag in each.flags(use)]
            options.append(Option(f"{count}, with {size} choices in each", flags))
        if options[1:]:
            found.log.ask(Question("Most rows name a good twice. For how many periods are their choices?", options))
    return uses


def _other_column(column: Line, uses: dict[Line, Use], others: Sequence[Line], found: Candidate) -> None:
    def is_score(line: Line) -> bool:
        return line.kind == "number" and "value" in headings.classes(line.label)

    scores = {each.k - 1 for each in others if is_score(each)}
    refusal = len(column.label) > 2 and words.level(words.key(column.label)) == 0 and column.kind != "word"
    rule = next((_RULES[x] for x in (column.meaning, *phrases.senses(column.label)) if x in _RULES), None)
    if is_score(column) and len(uses) > 1 and all(each.k in scores for each in uses):
        found.give([column], Role.VALUE)
    elif column.meaning == "conflict" or (refusal and not column.meaning):
        found.give([column], Role.CONFLICTS)
    elif (
        rule
        and (column.kind == "number" or column.meaning in cues.RULE_HEADINGS)
        and Use(rule) not in found.columns.values()
    ):
        found.give([column], rule)
    else:
        found.leave_out(column, "since it holds no choices")
        pool = pools.names_in(list(uses))
        if column.meaning or not column.filled:
            return
        if column.is_text and most(name in pool for name in pools.names_in([column])):
            found.log.ask(role_question(column, "names goods too", [Role.IGNORE, Role.CHOICE, Role.CONFLICTS]))
        elif (
            column.holds_counts and max(column.numbers) <= len(pool) and share(column.cells) > 1 / 2 and column.repeated
        ):
            roles = possible(column, [Role.IGNORE, Role.MAX_LOAD, Role.MIN_LOAD, Role.WEIGHT])
            found.log.ask(role_question(column, "holds numbers beside the choices", roles))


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
