"""People's files and Python objects, turned into the canonical instance.

The readers are imported on first use, so that `--help` needs only `options`.
"""

import os
import sys
from pathlib import Path

import attrs

from nashcert.errors import InputError
from nashcert.inputs.options import ReadOptions
from nashcert.model.instance import Instance

__all__ = ["ReadOptions", "Reading", "coerce", "read"]

_DEFAULTS = ReadOptions()


@attrs.frozen
class Reading:
    """An instance, and what the user should be told about how it was read."""

    instance: Instance
    notes: tuple[str, ...] = ()


def read(path: str | os.PathLike[str], options: ReadOptions = _DEFAULTS) -> Reading:
    """Read a file in any supported format, or standard input for "-".

    Raises `InputError` or `LimitError`, with a message that starts with the file's name.
    """
    from nashcert.inputs import draft, files, messages

    name = os.fspath(path)
    notes: list[str] = []
    with messages.at("standard input" if name == "-" else name if name.isprintable() and name else repr(name)):
        instance = draft.finish(files.parse(_content(name), Path(name).suffix.lower(), options, notes))
    return Reading(instance, tuple(notes))


def _content(name: str) -> bytes:
    if name == "-" and sys.stdin is None:
        raise InputError("it is closed; give a file's name")
    try:
        return sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read ({getattr(error, 'strerror', None) or error}); check the path") from None


def coerce(values: object, *, copies: object = None, caps: object = None) -> Instance:
    """Make an instance from nested lists, a dict of dicts, our JSON form, a numpy array or a pandas DataFrame.

    `copies` and `caps` are a sequence, a dict by name, or one number for all. They replace what `values` states.

    >>> instance = coerce({"Ann": {"piano": 2.5, "chair": [9, 4]}, "Ben": {"chair": 6}}, copies={"chair": 3})
    >>> instance.values, instance.scale
    (((25, (90, 40)), (0, 60)), 10)
    """
    from nashcert.inputs import draft, objects

    if isinstance(values, Instance) and copies is None and caps is None:
        return values
    return draft.finish(objects.amended(objects.from_object(values), copies, caps))
