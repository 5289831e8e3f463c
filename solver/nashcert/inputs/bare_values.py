"""The values of a JSON or numpy file, where they are or may be ranks or words. They are read as a table's are."""

import attrs

from nashcert.errors import InputError
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.log import Log
from nashcert.inputs.options import ReadOptions

_ROWS, _COLUMNS = 20, 100  # that are looked at


def read(draft: Draft, options: ReadOptions, log: Log, *, labelled: bool) -> Draft:
    """`labelled` says that a key calls them values."""
    rows = list(draft.rows)
    draft, sample = attrs.evolve(draft, rows=rows), [cell for row in rows[:_ROWS] for cell in row[:_COLUMNS]]
    numbers = [cell for cell in sample if isinstance(cell, int | float) and cell]
    worded = not numbers and any(isinstance(cell, str) and cell[:1].isalpha() for cell in sample)
    translated = worded or options.says_ranks or options.category_values
    small = all(type(cell) is int and 0 <= cell <= len(draft.goods) <= _COLUMNS for cell in sample)
    if not translated and (labelled or options.scores or not small):
        return draft
    if draft.places:
        raise InputError(
            "an instance with a scale holds values, and not ranks or words; leave out the flag or the scale"
        )

    from nashcert.inputs.apply import values
    from nashcert.inputs.apply.matrix import Axis, Matrix
    from nashcert.inputs.cells import records
    from nashcert.inputs.guess import meanings
    from nashcert.inputs.recipe.record import Table
    from nashcert.inputs.rules import limits

    cells = [list(map(records.entry, row)) for row in (rows if translated else rows[:_ROWS])]
    matrix = Matrix(Axis(draft.agents, str, {}), Axis(draft.goods, str, {}), cells, lambda i, j: f"row {i + 1}", ",")
    table, options = meanings.settled(matrix, Table(), ["values"], None, options, log)
    if not translated:
        return draft
    found = values.read(matrix, table, options, log)
    return attrs.evolve(
        draft,
        rows=found.rows,
        answers=found.answers,
        dislikes=found.dislikes,
        one_each=draft.one_each or table.numbers in ("ranks", "words"),
        limits=draft.limits + limits.conflicts(found.conflicts) + limits.conflicts(found.unavailable),
    )
