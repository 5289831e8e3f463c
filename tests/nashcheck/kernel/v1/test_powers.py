"""Powers of r against fractions, also with so few guard bits that the enclosures often leave the answer open."""

import itertools
import math
import random
from fractions import Fraction

import pytest

from nashcheck.kernel.reading import Rational
from nashcheck.kernel.v1.powers import Powers, Terms
from nashcheck.kernel.v1.work import Work
from tests.nashcheck.samples import record_charges

BASES = [Fraction(5, 4), Fraction(6, 5), Fraction(11, 9)]
GUARDS = [0, 3, 8, 30, 128]


def total(terms, r):
    return sum(count * r**e for e, count in terms.items())


@pytest.mark.parametrize("r", BASES, ids=str)
@pytest.mark.parametrize("guard", GUARDS)
def test_floors_and_rounding_are_exact(r, guard):
    powers = Powers(Rational(r.numerator, r.denominator), 300, Work(), guard)
    for e in range(-3, 200):
        assert min(powers.floor(e), 300) == min(math.floor(r**e), 300)
    for e, (floor, (low, high)) in enumerate(zip(powers.floors, powers.ends, strict=True)):
        assert floor == math.floor(r**e) and low <= r**e * powers.ends[0][0] <= high
    for number in range(1, 301):
        assert r ** (powers.round_up(number) - 1) < number <= r ** powers.round_up(number)


@pytest.mark.parametrize("r", BASES, ids=str)
@pytest.mark.parametrize("guard", GUARDS)
def test_sums_compare_exactly_at_ties_and_near_them(r, guard):
    rng, powers = random.Random(guard), Powers(Rational(r.numerator, r.denominator), 7, Work(), guard)
    for _ in range(60):
        span = rng.choice([2, 10, len(powers.ends)])
        left, right = (Terms(rng.choices([-span, 0, 1, rng.randint(-span, span)], k=rng.randint(0, 5))) for _ in "lr")
        assert powers.exceeds(left, right) == (total(left, r) > total(right, r))
        if left and right:
            tie = total(right, r) / total(left, r)
            for nudge in (-1, 0, 1):
                assert powers.exceeds(left, right, 9 * tie.numerator + nudge, 9 * tie.denominator) == (nudge > 0)


@pytest.mark.parametrize("distance", range(100, 112))
def test_a_term_near_or_past_the_end_of_the_table_still_counts(distance):
    powers, r = Powers(Rational(5, 4), 4, Work()), Fraction(5, 4)  # the table ends at r**106 >= 2**34
    for count in (1, math.floor(r**distance), math.ceil(r**distance)):
        assert powers.exceeds(Terms({0: count}), Terms([distance])) == (count > r**distance)
        assert powers.exceeds(Terms([distance]), Terms({0: count})) == (count < r**distance)


def test_only_an_open_answer_is_charged_for_long_powers(monkeypatch):
    charges, powers = record_charges(monkeypatch), Powers(Rational(101, 100), 10**6, Work())
    assert powers.exceeds(Terms([10**9]), Terms([0, 5]))
    assert not powers.exceeds(Terms([0]), Terms([10**9]))
    assert not powers.exceeds(Terms([3]), Terms([3]))
    assert not powers.exceeds(Terms({5: 100**2}), Terms({3: 101**2}))
    assert charges == [(6, 0, 0), (4, 0, 0), (4, 0, 0), (4, 0, 0), (2, 2 * 7, 2 * 7)]


def test_a_power_that_is_all_but_an_integer_is_charged(monkeypatch):
    charges, bottom = record_charges(monkeypatch), 2**400
    top = math.isqrt(math.isqrt(2 * bottom**4)) + 1  # r**4 is just above 2
    assert Powers(Rational(top, bottom), 2, Work()).floors[:9] == [1, 1, 1, 1, 2, 2, 2, 3, 4]
    assert charges[:2] == [(1, 4 * 401, 4 * 401), (1, 8 * 401, 8 * 401)]


def test_any_true_enclosure_gives_the_exact_answer():
    powers = Powers(Rational(5, 4), 1, Work())
    powers.ends = [(4, 4), (5, 5), (6, 7)]  # 1, 5/4 and 25/16, in quarters
    for counts in itertools.product(range(-4, 5), repeat=3):
        terms = Terms(dict(enumerate(counts)))
        assert powers.exceeds(+terms, -terms) == (total(terms, Fraction(5, 4)) > 0)
