"""Whether a change to one or two shares makes a division better or worse, decided exactly."""

import math
from decimal import Decimal, localcontext
from functools import lru_cache
from typing import NamedTuple

from .figures import context


class Shift(NamedTuple):
    """An agent's utility before and after."""

    before: int
    after: int
    weight: int


NOBODY = Shift(1, 1, 1)


def served_gain(gain: Shift, loss: Shift) -> int:
    return sum(each.weight * (bool(each.after) - bool(each.before)) for each in (gain, loss))


@lru_cache(1 << 16)
def effect(gain: Shift, loss: Shift) -> int:
    """1, 0 or -1: by served weight first, and then by the product of utility ** weight.

    >>> effect(Shift(2, 8, 1), Shift(6, 3, 2)), effect(Shift(0, 1, 2), Shift(9, 0, 1))
    (0, 1)
    """
    if served := served_gain(gain, loss):
        return _sign(served)
    a, b, c, d = (utility or 1 for utility in (gain.after, gain.before, loss.after, loss.before))
    if _sign(a - b) * _sign(c - d) >= 0:
        return _sign(a - b + c - d)
    common = math.gcd(gain.weight, loss.weight)
    p, q = gain.weight // common, loss.weight // common
    if max(p, q) <= max(a, b, c, d).bit_length():
        return _sign(a**p * c**q - b**p * d**q)
    digits = 30  # There is no tie: a / b would be a q-th power and d / c a p-th, and one of them is too short for that.
    while True:
        with localcontext(context(digits + 20)):
            total = p * (Decimal(a) / b).ln() + q * (Decimal(c) / d).ln()
            if abs(total) > (p + q) * Decimal(10) ** -digits:
                return _sign(total)
        digits *= 2


def _sign(number: int | Decimal) -> int:
    return (number > 0) - (number < 0)
