"""The work, the depth and the look-ups for envy are counted as specified."""

import pytest

from nashcheck import check
from nashcheck.kernel.v2 import work
from tests import oracle
from tests.nashcheck.samples import accepted, edited, general, infeasible

LIMITS = [{"per": "agent", "agents": ["a1"], "at_most": 9}, {"per": "total", "goods": ["g2"], "at_most": 9}]
INSTANCE = oracle.named([[[3, 2, 1], 1, 1], [[2], 1, 1]], copies=[4, 1, 1], limits=LIMITS)
C, N = 13 * 1 + 11 * 2, 2 * (3 + 50) + 4
PIECE = {"slope": 0}
LEAF = {"unit": 8, "prices": [0] * 4, "agents": [[PIECE], [PIECE]]}
UNITS = C + N + 4 + (100 + 3 + 3) + (100 + 1 + 3)  # of LEAF
TABLE = [[2, 1, 0], [1, 0, 1]]
HONEST = general(INSTANCE, TABLE, [LEAF])
LOGARITHMS = 12 * (4 + 64)  # n + 5 times the pieces is below 2**h = 16


def assert_work(certificate, units, monkeypatch):
    monkeypatch.setattr(work, "WORK", units)
    assert "units of work" not in check(certificate).reason
    monkeypatch.setattr(work, "WORK", units - 1)
    found = check(certificate)
    assert (found.status, found.reason) == (3, f"the number of units of work is past the limit of {units - 1:,}")


@pytest.mark.parametrize(
    ("path", "value", "units"),
    [
        (["optimal"], True, UNITS + LOGARITHMS),
        (["served"], [LEAF], 2 * UNITS + LOGARITHMS),
        (["welfare"], [], 0),
        (["welfare"], [{"agents": [0], "at_most": 0}, LEAF, LEAF], 2 * UNITS + 16 * 68),
        (["welfare"], [{"goods": [0], "at_most": 0}, LEAF, LEAF | {"unit": 9}], 2 * (UNITS + 3 + LOGARITHMS)),
        (["welfare", 0, "agents", 1], [{"at_most": 0}, PIECE, PIECE], UNITS + 104 + 16 * 68),
        (["welfare", 0, "agents", 0, 0, "rows"], [[0, 1]] * 4, UNITS + 3 + LOGARITHMS),
        (["welfare", 0, "agents", 0, 0, "rows"], [[0, 1]] * 5, UNITS + 6 + LOGARITHMS),
        (["welfare", 0, "bonus"], 1 - 2**511, UNITS + LOGARITHMS),
        (["welfare", 0, "bonus"], -(2**511), 2 * UNITS + LOGARITHMS),
        (["welfare", 0, "prices", 3], 2**511, 2 * UNITS + LOGARITHMS),
        (["welfare", 0, "agents", 1, 0, "slope"], 2**511, 2 * UNITS + LOGARITHMS),
        (["welfare", 0, "agents", 0, 0, "rows"], [[0, 2**1023]], 3 * (UNITS + 3) + LOGARITHMS),
        (["welfare", 0, "unit"], 2**511, 2 * UNITS + 12 * (512 + 64) * 2),
        (["instance", "values", 1, 2], 2**63, UNITS + 2 * LOGARITHMS),
        (["instance", "values", 1, 2], 2**127, 2 * UNITS + 3 * LOGARITHMS),
        (["instance", "caps"], [1, 1], UNITS + 8 * 68),
    ],
    ids=lambda each: each if isinstance(each, int) and abs(each) < 10**6 else "",
)
def test_the_work_of_the_general_form(path, value, units, monkeypatch):
    assert_work(edited(HONEST, path, value), C + N + units, monkeypatch)


def test_a_proof_of_infeasibility_counts_every_limit_and_no_logarithm(monkeypatch):
    assert_work(infeasible(INSTANCE, [1], [LEAF]), C + N + UNITS, monkeypatch)
    assert_work(infeasible(INSTANCE, [1]), C + N, monkeypatch)


def chain(split, end, depth, side):
    return [split] * depth + [end] * (depth + 1) if side == "first" else [split, end] * depth + [end]


@pytest.mark.parametrize("side", ["first", "second"])
@pytest.mark.parametrize(
    ("depth", "reason"), [(3, ""), (4, "the number of splits above a node is past the limit of 3")]
)
def test_the_depth_of_each_tree_is_limited(side, depth, reason, monkeypatch):
    monkeypatch.setattr(work, "DEPTH", 3)
    outer = chain({"agents": [0], "goods": [0], "at_most": 0}, LEAF, depth, side)
    inner = chain({"goods": [0], "at_most": 0}, PIECE, depth, side)
    assert check(HONEST | {"welfare": outer}).reason == check(HONEST | {"served": outer}).reason == reason
    assert check(edited(HONEST, ["welfare", 0, "agents", 1], inner)).reason == reason
    assert check(HONEST | {"welfare": [LEAF, *outer]}).rule == "proof.extra"


def test_the_deepest_tree_needs_no_recursion():
    inner = chain({"goods": [0], "at_most": 0}, PIECE, 2000, "first")
    assert check(edited(HONEST, ["welfare", 0, "agents", 1], inner))


@pytest.mark.parametrize(
    ("certificate", "lookups"),
    [
        (HONEST, 2 * ((10 + 2 + 1) + (10 + 1 + 1))),
        (general(INSTANCE, [[4, 0, 0], [0, 1, 0]], [LEAF]), 2 * ((10 + 3) + (10 + 1))),
        (general(INSTANCE, [[2, 0, 0]] * 2, [LEAF]), 2 * (10 + 2)),
        (general(INSTANCE | {"weights": [1, 2]}, [[2, 0, 0]] * 2, [LEAF]), 2 * 2 * (10 + 2)),
        (accepted("two-draw-for-two-seats"), 3 * 11),
        (accepted("two-shares-bequest-and-cash"), 2 * (12 + 11)),
    ],
)
def test_past_its_look_ups_envy_is_not_measured(certificate, lookups, monkeypatch):
    monkeypatch.setattr(work, "ENVY_LOOKUPS_2", lookups)
    assert check(certificate).ef1_factor >= 1
    monkeypatch.setattr(work, "ENVY_LOOKUPS_2", lookups - 1)
    found = check(certificate)
    assert (found.status, found.ef1_factor, found.ef1) == (0, None, False)


def test_the_depth_of_a_second_subtree_counts_after_a_first_that_splits(monkeypatch):
    monkeypatch.setattr(work, "DEPTH", 3)
    split = {"goods": [0], "at_most": 0}
    inner = [split, split, PIECE, PIECE, *chain(split, PIECE, 3, "first")]
    assert check(edited(HONEST, ["welfare", 0, "agents", 1], inner)).status == 3
