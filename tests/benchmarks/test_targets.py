"""How invented measurements are judged. Nothing is run or timed here."""

from types import SimpleNamespace

import pytest

from tests import oracle
from tests.benchmarks import approximate, enumeration, exact, organisers, rules
from tests.benchmarks.bench import Bench
from tests.benchmarks.runs import Ours, Peer

OPTIONS = SimpleNamespace(limit=20, long_limit=30, seed=1, rules=None, fairpyx="python")
CASE = SimpleNamespace(label="case")
MET, MISSED, UNMEASURED = "met", "**missed**", "not measured"


def results(group, ours, peer):
    runs = {"solve": ours, "prove": ours, "quicker_peer": peer, "peer": peer, "generate": CASE, "job": CASE}
    bench = SimpleNamespace(**{name: lambda *_, run=run: run for name, run in runs.items()})
    return [target["Result"] for target in group(bench, OPTIONS).targets]


@pytest.mark.parametrize(
    ("ours", "peer", "expected"),
    [
        pytest.param(Ours(1, 1, 1, ratio=1.01), Peer("P", 20), [MET, MET], id="a time-out counts as its limit"),
        pytest.param(Ours(1, 1, 2, ratio=1.01), Peer("P", 20), [MISSED, MET], id="checking counts"),
        pytest.param(Ours(1, 1, ratio=1.011), Peer("P", 20), [MISSED] * 2, id="fast but loose"),
        pytest.param(Ours(1, 1, failure="crashed"), Peer("P", 20), [MISSED] * 2, id="our failure"),
        pytest.param(Ours(1, 1, ratio=1), Peer("P", 20, failure="crashed"), [MISSED] * 2, id="a crash is no time-out"),
    ],
)
def test_ten_and_three_times_sooner_to_the_ratio(ours, peer, expected):
    assert results(approximate.peers, ours, peer) == expected


@pytest.mark.parametrize(
    ("ours", "peer", "expected"),
    [
        (Ours(1, 1, ratio=1, optimal=True), Peer("P", 6, True), [MET, MET]),
        (Ours(2, 1, ratio=1, optimal=True), Peer("P", 6, True), [MET, MISSED]),
        (Ours(1, 1, ratio=1, optimal=True), Peer("P", 6, failure="crashed"), [MET, MISSED]),
        (Ours(1, 1, ratio=1.001), Peer("P", 20), [MISSED, MISSED]),
    ],
)
def test_all_proven_and_five_times_sooner_to_the_optimum(ours, peer, expected):
    assert results(exact.points, ours, peer) == expected


@pytest.mark.parametrize(
    ("ours", "peer", "expected"),
    [
        (Ours(2, 1, ratio=1.000001), Peer("P", 3, True, 1.0), MET),
        (Ours(2, 1, ratio=1.000002), Peer("P", 3, True, 1.0), MISSED),
        (Ours(2, 1, 2, ratio=1), Peer("P", 3, True, 1.0), MISSED),
        (Ours(2, 1, ratio=1.001), Peer("P", 30, ratio=1.002), MET),
        (Ours(2, 1, ratio=1), Peer("P", 1, True, 1.0), UNMEASURED),
    ],
)
def test_the_gap_of_a_slow_peer_is_reached_sooner(monkeypatch, ours, peer, expected):
    monkeypatch.setattr(rules, "cases_in", lambda *_, **__: [CASE])
    assert results(rules.rules_highs, ours, peer) == [expected]


@pytest.mark.parametrize(
    ("ours", "peer", "expected"),
    [
        (Ours(1, 1, 1, ratio=1, optimal=True), Peer("P", 4, True), [MET, MET, MET]),
        (Ours(1, 1, 1, ratio=1.000001), Peer("P", 3, True), [MISSED, MET, MISSED]),
        (Ours(1, 1, 1, ratio=1, optimal=True), Peer("P", 0.5, True), [MISSED, MISSED, MET]),
        pytest.param(Ours(1, 1, ratio=1.001), Peer("P", 4, True), [MISSED] * 3, id="a loose run counts as the limit"),
        (Ours(1, 1, ratio=1, optimal=True), Peer("P", 9, failure="crashed"), [MISSED, MISSED, MET]),
    ],
)
def test_twice_as_soon_on_the_jobs_and_never_three_times_later(ours, peer, expected):
    assert results(organisers.usual, ours, peer) == expected


@pytest.mark.parametrize(
    ("scip", "highs", "winner", "second_limit"),
    [
        (Peer("SCIP", 3, True), Peer("HiGHS", 3), "SCIP", 3),
        (Peer("SCIP", 3, True), Peer("HiGHS", 2, True), "HiGHS", 3),
        (Peer("SCIP", 20, ratio=1.5), Peer("HiGHS", 20, ratio=1.1), "HiGHS", 20),
        (Peer("SCIP", 1, failure="crashed"), Peer("HiGHS", 20), "HiGHS", 20),
    ],
)
def test_the_quicker_peer_counts(scip, highs, winner, second_limit):
    limits, peers = [], {"SCIP": scip, "HiGHS": highs}
    bench = SimpleNamespace(peer=lambda name, case, ratio, limit: limits.append(limit) or peers[name])
    assert Bench.quicker_peer(bench, CASE, 1, 20).name == winner
    assert limits == [20, second_limit]


def test_a_missing_fairpyx_is_said():
    (target,) = rules.rules_fairpyx(SimpleNamespace(run=lambda *_: {"status": 1}), OPTIONS).targets
    assert (target["Measured"], target["Result"]) == ("fairpyx is missing", UNMEASURED)


def test_an_answer_that_differs_from_enumeration_is_noticed():
    feasible = oracle.named([[3, 1], [1, 2]])
    infeasible = feasible | {"limits": [{"per": "agent", "at_least": 2}]}
    assert [enumeration.judge(feasible, best, 10)[0] for best in ((2, 6), (2, 7), None)] == [True, False, False]
    assert [enumeration.judge(infeasible, best, 10)[0] for best in (None, (2, 6))] == [True, False]
