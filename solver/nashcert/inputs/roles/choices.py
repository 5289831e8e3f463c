"""The layout of choices: each row names the goods that a person wants, in columns or in a single cell."""

import re
from collections import Counter

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.messages import counted, quote
from nashcert.inputs.roles import answer_lists, hints, people
from nashcert.inputs.roles.answer_lists import Lists
from nashcert.inputs.roles.columns import Column, Sheet
from nashcert.inputs.roles.gathered import Gathered, loosely, margin_role
from nashcert.inputs.roles.table import BY_AGENT, Table


def read(sheet: Sheet, lists: Lists) -> Table:
    """Arrange the choices as a table of ranks, or of ticks if they have no order."""
    grid, log = sheet.grid, sheet.log
    others = [each for each in sheet.columns if each not in lists.columns and each.role != "ignore"]
    points = _points(lists, others)
    others = [each for each in others if each not in points.values()]
    vetoes = [each for each in others if _is_veto(each)]
    others = [each for each in others if each not in vetoes]
    named = _named(sheet, [each for each in others if not margin_role(each)], lists)
    key = people.identity([each for each in others if each not in named], sheet)
    numbered = list(names.numbered("agent", len(sheet.rows)))
    labels = people.names(sheet, named, [key] if key else [], sheet.rows) if named else numbered
    for each in others:
        if each.meaning in ("max", "limit", "capacity", "min", "share") and not each.role and each.kind == "number":
            each.role = {"min": "min-load", "share": "weight"}.get(each.meaning, "max-load")
        elif not each.role and each.kind == "number" and (role := hints.among_goods(each.heading)) in BY_AGENT:
            each.role = role
    margins = [each for each in others if margin_role(each) in BY_AGENT]
    found, spelling, repeats = Gathered(sheet), dict[str, str](), []
    for r, agent in people.respondents(sheet, labels, key, lenient=True).items():
        chosen = [(rank, c, good) for rank, c, good in lists.of(r) if not words.is_missing(words.key(good))]
        if not chosen and (not agent or headings.meaning(agent) == "total"):
            continue
        if not agent:
            raise InputError(f"{grid.address(r, named[0].c)}: the name is empty; fill it in")
        found.agents[agent] = r, (named or lists.columns)[0].c
        barred = [("conflict", each.c, x) for each in vetoes for x in _listed(grid.label(r, each.c), each)]
        for answer, c, typed in barred + chosen:
            good, own = spelling.setdefault(loosely(typed), typed), points[c].c if c in points else c
            found.goods.setdefault(good, (r, c))
            if (agent, good) in found.cells:
                repeats.append(f"{grid.address(r, c)}: {quote(agent)} lists {quote(good)} again")
            found.cells.setdefault((agent, good), ((r, own), grid.entry(r, own) if own != c else answer))
        for each in margins:
            found.add_margin(each, r, agent, "")
    if repeats:
        log.notes.append(f"{repeats[0]}; the better place stands ({counted(len(repeats), 'such repeat')})")
    if all(good.isdecimal() and len(good) < 20 for good in spelling.values()):
        found.goods = {good: found.goods[good] for good in sorted(spelling.values(), key=int)} | found.goods
    for each in others:
        if each not in (*named, *margins):
            alike = 2 * sum(loosely(entry) in spelling for entry in each.filled) > len(each.filled) and not each.meaning
            doubtful = alike or bool(margin_role(each))
            sheet.leave_out(each, "since it holds no choices", doubtful=doubtful, role="choice" * alike)
    _check_spelling(found)
    table = found.table("scores" if points else "choices" if lists.ranked else None)
    if not lists.ranked and named and named[0].meaning == "good" and not sheet.options.agent_column:
        log.notes.append("each row is read as a good, with the people who want it; if not, pass --agent-column yes")
        table = table.transposed()._replace(listed=True)
    table.goods.roles.update({j: "good" for j in range(len(table.goods.labels)) if j not in table.goods.roles})
    return table


def _points(lists: Lists, others: list[Column]) -> dict[int, Column]:
    """The column of points beside each choice, as in Course 1, Points 1, Course 2, Points 2."""
    beside = {
        each.c - 1: each for each in others if each.kind == "number" and "value" in headings.classes(each.heading)
    }
    paired = len(lists.columns) > 1 and all(each.c in beside for each in lists.columns)
    return {each.c: beside[each.c] for each in lists.columns} if paired else {}


def _is_veto(column: Column) -> bool:
    """Whether a column lists the goods that a person must not get."""
    if column.role:
        return column.role == "conflicts"
    refusal = len(column.heading) > 2 and words.level(words.key(column.heading)) == 0
    return column.meaning == "conflict" or (refusal and not column.meaning and column.kind != "word")


def _listed(cell: str, column: Column) -> list[str]:
    mark = answer_lists.separator(column) or (";" if ";" in cell else "," if re.fullmatch(r"[\d, ]+", cell) else None)
    return [good for good in answer_lists.parts(cell, mark) if words.is_ticked(good)]


def _named(sheet: Sheet, columns: list[Column], lists: Lists) -> list[Column]:
    if sheet.options.agent_column == "no":
        return []
    forced = [each for each in columns if each.role == "participant"]
    lead = [each for each in columns if each.c < lists.columns[0].c and each.is_full and each.kind != "time"]
    lead = [each for each in lead if each.meaning not in ("attribute", "remark") and each.kind != "word"]
    lead = [each for each in lead if 2 * len(set(each.filled)) > len(each.filled)]
    lead.sort(key=lambda each: (each.kind != "text", each.kind != "email", each.meaning == "id"))
    return forced or people.naming(columns, "agent") or lead[:1]


def _check_spelling(found: Gathered) -> None:
    """Warn of a good that only one person names, if another is spelled almost alike."""
    from difflib import get_close_matches

    uses = Counter(good for _, good in found.cells if isinstance(good, str))
    for good in [good for good, count in uses.items() if count == 1 and len(good) > 3][:200]:
        marks = [word for word in good.split() if len(word) < 3 or not word.isalpha()]  # "Lab 2" is not "Lab 3"
        rivals = [other for other in list(uses)[:500] if other != good and all(mark in other.split() for mark in marks)]
        if near := get_close_matches(good, rivals, 1, 0.85):
            found.sheet.log.warnings.append(
                f"{found.sheet.grid.address(*found.goods[good])}: {quote(good)} and {quote(near[0])} are read as two "
                "goods; if they are one, spell them alike"
            )
            return
