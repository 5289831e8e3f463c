"""The paper's theorems and examples, on what the solver returns."""

import itertools
import json
import math
import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import nashcert
import nashcheck
from tests import oracle
from tests.nashcert.paper.reference import assert_sound, examples, rounded, scored
from tests.nashcheck.samples import certificate, prices

epsilons = st.sampled_from([Fraction(1, 4), Fraction(1, 10), Fraction(1, 100)])


@examples(300)
@given(oracle.instances(), epsilons | st.just(Fraction(1, 1000)))
def test_the_plain_run_and_its_bound_are_within_the_guarantee(instance, epsilon):
    """For the bound, the paper only conjectures this."""
    result = nashcert.solve(instance, epsilon=epsilon, plain=True)
    assert_sound(instance, result)
    assert result.verdict.prices
    assert result.ratio <= (1 + epsilon) * math.exp((1 + 4 * epsilon) / math.e)


@examples(150)
@given(oracle.instances(), epsilons, st.booleans())
def test_envy_less_one_copy_is_at_most_2_plus_4_epsilon(instance, epsilon, plain):
    result = nashcert.solve(instance, epsilon=epsilon, plain=plain)
    table, market = oracle.table_of(instance, result.allocation), rounded(instance, 1 + epsilon)
    main = [i for i, agent in enumerate(instance["agents"]) if agent in result.scalings]
    for values, factor in ((market, 2 + 4 * epsilon), (instance, (2 + 4 * epsilon) * (1 + epsilon))):
        for i, k in itertools.product(main, repeat=2):
            assert oracle.envy_less_one(values, table, i, k) <= factor * oracle.utility(values, i, table[i])


@examples(100)
@given(oracle.instances(agents=3, goods=4, caps=False), st.booleans())
def test_without_caps_it_is_pareto_optimal_for_the_rounded_values(instance, plain):
    result = nashcert.solve(instance, epsilon="1/4", plain=plain)
    table, market = oracle.table_of(instance, result.allocation), rounded(instance, Fraction(5, 4))
    ours = tuple(oracle.utility(market, i, row) for i, row in enumerate(table))
    assert {v for v in oracle.utility_vectors(market) if all(a >= b for a, b in zip(v, ours))} == {ours}


@pytest.mark.parametrize("seed", range(10))
def test_a_large_market_is_nearly_optimal(seed):
    rng, n, epsilon = random.Random(seed), 3, Fraction(1, 100)
    values = [[rng.randint(1, 10 ** (i + 1)) for _ in range(60)] for i in range(n)]
    delta = max(Fraction(n * max(row), sum(row)) for row in values) * (1 + epsilon)  # for the rounded values
    assert delta < Fraction(1, 5)
    instance = oracle.named(values)
    result = nashcert.solve(instance, plain=True)
    assert result.ratio <= (1 + epsilon) * (1 + 4 * epsilon) / (1 - delta)


@pytest.mark.parametrize("s", [1, 2, 5])
def test_the_lower_bound_family_is_accepted_at_a_ratio_of_1_44(s):
    h, n = 2 * s, 3 * s
    instance = oracle.named([[666] * h + [1] * n] * n)
    table = [[int(j in (h + i, i if i < h else -1)) for j in range(h + n)] for i in range(n)]
    assert Fraction(101, 100) ** 653 < 666 <= Fraction(101, 100) ** 654
    bad = certificate(instance, table, prices=prices([654] * h + [0] * n, [0] * n, "1/100"))
    bad["bound"]["h"] = h
    verdict = nashcheck.check(bad)
    assert (verdict.valid, verdict.prices, verdict.product, verdict.bound) == (True, True, 667**h, 666**h * 3**s)
    assert 1.44 <= verdict.ratio < 1.445
    result = nashcert.solve(instance)
    assert result.optimal and scored(instance, result) == (n, 666**h * 3**s)


def test_three_one_one_is_bounded_by_3_times_2():
    result = nashcert.solve([[3, 1, 1], [3, 1, 1]], plain=True)
    bound = json.loads(result.certificate)["bound"]
    assert (list(bound["weights"].values()), bound["h"], bound["k"], result.verdict.bound) == ([1, 1], 1, 0, 6)


def test_with_copies_the_optimum_is_not_ef1_but_has_prices():
    result = nashcert.solve([[[204, 204], [100]], [[204, 204, 204], [204, 204]]], copies=[5, 2], optimal=True)
    assert list(result.utilities.values()) == [2 * 204, 5 * 204]
    assert (result.optimal, result.verdict.prices, result.verdict.ef1) == (True, True, False)
    assert result.verdict.ef1_factor == 1.245099  # (2 s + 1) / 2 s = 508 / 408, rounded up


def test_with_caps_the_optimum_is_neither_ef1_nor_priced():
    best, default = (nashcert.solve([[204] * 4] * 2, caps=[300, None], optimal=each) for each in (True, False))
    assert list(best.utilities.values()) == [204, 3 * 204]
    assert (best.optimal, best.verdict.prices, best.verdict.ef1_factor) == (True, False, 1.470589)  # 300 / 204
    assert list(default.utilities.values()) == [300, 2 * 204]
    assert (default.optimal, default.verdict.prices, default.verdict.ef1) == (False, True, True)
