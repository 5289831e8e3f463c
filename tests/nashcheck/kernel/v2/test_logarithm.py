"""The exact floor of U ln a, against the decimal module."""

import random
from decimal import Context, Decimal

import pytest

from nashcheck.kernel.meter import Meter
from nashcheck.kernel.v2 import logarithm
from nashcheck.kernel.v2.logarithm import Logarithms, atanh
from tests.nashcheck.model2 import L


@pytest.mark.parametrize("U", [1, 100, 10**18, 3**200], ids=lambda U: f"{U.bit_length()} bits")
@pytest.mark.parametrize("guard", [1, 32])
def test_the_floor_is_exact_whatever_the_guard(U, guard, monkeypatch):
    monkeypatch.setattr(logarithm, "GUARD", guard)
    logarithms = Logarithms(U, Meter(0))
    for a in [*range(1, 40), 2**64 - 1, 2**64, 2**64 + 1, 10**100]:
        assert logarithms.L(a) == L(U, a)


@pytest.mark.parametrize("a", [2, 3, 1023])
def test_a_logarithm_that_is_all_but_an_integer_is_rounded_to_the_right_side(a):
    """The denominators of the continued fraction of ln a bring U ln a closest to an integer, from both sides."""
    top, bottom, before, U = L(10**80, a), 10**80, 1, 0
    for _ in range(40):
        before, U, top, bottom = U, top // bottom * U + before, bottom, top % bottom
        assert Logarithms(U, Meter(0)).L(a) == L(U, a)


def test_the_series_is_enclosed_closely():
    rng, context = random.Random(0), Context(prec=60)
    for _ in range(200):
        q, one = rng.randint(3, 1000), rng.randint(1, 10 ** rng.randint(1, 30))
        p = rng.choice([q // 3, rng.randint(0, q // 3)])
        low, high = atanh(p, q, one)
        assert low <= context.multiply(context.ln(context.divide(q + p, q - p)), context.divide(one, Decimal(2))) < high
        assert high - low <= one.bit_length() + 5


@pytest.mark.parametrize("U", [1, 7, 10**18])
def test_each_enclosure_holds_its_logarithm(U):
    for a in [*range(1, 70), 10**30]:
        low, high = Logarithms(U, Meter(0))._enclosure(a, 3)
        assert low <= L(8 * U, a) <= high


def test_the_difference_of_two_logarithms_is_rounded_up():
    assert [Logarithms(100, Meter(0)).Lambda(a, 4) for a in range(1, 6)] == [-137, -68, -28, 0, 23]


def test_the_series_is_used_only_where_its_enclosure_is_proven(monkeypatch):
    arguments = []
    monkeypatch.setattr(logarithm, "atanh", lambda p, q, one: arguments.append((p, q)) or atanh(p, q, one))
    for a in range(2, 40):
        Logarithms(100, Meter(0)).L(a)
    assert arguments and all(0 <= 3 * p <= q for p, q in arguments)
