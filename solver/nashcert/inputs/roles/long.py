"""The long layout: a row for each agent, good and answer, with optional columns for copies, loads and the like."""

import re

from nashcert.errors import InputError
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.messages import quote
from nashcert.inputs.numbers.typed import looks_numeric
from nashcert.inputs.roles import people, triples, wide
from nashcert.inputs.roles.columns import Sheet
from nashcert.inputs.roles.gathered import Gathered, margin_role
from nashcert.inputs.roles.table import Table
from nashcert.inputs.roles.triples import Triple


def read(sheet: Sheet, triple: Triple) -> Table:
    """Arrange the rows as a table of agents by goods. A pair that is not listed is blank."""
    grid, options, (named, good_column, value, key) = sheet.grid, sheet.options, triple
    rows = sheet.rows
    headed = sheet.headed and bool(options.header_row or not value or not _is_answer(value.heading))
    if sheet.headed and not headed:
        rows = [sheet.top, *rows]
    extras = triples.others(sheet, triple)
    conflicts = [each for each in extras if margin_role(each) == "conflicts"]
    actions = [each for each in sheet.columns if each.heading.casefold() == "action"]  # as in HotCRP's assignments
    if value and not value.is_text:
        wide.check_lengths(sheet, rows, max(each.c for each in (value, *extras) if each not in conflicts) + 1)
    agents = people.names(sheet, named, [key] if key else [], rows)
    agents = _filled_down(sheet, _spaced_alike(agents), good_column.labels(rows))
    agents = people.told_apart(agents, key.labels(rows), sheet) if key else agents
    times = dict(zip(rows, people.in_time(sheet.clock.labels(rows)))) if sheet.clock else {}
    preference = bool(value and headings.words(value.heading) == ["preference"])
    found = Gathered(sheet)
    for r, agent, good in zip(rows, agents, _spaced_alike(good_column.labels(rows))):
        if options.totals != "keep" and not (agent and good) and headings.meaning(agent or good) == "total":
            agent = good = agent or good
        if not agent or not good:
            raise InputError(
                f"{grid.address(r, (good_column if agent else named[0]).c)}: the name is empty; fill it in"
            )
        found.agents.setdefault(agent, (r, named[0].c))
        found.goods.setdefault(good, (r, good_column.c))
        entry: Entry = grid.entry(r, value.c) if value else "yes"
        if preference and isinstance(entry, str) and not entry.isdigit():
            entry = _preference(entry)
        if conflicts and any(words.is_ticked(grid.entry(r, each.c)) for each in conflicts):
            entry = "conflict"
        if any(words.is_conflict(words.key(grid.entry(r, each.c))) for each in actions):
            entry = "conflict"
        cell = ((r, (value or good_column).c), entry)
        (first, _), earlier = found.cells.setdefault((agent, good), cell)
        if first != r and not (options.totals != "keep" and "total" in map(headings.meaning, (agent, good))):
            both = f"{grid.row_name(r)}: agent {quote(agent)} and good {quote(good)} are also in {grid.row_name(first)}"
            if "conflict" in (words.key(entry), words.key(earlier)):
                found.cells[agent, good] = cell[0], "conflict"
            elif times:
                found.cells[agent, good] = cell if times[r] > times[first] else found.cells[agent, good]
                sheet.log.notes.append(f"{both}; the later answer stands")
            else:
                raise InputError(f"{both}; keep one row, with a value such as 9|4|1 for several copies")
        for each in extras:
            if each not in conflicts:
                found.add_margin(each, r, agent, good)
    _explain(sheet, triple, found, len(rows), headed)
    if (
        preference
        and any(each.meaning == "email" for each in sheet.columns)
        and "paper" in headings.words(good_column.heading)
    ):
        return found.table("bids")
    if value and (value.role == "rank" or (not value.role and value.meaning in ("rank", "choice"))):
        return found.table("headed as ranks")
    direction = words.direction(" ; ".join([value.heading if value else "", *sheet.context]))
    if value and not direction and not value.role and _are_priorities(value.heading, found):
        direction = "speaks of ranks"
    return found.table(direction)


def _spaced_alike(labels: list[str]) -> list[str]:
    """Of names that differ only in their spaces, keep the first spelling."""
    first: dict[str, str] = {}
    spelling = {label: first.setdefault(" ".join(label.split()), label) for label in dict.fromkeys(labels)}
    return labels if len(first) == len(spelling) else list(map(spelling.__getitem__, labels))


def _filled_down(sheet: Sheet, agents: list[str], goods: list[str]) -> list[str]:
    """Where each name is written once, above its further rows, repeat it."""
    written = list(filter(None, agents))
    if not agents or not agents[0] or len(set(written)) < len(written) or len(agents) - len(written) < 2:
        return agents
    sheet.log.notes.append("a row without a name belongs to the participant above it")
    for k, good in enumerate(goods):
        if not agents[k] and headings.meaning(good) != "total":
            agents[k] = agents[k - 1]
    return agents


def _are_priorities(heading: str, found: Gathered) -> bool:
    """Whether the numbers under Priority or Preference count 1, 2, 3 in lists that differ in length.

    If the largest were the best, a short list would lack the 1 and not the 3.
    """
    lists: dict[object, list[str]] = {}
    for (agent, good), (_, entry) in found.cells.items():
        if isinstance(agent, str) and isinstance(good, str):
            lists.setdefault(agent, []).append(text(entry))
    counting = all(set(own) == set(map(str, range(1, len(own) + 1))) for own in lists.values())
    telling = len(set(map(len, lists.values()))) > 1 or heading.casefold().startswith("prio")
    return headings.speaks_of_choosing(heading) and counting and telling


def _is_answer(heading: str) -> bool:
    return looks_numeric(heading) or (
        len(heading) > 1 and words.kind(heading) in ("word", "rank") and not headings.meaning(heading)
    )


def _preference(entry: str) -> str:
    """HotCRP writes -100 or less for a conflict, and may add a letter for the reviewer's expertise."""
    found = re.fullmatch(r"(-?[0-9]{1,9})[XYZ]?", text(entry))
    return entry if not found else "conflict" if int(found[1]) <= -100 else found[1]


def _explain(sheet: Sheet, triple: Triple, found: Gathered, rows: int, headed: bool) -> None:
    named, good, value, _ = triple
    could_be_wide = len(found.agents) == rows and not good.is_text
    if not headed or good.meaning not in ("good", "good id") or could_be_wide:
        swap = "--transpose swaps them, and " * (
            named[0].meaning is None and not triples.is_headed(named[0]) and not triples.is_headed(good)
        )
        sheet.log.notes.append(
            f"the table is read as a list, with agents in column {named[0].c + 1} and goods in column "
            f"{good.c + 1}; {swap}--layout wide reads a column for each good"
        )
    if value is None:
        sheet.log.warnings.append(
            "no column holds values, so each listed pair counts as a yes; if their order matters, add a column Rank"
        )
