"""A row of decimals as integers and a power of ten. Whole rows are converted at once: there may be millions."""

import decimal
from collections.abc import Sequence
from decimal import Decimal
from itertools import chain, islice, repeat
from math import gcd
from operator import floordiv, mul
from typing import Any

import attrs

from nashcert.inputs.numbers import exact
from nashcert.model.instance import MAX_DIGITS

_WORTH_NUMPY = 500
_EXACT = decimal.Context(prec=3 * MAX_DIGITS, traps=[decimal.Rounded, decimal.InvalidOperation])


@attrs.frozen
class Scaled:
    """Cells that are the user's times 10 ** places. Each is an integer or, only if `nested`, a tuple of them."""

    cells: tuple[Any, ...]
    places: int = 0
    nested: bool = False

    def numbers(self) -> Sequence[int]:
        return _flat(self.cells) if self.nested else self.cells

    def with_places(self, places: int) -> "Scaled":
        """The same values with more places, or with fewer if `spare_places` allows it."""
        if places == self.places:
            return self
        operation, factor = mul if places > self.places else floordiv, 10 ** abs(places - self.places)
        numbers = tuple(map(operation, self.numbers(), repeat(factor)))
        return Scaled(_shaped(numbers, self.cells) if self.nested else numbers, places, self.nested)

    def spare_places(self, most: int) -> int:
        """How many zeros all the numbers end in, up to `most`."""
        common = str(gcd(10**most, *self.numbers()))
        return len(common) - len(common.rstrip("0"))


class Whole(tuple[int, ...]):
    """A row that is known to hold only whole numbers in range, and so needs no check."""

    __slots__ = ()


def from_cells(cells: Sequence[Any]) -> Scaled | None:
    """Convert ints, floats, decimals and lists of them, with the fewest places. None calls for a closer look.

    >>> from_cells([2.5, [9, Decimal("0.250")]])
    Scaled(cells=(250, (900, 25)), places=2, nested=True)
    """
    if type(cells) is Whole or exact.plain_integers(cells):
        return Scaled(tuple(cells))
    kinds = set(map(type, cells))
    if not kinds & {list, tuple}:
        return _from_numbers(cells, kinds)
    numbers = _flat(cells)
    if not numbers or exact.plain_integers(numbers):
        return Scaled(tuple(tuple(cell) if type(cell) is list else cell for cell in cells), nested=True)
    flat = _from_numbers(numbers, set(map(type, numbers)))
    return flat and Scaled(_shaped(flat.cells, cells), flat.places, nested=True)


def _flat(cells: Sequence[Any]) -> list[Any]:
    return list(chain.from_iterable(cell if type(cell) in (list, tuple) else (cell,) for cell in cells))


def _shaped(numbers: Sequence[int], like: Sequence[Any]) -> tuple[Any, ...]:
    rest = iter(numbers)
    return tuple(tuple(islice(rest, len(cell))) if type(cell) in (list, tuple) else next(rest) for cell in like)


def _from_numbers(numbers: Sequence[Any], kinds: set[type]) -> Scaled | None:
    if not kinds <= {int, float, Decimal}:
        return None
    try:
        if len(numbers) >= _WORTH_NUMPY and Decimal not in kinds and (short := _from_short_floats(numbers)):
            return short
        return _from_decimals(list(map(Decimal, map(str, numbers))) if float in kinds else numbers)
    except (ArithmeticError, ValueError):  # NaN, or a number far out of range
        return None


def _from_short_floats(numbers: Sequence[float]) -> Scaled | None:
    """Two decimals of at most 15 digits never round to the same float, so one that does is the one Python prints."""
    import numpy as np

    floats = np.fromiter(numbers, float, len(numbers))
    if not floats.min() >= 0:
        return None
    top = float(floats.max())
    for places in range(16):
        if top * 10**places >= 1e15:
            break
        scaled = np.rint(floats * float(10**places))
        if np.array_equal(scaled / float(10**places), floats):
            return Scaled(tuple(scaled.astype(np.int64).tolist()), places)
    return None


def _from_decimals(numbers: Sequence[Any]) -> Scaled | None:
    with decimal.localcontext(_EXACT):
        if min(numbers) < 0 or max(numbers) >= Decimal(exact.BOUND):
            return None
        # An exact sum has as many places as the finest of its terms.
        places = -int(sum(numbers, Decimal(0)).as_tuple().exponent)
        if places >= MAX_DIGITS:
            return None
        row = Scaled(tuple(map(int, map(mul, numbers, repeat(Decimal(1).scaleb(places))))), places)
    return row.with_places(places - row.spare_places(places))
