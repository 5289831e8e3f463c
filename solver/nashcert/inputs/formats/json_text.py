"""Strict JSON: no duplicate keys, and decimals kept exact."""

import json
from collections import Counter
from decimal import Decimal, InvalidOperation
from typing import Any

from nashcert.errors import InputError, LimitError
from nashcert.inputs.messages import quote
from nashcert.inputs.numbers import exact

_SHAPES = bytes.maketrans(b"123456789.E", b"0000000000e")


def parse(text: str) -> Any:
    """Parse a document. NaN and Infinity pass, to be refused where their place is known."""
    parse_float = None if _floats_are_exact(text) else Decimal
    try:
        return json.loads(text, object_pairs_hook=_object, parse_float=parse_float)
    except json.JSONDecodeError as error:
        found = quote(text[error.pos : error.pos + 20]) if text[error.pos :].strip() else "the end of the file"
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        raise InputError(
            f"line {error.lineno}, column {error.colno}: invalid JSON at {found} ({cause}); correct the syntax"
        ) from None
    except InvalidOperation:
        raise LimitError("the exponent of a number is out of range; write a number of usual size") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply; an instance has at most four levels") from None
    except (InputError, LimitError):
        raise
    except ValueError:  # Python refuses to parse an integer of thousands of digits
        raise LimitError(exact.TOO_LARGE) from None


def _floats_are_exact(text: str) -> bool:
    """Whether there are decimals, all of at most 15 digits and without an exponent. A float then loses nothing."""
    if "." not in text:
        return False
    shapes = text.encode("ascii", "ignore").translate(_SHAPES)
    return b"0" * 17 not in shapes and b"0e" not in shapes


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError(
            f"duplicate key {quote(key)} in the object that starts with {quote(pairs[0][0])}; remove or rename one"
        )
    return result
