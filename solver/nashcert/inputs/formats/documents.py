"""A JSON or numpy file: an instance, a fairpyx instance, bare values, or a table in all but name."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import attrs

from nashcert.errors import InputError
from nashcert.inputs.formats import arrays, json_text, objects
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.log import Log
from nashcert.inputs.messages import counted
from nashcert.inputs.numbers import exact
from nashcert.inputs.options import ReadOptions

if TYPE_CHECKING:
    from nashcert.inputs.cells.grid import Grid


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
        draft = _with_dislikes(objects.transposed(draft) if options.transpose else draft)
    from nashcert.inputs import bare_values

    return bare_values.read(draft, options, log, labelled=_is_keyed(document))


def _with_dislikes(draft: Draft) -> Draft:
    """Among bare values, as in a table, a negative number is a score and not yet a debt."""
    rows = list(draft.rows)
    dislikes = [
        {j: exact.number(-cell) for j, cell in enumerate(row) if _is_negative(cell)} if _may_be_negative(row) else {}
        for row in rows
    ]
    if not any(dislikes):
        return attrs.evolve(draft, rows=rows)
    rows = [[0 if j in own else cell for j, cell in enumerate(row)] for row, own in zip(rows, dislikes)]
    return attrs.evolve(draft, rows=rows, dislikes=dislikes)


def _is_negative(cell: Any) -> bool:
    """One that is out of range stays, to be refused where its place is known."""
    return isinstance(cell, int | float) and -exact.BOUND < cell < -1 / exact.BOUND


def _may_be_negative(row: Sequence[Any]) -> bool:
    try:
        return bool(min(row) < 0)
    except (TypeError, ValueError):
        return True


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
