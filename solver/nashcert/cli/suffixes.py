"""Warn when the name of an output promises another format than the one that is written."""

import os
from argparse import Namespace
from collections.abc import Iterator

_FORMATS = {
    "JSON": ".json",
    "HTML": ".html .htm",
    "CSV": ".csv",
    "a workbook": ".xlsx",
    "PDF": ".pdf",
    "another spreadsheet": ".xls .xlsm .ods .numbers .tsv",
    "another document": ".doc .docx .odt .rtf .md .png .zip",
}
_PROMISED = {suffix: kind for kind, suffixes in _FORMATS.items() for suffix in suffixes.split()}
_EXPORTS = {"CSV": "--csv", "a workbook": "--xlsx"}
_FLAGS = {
    "solve": {"JSON": "-o", "HTML": "--report", **_EXPORTS},
    "report": {"HTML": "-o", **_EXPORTS},
    "convert": {"JSON": "-o", "CSV": "--table"},
    "checker-page": {"HTML": "-o"},
}


def warnings(arguments: Namespace) -> Iterator[str]:
    flags = _FLAGS.get(arguments.command, {})
    for kind, flag in [*flags.items(), ("HTML", "--lists")]:
        path = getattr(arguments, "output" if flag == "-o" else flag.lstrip("-"), None) or ""
        if (promised := _PROMISED.get(os.path.splitext(path)[1].lower(), kind)) != kind:
            yield f"{flag} writes {kind}, whatever the name {path!r} says; {_remedy(promised, kind, flags)}"


def _remedy(promised: str, written: str, flags: dict[str, str]) -> str:
    if promised in flags:
        return f"for {promised}, use {flags[promised]}"
    if promised == "PDF" and "HTML" in flags and "CSV" in flags:
        return f"for a PDF, write {flags['HTML']} FILE.html and print it from a browser"
    for kind in ("a workbook", "CSV"):
        if promised in ("a workbook", "another spreadsheet") and kind in flags:
            return f"for a spreadsheet, use {flags[kind]} FILE{_FORMATS[kind]}"
    return f"give it a name that ends in {_FORMATS[written].split()[0]}"
