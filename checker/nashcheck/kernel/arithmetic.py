"""Long products and roots, on integers."""

from bisect import bisect_left
from collections.abc import Iterable

from .failures import PRODUCT_BITS, RATIO, within

MILLION = 10**6


def divide_up(top: int, bottom: int) -> int:
    return -(-top // bottom)


def product(factors: Iterable[int]) -> int:
    """Multiply in pairs, which is far quicker than one by one."""
    numbers = [1, *factors]
    within(sum(map(int.bit_length, numbers)), PRODUCT_BITS, "bits in a product")
    while len(numbers) > 1:
        if len(numbers) % 2:
            numbers.append(1)
        numbers = [left * right for left, right in zip(numbers[::2], numbers[1::2])]
    return numbers[0]


def root(top: int, bottom: int, degree: int) -> int:
    """(top / bottom) ** (1 / degree) in millionths, rounded up. It takes top >= bottom."""
    target = divide_up(top * MILLION**degree, bottom)
    enough = 1
    while (enough * MILLION) ** degree < target:
        enough *= 2
        within(enough, RATIO, "units in a ratio")
    return bisect_left(range(enough * MILLION), target, lo=MILLION, key=lambda millionths: millionths**degree)


def decimal(millionths: int) -> float:
    """The only float: a figure of the verdict. Up to RATIO it has 15 digits at most, and so prints unchanged."""
    return millionths / MILLION
