"""`optimal=True` finds the best allocation and proves it."""

import json
import random

import pytest
from hypothesis import given

import nashcert
import nashcheck
from nashcert.optimum import budget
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


def two_pairs_of_twins(rng):
    """A large good or several small ones reach the cap, which often leaves a gap that no prices close."""
    rows = [[rng.randint(*ends) for ends in ((4, 9), (2, 5), (2, 5), (0, 3), (0, 3))] for _ in range(2)]
    copies, caps = [rng.randint(1, 3) for _ in range(5)], [row[0] + rng.randint(0, 3) for row in rows]
    return oracle.named(rows * 2, copies=copies, caps=caps * 2)


def test_a_gap_is_closed_by_branching():
    trees = [proven(two_pairs_of_twins(random.Random(seed))) for seed in range(80)]
    assert {len(node["agents"]) for tree in trees for node in tree if "agents" in node} == {1, 2}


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
    monkeypatch.setattr(budget, "STEP_LIMIT", steps)
    monkeypatch.setattr(failures, "STEPS", steps * 12 // 11 + 200)
    check, statuses = nashcheck.check, []
    monkeypatch.setattr("nashcheck.check", lambda data: statuses.append((found := check(data)).status) or found)
    result = nashcert.solve(families.identical(5, 20, 1, top=10**6), optimal=True)
    assert statuses == [0]
    assert not result.optimal and "past the checker's limits" in result.notes[0]
