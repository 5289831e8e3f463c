"""People's files and Python objects, turned into the canonical instance."""

import csv
import os
import sys
from pathlib import Path

import attrs

from nashcert.errors import InputError
from nashcert.inputs import json_text, objects
from nashcert.inputs.draft import finish
from nashcert.inputs.options import ReadOptions
from nashcert.instance import Instance

__all__ = ["ReadOptions", "Reading", "coerce", "read"]


@attrs.frozen
class Reading:
    """An instance, and what the user should be told about how it was read."""

    instance: Instance
    notes: tuple[str, ...] = ()


def read(path: str | os.PathLike[str], options: ReadOptions = ReadOptions()) -> Reading:  # noqa: B008
    """Read a file, or standard input for "-"."""
    try:
        text = sys.stdin.read() if path == "-" else Path(path).read_text("utf-8-sig")
    except OSError as error:
        raise InputError(f"{str(path)!r}: {error.strerror}") from None
    if text.lstrip()[:1] in "{[":
        data = json_text.parse(text)
    else:
        head, *rows = csv.reader(text.splitlines())
        data = {"agents": [row[0] for row in rows], "goods": head[1:], "values": [row[1:] for row in rows]}
    return Reading(finish(objects.from_object(data), one_each=options.one_each))


def coerce(values: object, *, copies: object = None, caps: object = None) -> Instance:
    """Make an instance from Python objects."""
    if isinstance(values, Instance) and copies is None and caps is None:
        return values
    return finish(objects.amended(objects.from_object(values), copies, caps))
