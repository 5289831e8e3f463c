"""Values in the user's units, and goods that are counted as an amount of money."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple


def exact(value: int, scale: int, separator: str = "") -> str:
    """Every digit of value / scale, where the scale is a power of ten.

    >>> exact(123450, 100), exact(123400, 100, ","), exact(5, 1000)
    ('1234.5', '1,234', '0.005')
    >>> exact(-5, 10)
    '-0.5'
    """
    whole, part = divmod(abs(value), scale)
    return f"{'-' * (value < 0)}{whole:{separator}}.{str(scale + part)[1:]}".rstrip("0").rstrip(".")


def with_currency(figure: str, currency: str | None) -> str:
    """A sign stands before the figure, and a code or a word after it.

    >>> with_currency("1,200.5", "$"), with_currency("7", "EUR"), with_currency("0.5", None)
    ('$1,200.50', '7 EUR', '0.5')
    >>> with_currency("-7", "£")
    '-£7'
    """
    if not currency:
        return figure
    if figure.startswith("-"):
        return "-" + with_currency(figure[1:], currency)
    figure += "0" * (figure[-2:-1] == ".")
    return f"{figure} {currency}" if currency[-1].isalpha() or currency[-1] == "." else currency + figure


def part_values(values: Sequence[Sequence[object]], divisible: Iterable[int]) -> dict[int, int]:
    """For each divisible good that everyone values alike, as money is: the value of one part.

    >>> part_values([[5, 1, 0], [5, 2, 0]], [0, 1, 2])
    {0: 5}
    """
    return {
        j: part
        for j in sorted(divisible)
        if isinstance(part := values[0][j], int) and part > 0 and all(row[j] == part for row in values)
    }


class Money(NamedTuple):
    parts: Mapping[int, int]  # as `part_values` gives them
    scale: int = 1
    currency: str | None = None

    def spell(self, value: int) -> str:
        return with_currency(exact(value, self.scale, ","), self.currency)


NO_MONEY = Money({})
