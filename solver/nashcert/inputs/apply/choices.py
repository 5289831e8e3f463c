"""The layout of choices: each participant names the goods that they want, in columns or in a single cell."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import attrs

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.apply import respondents
from nashcert.inputs.apply.frame import Frame
from nashcert.inputs.apply.gathered import Gathered
from nashcert.inputs.apply.matrix import Matrix
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.lexicon import words
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.recipe.record import Table
from nashcert.inputs.recipe.roles import LISTS, ORDINARY, RULES_BY_PERSON, Role, Use

LETTERS = "letters"
"""The separator of a cell in which each letter is a good."""


class Mention(NamedTuple):
    good: str
    period: str | None
    c: int
    answer: Entry


def parts(cell: str, mark: str | None) -> list[str]:
    """
    >>> parts("['Chess', 'Go']", ","), parts("1. Rug\\n2. Piano", "\\n"), parts("3.0", None), parts("AM", LETTERS)
    (['Chess', 'Go'], ['Rug', 'Piano'], ['3'], ['A', 'M'])
    """
    if not mark:
        return [re.sub(r"^(\d+)\.0$", r"\1", cell)]
    if mark == LETTERS:
        return list(filter(str.isalnum, cell))
    if cell.startswith("[") and cell.endswith("]"):
        return [good for part in cell[1:-1].split(mark) if (good := part.strip(" '\""))]
    found = [good for part in cell.split(mark) if text(part) for good in parts(text(part), None)]
    numbered = [re.fullmatch(rf"{k}[.)] +(.+)", part) for k, part in enumerate(found, 1)]
    return [each[1] for each in numbered if each] if all(numbered) else found


def upright(frame: Frame) -> Frame:
    """The frame of a table with a participant in each column, as if it had one in each row."""
    grid, naming = frame.grid, frame.having(Role.NAMES)
    people = frame.having(*ORDINARY)
    columns = {r: frame.rows.get(r, Use(Role.IGNORE)) for r in frame.body} | dict.fromkeys(
        frame.header[-1:], Use(Role.NAMES)
    )
    headings = {r: "" if r in frame.header else frame.joined(r, naming) for r in sorted(columns)}
    return Frame(grid.flip(), naming[:1], people, headings, dict(sorted(columns.items())), {})


def arrange(frame: Frame, table: Table, options: ReadOptions, log: Log) -> Matrix:
    """Give each good that is named its rank, or the answer that its column stands for."""
    frame = upright(frame) if table.turned else frame
    grid, found, lists = frame.grid, Gathered(frame), frame.having(*LISTS)
    if not lists:
        raise InputError(f"{grid.row_name(frame.top)}: no column holds choices; name one with --role HEADING=choice")
    first, stated = (frame.having(Role.NAMES) or lists)[0], frame.having(*RULES_BY_PERSON)
    meanings = {words.key(word): meaning for word, meaning in table.words.items()}
    spelling, slots, content = dict[str, str](), dict[str, tuple[str, str]](), []
    periods = respondents.by_period(frame, frame.kept)
    for r, person in (x for rows in periods for x in respondents.standing(frame, rows, "agent", options, log).items()):
        mentions = list(_mentions(frame, r, table, options.order, meanings))
        if not person and mentions:
            raise InputError(f"{grid.address(r, first)}: the name is empty; fill it in")
        if person:
            found.people.setdefault(person, (r, first))
        for typed, period, c, answer in mentions:
            if meanings.get(words.key(typed)) == "any":
                content.append((person, ((r, c), answer)))
                continue
            good = spelling.setdefault(respondents.loosely(typed), typed)
            if period:
                slots[f"{good} ({period})"], good = (good, period), f"{good} ({period})"
            found.goods.setdefault(good, (r, c))
            if (person, good) in found.cells:
                log.notes.append(f"{grid.address(r, c)}: {quote(person)} lists {quote(good)} again; the first stands")
            found.cells.setdefault((person, good), ((r, c), answer))
        for c in stated if person else ():
            if frame.columns[c].role is not Role.CONFLICTS:
                found.state(r, c, person, "")
    for person, cell in content:
        for good in found.goods:
            found.cells.setdefault((person, good), cell)
    if all(good.isdecimal() and len(good) < names.LONGEST_NUMBER for good in found.goods):
        found.goods = dict(sorted(found.goods.items(), key=lambda item: int(item[0])))
    matrix = found.matrix(respondents.about(frame, [r for r, _ in found.people.values()]), {}, slots)
    return _swapped(matrix) if table.lists_people else matrix


def _swapped(matrix: Matrix) -> Matrix:
    cells = list(map(list, zip(*matrix.cells)))
    return attrs.evolve(
        matrix, people=matrix.goods, goods=matrix.people, cells=cells, address=lambda i, j: matrix.address(j, i)
    )


def _mentions(frame: Frame, r: int, table: Table, order: str | None, meanings: dict[str, str]) -> Iterator[Mention]:
    """What a row names: first what it must not get, then its choices from the best down."""

    def named(c: int, mark: str | None) -> list[str]:
        return [
            good
            for good in parts(frame.grid.label(r, c), mark)
            if meanings.get(word := words.key(good), "blank" * words.is_missing(word)) != "blank"
            and good not in table.without
        ]

    for c in frame.having(Role.CONFLICTS, Role.WANTED, Role.LISTED):
        use, cell = frame.columns[c], frame.grid.label(r, c)
        mark = table.separator or (";" if ";" in cell else "," if use.role is Role.CONFLICTS else None)
        answer = {Role.CONFLICTS: "conflict", Role.WANTED: "yes"}.get(use.role) or frame.headings[c]
        for good in filter(words.is_ticked, named(c, mark)) if use.role is Role.CONFLICTS else named(c, mark):
            yield Mention(f"{use.name} {good}" if use.name else good, None, c, answer)

    columns, of_row = frame.in_order(Role.CHOICE), frame.joined(r, frame.periods) or None
    for period in dict.fromkeys(frame.columns[c].name for c in frame.having(Role.CHOICE)):
        own = [c for c in columns if frame.columns[c].name == period]
        if table.separator:
            steps = [[(c, good)] for c in own for good in named(c, table.separator)]
        else:
            tied = groupby(own, lambda c: frame.columns[c].position or -c)
            steps = [[(c, good) for c in group for good in named(c, None)] for _, group in tied]
        for rank, step in enumerate(list(filter(None, steps))[::-1] if order == "best-last" else steps, 1):
            for c, good in step:
                scored = c + 1 in frame.columns and frame.columns[c + 1].role is Role.VALUE
                given = frame.grid.entry(r, c + 1) if scored else "yes" if order == "none" else str(rank)
                yield Mention(good, period or of_row, c + scored, given)
