"""People's files and Python objects, turned into the canonical instance.

The readers are imported on first use, so that `--help` needs only `options`.
"""

import os
import sys
from pathlib import Path

from nashcert.errors import InputError
from nashcert.inputs.options import ReadOptions
from nashcert.inputs.reading import Reading
from nashcert.model.instance import Instance

__all__ = ["ReadOptions", "Reading", "coerce", "read"]

_DEFAULTS = ReadOptions()


def read(path: str | os.PathLike[str], options: ReadOptions = _DEFAULTS) -> Reading:
    """Read a file in any supported format, or standard input for "-".

    Raises `InputError` or `LimitError`, with a message that starts with the file's name.
    """
    from nashcert.inputs import draft, files, messages

    name = os.fspath(path)
    notes: list[str] = []
    with messages.at("standard input" if name == "-" else name if name.isprintable() and name else repr(name)):
        instance = draft.finish(files.parse(_content(name), Path(name).suffix.lower(), options, notes))
    return Reading(instance, tuple(notes), flags=options.as_flags())


def _content(name: str) -> bytes:
    if name == "-" and sys.stdin is None:
        raise InputError("it is closed; give a file's name")
    try:
        return sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read ({getattr(error, 'strerror', None) or error}); check the path") from None


def coerce(
    values: object,
    *,
    copies: object = None,
    caps: object = None,
    weights: object = None,
    limits: object = None,
    divisible: object = None,
) -> Instance:
    """Make an instance from nested lists, a dict of dicts, our JSON form, a numpy array or a pandas DataFrame.

    `copies`, `caps` and `weights` are a sequence, a dict by name, or one number for all. `limits` and `divisible` are
    as in the JSON form. Each replaces what `values` states.

    >>> instance = coerce({"Ann": {"piano": 2.5, "chair": [9, 4]}, "Ben": {"chair": 6}}, copies={"chair": 3})
    >>> instance.values, instance.scale
    (((25, (90, 40)), (0, 60)), 10)
    """
    from nashcert.inputs import draft, objects

    if isinstance(values, Instance) and all(each is None for each in (copies, caps, weights, limits, divisible)):
        return values
    amended = objects.amended(objects.from_object(values), copies, caps)
    return draft.finish(objects.ruled(amended, weights, divisible, limits))
