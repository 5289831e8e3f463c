"""From a frame to its matrix, and from that to the draft."""

import re
from collections.abc import Sequence

import attrs

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.apply import choices, long, values, wide
from nashcert.inputs.apply.frame import Frame
from nashcert.inputs.apply.matrix import Axis, Matrix
from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.log import Log
from nashcert.inputs.messages import quote
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.recipe.record import Table
from nashcert.inputs.recipe.roles import Role
from nashcert.inputs.rules import columns, limits
from nashcert.inputs.rules.columns import Column
from nashcert.inputs.rules.purposes import Purpose

_LAYOUTS = {"wide": wide.arrange, "long": long.arrange, "choices": choices.arrange}
_COPIES_ADVICE = "add a row named copies (a column, in a long or transposed table), or pass --copies N"


def arrange(frame: Frame, table: Table, options: ReadOptions, log: Log) -> Matrix:
    matrix = _LAYOUTS[table.layout](frame, table, options, log)
    if table.exact:
        people, goods = (
            x._replace(names=[n.removeprefix("'") for n in x.names]) for x in (matrix.people, matrix.goods)
        )
        matrix = attrs.evolve(matrix, people=people, goods=goods)
    if not matrix.people.names:
        matrix = _appraised_alike(matrix, options)
    return matrix


def draft(matrix: Matrix, table: Table, options: ReadOptions, log: Log) -> Draft:
    agents = names.distinct(matrix.people.names, "agent", matrix.people.place)
    goods = names.distinct(matrix.goods.names, "good", matrix.goods.place)
    stated = [each for each in matrix.stated if each.role != Role.APPRAISAL] + _in_brackets(matrix, options.brackets)
    stated = columns.in_force(stated, options.rules, log)
    cells = _with_cash(matrix, table.cash, log)
    if stated != matrix.stated or cells is not matrix.cells:
        matrix = attrs.evolve(matrix, stated=stated, cells=cells)
    log.notes += [
        f"no value is filled in for {quote(agent)}: read as valuing nothing"
        for agent, row in zip(agents, matrix.cells)
        if not any(map(text, row)) and values.BLANK not in table.words
    ]
    found = values.read(matrix, table, options, log)
    barred = [{*own, *more} for own, more in zip(*(x or [()] * len(agents) for x in (found.refused, matrix.closed)))]
    worded = table.numbers in ("ranks", "words")
    result = Draft(
        agents,
        goods,
        found.rows,
        address=matrix.address,
        copies_advice=_COPIES_ADVICE,
        answers=found.answers,
        one_each=worded or table.one_each or table.one_good or bool(found.conflicts or found.unavailable),
        single=table.one_good,
        cash=() if worded else tuple(j for j, good in enumerate(goods) if good in table.cash),
        listed=matrix.listed,
        limits=limits.conflicts(found.unavailable, Purpose.UNAVAILABLE),
        dormant=limits.conflicts(barred, Purpose.UNAVAILABLE),
        about_people=matrix.people.about,
        about_goods=matrix.goods.about,
        dislikes=found.dislikes,
        slots=tuple(matrix.slots.get(good, (good, "")) for good in goods) if matrix.slots else (),
    )
    return columns.applied(result, stated, found.others, found.conflicts, log)


def _appraised_alike(matrix: Matrix, options: ReadOptions) -> Matrix:
    """An appraisal alone holds for each of the --participants."""
    people = [name.strip() for name in re.split("[,;]", options.participants or "") if name.strip()]
    appraisal = next((each for each in matrix.stated if each.role == Role.APPRAISAL), None)
    if not people or not appraisal:
        raise InputError("the table appraises the goods, but names nobody; pass --participants Ann,Ben,...")
    return attrs.evolve(
        matrix,
        people=Axis(people, lambda _: "--participants", {}),
        cells=[list(appraisal.entries) for _ in people],
        address=lambda _, j: appraisal.place(j),
    )


def _with_cash(matrix: Matrix, cash: Sequence[str], log: Log) -> Sequence[list[Entry]]:
    """Where only the appraisal states a sum of money, it is worth that much to everybody."""
    cells, appraisals = matrix.cells, [each for each in matrix.stated if each.role == Role.APPRAISAL]
    for j, good in enumerate(matrix.goods.names) if cash and len(appraisals) == 1 else ():
        if good in cash and text(amount := appraisals[0].entries[j]) and not any(text(row[j]) for row in cells):
            cells = [[*row[:j], amount, *row[j + 1 :]] for row in cells]
            log.warnings.append(
                f"{matrix.goods.place(j)}: nobody gives {quote(good)} a value, so each gets its appraisal; "
                "if the other values are points and not money, fill it in"
            )
    return cells


def bracketed(name: str) -> str:
    """The only number in the brackets that end a name.

    >>> bracketed("Kayak (max. 12)"), bracketed("Ruth (1/2 share)"), bracketed("Lab 2"), bracketed("Art (9 to 11)")
    ('12', '1/2', '', '')
    """
    found = re.search(r"\([^()\d]{0,30}([0-9]+(?:[./][0-9]+)? ?%?)[^()\d]{0,30}\)$", name[-100:])
    return found[1].strip() if found else ""


def _in_brackets(matrix: Matrix, meaning: str | None) -> list[Column]:
    if meaning not in ("seats", "shares"):
        return []
    role, axis = (Role.SEATS, matrix.goods) if meaning == "seats" else (Role.WEIGHT, matrix.people)
    return [Column(role, role, list(map(bracketed, axis.names)), axis.place)]
