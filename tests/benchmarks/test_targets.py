"""How invented measurements are judged. Nothing is run or timed here."""

from types import SimpleNamespace

import pytest

from tests.benchmarks import approximate, exact
from tests.benchmarks.bench import Baseline, Ours

OPTIONS = SimpleNamespace(limit=60, small_limit=30)
MET, MISSED, UNMEASURED = "met", "**missed**", "not measured"


def results(group, ours, milp):
    bench = SimpleNamespace(
        generate=lambda *_: SimpleNamespace(label="case"),
        solve=lambda *_: ours,
        prove=lambda *_: ours,
        milp=lambda *_: milp,
    )
    return [target["Result"] for target in group(bench, OPTIONS).targets]


@pytest.mark.parametrize(
    ("ours", "milp", "expected"),
    [
        pytest.param(Ours(5, 1, 1, ratio=1.01), Baseline(60, 1), MET, id="a time-out counts as its limit"),
        pytest.param(Ours(5, 1, 2, ratio=1.01), Baseline(60, 1), MISSED, id="checking counts"),
        pytest.param(Ours(1, 1, ratio=1.011), Baseline(60, 1), MISSED, id="fast but loose"),
        pytest.param(Ours(1, 1, failure="crashed"), Baseline(60, 1), MISSED, id="our failure"),
        pytest.param(Ours(1, 1, ratio=1), Baseline(60, 1, failure="crashed"), MISSED, id="a crash is no time-out"),
    ],
)
def test_ten_times_sooner_to_the_ratio(ours, milp, expected):
    assert results(approximate.baseline, ours, milp) == [expected]


@pytest.mark.parametrize(
    ("ours", "milp", "expected"),
    [
        (Ours(1, 1, ratio=1, optimal=True), Baseline(4, 1, True), [MET, MET]),
        (Ours(2, 1, ratio=1, optimal=True), Baseline(4, 1, True), [MET, MISSED]),
        (Ours(1, 1, ratio=1, optimal=True), Baseline(1, 1, True), [MET, UNMEASURED]),
        (Ours(1, 1, ratio=1.001), Baseline(30, 1), [MISSED, MISSED]),
    ],
)
def test_all_proven_and_three_times_sooner_to_the_optimum(ours, milp, expected):
    assert results(exact.spliddit, ours, milp) == expected
