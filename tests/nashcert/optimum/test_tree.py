"""`optimal=True` finds the best allocation and proves it."""

import itertools
import json
import math
import random

import numpy as np
import pytest
from hypothesis import given
from scipy.optimize import linprog

import nashcert
import nashcheck
from nashcert.optimum.parameters import PARAMETERS
from nashcheck.kernel import failures
from tests import oracle
from tests.benchmarks import families
from tests.nashcert.paper.reference import assert_certified, assert_sound, examples


def proven(instance):
    result = nashcert.solve(instance, optimal=True)
    assert result.verdict.product == assert_sound(instance, result)
    assert result.optimal
    return json.loads(result.certificate).get("item_prices", [])


@pytest.mark.parametrize("first", range(0, 1000, 100))
def test_a_thousand_random_instances_equal_enumeration(first):
    for seed in range(first, first + 100):
        proven(oracle.random_instance(random.Random(seed)))


@examples(100)
@given(oracle.instances())
def test_so_do_instances_with_extreme_choices(instance):
    proven(instance)


def best_mixture(instance):
    """The configuration LP's value. No prices give a lower bound on the logarithm of the product."""
    n, bundles = len(instance["agents"]), list(itertools.product(*(range(k + 1) for k in instance["copies"])))
    held = [(i, counts) for i in range(n) for counts in bundles if oracle.utility(instance, i, counts)]
    costs = [-math.log(oracle.utility(instance, *each)) for each in held]
    supplies, agents = np.array([counts for _, counts in held]).T, [[i == k for i, _ in held] for k in range(n)]
    return -linprog(costs, supplies, instance["copies"], agents, [1] * n).fun


@pytest.mark.parametrize(("caps", "alike"), [([80, 40, 80, 40], 2), ([80, 40, 81, 41], 1)])
def test_a_gap_is_closed_by_branching(caps, alike):
    """No prices close this gap, and each agent has as many alike, so any search must start with such a split."""
    instance = oracle.named([[80, 50, 30, 10, 0], [40, 40, 40, 10, 20]] * 2, copies=[1, 1, 1, 1, 3], caps=caps)
    assert best_mixture(instance) > math.log(oracle.optimum(instance)[1] + 1) + 0.1
    assert len(proven(instance)[0]["agents"]) == alike


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("base", [10**12, 10**20])
def test_a_near_tie_is_not_decided_by_floats(base, seed):
    rng = random.Random(seed)
    proven(oracle.named([[base - rng.randint(0, 3) for _ in range(7)] for _ in range(3)]))


@pytest.mark.parametrize(
    "instance",
    [families.points(20, 100, 1), families.identical(4, 12, 1), families.huge(10, 30, 1), families.ratings(20, 50, 1)],
    ids=["points", "identical", "huge", "ratings"],
)
def test_past_the_reach_of_enumeration_the_checker_confirms_it(instance):
    result = nashcert.solve(instance, optimal=True)
    assert_certified(instance, result)
    assert result.optimal


@pytest.mark.parametrize("steps", [1_000, 10_000, 30_000])
def test_the_search_keeps_its_tree_within_the_checkers_limit(monkeypatch, steps):
    monkeypatch.setitem(vars(PARAMETERS), "steps", steps)
    monkeypatch.setattr(failures, "STEPS", steps * 12 // 11 + 200)
    check, statuses = nashcheck.check, []
    monkeypatch.setattr("nashcheck.check", lambda data: statuses.append((found := check(data)).status) or found)
    result = nashcert.solve(families.identical(5, 20, 1, top=10**6), optimal=True)
    assert statuses == [0]
    assert not result.optimal and "past the checker's limits" in result.notes[0]
