"""`nashcert.solve` under the keys of format version 3, and the full draw, against enumeration."""

import json
import random
from pathlib import Path

import pytest

import nashcert
import nashcheck
from tests import oracle

CASES = [json.loads(line) for line in Path(__file__).with_name("cases-3.jsonl").read_text().splitlines()]
QUICK = 40  # of the random instances; the others are a campaign


def assert_equals_enumeration(instance, seed=None):
    tables, options = oracle.best_tables(instance), {"seed": seed, "full_draw": True} if seed else {"optimal": True}
    if not tables:
        with pytest.raises(nashcert.InfeasibleError) as caught:
            nashcert.solve(instance, **options)
        assert nashcheck.check(caught.value.certificate).status == 5
        conflicting = [instance["limits"][at] for at in caught.value.positions]
        assert not oracle.best_tables(instance | {"limits": conflicting})
        return
    result = nashcert.solve(instance, **options)
    table = oracle.table_of(instance, result.allocation)
    assert table in tables
    assert (result.optimal, result.notes, result.breaches) == (True, (), oracle.breaches(instance, table))
    if seed:
        assert table == min(tables, key=lambda each: oracle.draw_cost(instance, each, seed))
        assert nashcheck.check(result.certificate, require=["draw"], seed=seed).valid


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_a_hard_case_is_solved_and_proven_by_default(case):
    if case.get("infeasible"):
        assert_equals_enumeration(case["instance"])
        return
    result = nashcert.solve(case["instance"])
    merit = oracle.merit(case["instance"], oracle.table_of(case["instance"], result.allocation))
    assert merit == (case["served_weight"], -case["breaches"], case["product"])
    assert (result.optimal, result.breaches) == (True, case["breaches"])


@pytest.mark.parametrize("seed", range(QUICK))
def test_a_random_instance_equals_enumeration(seed):
    assert_equals_enumeration(oracle.random_instance_3(random.Random(seed)), seed=str(seed) if seed % 2 else None)
