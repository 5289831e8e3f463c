"""Limits of every kind against enumeration, and the draw."""

import itertools

import pytest

from nashcheck import check
from nashcheck.kernel.v2.allocation import allocation_limit
from nashcheck.kernel.v2.instance import read_ruled_instance
from tests import oracle
from tests.nashcheck.reference2 import ticket
from tests.nashcheck.samples import accepted, edited, general

BASE = oracle.named([[1, 1, 1]] * 3, copies=[2, 1, 3])
SOME = {"agents": ["a3", "a1"], "goods": ["g3", "g1"], "sizes": [2, 3]}
ALLOCATIONS = list(oracle.feasible_tables(BASE))[::13]


def first_fault(instance, table, **parts):
    """The rule of section 5 that is broken, if any. The proof is left empty."""
    found = check(general(instance, table, [], served=[], **parts))
    return None if found.rule == "proof.missing" else found.reason


@pytest.mark.parametrize("per", ["agent", "good", "pair", "total"])
@pytest.mark.parametrize(
    "limit", [SOME | {"at_most": 3}, SOME | {"at_least": 2}, {"at_least": 0, "at_most": 2}], ids=str
)
def test_just_the_allocations_that_obey_a_limit_pass(per, limit):
    instance = BASE | {"limits": [{"per": "total", "at_least": 0}, limit | {"per": per}]}
    tables = [*ALLOCATIONS, [[1, 0, 1], [0, 0, 0], [1, 0, 1]]]
    passed = [first_fault(instance, table) is None for table in tables]
    assert passed == [oracle.obeys(instance, table) for table in tables] and len(set(passed)) == 2


@pytest.mark.parametrize(
    ("limit", "reason"),
    [
        ({"per": "agent", "at_most": 6}, "allows at most 6 for 'a3', but the count is 7"),
        ({"per": "good", "at_most": 5}, "allows at most 5 of 'g1', but the count is 6"),
        ({"per": "pair", "at_least": 1}, "needs at least 1 of 'g3' for 'a1', but the count is 0"),
        ({"per": "pair", "at_least": 3, "at_most": 3}, "needs at least 3 of 'g3' for 'a1', but the count is 0"),
        ({"per": "total", "at_least": 2, "at_most": 9}, "allows at most 9, but the count is 10"),
    ],
)
def test_a_broken_limit_is_named_with_its_count(limit, reason):
    table = [[1, 0, 0], [0, 1, 1], [1, 0, 2]]
    assert first_fault(BASE | {"limits": [SOME | limit]}, table) == f"allocation.limit: limits[0] {reason}"


def test_a_limit_of_0_is_named():
    reason = first_fault(BASE | {"limits": [{"per": "total", "at_most": 0}]}, [[1, 0, 0]])
    assert reason == "allocation.limit: limits[0] allows at most 0, but the count is 1"


@pytest.mark.parametrize(
    ("rules", "cash", "reason"),
    [
        ({}, [-2, 2], None),
        ({}, [-3, 3], "allocation.payment: 'a1' pays 3, but may pay at most 2"),
        ({}, [1, -1], "allocation.payment: 'a2' pays 1, but may pay at most 0"),
        ({}, [-2, 3], None),
        ({}, [-2, 4], "allocation.supply: the shares of 'g2' add up to 2, which is not from 0 to its 1 copies"),
        ({}, [-2, 1], "allocation.supply: the shares of 'g2' add up to -1, which is not from 0 to its 1 copies"),
        ({"base": [1, 0]}, [-2, 2], "allocation.total: the total of 'a1' is negative"),
        ({"limits": [{"per": "agent", "at_least": 0, "at_most": 0}]}, [-2, 2], None),
        ({"limits": [{"per": "pair", "goods": ["g2"], "at_most": 2}]}, [-2, 2], None),
        (
            {"limits": [{"per": "pair", "goods": ["g2"], "at_least": 0}]},
            [-2, 2],
            "allocation.limit: limits[0] needs at least 0 of 'g2' for 'a1', but the count is -2",
        ),
    ],
)
def test_payments_are_within_their_bounds_and_count_only_where_they_are_listed(rules, cash, reason):
    instance = oracle.named([[1, 1]] * 2, base=[2, 0], payments={"good": "g2", "at_most": [2, 0]}) | rules
    assert first_fault(instance, [[0, count] for count in cash], version=3) == reason


def test_each_count_that_misses_a_soft_limit_is_listed():
    limits = [
        {"per": "agent", "at_most": 1, "soft": 3},
        {"per": "good", "at_least": 5, "or_none": True, "soft": 1},
        {"per": "pair", "agents": ["a2"], "goods": ["g2"], "at_least": 1, "soft": 2},
        {"per": "total", "sizes": [2, 1], "at_most": 1, "soft": 1},
    ]
    parsed = read_ruled_instance(oracle.named([[1, 1]] * 2, copies=[3, 1], limits=limits), 3)
    assert allocation_limit(parsed, [{0: 3}, {}]) == [
        (0, "a1", None, 3, 6),
        (1, None, "g1", 3, 2),
        (2, "a2", "g2", 0, 2),
        (3, None, None, 6, 5),
    ]


