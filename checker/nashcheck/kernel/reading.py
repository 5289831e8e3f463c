"""Strict JSON, and readers that give each field its one type. `place` names the field in an error."""

import json
import re
from collections.abc import Callable, Collection
from typing import Any, NamedTuple, NoReturn, TypeVar

from .failures import COMMAS, CONTAINERS, DIGITS, FILE_BYTES, Malformed, PastLimit, within

T = TypeVar("T")
_INTEGER = re.compile("0|-?[1-9][0-9]*")
_NAME = re.compile("[^\ud800-\udfff]+")
SHORT = 10**15  # integers below this have fewer than 16 digits


class Rational(NamedTuple):
    top: int
    bottom: int


def show(text: object) -> str:
    """Quote a user's text, so that it is short and holds no line break or terminal escape."""
    return repr(str(text)[:100])


def load(data: bytes) -> object:
    """Parse UTF-8, or UTF-16 with a byte-order mark."""
    within(len(data), FILE_BYTES, "bytes")  # these three are counted before they cost memory
    within(data.count(b","), COMMAS, "commas")
    within(data.count(b"[") + data.count(b"{") + data.count(b":"), CONTAINERS, "arrays, objects and keys")
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        return json.loads(text, object_pairs_hook=_object, parse_float=_no_float, parse_constant=_no_float)
    except (ValueError, RecursionError) as error:
        if str(error).startswith("Exceeds the limit"):  # Python's own refusal of a very long integer
            raise PastLimit("digits in an integer", DIGITS) from None
        raise Malformed(f"cannot be read as JSON: {error}") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        distinct([key for key, _ in pairs], "an object")
    return result


def _no_float(text: str) -> NoReturn:
    raise Malformed(f"the number {show(text)} is not written as an integer; `nashcert convert` scales decimals")


def distinct(names: list[str], place: str) -> None:
    seen = set()
    for name in names:
        if name in seen:
            raise Malformed(f"{place} has {show(name)} twice")
        seen.add(name)


def record(node: object, place: str, required: Collection[str], optional: Collection[str] = ()) -> dict[str, Any]:
    """An object with all of the required keys, and no others but optional ones."""
    if not isinstance(node, dict):
        raise Malformed(f"{place} must be an object")
    for key in node:
        if key not in required and key not in optional:
            raise Malformed(f"{place} has the unknown key {show(key)}")
    for key in required:
        if key not in node:
            raise Malformed(f"{place} lacks the key {show(key)}")
    return node


def by_name(node: object, place: str, names: Collection[str], read: Callable[[object, str], T]) -> dict[str, T]:
    """An object whose keys are some of these names, with each value read by `read`."""
    return {name: read(each, f"{place}[{show(name)}]") for name, each in record(node, place, (), names).items()}


def array(node: object, place: str, length: int | None = None) -> list[Any]:
    if not isinstance(node, list) or length not in (None, len(node)):
        raise Malformed(f"{place} must be an array" + ("" if length is None else f" of length {length}"))
    return node


def boolean(node: object, place: str) -> bool:
    if not isinstance(node, bool):
        raise Malformed(f"{place} must be true or false")
    return node


def is_name(node: object) -> bool:
    return isinstance(node, str) and _NAME.fullmatch(node) is not None


def positions(names: list[str]) -> dict[str, int]:
    return {name: position for position, name in enumerate(names)}


def lookup(node: object, place: str, index: dict[str, int]) -> int:
    """The position of a name."""
    if not isinstance(node, str) or node not in index:
        raise Malformed(f"{place} has something other than the names that may stand there")
    return index[node]


def integer(node: object, place: str, least: int | None = 0, digits: int = DIGITS) -> int:
    """A JSON integer, or a string that spells one in the same way. `True` is no integer here."""
    if type(node) is not int and not (isinstance(node, str) and _INTEGER.fullmatch(node)):
        raise Malformed(f"{place} must be an integer")
    short = type(node) is int and node.bit_length() <= 3 * digits  # so that most numbers need not be spelled
    if not short and len(str(node).lstrip("-")) > digits:
        raise PastLimit(f"digits in {place}", digits)
    number = int(node)
    if least is not None and number < least:
        raise Malformed(f"{place} must be at least {least}")
    return number


def positive(node: object, place: str) -> int:
    return integer(node, place, 1)


def largest_if_plain(nodes: list[Any]) -> int | None:
    """The largest entry, if all are short JSON integers >= 0. A quick way past `integer`, which accepts each."""
    largest = 0
    for node in nodes:
        if type(node) is not int or node < 0:
            return None
        if node > largest:
            largest = node
    return largest if largest < SHORT else None


def naturals(nodes: list[Any], place: str, digits: int = DIGITS) -> list[int]:
    if largest_if_plain(nodes) is not None:
        return nodes
    return [integer(node, place, 0, digits) for node in nodes]


def rational(node: object, place: str, digits: int = DIGITS) -> Rational:
    if not isinstance(node, str) or node.count("/") != 1:
        raise Malformed(f'{place} must be a string such as "3/2"')
    top, bottom = node.split("/")
    return Rational(integer(top, place, 0, digits), integer(bottom, f"the denominator of {place}", 1, digits))
