"""`nashcert.solve` under the keys of format version 3, and the full draw, against enumeration."""

import json
import random
from pathlib import Path

import pytest

import nashcert
import nashcheck
from nashcert.plan import full_draw, general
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


@pytest.mark.campaign
@pytest.mark.parametrize("first", range(QUICK, 1000, 120))
def test_a_thousand_random_instances_equal_enumeration(first):
    for seed in range(first, first + 120):
        assert_equals_enumeration(oracle.random_instance_3(random.Random(seed)), seed=str(seed) if seed % 2 else None)


def test_only_the_new_keys_or_the_full_draw_give_format_version_3():
    def version(values=((3, 1), (2, 2)), **options):
        return json.loads(nashcert.solve([*map(list, values)], **options).certificate)["version"]

    assert version(base=[0, 0]) == 1
    assert version(limits=[{"per": "agent", "at_least": 1, "or_none": False}]) == 2
    assert version(base=[1, 0]) == version(((3, -1), (2, 2))) == version(seed="x", full_draw=True) == 3


def test_a_debt_that_nobody_can_carry_is_explained():
    with pytest.raises(nashcert.InfeasibleError, match="nobody's total may fall below 0"):
        nashcert.solve([[2, -4], [3, -4]], limits=[{"per": "good", "at_least": 1}])


def test_the_counts_explain_too_few_places_beside_cancellations():
    limits = [
        {"name": "one each", "per": "agent", "at_least": 1},
        {"name": "sizes", "per": "good", "at_least": 2, "at_most": 3, "or_none": True},
    ]
    with pytest.raises(nashcert.InfeasibleError, match=r'"one each" needs 7, and "sizes" allows only 6\.$'):
        nashcert.solve([[1, 2]] * 7, copies=9, limits=limits)


def test_a_toll_that_outweighs_a_near_tie_is_lowered(monkeypatch):
    """Swapping the goods loses one part in 10,000 of the product, and the first toll is made far larger than that."""
    monkeypatch.setattr(full_draw, "_first_rate", lambda *_: 2.0**-34)
    for seed in "abcd":
        assert_equals_enumeration(oracle.named([[100, 99, 0], [101, 100, 0]]), seed)


def test_a_draw_that_runs_out_of_time_says_so(monkeypatch):
    def too_late(rules, goal, best, seed, budget):
        budget.assured = 0
        budget.clock.stop()
        return full_draw.full_draw(rules, goal, best, seed, budget)

    monkeypatch.setattr(general, "full_draw", too_late)
    result = nashcert.solve([[2, 3, 0], [2, 3, 1], [0, 0, 9]], seed="x", full_draw=True)
    assert result.optimal and not result.verdict.draw
    assert result.notes[0].startswith("The full draw was not completed in the time allowed.")
    assert nashcheck.check(result.certificate, require=["draw"]).rule == "require.draw"


@pytest.mark.parametrize(("options", "cause"), [({}, "needs a seed"), ({"seed": "x", "plain": True}, "exclude each")])
def test_a_full_draw_that_cannot_be_made_is_refused(options, cause):
    with pytest.raises(nashcert.InputError, match=cause):
        nashcert.solve([[1]], full_draw=True, **options)


@pytest.mark.parametrize("appraised", [False, True], ids=["own values", "appraised"])
def test_heirs_who_can_pay_share_the_top_bids_to_the_cent(appraised):
    rng = random.Random(1)
    rows = [[rng.randint(10**7, 10**8), *(rng.randint(1, 10**6) for _ in range(30)), 1] for _ in range(4)]
    rows, weights = [rows[0]] * 4 if appraised else rows, [2, 1, 1, 1]
    payments = {"good": "g32", "at_most": [10**9] * 4}
    instance = oracle.named(rows, copies=[1] * 31 + [0], weights=weights, payments=payments)
    result = nashcert.solve(instance, seed="x", full_draw=True)
    estate = sum(map(max, zip(*rows))) - 1
    assert result.verdict.draw and sum(result.utilities.values()) == estate
    assert all(abs(5 * total - weight * estate) < 10 for total, weight in zip(result.utilities.values(), weights))


def test_under_an_appraisal_heirs_pay_no_more_than_one_item_is_worth():
    rng = random.Random(2)
    row = [*(rng.randint(1, 1000) for _ in range(40)), 1]
    payments = {"good": "g41", "at_most": [sum(row)] * 4}
    result = nashcert.solve(oracle.named([row] * 4, copies=[1] * 40 + [0], weights=[2, 1, 1, 1], payments=payments))
    assert result.optimal
    assert all(-bundle.get("g41", 0) <= max(row) for bundle in result.allocation.values())
