"""Long products and roots, on integers."""

from bisect import bisect_left
from collections.abc import Iterable

from .failures import PRODUCT_BITS, RATIO, within


def product(factors: Iterable[int]) -> int:
    """Multiply in pairs, which is far quicker than one by one."""
    numbers = [1, *factors]
    within(sum(map(int.bit_length, numbers)), PRODUCT_BITS, "bits in a product")
    while len(numbers) > 1:
        numbers = [left * right for left, right in zip(numbers[::2], [*numbers[1::2], 1])]
    return numbers[0]


def root(top: int, bottom: int, degree: int) -> float:
    """(top / bottom) ** (1 / degree) >= 1, rounded up to millionths, which a float below RATIO prints exactly."""
    target, high = -(-top * 10 ** (6 * degree) // bottom), 1
    while (high * 10**6) ** degree < target:
        within(high := 2 * high, RATIO, "units in a ratio")
    return bisect_left(range(high * 10**6), target, lo=10**6, key=lambda millionths: millionths**degree) / 10**6
