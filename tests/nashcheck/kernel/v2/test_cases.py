"""The rules on the shape of a proof: for each, a table of what it accepts and what it rejects."""

import pytest

from tests import oracle
from tests.nashcheck.samples import general
from tests.nashcheck.truth2 import decide

# a1 and a2 are alike, with d = 2 and H = 10. Each agent has one own row, and there are 2 + 2 + 1 shared rows.
LIMITS = [{"per": per, "at_most": 9} for per in ("agent", "good", "pair", "total")]
INSTANCE = oracle.named([[2, 4], [2, 4], [3, 1]], copies=[3, 1], limits=LIMITS)
PIECE = {"slope": 0}


def leaf(*first_tree, rows=5):
    return {"unit": 10, "prices": [0] * rows, "agents": [list(first_tree) or [PIECE], [PIECE], [PIECE]]}


def split(b, agents=None, goods=None):
    return {key: each for key, each in {"at_most": b, "agents": agents, "goods": goods}.items() if each is not None}


def pair(r):
    return {"slope": 0, "rows": [[0, 1], [r, 1]]}


def broken_rule(proof):
    return decide(general(INSTANCE, [[1, 1], [1, 0], [1, 0]], proof)).rule


LEAF, ONE = leaf(), split(0, [0], [0])


def under(node, side, inner):
    """A proof that has the split `inner` in one subtree of the split `node`."""
    return [node, inner, LEAF, LEAF, LEAF] if side == "first" else [node, LEAF, inner, LEAF, LEAF]


@pytest.mark.parametrize(
    ("proof", "rule"),
    [
        ([LEAF], None),
        ([], "proof.missing"),
        ([ONE, LEAF], "proof.missing"),
        ([ONE, ONE, LEAF, LEAF], "proof.missing"),
        ([ONE, ONE, LEAF, LEAF, LEAF], None),
        ([LEAF, LEAF], "proof.extra"),
        ([LEAF, ONE, LEAF], "proof.extra"),
        ([leaf(split(0), PIECE)], "proof.missing"),
        ([leaf(split(0), PIECE, PIECE)], None),
        ([leaf(PIECE, split(0), PIECE)], "proof.extra"),
        ([LEAF | {"agents": [[PIECE], [PIECE], []]}], "proof.missing"),
    ],
)
def test_a_tree_ends_with_its_array(proof, rule):
    assert broken_rule(proof) == rule


@pytest.mark.parametrize(
    ("proof", "accepted"),
    [
        ([split(0, [0, 1], [0]), LEAF, LEAF], True),
        ([split(2, [1, 0]), LEAF, LEAF], True),
        ([split(0, [0, 2], [0]), LEAF, LEAF], False),
        ([split(0, [0, 1, 2], [0]), LEAF, LEAF], False),
        (under(split(0, [0, 1], [0]), "first", split(0, [0, 1], [1])), True),
        (under(split(0, [0, 1], [0]), "second", split(0, [0, 1], [1])), False),
        (under(split(4, [0, 1]), "first", split(2, [0, 1])), True),
        (under(split(4, [0, 1]), "second", split(6, [0, 1])), False),
        (under(split(4, [1]), "first", split(0, [0, 1], [1])), False),
        (under(split(0, [2], [0]), "second", split(0, [0, 1], [1])), True),
        ([ONE, *under(split(0, [1], [0]), "first", split(2, [0, 1])), LEAF], True),
        ([ONE, *under(split(0, [1], [0]), "second", split(2, [0, 1])), LEAF], False),
        ([ONE, *under(split(0, [1], [1]), "first", split(2, [0, 1])), LEAF], False),
        ([ONE, *under(split(1, [1], [0]), "first", split(2, [0, 1])), LEAF], False),
    ],
)
def test_twins_are_alike_and_in_the_same_case(proof, accepted):
    assert broken_rule(proof) == (None if accepted else "proof.twins")


@pytest.mark.parametrize("b", range(12))
def test_a_split_on_a_total_is_a_multiple_of_d_within_the_range(b):
    inner = [split(b), PIECE, PIECE]
    for proof, allowed in [
        ([split(b, [0]), LEAF, LEAF], [0, 2, 4, 6, 8]),
        ([split(b, [2]), LEAF, LEAF], range(10)),
        ([split(4, [0]), leaf(*inner), LEAF], [0, 2]),
        ([split(4, [0]), LEAF, leaf(*inner)], [6, 8]),
        ([split(4, [1, 0]), leaf(*inner), LEAF], [0, 2]),
        ([split(4, [1, 0]), LEAF, leaf(*inner)], [0, 2, 4, 6, 8]),
        ([leaf(split(4), PIECE, *inner)], [6, 8]),
    ]:
        assert broken_rule(proof) == (None if b in allowed else "proof.range")


@pytest.mark.parametrize(
    ("proof", "accepted"),
    [
        ([leaf(rows=4)], False),
        ([leaf(rows=6)], False),
        ([split(1, goods=[0, 1]), leaf(rows=6), leaf(rows=6)], True),
        ([split(1, goods=[0, 1]), leaf(rows=6), LEAF], False),
        ([ONE, leaf(rows=6), LEAF], False),
        ([leaf(pair(0))], True),
        ([leaf(pair(1))], False),
        ([leaf(split(0, goods=[1]), pair(1), pair(1))], True),
        ([leaf(split(0, goods=[1]), pair(1), pair(2))], False),
        ([leaf(split(0), pair(1), PIECE)], False),
        ([split(0, [1, 0], [0]), leaf(pair(1)), LEAF], True),
        ([split(0, [1, 0], [0]), LEAF, leaf(pair(1))], False),
        ([ONE, LEAF, leaf(split(0, goods=[1]), pair(2), pair(2))], True),
        ([split(1, goods=[0]), leaf(pair(1), rows=6), leaf(rows=6)], False),
    ],
)
def test_a_multiplier_needs_a_row_of_its_case(proof, accepted):
    assert broken_rule(proof) == (None if accepted else "proof.rows")
