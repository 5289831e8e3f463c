"""Long products, and roots rounded up."""

import math
import random
from fractions import Fraction

import pytest

from nashcheck.kernel.arithmetic import decimal, product, root


@pytest.mark.parametrize("length", range(10))
def test_a_product_misses_no_factor(length):
    assert product(range(2, 2 + length)) == math.factorial(length + 1)


@pytest.mark.parametrize(
    ("top", "bottom", "degree", "text"),
    [
        (1, 1, 0, "1.0"),
        (7, 7, 5, "1.0"),
        (10**50 + 1, 10**50, 3, "1.000001"),
        (9, 4, 2, "1.5"),
        (8, 1, 3, "2.0"),
        (2, 1, 2, "1.414214"),
        (4, 3, 1, "1.333334"),
        (2**29 * 10**6 - 1, 10**6, 1, "536870911.999999"),
    ],
)
def test_a_root_prints_as_its_millionths_rounded_up(top, bottom, degree, text):
    assert str(decimal(root(top, bottom, degree))) == text


def test_a_root_is_the_least_millionth_that_is_not_too_small():
    rng = random.Random(0)
    for _ in range(200):
        bottom, degree = rng.randint(1, 10**4), rng.randint(1, 9)
        top = bottom + rng.randint(0, 10 ** rng.randint(0, 8))
        found = Fraction(root(top, bottom, degree), 10**6)
        assert (found - Fraction(1, 10**6)) ** degree < Fraction(top, bottom) <= found**degree
