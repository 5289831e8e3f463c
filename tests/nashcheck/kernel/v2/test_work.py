"""The work and the depth are counted as specified."""

import json

import pytest

from nashcheck import check
from nashcheck.kernel import failures
from nashcheck.kernel.meter import Meter
from nashcheck.kernel.v2 import work
from nashcheck.kernel.v2.logarithm import Logarithms
from tests import oracle
from tests.nashcheck.samples import edited, general, infeasible

LIMITS = [{"per": "agent", "agents": ["a1"], "at_most": 9}, {"per": "total", "goods": ["g2"], "at_most": 9}]
INSTANCE = oracle.named([[[3, 2, 1], 1, 1], [[2], 1, 1]], copies=[4, 1, 1], limits=LIMITS)
PIECE = {"slope": 0}
LEAF = {"unit": 8, "prices": [0] * 4, "agents": [[PIECE], [PIECE]]}
TABLE = [[2, 1, 0], [1, 0, 1]]
HONEST = general(INSTANCE, TABLE, [LEAF])
OF_LIMITS = (40 + 23 * 3) + (80 + 26)
OF_LEAF = [4 * 50, 3, 100 + 6 + 20 + 9, 3, 100 + 6 + 20 + 3]  # its prices, and each agent with its piece


@pytest.fixture
def charges(monkeypatch):
    """A function that gives the units that a certificate's limits and proofs count, in order."""
    spent = []
    monkeypatch.setattr(Meter, "spend", lambda _, units: spent.append(units))
    monkeypatch.setattr(Logarithms, "L", lambda self, a: self.U * (a - 1))
    monkeypatch.setattr("nashcheck.kernel.v2.figures.envy", lambda *_: None)
    return lambda certificate: spent.clear() or (check(certificate), [units for units in spent if units])[1]


