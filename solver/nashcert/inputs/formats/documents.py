"""A JSON or numpy file: an instance, a fairpyx instance, bare values, or a table in all but name."""

import re
from typing import TYPE_CHECKING, Any

import attrs

from nashcert.errors import InputError
from nashcert.inputs.formats import arrays, json_text, objects
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.log import Log
from nashcert.inputs.messages import counted
from nashcert.inputs.options import ReadOptions

if TYPE_CHECKING:
    from nashcert.inputs.cells.grid import Entry, Grid


def load(kind: str, data: bytes, text: str, options: ReadOptions, log: Log) -> Any:
    if kind == "json":
        lines = text.strip().split("\n") if re.match(r"\s*\{.*\}[ \t]*\n\{", text[:100_000]) else []
        return json_text.parse("[" + ",\n".join(lines) + "]" if lines else text)  # a record on each line
    if kind == "npy":
        return arrays.table(arrays.load(data))
    document = arrays.load_all(data, options.sheet, objects.KEYS + objects.RULES, log.notes)
    return document if len(document) > 1 else document["values"]


def _is_keyed(document: Any) -> bool:
    """Whether the keys say which are the agents."""
    return isinstance(document, dict) and ("valuations" in document or objects.is_document(document))


def as_grids(document: Any) -> dict[str, "Grid"]:
    """The tables that the document is in all but name. Several lists of records are like a workbook's sheets."""
    if _is_keyed(document) or arrays.is_array(document):
        return {}
    from nashcert.inputs.cells import records

    return records.grids(document)


def read(document: Any, options: ReadOptions, log: Log) -> Draft:
    if objects.is_certificate(document):
        log.notes.append("this is a certificate: its instance is read, and its allocation and claims are not")
    if options.transpose and _is_keyed(document):
        raise InputError("--transpose does not apply to a file whose keys say which are the agents; leave it out")
    if _is_keyed(document) and "valuations" in document:
        from nashcert.inputs.formats import fairpyx

        draft = fairpyx.read(document, options.ignore_constraints, log.notes)
    elif _is_keyed(document):
        draft = _in_force(objects.from_object(document), options, log)
    else:
        draft = objects.from_values(document)
        draft = attrs.evolve(objects.transposed(draft) if options.transpose else draft, unlabelled=True)
    rows = list(draft.rows)
    sample = [cell for row in rows[:20] for cell in row[:100]]
    worded = any(isinstance(cell, str) and cell[:1].isalpha() for cell in sample) and not any(
        isinstance(cell, int | float) and cell for cell in sample
    )
    draft = attrs.evolve(draft, rows=rows)
    return _translated(draft, options, log) if worded or options.says_ranks or options.category_values else draft


def _in_force(draft: Draft, options: ReadOptions, log: Log) -> Draft:
    """With --ignore-constraints, only the limits that forbid a pair stay, as conflicts of interest do elsewhere."""
    if not options.ignore_constraints:
        return draft
    kept = tuple(limit for limit in draft.limits if limit.at_most == 0)
    if len(kept) < len(draft.limits):
        log.notes.append(f"ignored, so the result may break them: {counted(len(draft.limits) - len(kept), 'limit')}")
    if draft.weights and len(set(draft.weights)) > 1:
        log.notes.append("the weights are ignored")
    return attrs.evolve(draft, weights=None, limits=kept)


def _translated(draft: Draft, options: ReadOptions, log: Log) -> Draft:
    """Read the cells as ranks or words, in the way of a table's."""
    from nashcert.inputs.cells import records
    from nashcert.inputs.instance import values
    from nashcert.inputs.instance.ranks import Cells
    from nashcert.inputs.rules import limits as rules

    if draft.places:
        raise InputError(
            "an instance with a scale holds values, and not ranks or words; leave out the flag or the scale"
        )
    rows = [list(map(records.entry, row)) for row in draft.rows]

    def place(entry: "Entry") -> str:
        return next(draft.place(i, row.index(entry)) for i, row in enumerate(rows) if entry in row)

    found = values.read(Cells(rows, place, None, ","), [], options, log)
    return attrs.evolve(
        draft,
        rows=found.rows,
        answers=found.answers,
        one_each=draft.one_each or bool(found.answers),
        limits=draft.limits + rules.conflicts(found.conflicts),
        unlabelled=False,
    )
