"""Tell a file's format from its content, and hand it to that format's reader."""

import re

import attrs

from nashcert.errors import InputError
from nashcert.inputs import (
    arrays,
    courses,
    decoding,
    delimited,
    exact,
    json_text,
    long,
    objects,
    outline,
    preflib,
    remarks,
    table,
    wide,
    workbook,
)
from nashcert.inputs.draft import Draft
from nashcert.inputs.grid import Grid
from nashcert.inputs.messages import at
from nashcert.inputs.options import ReadOptions, flag

_SIGNATURES = {b"PK\x03\x04": "xlsx", b"\x93NUMPY": "npy"}
_UNSUPPORTED = {
    b"\xd0\xcf\x11\xe0": "this is an old .xls file or a workbook with a password; save it as xlsx, ods or CSV",
    b"\x1f\x8b": "this is a gzip archive; unpack it first",
    b"%PDF-": "this is a PDF document; save the table as CSV, xlsx or ods",
}
_JSON = re.compile(r'\s*(?:\{\s*["\'}/]|\[\s*[\[{\]]|[{\[]\s*(?:\n|$)|\[[\d\s,.]+\]\s*$)')

_TABLE_FLAGS = ("transpose", "layout", "header_row", "agent_column", "totals", "decimal")
_FLAGS = {
    "json": ("transpose",),
    "npy": ("transpose",),
    "cat": ("category_values",),
    "csv": _TABLE_FLAGS,
    "tsv": _TABLE_FLAGS,
    "xlsx": (*_TABLE_FLAGS, "sheet"),
    "ods": (*_TABLE_FLAGS, "sheet"),
}


def parse(data: bytes, suffix: str, options: ReadOptions, notes: list[str]) -> Draft:
    """Read a file's bytes. Its suffix only decides where the content does not."""
    for signature, message in _UNSUPPORTED.items():
        if data.startswith(signature):
            raise InputError(message)
    kind = options.format or next((kind for start, kind in _SIGNATURES.items() if data.startswith(start)), None)
    binary = kind in ("xlsx", "ods", "npy")
    text = "" if binary else decoding.decode(data, options.encoding, notes)
    if not data or (not binary and (not text or text.isspace())):
        raise InputError("the file is empty; give a table of values or a JSON instance")
    kind = kind or _text_format(text, suffix)
    _check_flags(kind, options)
    if kind == "json":
        draft = _from_json(json_text.parse(text), options, notes)
    elif kind == "npy":
        array = arrays.load(data)
        draft = objects.from_values(array.swapaxes(0, 1) if options.transpose else array)
    elif kind == "cat":
        draft = preflib.read(text, options, notes)
    elif kind in ("csv", "tsv"):
        draft = _from_grid(delimited.split(text, "\t" if kind == "tsv" else None), options, notes)
    else:
        draft = _from_grid(workbook.read(data, options.sheet, notes), options, notes)
    if options.copies is not None:
        with at("--copies"):
            if draft.copies and max(draft.copies) > 1:
                raise InputError("the file states its own copies; change them there")
            draft = attrs.evolve(draft, copies=(exact.copy_count(options.copies),) * len(draft.goods))
    return attrs.evolve(draft, one_each=True) if options.one_each else draft


def _text_format(text: str, suffix: str) -> str:
    if _JSON.match(text) or (suffix == ".json" and text.lstrip().startswith(("{", "[", "/"))):
        return "json"
    if preflib.recognise(text) or (suffix == ".cat" and text.lstrip().startswith("#")):
        return "cat"
    if re.match(r"\s*<(?:\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise InputError("this is an HTML or XML document; save the table as CSV, xlsx or ods")
    return "csv"


def _check_flags(kind: str, options: ReadOptions) -> None:
    """Stop at a flag that this format would ignore."""
    for field in (*_TABLE_FLAGS, "sheet", "category_values"):
        if field not in _FLAGS[kind] and getattr(options, field) != getattr(ReadOptions(), field):
            what = "a workbook" if kind in ("xlsx", "ods") else f"a {kind} file"
            raise InputError(f"{flag(field)} does not apply to {what}; leave it out")


def _from_json(document: object, options: ReadOptions, notes: list[str]) -> Draft:
    if objects.is_certificate(document):
        notes.append("this is a certificate: its instance is read, and its allocation and claims are not")
    if options.transpose and (courses.recognise(document) or objects.is_document(document)):
        raise InputError("--transpose does not apply to a file whose keys say which are the agents; leave it out")
    if courses.recognise(document):
        return courses.read(document, options.ignore_constraints, "pass --ignore-constraints", notes)
    draft = objects.from_object(document)
    return objects.transposed(draft) if options.transpose else draft


def _from_grid(grid: Grid, options: ReadOptions, notes: list[str]) -> Draft:
    found = outline.find(grid, options.header_row, notes)
    if options.header_row != 0:
        found = remarks.removed(found, notes)
    is_long = options.layout == "long" if options.layout else long.recognise(found)
    return table.interpret((long if is_long else wide).read(found, options, notes), grid.delimiter, options, notes)
