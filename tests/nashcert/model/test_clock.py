"""A run that is stopped at any moment gives a valid certificate. The clock here counts calls, not seconds."""

import itertools

import pytest

import nashcert
from nashcert.inputs import coerce
from nashcert.model import clock
from nashcert.model.settings import Settings
from nashcert.run import run
from tests import oracle
from tests.benchmarks import families
from tests.nashcert.paper.reference import assert_certified, assert_sound


@pytest.fixture
def ticking(monkeypatch):
    ticks = itertools.count()
    monkeypatch.setattr(clock, "time", type("Time", (), {"monotonic": staticmethod(lambda: next(ticks))}))


def test_every_time_limit_gives_a_true_bound_and_says_if_it_cut_the_proof(ticking):
    instance, proven = families.identical(3, 9, 2), []
    for limit in (0, *(int(1.5**e) for e in range(2, 24))):
        result = nashcert.solve(instance, optimal=True, time_limit=limit)
        assert_sound(instance, result)
        assert result.optimal != ("stopped early" in "".join(result.notes))
        proven.append(result.optimal)
    assert not proven[0] and proven[-1]


def test_a_small_instance_keeps_its_prices_under_any_limit():
    assert nashcert.solve(families.points(5, 20, 1), time_limit=0).verdict.prices


def test_a_loop_that_is_cut_short_still_serves_everyone(ticking):
    instance = oracle.named([[(i + 1) * (j + 1) for j in range(300)] for i in range(200)])
    result = nashcert.solve(instance, time_limit=0)
    assert_certified(instance, result)
    assert (result.served, result.prices, result.optimal) == (200, None, False)


def test_progress_shows_the_gap_closing():
    lines = []
    result = run(coerce(families.points(10, 30, 1)), Settings("0.01", optimal=True), clock.Clock(None, lines.append))
    gaps = [float(line.split("gap ")[1].split("%")[0]) for line in lines if "gap" in line]
    assert result.optimal and gaps[-1] < gaps[0] / 10


@pytest.mark.parametrize("sample, late", [(0.0003, False), (0.003, True)])
def test_a_slower_machine_leaves_more_time_for_the_checker(ticking, monkeypatch, sample, late):
    monkeypatch.setattr(clock.timeit, "repeat", lambda *_, **__: [sample])
    assert clock.Clock(60).expired(steps_to_check=10**7) == late
