"""The numbers of a whole table, read together: one cell can show what the decimal mark of another is."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal

from nashcert.errors import InputError, LimitError
from nashcert.inputs.cells import grid
from nashcert.inputs.cells.grid import Entry, Unreadable
from nashcert.inputs.log import Log
from nashcert.inputs.messages import placed, quote
from nashcert.inputs.numbers import exact, typed
from nashcert.inputs.numbers.typed import PRINTED, Numeral

_INTEGERS = re.compile(r"[0-9]{1,99}(?:\|[0-9]{1,99})++")
DATE = re.compile(r"\d+[-/.:]\d+[-/.:]\d+.*|\d+[-/]\d+|\d+-[A-Za-z]{3}")

Meaning = int | Decimal | tuple[int | Decimal, ...]


def read_numbers(
    entries: Iterable[Entry], place: Callable[[Entry], str], mark: str | None, delimiter: str | None, log: Log
) -> dict[Entry, Meaning]:
    """Give the meaning of each distinct entry. `mark` is the decimal mark if the user has named it."""
    meanings: dict[Entry, Meaning] = {}
    numerals: dict[str, list[Numeral]] = {}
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
                numerals[entry] = _parts(entry)
                for part in numerals[entry]:
                    if only := _only_mark(part):
                        shown.setdefault(only, entry)
        except (InputError, LimitError) as error:
            raise placed(place(entry), error) from None
    _check_units(numerals, place, log)
    if not shown and (round_sum := _round_sum(numerals, delimiter)):
        shown["point" if "," in round_sum else "comma"] = round_sum
    # Between commas or spaces, 1.234 is a float as programs write it. But none writes 1.200 beside a bare 950.
    padded = any(entry.endswith("0") and _is_ambiguous(parts[-1]) for entry, parts in numerals.items())
    floats = delimiter in (",", " ") and not (padded and any(type(x) is int and x for x in meanings.values()))
    told = bool(mark)
    for entry, parts in numerals.items():
        try:
            values = tuple(_choose(entry, part, mark, shown, floats) for part in parts)
        except InputError as error:
            raise placed(place(entry), error) from None
        meanings[entry] = values if "|" in entry else values[0]
        if not told and any(_needs_note(part, value, shown) for part, value in zip(parts, values)):
            told = True
            reasons = [f"{quote(witness)} goes with a decimal {only}" for only, witness in shown.items()]
            log.notes.append(
                f"{place(entry)}: {quote(entry)} is read as {'|'.join(map(_spelled, values))}, because "
                f"{reasons[0] if reasons else 'programs write floats that way'}; if that is wrong, pass --decimal"
            )
    return meanings


def _round_sum(numerals: dict[str, list[Numeral]], delimiter: str | None) -> str | None:
    """One of several sums such as 250,000 and 7,500, if the delimiter also speaks against three decimal places."""
    ending = {",": r",\d00\D*$", ";": r"\.\d00\D*$"}.get(delimiter or "")
    found = [
        entry for entry, parts in numerals.items() if ending and _is_ambiguous(parts[-1]) and re.search(ending, entry)
    ]
    return found[0] if len(found) > 2 else None


def _parts(entry: str) -> list[Numeral]:
    text = grid.text(entry)
    parts = [typed.parse(grid.text(part)) for part in text.removesuffix("|").split("|")]
    if None not in parts:
        return [part for part in parts if part]
    if DATE.fullmatch(text):
        raise InputError(f"{quote(text)} is a date, a time or a fraction, not a number; enter it as a decimal number")
    raise InputError(f"{quote(text)} is not a number; write a number, a list such as 9|4|1, or nothing for 0")


def _only_mark(part: Numeral) -> str | None:
    if part.point is None or part.comma is None:
        return "comma" if part.point is None else "point"
    return "point" if part.unit in ("$", "£", "¥", "₹") and part.point > part.comma else None


def _is_ambiguous(part: Numeral) -> bool:
    return part.point is not None and part.comma is not None and part.point != part.comma


def _needs_note(part: Numeral, value: Decimal, shown: dict[str, str]) -> bool:
    """Whether a numeral could be read both ways, unless it is read as a float among other floats."""
    return _is_ambiguous(part) and not (shown and value == part.point and value < (part.comma or 0))


def _choose(entry: str, part: Numeral, mark: str | None, shown: dict[str, str], floats: bool) -> Decimal:
    point, comma = part.point, part.comma
    if mark:
        value = point if mark == "point" else comma
        if value is None:
            raise InputError(f"{quote(entry)} is not a number with a decimal {mark}; correct it or change --decimal")
        return value
    if point is None or comma is None or point == comma:
        return next(value for value in (point, comma) if value is not None)
    plain_float = floats and point < comma and not part.unit
    if "comma" not in shown and (shown or plain_float):
        return point
    if list(shown) == ["comma"] and not plain_float:
        return comma
    raise InputError(
        f"{quote(entry)} is ambiguous; pass --decimal point to read {_spelled(point)}, "
        f"or --decimal comma to read {_spelled(comma)}"
    )


def _spelled(value: Decimal) -> str:
    number = exact.number(value.copy_abs())
    return str(number) if isinstance(number, int) else f"{number:f}".rstrip("0")


def _check_units(numerals: dict[str, list[Numeral]], place: Callable[[Entry], str], log: Log) -> None:
    units: dict[str, str] = {}
    for entry, parts in numerals.items():
        for part in parts:
            if part.unit:
                units.setdefault(part.unit, entry)
    if len(units) > 1:
        first, second, *_ = units.values()
        raise InputError(f"{place(second)}: {quote(second)} and {quote(first)} differ in their unit; use one unit")
    if "%" in units:
        log.notes.append(f"{place(units['%'])}: per cent means hundredths, so 25% is 0.25 and a plain 25 is 2500%")
    elif units:
        log.currency = next(iter(units)).upper() if len(next(iter(units))) == 3 else next(iter(units))
