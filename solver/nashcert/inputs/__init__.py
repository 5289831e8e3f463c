"""People's files and Python objects, turned into the canonical instance.

A table goes from bytes to `cells`. A `recipe`, which is saved or comes from `guess`, says what they mean, and `apply`
makes a draft by it. The other `formats` say themselves what each part is. `rules` then makes the instance. Each reader
is imported on first use, so that `--help` needs only `options`.
"""

import os
from typing import TYPE_CHECKING

from nashcert.inputs.options import ReadOptions
from nashcert.inputs.reading import Reading
from nashcert.model.instance import Instance

if TYPE_CHECKING:
    from nashcert.inputs.attempts import Attempt
    from nashcert.inputs.recipe.record import Recipe

__all__ = ["ReadOptions", "Reading", "attempt", "coerce", "read"]

_DEFAULTS = ReadOptions()


def read(path: str | os.PathLike[str], options: ReadOptions = _DEFAULTS) -> Reading:
    """Read a file in any supported format, a recipe, or standard input for "-".

    Raises `InputError` or `LimitError`, with a message that starts with the file's name.
    """
    found = attempt(path, options)
    if found.error:
        raise found.error
    assert found.reading
    return found.reading


def attempt(source: "str | os.PathLike[str] | Recipe", options: ReadOptions = _DEFAULTS) -> "Attempt":
    """Read a file, or by a recipe, as far as that goes. Bad input is part of the result, and is not raised."""
    from nashcert.inputs import attempts

    return attempts.make(source, options)


def coerce(
    values: object,
    *,
    copies: object = None,
    caps: object = None,
    weights: object = None,
    limits: object = None,
    divisible: object = None,
    base: object = None,
    payments: object = None,
) -> Instance:
    """Make an instance from nested lists, a dict of dicts, our JSON form, a numpy array or a pandas DataFrame.

    `copies`, `caps`, `weights` and `base` are a sequence, a dict by name, or one number for all. `limits`, `divisible`
    and `payments` are as in the JSON form. Each replaces what `values` states.

    >>> instance = coerce({"Ann": {"piano": 2.5, "chair": [9, 4]}, "Ben": {"chair": 6}}, copies={"chair": 3})
    >>> instance.values, instance.scale
    (((25, (90, 40)), (0, 60)), 10)
    """
    from nashcert.inputs.formats import objects
    from nashcert.inputs.instance import draft

    stated = copies, caps, weights, limits, divisible, base, payments
    if isinstance(values, Instance) and all(each is None for each in stated):
        return values
    amended = objects.amended(objects.from_object(values), copies, caps, payments)
    return draft.finish(objects.ruled(amended, weights, divisible, limits, base))
