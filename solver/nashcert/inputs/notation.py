"""The numbers of a whole table, read together: one cell can show what the decimal mark of another is."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal

from nashcert.errors import InputError, LimitError
from nashcert.inputs import exact, grid, numerals
from nashcert.inputs.grid import Entry, Unreadable
from nashcert.inputs.messages import placed, quote
from nashcert.inputs.numerals import PRINTED, Numeral

_INTEGERS = re.compile(r"[0-9]{1,99}(?:\|[0-9]{1,99})++")
_DATE = re.compile(r"\d+[-/.:]\d+[-/.:]\d+.*|\d+[-/]\d+|\d+-[A-Za-z]{3}")

Meaning = int | Decimal | tuple[int | Decimal, ...]


def read_numbers(
    entries: Iterable[Entry], place: Callable[[Entry], str], mark: str | None, delimiter: str | None, notes: list[str]
) -> dict[Entry, Meaning]:
    """Give the meaning of each distinct entry. `mark` is the decimal mark if the user has named it."""
    meanings: dict[Entry, Meaning] = {}
    typed: dict[str, list[Numeral]] = {}
    shown: dict[str, str] = {}  # a decimal mark -> the first entry that makes sense only with it
    for entry in dict.fromkeys(entries):
        try:
            if isinstance(entry, Unreadable):
                raise InputError(entry.reason)
            if isinstance(entry, Decimal):
                meanings[entry] = entry
            elif entry.isdecimal():
                meanings[entry] = int(entry) if len(entry) < 100 else Decimal(entry)
            elif mark != "comma" and PRINTED.fullmatch(entry):
                meanings[entry] = Decimal(entry)
                shown.setdefault("point", entry)
            elif _INTEGERS.fullmatch(entry):
                meanings[entry] = tuple(map(int, entry.split("|")))
            elif not grid.text(entry):
                meanings[entry] = 0
            else:
                typed[entry] = _parts(entry)
                for part in typed[entry]:
                    if only := _only_mark(part):
                        shown.setdefault(only, entry)
        except (InputError, LimitError) as error:
            raise placed(place(entry), error) from None
    _check_units(typed, place, notes)
    settled = False
    for entry, parts in typed.items():
        try:
            values = tuple(_choose(entry, part, mark, shown, delimiter) for part in parts)
        except InputError as error:
            raise placed(place(entry), error) from None
        meanings[entry] = values if "|" in entry else values[0]
        if not mark and not settled and any(_is_grouped(part, value) for part, value in zip(parts, values)):
            settled = True
            ((only, witness),) = shown.items()
            notes.append(
                f"{place(entry)}: {quote(entry)} is read as {'|'.join(map(_spelled, values))}, because "
                f"{quote(witness)} goes with a decimal {only}; if that is wrong, pass --decimal"
            )
    return meanings


def _parts(entry: str) -> list[Numeral]:
    text = grid.text(entry)
    parts = [numerals.parse(grid.text(part)) for part in text.removesuffix("|").split("|")]
    if None not in parts:
        return [part for part in parts if part]
    if _DATE.fullmatch(text):
        raise InputError(f"{quote(text)} is a date, a time or a fraction, not a number; enter it as a decimal number")
    raise InputError(f"{quote(text)} is not a number; write a number, a list such as 9|4|1, or nothing for 0")


def _only_mark(part: Numeral) -> str | None:
    if part.point is None or part.comma is None:
        return "comma" if part.point is None else "point"
    return "point" if part.unit in ("$", "£", "¥", "₹") and part.point > part.comma else None


def _is_grouped(part: Numeral, value: Decimal) -> bool:
    """Whether a numeral that could be read both ways was read otherwise than Python would."""
    if part.point is None or part.comma is None or part.point == part.comma:
        return False
    return not value == part.point < part.comma


def _choose(entry: str, part: Numeral, mark: str | None, shown: dict[str, str], delimiter: str | None) -> Decimal:
    point, comma = part.point, part.comma
    if mark:
        value = point if mark == "point" else comma
        if value is None:
            raise InputError(f"{quote(entry)} is not a number with a decimal {mark}; correct it or change --decimal")
        return value
    if point is None or comma is None or point == comma:
        return next(value for value in (point, comma) if value is not None)
    # Where commas separate the cells, 1.234 is a float as programs write it.
    plain_float = delimiter in (",", " ") and point < comma and not part.unit
    if "comma" not in shown and (shown or plain_float):
        return point
    if list(shown) == ["comma"] and not plain_float:
        return comma
    raise InputError(
        f"{quote(entry)} is ambiguous; pass --decimal point to read {_spelled(point)}, "
        f"or --decimal comma to read {_spelled(comma)}"
    )


def _spelled(value: Decimal) -> str:
    return str(exact.number(value.copy_abs()))


def _check_units(typed: dict[str, list[Numeral]], place: Callable[[Entry], str], notes: list[str]) -> None:
    units: dict[str, str] = {}
    for entry, parts in typed.items():
        for part in parts:
            if part.unit:
                units.setdefault(part.unit, entry)
    if len(units) > 1:
        first, second, *_ = units.values()
        raise InputError(f"{place(second)}: {quote(second)} and {quote(first)} differ in their unit; use one unit")
    if "%" in units:
        notes.append(f"{place(units['%'])}: per cent means hundredths, so 25% is 0.25 and a plain 25 is 2500%")