def wide(units, tenths=13):
    return [each * tenths // 10 for each in units]


@pytest.mark.parametrize(
    ("limit", "units"),
    [
        ({"per": "agent", "at_least": 0}, 80 + 26 * 3),
        ({"per": "total", "at_most": 9, "soft": 1}, 80 + 26 * 3),
        ({"per": "good", "at_least": 0}, 80 + 206 * 3),
        ({"per": "pair", "at_most": 9}, 80 + 26 * 3),
        ({"per": "pair", "at_least": 0}, 80 + 100 * 3),
        ({"per": "pair", "at_most": 9, "soft": 1}, 80 + 206 * 3),
    ],
)
def test_each_limit_counts_before_any_rule_also_where_a_conflict_leaves_it_out(limit, units, charges):
    instance = INSTANCE | {"limits": [*LIMITS, limit]}
    assert charges(general(instance, [[9, 9, 9]] * 2, [], version=3)) == [OF_LIMITS + units]
    assert charges(infeasible(instance, [0]) | {"version": 3}) == [OF_LIMITS + units]


@pytest.mark.parametrize(
    ("path", "value", "units"),
    [
        (["optimal"], False, wide(OF_LEAF)),
        (["served"], [LEAF], wide(OF_LEAF) * 2),
        (["welfare", 0, "prices", 3], 1, wide([200, 12, *OF_LEAF[1:]])),
        (["welfare", 0, "agents", 0, 0, "rows"], [[0, 1]] * 2, wide([200, 3, 235, 16, 16, 3, 129])),
        (["instance", "limits", 1, "agents"], ["a1"], wide([200, 3, 135, 129])),
        (["welfare", 0, "unit"], 2**56 - 1, wide(OF_LEAF, 14)),
        (["welfare", 0, "unit"], 2**56, wide(OF_LEAF, 15)),
        (["welfare", 0, "unit"], 2**24, wide(OF_LEAF, 14)),
        (["welfare", 0, "bonus"], -(2**56), wide(OF_LEAF, 15)),
        (["welfare", 0, "fine"], 2**56, wide(OF_LEAF, 15)),
        (["welfare", 0, "agents", 1, 0, "slope"], 2**56, wide(OF_LEAF, 15)),
        (["welfare", 0, "prices", 3], 2**56, wide([200, 12, *OF_LEAF[1:]], 15)),
        (["welfare", 0, "prices", 3], [0, [[0, 1, 2**56]]], wide([200], 15)),
        (["welfare", 0, "agents", 0, 0, "rows"], [[0, 2**56]], wide([200, 3, 185, 16, 3, 129], 15)),
        (["instance", "values", 1, 2], 2**15, wide(OF_LEAF, 13)),
        (["instance", "values", 1, 2], 2**16, wide(OF_LEAF, 14)),
        (["instance", "values", 1, 1], -(2**16), wide(OF_LEAF, 14)),
        (["instance", "base"], [0, 2**16], wide(OF_LEAF, 14)),
    ],
    ids=lambda each: "-".join(map(str, each[-2:])) if isinstance(each, list) else "",
)
def test_the_work_of_a_leaf(path, value, units, charges):
    assert charges(edited(HONEST | {"version": 3}, path, value))[1:] == units


def test_agents_in_the_same_limits_share_the_work_of_adding_their_rows(charges):
    instance = oracle.named([[1]] * 3, copies=[3], limits=[{"per": "good", "agents": ["a1", "a3"], "at_most": 2}])
    leaf = {"unit": 1, "prices": [0, 1], "agents": [[PIECE]] * 3}
    assert charges(general(instance, [[1]] * 3, [leaf]))[1:] == wide([100, 3, 12, 102, 102, 3, 102])


@pytest.mark.parametrize(("slope", "units"), [(0, 6), (1, 36)])
def test_a_piece_of_the_draw_counts_the_goods_whose_costs_it_needs(slope, units, charges):
    leaf = {"unit": 1, "prices": [0] * 3, "agents": [[PIECE]]}
    tree = [leaf | {"toll": 2**100, "agents": [[{"slope": slope}]]}]
    drawn = general(oracle.named([[1] * 3]), [[1] * 3], [leaf], version=3, seed="s", draw=tree)
    assert charges(drawn)[2:] == wide([150, 106, units], 16)


def test_comparing_agents_counts_the_rows_that_splits_have_appended(charges):
    split, leaf = {"agents": [0, 1], "goods": [0], "at_most": 0}, {"unit": 1, "prices": [], "agents": [[]] * 2}
    assert charges(general(oracle.named([[1]] * 2, copies=[2]), [[1], [1]], [split] * 3 + [leaf] * 4)) == [3, 6]


@pytest.mark.parametrize(
    ("U", "a", "units"),
    [
        (2**67, 2, 100 + 50 * 8),
        (2**1967, 2, 100 + 1000 * 20),
        (2**1967, 3, 100 + 1000 * 20),
        (2**1967, 1025, 100 + 100 * 22),
        (2**9967, 1025, 100 + 500 * 80),
        (2**68, 2, 100 + 50 * 8),
    ],
    ids=["short", "long", "another", "close to a shorter number", "longer", "odd"],
)
def test_a_series_counts_its_terms_and_their_length(U, a, units):
    logarithms = Logarithms(U, meter := Meter(0))
    logarithms.L(a - 1)
    before = meter.units
    logarithms.L(a)
    logarithms.L(a)
    assert meter.units - before == units


def test_leaves_with_the_same_unit_share_their_logarithms(monkeypatch):
    series = []
    monkeypatch.setattr(Logarithms, "_twice_atanh", lambda self, *_: series.append(self.U) or (0, 0))
    one = general(oracle.named([[2]]), [[1]], [leaf := {"unit": 7, "prices": [0], "agents": [[PIECE]]}])
    check(one | {"welfare": [{"agents": [0], "at_most": 0}, leaf, leaf], "optimal": True})
    assert series == [7]


@pytest.mark.parametrize(("size", "limit"), [(0, 10**8), (10**6, 15 * 10**7), (10**8, 10**9)])
def test_a_longer_file_may_ask_for_more_work(size, limit):
    meter = Meter(size)
    meter.spend(limit - 1)
    meter.spend(1)
    with pytest.raises(failures.PastLimit, match=f"^the number of units of work is past the limit of {limit:,}$"):
        meter.spend(1)


def test_past_the_limit_a_proof_is_refused_but_envy_is_only_left_unmeasured(monkeypatch):
    text = json.dumps(HONEST)
    monkeypatch.setattr(failures, "WORK_PER_BYTE", 1)
    outcomes = []
    for units in range(0, 6000, 50):
        monkeypatch.setattr(failures, "WORK_FOR_ANY_FILE", units - len(text))
        monkeypatch.setattr("nashcheck.kernel.v2.figures.ratio", lambda _: 10**6)
        outcomes.append((check(text).status, check(text).ef1))
    assert list(dict.fromkeys(outcomes)) == [(3, False), (0, False), (0, True)]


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


def test_the_depth_of_a_second_subtree_counts_after_a_first_that_splits(monkeypatch):
    monkeypatch.setattr(work, "DEPTH", 3)
    split = {"goods": [0], "at_most": 0}
    inner = [split, split, PIECE, PIECE, *chain(split, PIECE, 3, "first")]
    assert check(edited(HONEST, ["welfare", 0, "agents", 1], inner)).status == 3
