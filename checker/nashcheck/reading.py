"""Strict JSON, and readers that give each field its one type. `place` names the field in an error."""

import json
import os
import re
from collections import Counter
from collections.abc import Collection, Mapping
from typing import Any, NoReturn

from .failures import COMMAS, CONTAINERS, DIGITS, FILE_BYTES, Failure, malformed, show, within

Source = bytes | str | os.PathLike[str] | Mapping[str, object]
_INTEGER = re.compile("0|-?[1-9][0-9]*")


def unique(pairs: list[tuple[str, Any]], place: str = "an object") -> dict[str, Any]:
    if len(result := dict(pairs)) < len(pairs):
        raise malformed(f"{place} has {show(Counter(key for key, _ in pairs).most_common(1)[0][0])} twice")
    return result


def _no_float(text: str) -> NoReturn:
    raise malformed(f"the number {show(text)} is not written as an integer; `nashcert convert` scales decimals")


def load(source: Source) -> object:
    """Parse UTF-8, or UTF-16 with a byte-order mark. A string is a path unless it starts with a brace."""
    try:
        if isinstance(source, Mapping) or (isinstance(source, str) and re.match(r"\ufeff?\s*{", source)):
            source = (source if isinstance(source, str) else json.dumps(dict(source))).encode()
        elif not isinstance(source, bytes):
            with open(os.fspath(source), "rb") as file:
                source = file.read(FILE_BYTES + 1)
        within(len(source), FILE_BYTES, "bytes")  # counted first, before they cost memory
        within(source.count(b","), COMMAS, "commas")
        within(sum(map(source.count, b"[{:")), CONTAINERS, "arrays, objects and keys")
        text = source.decode("utf-16" if source[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        return json.loads(text, object_pairs_hook=unique, parse_float=_no_float, parse_constant=_no_float)
    except (OSError, TypeError, ValueError, RecursionError) as error:
        if str(error).startswith("Exceeds the limit"):  # Python's own refusal of a very long integer
            raise Failure(3, f"the number of digits in an integer is past the limit of {DIGITS:,}") from None
        raise malformed(f"cannot be read as JSON: {getattr(error, 'strerror', None) or error}") from None


def record(node: object, place: str, required: Collection[str], optional: Collection[str] = ()) -> dict[str, object]:
    if not isinstance(node, dict):
        raise malformed(f"{place} must be an object")
    for key in (key for key in node if key not in required and key not in optional):
        raise malformed(f"{place} has the unknown key {show(key)}")
    for key in (key for key in required if key not in node):
        raise malformed(f"{place} lacks the key {show(key)}")
    return node


def by_name(node: object, place: str, names: list[str]) -> list[tuple[object, str]]:
    """An object with exactly these keys: its values in that order, each with its place."""
    found = record(node, place, dict.fromkeys(names))
    return [(found[name], f"{place}[{show(name)}]") for name in names]


def array(node: object, place: str, length: int | None = None) -> list[Any]:
    if not isinstance(node, list) or length not in (None, len(node)):
        raise malformed(f"{place} must be an array" + ("" if length is None else f" of length {length}"))
    return node


def lookup(node: object, place: str, index: dict[str, int]) -> int:
    if not isinstance(node, str) or node not in index:
        raise malformed(f"{place} has something other than the names that may stand there")
    return index[node]


def integer(node: object, place: str, least: int | None = 0, digits: int = DIGITS) -> int:
    """A JSON integer, or a string that spells one in the same way. `True` is no integer here."""
    if type(node) is not int and not (isinstance(node, str) and _INTEGER.fullmatch(node)):
        raise malformed(f"{place} must be an integer")
    within(len(str(node).lstrip("-")), digits, f"digits in {place}")
    if least is not None and int(node) < least:
        raise malformed(f"{place} must be at least {least}")
    return int(node)


def rational(node: object, place: str, digits: int = DIGITS) -> tuple[int, int]:
    if not isinstance(node, str) or node.count("/") != 1:
        raise malformed(f'{place} must be a string such as "3/2"')
    top, bottom = node.split("/")
    return integer(top, place, 0, digits), integer(bottom, f"the denominator of {place}", 1, digits)
