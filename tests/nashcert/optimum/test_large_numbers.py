"""The largest numbers that the format allows, beside the smallest: what floats cannot follow must still end well."""

import json
import random
from pathlib import Path

import pytest

import nashcert
from nashcert.optimum.parameters import PARAMETERS
from tests import oracle
from tests.benchmarks import families
from tests.nashcert.test_rules import assert_best

RULE, COPIES, VALUE = 10**15 - 1, 10**9, 10**99


def with_large_numbers(rng):
    """Few copies, so that it can be enumerated, and now and then the largest value, size, bound or weight."""
    instance = oracle.random_ruled_instance(rng)
    instance["values"] = [list(row) for row in instance["values"]]  # alike agents share a row
    for row in instance["values"]:
        factors = [rng.choice([1, 1, 10**6, 10**17, VALUE // 10**13]) for _ in row]
        row[:] = [
            cell * by if isinstance(cell, int) else [each * by for each in cell] for cell, by in zip(row, factors)
        ]
    for limit in instance["limits"]:
        limit.setdefault("goods", instance["goods"])
        limit["sizes"] = sizes = [rng.choice([1, 3, 10**6, 10**14, RULE]) for _ in limit["goods"]]
        ends = sorted(min(RULE, max(0, sum(rng.choices([0, *sizes], k=2)) + rng.randint(-1, 1))) for _ in range(2))
        limit |= {key: end for key, end in zip(("at_least", "at_most"), ends) if key in limit}
    return instance


def with_many_copies(rng):
    instance = with_large_numbers(rng)
    instance["copies"] = [rng.choice([k, k + 10_000, COPIES]) for k in instance["copies"]]
    return instance | {"weights": [rng.choice([1, 2, RULE - 1, RULE]) for _ in instance["agents"]]}


def assert_true_ending(instance, **options):
    """The run has had its certificate checked. Return None if it proves that no allocation obeys the limits."""
    try:
        result = nashcert.solve(instance, **options)
    except nashcert.InfeasibleError:
        return None
    assert oracle.obeys(instance, oracle.table_of(instance, result.allocation))
    assert result.ratio <= 1.01 or result.notes
    return result


@pytest.mark.parametrize("seeds", [range(15), pytest.param(range(15, 200), marks=pytest.mark.campaign)], ids=str)
def test_with_few_copies_it_equals_enumeration(seeds):
    for seed in seeds:
        instance = with_large_numbers(random.Random(seed))
        assert_best(instance, oracle.best(instance), optimal=True)


@pytest.mark.parametrize("seeds", [range(4), pytest.param(range(4, 40), marks=pytest.mark.campaign)], ids=str)
def test_with_many_copies_a_default_run_ends_with_a_true_result(seeds):
    for seed in seeds:
        assert_true_ending(with_many_copies(random.Random(seed)))


@pytest.mark.parametrize("name", ["ufunc-crash", "big-sizes-slow"])
def test_sizes_of_15_digits_beside_a_billion_copies(monkeypatch, name):
    monkeypatch.setitem(vars(PARAMETERS), "exact_work", 1)
    instance = json.loads(Path(__file__).with_name(f"{name}.json").read_text())
    assert assert_true_ending(oracle.named(**instance)).ratio <= 1.000001


def test_the_scale_of_sizes_does_not_change_the_optimum(monkeypatch):
    """Each agent may hold one large good and one small one, or any small ones. The sizes 10 and 1 are the reference."""

    def product(size):
        limit = {"per": "agent", "goods": instance["goods"], "sizes": [size] * 3 + [1] * 5, "at_most": size + 1}
        result = nashcert.solve(instance | {"limits": [limit]}, optimal=True)
        assert result.optimal
        return result.verdict.product

    monkeypatch.setitem(vars(PARAMETERS), "listed_bundles", 0)
    instance = families.uniform(2, 8, 1, top=100)
    assert product(10) == product(10**6) == product(10**14)


def test_a_default_run_stops_when_its_gap_stalls_and_says_so(monkeypatch):
    """The gap of the compact LP is wide here, and the search has no patience at all."""
    for name in ("patience", "patience_in_roots", "listed_bundles", "dear_cases", "generated"):
        monkeypatch.setitem(vars(PARAMETERS), name, 0)
    instance = oracle.named([[80, 50, 30, 10, 0], [40, 40, 40, 10, 20]] * 2, copies=[1, 1, 1, 1, 3], caps=[80, 40] * 2)
    result = nashcert.solve(instance, general_proof=True)
    assert result.ratio > 1.01 and "had stopped closing" in result.notes[0]


def test_a_tie_in_a_product_that_is_too_long_is_named_as_the_obstacle():
    """Two best allocations differ in who is better off, and their product has a billion digits."""
    result = nashcert.solve([[1, 2], [2, 4], [0, 0]], weights=[10**9, 10**9, 1], optimal=True)
    assert result.ratio == 1.000001 and "more digits" in result.notes[0]
