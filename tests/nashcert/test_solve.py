"""`nashcert.solve` against enumeration, and its result as a caller sees it."""

import json
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import attrs
import pytest
import sympy
from hypothesis import given

import nashcert
import nashcheck
from tests import oracle
from tests.benchmarks import families
from tests.nashcert.paper.reference import assert_sound, ends, examples, has_prices, rounded, scored, spending

CASES = [json.loads(line) for line in Path(__file__).with_name("cases.jsonl").read_text().splitlines()]
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])


@each_case
def test_a_hard_case_is_solved_and_proven(case):
    result = nashcert.solve(case["instance"], optimal=True)
    assert assert_sound(case["instance"], result) == case["product"]
    assert scored(case["instance"], result) == (case["served"], case["product"])
    assert (result.optimal, result.ratio, result.notes) == (True, 1, ())


@each_case
@pytest.mark.parametrize("plain", [False, True], ids=["default", "plain"])
def test_a_hard_case_has_prices_otherwise(case, plain):
    result = nashcert.solve(case["instance"], plain=plain)
    assert_sound(case["instance"], result, (case["served"], case["product"]))
    assert result.verdict.prices


@examples(200)
@given(oracle.instances())
def test_the_default_is_no_worse_than_the_plain_run_in_welfare_or_bound(instance):
    default, plain = nashcert.solve(instance), nashcert.solve(instance, plain=True)
    assert_sound(instance, default)
    assert default.verdict.prices
    assert plain.verdict.product <= default.verdict.product
    assert default.verdict.bound <= plain.verdict.bound


def test_an_optimum_comes_with_prices_exactly_when_it_has_them():
    r, without = Fraction(21, 20), 0
    for seed in range(120):
        rng = random.Random(seed)
        values = [[rng.randint(1, 30) for _ in range(5)] for _ in range(3)]
        instance = oracle.named(values, caps=[rng.choice([None, 20, 35]) for _ in values])
        best = oracle.optimum(instance)
        optima = [table for table in oracle.allocations(instance) if oracle.score(instance, table) == best]
        default, optimal = (nashcert.solve(instance, epsilon="1/20", optimal=each) for each in (False, True))
        assert optimal.optimal and default.verdict.prices
        assert optimal.verdict.prices == has_prices(instance, oracle.table_of(instance, optimal.allocation), r)
        if any(has_prices(instance, table, r) for table in optima):
            assert default.optimal and optimal.verdict.prices
        else:
            without += 1
            assert optimal.prices is None and optimal.scalings is None
            assert default.verdict.bound == best[1] and "--optimal would gain about" in default.notes[0]
    assert 5 < without < 115


@pytest.mark.parametrize("seed", range(20))
def test_prices_and_scalings_are_rationals_that_meet_the_papers_conditions(seed):
    rng = random.Random(seed)
    values = [[sorted(rng.choices(range(1, 50), k=2), reverse=True) for _ in range(4)] for _ in range(3)]
    instance = oracle.named(values, copies=[2, 2, 3, 9], caps=[None, 60, None])
    result = nashcert.solve(instance, epsilon=0.1)
    assert all(isinstance(each, sympy.Rational) for each in [*result.prices.values(), *result.scalings.values()])
    prices, alphas = ([Fraction(x.p, x.q) for x in each.values()] for each in (result.prices, result.scalings))
    market, table = rounded(instance, Fraction(11, 10)), oracle.table_of(instance, result.allocation)
    assert prices[3] == 0  # nine copies, of which six are wanted
    for i, alpha in enumerate(alphas):
        for j, price in enumerate(prices):
            last, following = ends(market, table, i, j)
            assert following <= alpha * price <= last
    shares = list(zip(spending(market, table), alphas))
    poorest = min(total / alpha for (total, _, capped), alpha in shares if not capped)
    assert max(rest / alpha for (_, rest, _), alpha in shares) <= Fraction(14, 10) * poorest


def test_utilities_and_scalings_are_in_the_units_of_the_input():
    result = nashcert.solve([[0.25, 0], [0, 3]])
    assert list(result.utilities.values()) == [sympy.Rational(1, 4), 3]
    for value, price, alpha in zip(result.utilities.values(), result.prices.values(), result.scalings.values()):
        assert 0 < alpha * price < value * sympy.Rational(101, 100)


def test_the_result_is_frozen_and_saves_its_certificate(tmp_path):
    result = nashcert.solve([[3, 1, 1], [3, 1, 1]])
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        result.ratio = 1
    result.save(tmp_path / "a.json")
    assert nashcheck.check(tmp_path / "a.json").product == 6


@pytest.mark.parametrize(("shape", "flags"), [((30, 200), []), ((6, 24), ["--optimal"])], ids=["default", "optimal"])
def test_another_process_writes_the_same_bytes(tmp_path, shape, flags):
    instance = families.points(*shape, 1)
    (tmp_path / "in.json").write_text(json.dumps(instance))
    command = [sys.executable, "-m", "nashcert", "solve", "in.json", "-o", "out.json", *flags]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "out.json").read_bytes() == nashcert.solve(instance, optimal=bool(flags)).certificate
