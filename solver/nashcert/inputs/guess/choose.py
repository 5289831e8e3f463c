"""The best of the candidates for a grid, with a question if another comes close."""

from itertools import pairwise
from typing import NamedTuple

import attrs

from nashcert.errors import InputError
from nashcert.inputs.apply.frame import Frame
from nashcert.inputs.cells.grid import Grid, text
from nashcert.inputs.guess import choices, long, outline, profiles, rule_lines, wide
from nashcert.inputs.guess.candidate import CLOSE, REMOTE, Candidate
from nashcert.inputs.guess.said import Said, spelling
from nashcert.inputs.guess.survey import ENDS, Survey, top_is_data
from nashcert.inputs.lexicon import headings
from nashcert.inputs.log import Log
from nashcert.inputs.messages import listing
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.recipe.record import Table
from nashcert.inputs.recipe.roles import LISTS, ORDINARY, Role, Use


class Choice(NamedTuple):
    frame: Frame
    table: Table
    """As yet without what its cells mean, unless that is `known`."""
    options: ReadOptions
    context: list[str]
    known: bool


def choose(grid: Grid, options: ReadOptions, log: Log) -> Choice:
    survey = _survey(grid, options, log)
    found = profiles.exact(survey) if profiles.is_exact(grid) else profiles.recognise(survey)
    guessed = not found
    found = found or _best(survey, log)
    profiles.prefer_completion(survey, found)
    secrets = {} if found.table.get("exact") else {each.k: Use(Role.SECRET) for each in survey.secrets}
    columns = {c: secrets.get(c) or found.columns.get(c, Use(Role.IGNORE)) for c in survey.headings}
    found.columns = columns
    frame = Frame(grid, survey.outline.header, survey.outline.body, survey.headings, columns, found.rows)
    _rows_by_name(survey, frame, found, guessed=guessed)
    if guessed and found.layout == "wide":
        numbered = not frame.having(Role.NAMES)
        rule_lines.assign(survey, found, {r: "" if numbered else frame.row_label(r) for r in frame.body})
    log.extend(found.log)

    first = min((r for r in frame.body if r > survey.top or not survey.headed), default=survey.top)
    skipped = {r: Use(Role.IGNORE) for r in survey.outline.around if r > first}
    above = {r: Use(Role.PARTICIPANT) for r in frame.body if r < first}
    rows = above | {r: use for r, use in found.rows.items() if use.role not in ORDINARY or r in above} | skipped
    frame = attrs.evolve(frame, body=sorted([*frame.body, *skipped]), rows=rows)
    table = Table(
        layout=found.layout,
        turned=found.turned,
        header=tuple(grid.lines[r] for r in frame.header),
        joined=survey.outline.joined,
        first_row=grid.lines[first],
        columns=frame.column_keys(),
        rows=frame.row_keys(),
        **found.table,
    )
    options = options.but(**{k: x for k, x in found.options.items() if getattr(options, k) is None})
    return Choice(frame, table, options, [*found.context, *survey.context], "numbers" in found.table)


def _survey(grid: Grid, options: ReadOptions, log: Log) -> Survey:
    """The table with its header, if it has one."""
    said, found = Said(options.role), outline.find(grid, options.header_row, log)
    if options.header_row == 0:
        return Survey(grid, outline.headless(found), options, said)
    headed = Survey(grid, profiles.with_header(grid, found), options, said)
    data = False if options.header_row or profiles.is_exact(grid) else top_is_data(headed)
    if data is False:
        if not headed.outline.body:
            raise InputError(
                f"{grid.row_name(headed.top)}: no row follows the header; add a row of values for each agent"
            )
        return headed
    labels = [label for label in headed.headings.values() if label]
    numbers = [int(label[:9]) for label in labels[1:] if label.isdecimal()]
    counting = (
        len(numbers) == len(labels) - 1 > 1 and all(b == a + 1 for a, b in pairwise(numbers)) and bool(found.body)
    )
    could_head = bool(found.body) and len(set(labels)) == len(labels)
    if data is None and could_head and (counting or options.layout not in ("choices", "long")):
        answers = [Option("Answers, like the rows below", ["--header-row", "0"])]
        answers.insert(not counting, Option("Headings", ["--header-row", str(grid.lines[headed.top])]))
        text = f"{grid.row_name(headed.top)}: are {listing(labels, 3)} headings, or already answers?"
        log.ask(Question(text, answers, blocking=not options.layout))
    return headed if counting else Survey(grid, outline.headless(found), options, Said(options.role))


def _best(survey: Survey, log: Log) -> Candidate:
    options = survey.options
    layout = options.layout or (
        "choices" if survey.having(*LISTS) else "long" if survey.having(Role.VALUE, Role.RANK) else None
    )
    across = layout != "choices" or not options.no_transpose
    lists = layout == "choices" or (not layout and len(survey.headings) <= 2 * ENDS)
    found = [
        wide.propose(survey) if layout in (None, "wide") else None,
        long.propose(survey) if layout in (None, "long") else None,
        choices.propose(survey) if lists and not options.transpose else None,
        choices.propose_turned(survey) if (lists or not layout) and across else None,
    ]
    if not (ranked := sorted(filter(None, found), key=lambda each: -each.score)):
        if layout == "long":
            return Candidate("long", columns={each.k: each.said for each in survey.columns if each.said})
        return Candidate("choices")
    best, *rivals = ranked
    if options.no_transpose:
        rivals = [each for each in rivals if not each.turned]
    if rivals and best.score - rivals[0].score <= CLOSE and rivals[0].score > 0:
        offered = [best, *(each for each in rivals if each.score > max(0, best.score + REMOTE))]
        log.ask(Question("How is the sheet laid out?", [Option(x.example, _flags(x)) for x in offered]))
    return best


def _flags(candidate: Candidate) -> list[str]:
    side = ["--transpose" if candidate.turned else "--no-transpose"] * (candidate.layout == "choices")
    return ["--layout", candidate.layout, *side]


def _rows_by_name(survey: Survey, frame: Frame, found: Candidate, *, guessed: bool) -> None:
    """Give the rows the roles that the user names, and leave out a last total and the goods that they name."""
    said, grid, keep = survey.said, survey.grid, survey.options.totals == "keep"
    for r in frame.body if said and not (found.turned and found.layout == "choices") else ():
        label = frame.joined(r, frame.having(Role.PARTICIPANT)) if found.layout == "long" else frame.row_label(r)
        if use := said.use(label, f"row {grid.lines[r]}"):
            found.rows[r] = use
    if not keep and (found.layout != "wide" or not guessed) and not found.turned and not found.table.get("exact"):
        last = frame.body[-1]
        labelled = [frame.row_label(last), *(text(grid.entry(last, c)) for c in frame.having(Role.PARTICIPANT)[:1])]
        whole = found.layout == "long" and all(text(grid.entry(last, c)) for c in frame.having(*ORDINARY))
        if "total" in map(headings.meaning, labelled) and not whole:
            found.rows.setdefault(last, Use(Role.IGNORE))
    if found.layout != "wide" and (unused := said.unused()):
        naming = frame.having(Role.GOOD, *LISTS)
        goods = {spelling(x): x for r in frame.body for c in naming if (x := grid.label(r, c))}
        uses = {goods[key]: said.use(goods[key]) for key in unused if key in goods}
        found.table["without"] = tuple(good for good, use in uses.items() if use == Use(Role.IGNORE))
    said.check_used()
