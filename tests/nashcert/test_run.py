"""No result leaves a run unless the checker confirms its bytes."""

import json
import subprocess
import sys
from pathlib import Path

import attrs
import pytest

import nashcert
from nashcert.optimum.parameters import PARAMETERS
from nashcert.run import priced
from nashcheck.kernel import failures
from tests.benchmarks import families
from tests.nashcert.paper.reference import assert_certified


def test_a_certificate_that_the_checker_rejects_is_an_error(monkeypatch):
    encode = priced.encode
    monkeypatch.setattr(priced, "encode", lambda *parts: encode(*parts).replace(b'"x":1', b'"x":2', 1))
    with pytest.raises(RuntimeError, match=r"did not accept.*allocation\.supply"):
        nashcert.solve({"Ann": {"x": 5}})


def test_the_solvers_bound_must_equal_the_checkers(monkeypatch):
    divide = priced.divide

    def off_by_one(*arguments):
        division = divide(*arguments)
        bound = attrs.evolve(division.main.bound, value=division.main.bound.value + 1)
        return attrs.evolve(division, main=attrs.evolve(division.main, bound=bound))

    monkeypatch.setattr(priced, "divide", off_by_one)
    with pytest.raises(RuntimeError, match="disagree"):
        nashcert.solve([[3, 1, 1], [3, 1, 1]], plain=True)


def test_a_proof_past_the_checkers_limit_is_left_out(monkeypatch):
    instance = families.points(5, 15, 1)
    assert "item_prices" in json.loads(nashcert.solve(instance, optimal=True).certificate)
    monkeypatch.setattr(failures, "STEPS", 150)
    result = nashcert.solve(instance, optimal=True)
    assert_certified(instance, result)
    assert "item_prices" not in json.loads(result.certificate)
    assert not result.optimal and "past the checker's limits" in result.notes[0]


def test_an_instance_past_the_checkers_limit_is_an_error(monkeypatch):
    monkeypatch.setattr(failures, "STEPS", 0)
    with pytest.raises(nashcert.LimitError, match="steps"):
        nashcert.solve([[3, 1, 1], [3, 1, 1]])


def test_a_loose_bound_gets_a_note_whose_advice_works(monkeypatch):
    """No scalings bring the auxiliary bound within 1% here, and item prices are ruled out."""
    monkeypatch.setitem(vars(PARAMETERS), "small_runs", 0)
    monkeypatch.setitem(vars(PARAMETERS), "provable_values", 0)
    instance = families.correlated(30, 90, 1)
    priced, general = nashcert.solve(instance), nashcert.solve(instance, general_proof=True)
    assert priced.ratio > 1.01 and "--general-proof" in priced.notes[-1]
    assert general.ratio <= 1.01 and not general.notes


def test_a_caller_can_use_highs_with_another_thread_count_afterwards():
    script = """
import highspy, nashcert
from tests.benchmarks import families
nashcert.solve(families.estate(3, 9, 1))
highs = highspy.Highs()
highs.setOptionValue("threads", 3)
highs.maximize(highs.addVariable(0, 7))
assert highs.getObjectiveValue() == 7
"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=Path(__file__).parents[2], capture_output=True)
