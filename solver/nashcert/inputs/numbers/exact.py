"""One number or cell, read exactly. Failures carry no place: the caller adds it."""

import numbers
import re
from array import array
from collections.abc import Sequence
from decimal import Decimal, InvalidOperation
from operator import countOf, ge
from typing import Any

from nashcert.errors import InputError, LimitError
from nashcert.inputs.messages import describe, quote
from nashcert.model.instance import MAX_COPIES, MAX_DIGITS

Number = int | Decimal
"""Never negative, and a `Decimal` only if it is not whole. Arithmetic in the default context would round it."""

Value = Number | tuple[Number, ...]

BOUND: int = 10**MAX_DIGITS
TOO_LARGE = f"the number has more than {MAX_DIGITS} digits; use a larger unit"
TOO_FINE = f"the number has more than {MAX_DIGITS - 1} decimal places; round it"
_QUOTED = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_NEGATIVE = "the number is negative; only goods can be divided, so write 0 for something unwanted"


def decimal(text: str) -> Decimal:
    """Parse a number in Python's or JSON's syntax, without expanding its exponent."""
    try:
        return Decimal(text)
    except InvalidOperation:
        raise LimitError(f"the exponent of {quote(text)} is out of range; write a number of usual size") from None


def shifted(value: Number, places: int) -> Decimal:
    """Multiply by 10 ** places, whatever the precision of the decimal context."""
    sign, digits, exponent = Decimal(value).as_tuple()
    return Decimal((sign, digits, int(exponent) + places))


def plain_integers(items: Sequence[Any]) -> bool:
    """Tell at C speed whether these are all plain integers in range. False calls for a closer look."""
    if not countOf(map(type, items), int) == len(items) > 0:
        return False
    try:
        array("Q", items)
    except OverflowError:
        return min(items) >= 0 and sum(items) < BOUND
    return True


def number(value: object) -> Number:
    """Read a number. A float counts as the decimal that Python prints for it.

    >>> number(0.1), number(2.0), number("12")
    (Decimal('0.1'), 2, 12)
    """
    if type(value) is int:
        if value < 0:
            raise InputError(_NEGATIVE)
        if value >= BOUND:
            raise LimitError(TOO_LARGE)
        return value
    if isinstance(value, Decimal):
        return _from_decimal(value)
    if isinstance(value, float):
        return _from_decimal(Decimal(float.__repr__(value)))
    if isinstance(value, str) and _QUOTED.fullmatch(value):
        return _from_decimal(Decimal(value))
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return _from_ratio(value)
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return _from_decimal(decimal(str(value)))
    raise InputError(f"expected a number, found {describe(value)}; write a plain number, or 0 for no value")


def _from_decimal(value: Decimal) -> Number:
    if not value.is_finite():
        raise InputError(f"{'NaN' if value.is_nan() else 'infinity'} is not a value; write a number, or 0 for no value")
    if not value:
        return 0
    if value.is_signed():
        raise InputError(_NEGATIVE)
    size = value.adjusted()
    if size >= MAX_DIGITS:
        raise LimitError(TOO_LARGE)
    if value == value.to_integral_value():
        return int(value)
    if size < -20 or len(str(value)) > 50:
        _, digits, exponent = value.as_tuple()
        kept = len(bytes(digits).rstrip(b"\0"))
        exponent = int(exponent) + len(digits) - kept
        if -exponent >= MAX_DIGITS:
            raise LimitError(TOO_FINE)
        return Decimal((0, digits[:kept], exponent))
    return value


def _from_ratio(value: numbers.Rational) -> Number:
    try:
        top, bottom = int(value.numerator), int(value.denominator)
    except TypeError:  # numpy counts its durations as integers
        raise InputError(f"expected a number, found {describe(value)}; convert it to a number") from None
    if bottom == 1 or not 0 <= top < BOUND * bottom:
        return number(top // bottom)
    if BOUND % bottom:
        raise InputError("the fraction has no exact decimal form; multiply all values by a common denominator")
    return _from_decimal(shifted(top * (BOUND // bottom), -MAX_DIGITS))


def decreases(values: tuple[Number, ...]) -> bool:
    """Whether no value is above the one before it."""
    return all(map(ge, values, values[1:]))


def cell(value: Any) -> Value:
    """Read the value of every copy, or a list of the values of the first, second, ... copy."""
    if not isinstance(value, list | tuple):
        if getattr(value, "ndim", 0) != 1:
            return number(value)
        value = list(value)
    values = tuple(map(number, value))
    if not decreases(values):
        k = next(k for k in range(1, len(values)) if values[k] > values[k - 1])
        raise InputError(
            f"copy {k + 1} is worth {values[k]}, more than copy {k} at {values[k - 1]}; "
            "the values of further copies must not increase"
        )
    return values


def copy_count(value: object) -> int:
    """Read a good's number of copies."""
    advice = "the number of copies must be a whole number, at least 1"
    try:
        count = number(value)
    except InputError:
        raise InputError(advice) from None
    if not isinstance(count, int) or count < 1:
        raise InputError(f"{advice}, not {count}" + ("; leave out a good that has none" if count == 0 else ""))
    if count > MAX_COPIES:
        raise LimitError(f"a good may have at most {MAX_COPIES:,} copies; count it in larger lots")
    return count


def cap(value: object) -> Number | None:
    """Read an agent's cap, where None stands for no cap."""
    if value is None:
        return None
    advice = "a cap must be a positive number; for no cap leave it empty (null in JSON, None in Python)"
    try:
        amount = number(value)
    except InputError:
        raise InputError(advice) from None
    if not amount:
        raise InputError(advice)
    return amount
