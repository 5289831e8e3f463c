"""Tell a file's format from its content, and hand it to that format's reader, which is imported only then."""

import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from nashcert.errors import InputError
from nashcert.inputs.cells import decoding
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.log import Log
from nashcert.inputs.options import ReadOptions, flag

if TYPE_CHECKING:
    from nashcert.inputs.cells.grid import Grid

_SIGNATURES = {b"PK\x03\x04": "xlsx", b"\xd0\xcf\x11\xe0": "xls", b"\x93NUMPY": "npy"}
_UNSUPPORTED = {
    b"\x1f\x8b": "this is a gzip archive; unpack it first",
    b"%PDF-": "this is a PDF document; save the table as CSV, xlsx or ods",
}
_JSON = r'\s*(?:\{\s*["\'}/]|\[\s*[\[{\]]|[{\[]\s*(?:\n|$)|\[[\d\s,.]+\]\s*$)'
_OLD_PREFLIB = r"\A\s*(\d+) *\n(?:\d+,.*\n)*?\1,.*\n(\d+),\2,\d+ *\n"
_WORKBOOKS, _ARRAYS, _PREFLIB = ("xlsx", "xls", "ods"), ("npy", "npz"), ("cat", "soc", "soi", "toc", "toi")
_TABLE_FLAGS = ("layout", "header_row", "agent_column", "totals", "decimal", "role")


def label(name: str) -> str:
    return "standard input" if name == "-" else name if name.isprintable() and name else repr(name)


def parse(name: str, options: ReadOptions, log: Log) -> "Draft | tuple[dict[str, Grid], str | None]":
    """A file that says itself what each part is, or else its tables and the one that is asked for."""
    kind, data, text = _opened(name, options, log)
    if kind not in (*_WORKBOOKS, "npz", "json"):
        refuse(("sheet",), kind, options)
    if kind in _PREFLIB:
        from nashcert.inputs.formats import preflib

        refuse((*_TABLE_FLAGS, "transpose"), kind, options)
        return preflib.read(text, kind, options, log)
    if kind in _WORKBOOKS:
        from nashcert.inputs.cells import workbook

        return workbook.read(data, options.sheet)
    if kind not in ("json", *_ARRAYS):
        return {"": _split(text, kind)}, None
    from nashcert.inputs.formats import documents

    document = documents.load(kind, data, text, options, log)
    if len(tables := documents.as_grids(document)) < 2 and kind == "json":
        refuse(("sheet",), kind, options)
    if tables:
        return tables, options.sheet if options.sheet in tables else None
    refuse(_TABLE_FLAGS, kind, options)
    return documents.read(document, options, log)


def grids(name: str, log: Log) -> dict[str, "Grid"]:
    """The tables in a file, by the name of their sheet."""
    kind, data, text = _opened(name, ReadOptions(), log)
    if kind in _WORKBOOKS:
        from nashcert.inputs.cells import workbook

        return {sheet: grid for sheet, grid in workbook.read(data, None)[0].items() if any(map(any, grid.rows))}
    if kind == "json":
        from nashcert.inputs.formats import documents

        if found := documents.as_grids(documents.load(kind, data, text, ReadOptions(), log)):
            return found
    if kind != "csv":
        raise InputError('this is no table; give a CSV file or a workbook, or put JSON under the key "limits"')
    return {"": _split(text, kind)}


def refuse(fields: tuple[str, ...], kind: str, options: ReadOptions) -> None:
    """Stop at a flag that this format would ignore."""
    for field in fields:
        if getattr(options, field) != getattr(ReadOptions(), field):
            raise InputError(f"{flag(field)} does not apply to a {kind} file; leave it out")


def _opened(name: str, options: ReadOptions, log: Log) -> tuple[str, bytes, str]:
    """A file's format, its bytes, and its text if it has one."""
    if name == "-" and sys.stdin is None:
        raise InputError("it is closed; give a file's name")
    try:
        data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read ({getattr(error, 'strerror', None) or error}); check the path") from None
    for signature, message in _UNSUPPORTED.items():
        if data.startswith(signature):
            raise InputError(message)
    kind = next((kind for start, kind in _SIGNATURES.items() if data.startswith(start)), None)
    if kind == "xlsx" and data[30 : 30 + int.from_bytes(data[26:28], "little")].endswith(b".npy"):
        kind = "npz"
    kind = options.format or kind
    binary = kind in (*_WORKBOOKS, *_ARRAYS)
    text = "" if binary else decoding.decode(data, options.encoding, log.notes)
    if not data or (not binary and (not text or text.isspace())):
        raise InputError("the file is empty; give a table of values or a JSON instance")
    return kind or _text_format(text, Path(name).suffix.lower()[1:]), data if binary else b"", text


def _text_format(text: str, suffix: str) -> str:
    start = text[:1000].lstrip()[:1] or text.lstrip()[:1]
    if (start in "{[" and re.match(_JSON, text)) or (suffix == "json" and start in "{[/"):
        return "json"
    if start == "#" and (
        suffix in _PREFLIB or re.search(r"(?i)#\s*(?:DATA\s+TYPE|NUMBER\s+ALTERNATIVES)\s*:", text[:10_000])
    ):
        return suffix if suffix in _PREFLIB else "cat"
    if re.match(r"\s*\d+ *\n[01],", text) and (suffix in _PREFLIB or re.search(_OLD_PREFLIB, text[:100_000])):
        return suffix if suffix in _PREFLIB else "toi"
    if start == "<" and re.match(r"(?i)\s*<(?:\?xml|!doctype|html|table)", text):
        raise InputError("this is an HTML or XML document; save the table as CSV, xlsx or ods")
    return "csv"


def _split(text: str, kind: str) -> "Grid":
    from nashcert.inputs.cells import delimited

    if kind == "csv" and re.search(r"\n[ \t|:]*-[-: \t]*\||\n *(?:\+[-=]+\+|[├╠╞┡])", text[:100_000]):
        from nashcert.inputs.cells import markdown

        if grid := markdown.split(text):
            return grid
    return delimited.split(text, "\t" if kind == "tsv" else None)
