import math
from decimal import Decimal
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nashcert.show.figures import DOWN, UP, exact, excess, weighted_welfare, welfare


def ratio(text):
    return Decimal(text.replace(",", "")).as_integer_ratio()


@given(st.integers(0, 10**110), st.integers(0, 99), st.sampled_from(["", ","]))
def test_exact_loses_no_digit(value, places, separator):
    top, bottom = ratio(exact(value, 10**places, separator))
    assert top * 10**places == value * bottom


@given(st.integers(1, 10**200), st.integers(1, 30), st.integers(0, 60))
def test_welfare_is_enclosed_closely(product, served, places):
    (low, low_unit), (high, high_unit) = (ratio(welfare(product, served, 10**places, way)) for way in (DOWN, UP))
    assert (low * 10**places) ** served <= product * low_unit**served
    assert (high * 10**places) ** served >= product * high_unit**served
    assert high * low_unit * 10**6 <= low * high_unit * (10**6 + 1)


def test_a_product_too_long_to_print_has_a_welfare():
    assert welfare(10**50_000, 1_000, 1, DOWN) == "1e+50"


@pytest.mark.parametrize(
    ("factor", "text"), [(1.0, "0%"), (1.000001, "0.0001%"), (1.1, "10%"), (536870911.999999, "53,687,091,099.9999%")]
)
def test_excess_repeats_the_digits_of_the_verdict(factor, text):
    assert excess(factor) == text


@given(
    st.lists(st.tuples(st.integers(1, 10**20), st.integers(1, 40)), min_size=1, max_size=5),
    st.sampled_from([1, 1.000001, 2.5]),
    st.sampled_from([0, 10**6]),
)
def test_weighted_welfare_is_enclosed_closely_whether_or_not_the_product_is_written_out(shares, factor, bits):
    product, total = math.prod(u**w for u, w in shares), sum(w for _, w in shares)
    with mock.patch("nashcert.show.figures._SHORT_PRODUCT", bits):
        low, low_unit = ratio(weighted_welfare(shares, 100, DOWN))
        high, high_unit = ratio(weighted_welfare(shares, 100, UP, factor))
    top, bottom = ratio(str(factor))
    assert (100 * low) ** total <= product * low_unit**total
    assert (100 * high * bottom) ** total >= product * (high_unit * top) ** total
    assert high * low_unit * bottom * 10**6 <= low * high_unit * top * (10**6 + 3)
