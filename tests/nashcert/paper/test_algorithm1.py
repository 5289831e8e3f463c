"""The paper's loop ends with prices from any start, and in few iterations where copies are many."""

import random
from fractions import Fraction

import numpy as np
import pytest
from sympy import QQ

import nashcert
from nashcert.improve.support import supported
from nashcert.model.clock import Clock
from nashcert.paper.algorithm1 import run_loop
from nashcert.paper.rounding import round_market
from tests import oracle
from tests.nashcert.paper.reference import (
    assert_certified,
    assert_sound,
    ends,
    has_prices,
    market_of,
    rounded,
    spending,
)


def rounded_market(instance, epsilon):
    return round_market(market_of(instance), QQ(epsilon.numerator, epsilon.denominator))


def servable(rng, **shape):
    while oracle.optimum(instance := oracle.random_instance(rng, **shape))[0] < max(2, len(instance["agents"])):
        pass
    return instance


def test_from_any_scalings_it_ends_within_r_cubed():
    for seed in range(200):
        rng = random.Random(seed)
        instance, r = servable(rng, copies=6, goods=4, agents=3), rng.choice([Fraction(5, 4), Fraction(21, 20)])
        start = np.array([rng.randint(-40, 40) for _ in instance["agents"]])
        ledger, ended = run_loop(rounded_market(instance, r - 1), start, Clock())
        market, found = rounded(instance, r), ledger.prices()
        table = [[bundle.get(j, 0) for j in range(len(instance["goods"]))] for bundle in ledger.bundles]
        for i, alpha in enumerate(found.agents):
            for j, price in enumerate(found.goods):
                last, following = ends(market, table, i, j)
                assert following <= (0 if price is None else r ** (alpha + price)) <= last, seed
        shares = list(zip(spending(market, table), found.agents))
        richest = max(rest / r**alpha for (_, rest, _), alpha in shares)
        assert ended and all(capped or richest <= r**3 * total / r**a for (total, _, capped), a in shares), seed


def test_bellman_ford_finds_prices_exactly_where_they_exist():
    answers, r = [], Fraction(11, 10)
    for seed in range(25):
        rng = random.Random(seed)
        values = [[rng.randint(1, 6) for _ in range(3)] for _ in range(3)]
        instance = oracle.named(values, copies=[1, 2, 2], caps=[rng.choice([None, 5]) for _ in values])
        market = rounded_market(instance, r - 1)
        for table in (table for table in oracle.allocations(instance) if all(map(any, table))):
            answers.append(has_prices(instance, table, r))
            assert (supported(market, oracle.bundles_of(table), np.zeros(3)) is not None) == answers[-1], (seed, table)
    assert 50 < sum(answers) < len(answers) - 50


def test_a_value_that_floats_cannot_tell_from_a_power_is_rounded_exactly():
    floors = [5**e // 4**e for e in (200, 300)]  # (5/4)^e is never a whole number
    instance = oracle.named([[1, floors[0], floors[0] + 1, floors[1], floors[1] + 1]])
    assert rounded_market(instance, Fraction(1, 4)).exponents[:5].tolist() == [0, 200, 201, 300, 301]


def test_a_billion_copies_move_in_bulk():
    instance = oracle.named([[7, 1], [3, 2], [1, 1]], copies=[10**9, 10**9])
    assert run_loop(rounded_market(instance, Fraction(1, 100)), np.zeros(3), Clock(), iterations=2000)[1]
    assert nashcert.solve(instance).ratio < 1.01


@pytest.mark.parametrize("mode", [{}, {"plain": True}, {"optimal": True}], ids=["default", "plain", "optimal"])
@pytest.mark.parametrize("seed", range(8))
def test_a_large_value_does_not_swallow_a_small_one(seed, mode):
    rng = random.Random(seed)
    instance = oracle.named(
        [[rng.randint(1, 9) * 10 ** rng.choice([0, 0, 18, 30]) for _ in range(5)] for _ in range(3)]
    )
    result = nashcert.solve(instance, **mode)
    assert_sound(instance, result)
    assert result.optimal if "optimal" in mode else result.verdict.prices


@pytest.mark.parametrize("seed", range(12))
def test_past_the_reach_of_enumeration_it_still_has_prices(seed):
    instance = oracle.random_instance(random.Random(seed), agents=30, goods=40, copies=12)
    result = nashcert.solve(instance, plain=True)
    assert_certified(instance, result)
    assert result.verdict.prices
