"""`nashcert.solve` under limits, weights and divisible goods, against enumeration."""

import json
import math
import random
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

import nashcert
import nashcheck
from nashcert.optimum.parameters import PARAMETERS
from tests import oracle
from tests.benchmarks import families

CASES = [json.loads(line) for line in Path(__file__).with_name("ruled_cases.jsonl").read_text().splitlines()]


def assert_best(instance, best, **options):
    """`best` is (served weight, product), or None if no allocation obeys the limits."""
    if best is None:
        with pytest.raises(nashcert.InfeasibleError) as caught:
            nashcert.solve(instance, **options)
        assert nashcheck.check(caught.value.certificate).status == 5
        return None
    result = nashcert.solve(instance, **options)
    table = oracle.table_of(instance, result.allocation)
    assert oracle.obeys(instance, table)
    assert oracle.weighted_score(instance, table) == best
    assert (result.optimal, result.ratio, result.notes) == (True, 1, ())
    return table


def changed(table, agent, good, by):
    return [[count + by * ((i, j) == (agent, good)) for j, count in enumerate(row)] for i, row in enumerate(table)]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
@pytest.mark.parametrize("optimal", [False, True], ids=["default", "optimal"])
def test_a_hard_case_is_solved_and_proven(case, optimal):
    best = None if case.get("infeasible") else (case["served_weight"], int(case["product"]))
    assert_best(case["instance"], best, optimal=optimal)


@pytest.mark.parametrize("seed", range(70))
def test_a_random_instance_equals_enumeration_and_wastes_nothing(seed):
    instance = oracle.random_ruled_instance(random.Random(seed))
    table = assert_best(instance, oracle.best(instance), optimal=True)
    uncapped = instance | {"caps": [None] * len(instance["agents"])}
    for i, row in enumerate(table or []):
        total = oracle.utility(uncapped, i, row)
        for j, count in enumerate(row):
            more, less = changed(table, i, j, 1), changed(table, i, j, -1)
            assert not (oracle.obeys(instance, more) and oracle.utility(uncapped, i, more[i]) > total)
            assert not (count and oracle.obeys(instance, less) and oracle.utility(uncapped, i, less[i]) == total)


@pytest.mark.parametrize("seed", range(20))
def test_the_general_proof_reaches_the_optimum_of_a_plain_instance(seed):
    instance = oracle.random_instance(random.Random(seed))
    assert_best(instance, oracle.optimum(instance), optimal=True, general_proof=True)


def test_a_maximum_that_cannot_be_reached_gets_no_multiplier():
    limit = {"per": "agent", "agents": ["a2"], "goods": ["g2"], "at_least": 1, "at_most": 3}
    instance = oracle.named([[98, 22], [98, 22]], caps=[105, 296], weights=[4, 3])
    instance["limits"] = [limit, {"per": "total", "at_most": 2}]
    assert_best(instance, oracle.best(instance))


def test_a_long_product_is_proven_where_some_go_without():
    """With one good each, the best allocation is an assignment, which scipy finds."""
    rng = np.random.RandomState(1)
    values = rng.randint(1, 100, (24, 18)) * (rng.random_sample((24, 18)) < 0.3)
    picked = values[linear_sum_assignment(np.where(values, 1000 + np.log(np.maximum(values, 1)), 0), maximize=True)]
    instance = oracle.named(values.tolist(), limits=[{"per": "agent", "at_most": 1}])
    assert_best(instance, (np.count_nonzero(picked), math.prod(picked[picked > 0].tolist())), optimal=True)


def test_large_weights_beside_a_small_one():
    instance = families.uniform(3, 6, 1) | {"weights": [3333, 3334, 1]}
    assert_best(instance, oracle.best(instance), optimal=True)
    assert nashcert.solve(families.uniform(4, 12, 1) | {"weights": [333_333, 333_333, 333_334, 1]}).ratio <= 1.000001


def test_only_rules_or_a_flag_give_format_version_2():
    def version(**options):
        return json.loads(nashcert.solve([[3, 1], [2, 2]], **options).certificate)["version"]

    assert version() == version(weights=[5, 5]) == version(limits=[]) == 1
    assert version(weights=[2, 1]) == version(general_proof=True) == version(seed="x") == 2


def test_cash_follows_the_shares_to_the_last_unit():
    result = nashcert.solve([[1], [1], [1]], copies=[10_000_000], weights=[5, 3, 2], divisible=["g1"], optimal=True)
    assert list(result.utilities.values()) == [5_000_000, 3_000_000, 2_000_000]
    assert result.optimal


def test_seats_by_population_follow_the_priorities_of_the_logarithm():
    """The product has millions of digits. Seat s + 1 adds weight * log(1 + 1 / s), so greed is best."""
    people, seats = [39_538_223, 5_706_494, 1_084_225, 1_097_379, 576_851], [1] * 5
    for _ in range(55):
        seats[max(range(5), key=lambda i: people[i] * math.log1p(1 / seats[i]))] += 1
    result = nashcert.solve([[1]] * 5, copies=[60], weights=people, optimal=True)
    assert list(result.utilities.values()) == seats
    assert result.optimal


@pytest.mark.parametrize("cash", [0, 500, 10_000_000])
def test_an_estate_comes_within_a_millionth_by_default(cash):
    assert nashcert.solve(families.estate(4, 20, 1, cash)).ratio <= 1.000001


@pytest.mark.parametrize("family", [families.correlated, families.capped, families.identical])
def test_the_general_proof_of_a_larger_plain_instance_covers_the_papers_allocation(family):
    instance = family(30, 120, 1)
    result, priced = nashcert.solve(instance, general_proof=True), nashcert.solve(instance, plain=True)
    ours, theirs = (math.prod(each.utilities.values()) for each in (result, priced))
    assert result.ratio <= 1.01
    assert math.log(theirs) <= math.log(ours) + 30 * math.log(result.ratio)


@pytest.mark.parametrize("rules", [{"general_proof": True}, {"weights": [1, 2] * 20}], ids=["plain", "weights"])
def test_a_run_without_time_still_serves_everyone(monkeypatch, rules):
    monkeypatch.setitem(vars(PARAMETERS), "assured_work", 0)
    result = nashcert.solve(families.correlated(40, 120, 1), time_limit=0.001, **rules)
    assert result.served == 40 and "stopped early" in result.notes[0]


def test_the_papers_plain_run_refuses_rules():
    with pytest.raises(nashcert.InputError, match="knows no limits"):
        nashcert.solve([[3, 1], [2, 2]], weights=[2, 1], plain=True)