@pytest.mark.parametrize("seed", ["1", "2", "été"])
@pytest.mark.parametrize("counts", list(itertools.permutations([0, 1, 2])), ids=str)
def test_only_the_order_of_the_tickets_passes_the_draw(seed, counts):
    instance = {"agents": ["Zoë", "Ben", "Cy"], "goods": ["g"], "copies": [3], "values": [[1]] * 3}
    by_ticket = [count for _, count in sorted(zip((ticket(seed, name) for name in instance["agents"]), counts))]
    assert (first_fault(instance, [[count] for count in counts], seed=seed) is None) == (by_ticket == [2, 1, 0])


PAYING = {"good": "g1", "at_most": [1, 1]}


def limit(per, agent, **rest):
    return {"per": per, "agents": [agent], "at_most": 5} | rest


@pytest.mark.parametrize(
    ("difference", "alike"),
    [
        ({}, True),
        ({"values": [[1, 1], [[1, 1], "1"]]}, True),
        ({"values": [[1, 1], [1, 2]]}, False),
        ({"values": [[1, 1], [[1], 1]]}, False),
        ({"caps": [None, 9]}, False),
        ({"caps": [1, 1], "values": [[1, 1], [1, 2]]}, False),
        ({"weights": [1, 2]}, False),
        ({"limits": [limit("agent", "a1")]}, False),
        ({"limits": [limit("pair", "a2")]}, False),
        ({"limits": [limit("agent", "a1"), limit("agent", "a2", name="same", at_least=0), limit("agent", "a2")]}, True),
        ({"limits": [limit(per, a) for a, per in zip(["a1", "a2"] * 2, ["pair", "agent", "agent", "pair"])]}, True),
        ({"limits": [limit("agent", "a1"), limit("pair", "a2")]}, False),
        ({"limits": [limit("agent", "a1"), limit("agent", "a2", at_most=6)]}, False),
        ({"limits": [limit("agent", "a1"), limit("agent", "a2", at_least=1)]}, False),
        ({"limits": [limit("agent", "a1"), limit("agent", "a2", sizes=[1, 2])]}, False),
        ({"limits": [limit("agent", "a1", goods=["g1"]), limit("agent", "a2", goods=["g2"])]}, False),
        ({"limits": [limit("good", "a1"), limit("good", "a2")]}, False),
        ({"limits": [limit("total", "a1"), limit("total", "a2")]}, False),
        ({"limits": [{"per": "good", "at_most": 5}, {"per": "total", "at_most": 5}]}, True),
        ({"base": [1, 1], "payments": PAYING}, True),
        ({"base": [1, 2]}, False),
        ({"payments": PAYING | {"at_most": [1, 2]}}, False),
        ({"limits": [limit("pair", a, soft=k) for a, k in zip(["a1", "a2"] * 2, [1, 2, 2, 1])]}, True),
        ({"limits": [limit("pair", a, soft=1) for a in ("a1", "a2", "a2")]}, False),
        ({"limits": [limit("pair", "a1", soft=1), limit("pair", "a2", soft=2)]}, False),
        ({"limits": [limit("pair", "a1", soft=1), limit("pair", "a2")]}, False),
        ({"limits": [limit("pair", "a1", at_least=0, or_none=True), limit("pair", "a2", at_least=0)]}, False),
        ({"payments": PAYING, "limits": [limit("agent", "a1"), limit("agent", "a2", at_least=0)]}, True),
        (
            {
                "payments": PAYING,
                "limits": [limit("agent", "a1", goods=["g1"]), limit("agent", "a2", goods=["g1"], at_least=0)],
            },
            False,
        ),
    ],
)
def test_the_draw_binds_just_agents_who_are_alike(difference, alike):
    instance, seed = oracle.named([[1, 1]] * 2, copies=[2, 1]) | difference, "i"
    assert ticket(seed, "a1") < ticket(seed, "a2")
    reason = "draw: 'a1' has an earlier ticket than 'a2', who is alike, but does worse"
    assert first_fault(instance, [[0, 0], [2, 1]], seed=seed, version=3) == (reason if alike else None)


@pytest.mark.parametrize("name", ["two-draw-for-two-seats", "two-papers-form-with-a-draw"])
def test_an_auditor_can_require_the_seed(name):
    honest = accepted(name)
    assert (check(honest, seed=honest["seed"]).valid, check(honest).seed, check(honest).version) == (
        True,
        honest["seed"],
        2,
    )
    other = check(honest, seed=honest["seed"].upper())
    assert (other.status, other.rule, other.optimal) == (1, "require.seed", True)


@pytest.mark.parametrize("name", ["on-paper", "two-on-paper"])
def test_a_certificate_without_a_draw_has_no_seed_to_require(name):
    assert check(accepted(name), seed="None").reason == "require.seed: the certificate has no seed, not 'None'"


@pytest.mark.parametrize("seed", ["", 7, b"7", "\ud800"], ids=ascii)
def test_a_required_seed_is_a_name(seed):
    found = check(accepted("two-on-paper"), seed=seed)
    assert (found.status, found.reason) == (2, "the seed must be a non-empty string of Unicode characters")


def test_version_1_has_no_seed():
    assert check(edited(accepted("on-paper"), ["seed"], "x")).reason == "the certificate has the unknown key 'seed'"
