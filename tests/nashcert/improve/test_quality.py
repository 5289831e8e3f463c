"""What the default mode adds to the paper's loop: a tighter bound, more welfare and less envy."""

import json
import math
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nashcert
import nashcheck
from nashcert.improve.envy import envious_pairs
from nashcert.paper.auxiliary import auxiliary_bound
from tests import oracle
from tests.benchmarks import families
from tests.nashcert.paper.reference import assert_certified, examples, market_of


@examples(200)
@given(oracle.instances(), st.randoms(use_true_random=False))
def test_any_scalings_bound_the_optimum(instance, rng):
    served, best = oracle.optimum(instance)
    if served == len(instance["agents"]):
        assert auxiliary_bound(market_of(instance), np.array([rng.uniform(-3, 3) for _ in range(served)])).value >= best


@pytest.mark.parametrize("family", ["uniform", "correlated", "points"])
def test_the_auxiliary_bound_reaches_its_minimum_which_the_equilibrium_gives_exactly(family):
    instance = families.FAMILIES[family](30, 90, 1)
    certificate = json.loads(nashcert.solve(instance).certificate) | {"optimal": False}
    certificate.pop("item_prices", None)  # these can prove less than the auxiliary bound's minimum
    least, ours = nashcert.bounds(instance).barman_murthy_vaish.product, nashcheck.check(certificate).bound
    assert -1e-9 < (math.log(ours) - math.log(least.p) + math.log(least.q)) / 30 < 2e-4


@pytest.mark.parametrize("family", ["uniform", "correlated", "points", "identical", "sparse", "huge"])
def test_it_proves_one_percent_with_prices(family):
    instance = families.FAMILIES[family](100, 1000, 1)
    result = nashcert.solve(instance)
    assert result.verdict.prices and result.ratio <= 1.01


@pytest.mark.parametrize("instance", [families.copies(40, 10, 1), families.capped(30, 300, 1)], ids=["copies", "caps"])
def test_with_copies_or_caps_it_beats_the_plain_run(instance):
    default, plain = nashcert.solve(instance), nashcert.solve(instance, plain=True)
    assert_certified(instance, default)
    assert default.verdict.prices
    assert plain.verdict.product < default.verdict.product <= default.verdict.bound < plain.verdict.bound


def test_envy_is_found_where_the_definition_finds_it():
    envious = 0
    for seed in range(300):
        rng = random.Random(seed)
        instance = oracle.random_instance(rng, copies=5)
        agents = range(len(instance["agents"]))
        table = oracle.random_table(rng, instance)
        if all(map(any, table)):
            own = [oracle.utility(instance, i, table[i]) for i in agents]
            expected = [i for i in agents if any(oracle.envy_less_one(instance, table, i, k) > own[i] for k in agents)]
            assert [i for i, _ in envious_pairs(market_of(instance), oracle.bundles_of(table))] == expected, seed
            envious += bool(expected)
    assert envious > 20


@pytest.mark.parametrize("seed", range(4))
def test_it_ends_the_envy_that_a_coarse_epsilon_allows(seed):
    assert nashcert.solve(families.identical(30, 300, seed), epsilon="1/4").verdict.ef1
