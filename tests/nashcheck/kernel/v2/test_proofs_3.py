"""The rules that version 3 adds to a proof. Each is shown to stop a false claim, and to pass what is next to it."""

import pytest

from nashcheck import check, draw_costs
from nashcheck.kernel.v2 import bound, cases
from nashcheck.kernel.v2.certificate import read_certificate
from tests import oracle
from tests.nashcheck.samples import REMOVED, accepted, edited, general, infeasible
from tests.nashcheck.truth2 import best_tables, decide

PIECE = {"slope": 0}
# The own rows are 0: hard with or_none, 1: soft, 2: strict, 3: with or_none and cash. The shared ones are 0 to 2 for
# the supply, and then 3: with or_none, for a1 alone, 4: soft, 5: with or_none and cash.
LIMITS = [
    {"per": "agent", "goods": ["g1"], "at_least": 3, "at_most": 5, "or_none": True},
    {"per": "pair", "goods": ["g2"], "at_most": 1, "soft": 1},
    {"per": "agent", "at_most": 9},
    {"per": "agent", "goods": ["g1", "g3"], "at_least": 1, "or_none": True},
    {"per": "total", "agents": ["a1"], "goods": ["g2"], "at_least": 1, "or_none": True},
    {"per": "total", "goods": ["g2"], "at_most": 2, "soft": 1},
    {"per": "good", "goods": ["g3"], "at_least": 1, "or_none": True},
]
INSTANCE = oracle.named([[0, 1, 0]] * 2, copies=[6, 2, 0], payments={"good": "g3", "at_most": [1, 1]})
LEAF = {"unit": 10, "prices": [0] * 6, "agents": [[PIECE], [PIECE]]}


def broken_rule(proof, limits=LIMITS):
    return decide(general(INSTANCE | {"limits": limits}, [[0, 1, 0]] * 2, proof, version=3)).rule


def on_row(r, beta, **agents):
    return {"row": r, "at_most": beta, **agents}


def second_tree(*nodes):
    return [edited(LEAF, ["agents", 1], list(nodes))]


@pytest.mark.parametrize(
    ("splits", "accepted"),
    [
        ([on_row(0, 0)], True),
        ([on_row(0, 4)], True),
        ([on_row(0, 5)], False),
        ([on_row(0, -1)], False),
        ([on_row(0, 3), on_row(0, 0)], True),
        ([on_row(0, 2), on_row(0, 0)], False),  # neither 1 nor 2 is allowed
        ([on_row(0, 3), on_row(0, 3)], False),
        ([on_row(1, 1)], True),
        ([on_row(1, 2)], False),
        ([on_row(2, 8)], True),
        ([on_row(2, 9)], False),
        ([on_row(2, -1)], False),
        ([on_row(4, 0)], False),
        ([{"goods": [2], "at_most": -1}, on_row(4, -2)], True),
        ([{"goods": [2], "at_most": -1}, on_row(4, -3)], False),
    ],
)
def test_a_split_on_an_own_row_narrows_its_range(splits, accepted):
    rule = None if accepted else "proof.narrow"
    assert broken_rule(second_tree(*splits, *[PIECE] * (len(splits) + 1))) == rule
    assert broken_rule([*(split | {"agents": [1]} for split in splits), *[LEAF] * (len(splits) + 1)]) == rule


@pytest.mark.parametrize(
    ("r", "beta", "rule"), [(0, 5, None), (4, 1, None), (3, 2, "proof.narrow"), (6, 0, "proof.narrow")]
)
def test_a_split_on_a_shared_row_adds_no_price(r, beta, rule):
    assert broken_rule([on_row(r, beta), LEAF, LEAF]) == rule


def test_the_first_half_must_allow_a_count_too():
    assert broken_rule(second_tree(on_row(0, 0), PIECE, on_row(0, 2), PIECE, PIECE)) == "proof.narrow"
    assert broken_rule(second_tree(on_row(0, 0), PIECE, on_row(0, 3), PIECE, PIECE)) is None


@pytest.mark.parametrize(
    ("narrowed", "rule"), [([], None), ([0], "proof.twins"), ([1], "proof.twins"), ([0, 1], "proof.twins")]
)
def test_agents_with_a_narrowed_row_are_no_twins(narrowed, rule):
    splits = [*(on_row(0, 0, agents=[i]) for i in narrowed), on_row(0, 0), {"agents": [0, 1], "at_most": 0}]
    proof = [*splits, *[LEAF | {"prices": [0] * 3}] * (len(splits) + 1)]
    assert broken_rule(proof, LIMITS[:4]) == rule


@pytest.mark.parametrize(("rows", "rule"), [([0, 0, 1, 2, 2], None), ([1, 0, 1], "proof.soft")])
def test_only_a_soft_row_may_not_be_named_twice(rows, rule):
    assert broken_rule(second_tree({"slope": 0, "rows": [[r, 0] for r in rows]})) == rule


@pytest.mark.parametrize(
    ("own", "r", "link", "accepted"),
    [
        (True, 0, [1, 0], True),
        (True, 0, [0, 0], False),
        (True, 0, [1, 1], False),
        (True, 1, [1, 1], False),
        (True, 2, [1, 0], False),
        (True, 3, [1, 0], False),
        (False, 3, [0, 1], True),
        (False, 3, [1, 1], False),
        (False, 3, [0, 0], False),
        (False, 3, [0, 2], False),
        (False, 0, [0, 0], False),
        (False, 4, [0, 1], False),
        (False, 5, [0, 2], False),
    ],
)
def test_a_link_is_on_a_term_of_a_row_with_or_none_and_without_cash(own, r, link, accepted):
    def proof(multiplier):
        return (
            second_tree({"slope": 0, "rows": [[r, multiplier]]}) if own else [edited(LEAF, ["prices", r], multiplier)]
        )

    found = check(general(INSTANCE | {"limits": LIMITS}, [[0, 1, 0]] * 2, proof([0, [[*link, 1]]]), version=3))
    assert found.reason.partition(" has")[0] == ("" if accepted else "proof.links: welfare[0]" + ".agents[1][0]" * own)
    assert broken_rule(proof([0, []])) is None


def fined_twice():
    """One breach cannot be avoided, and here there are two. A fine that counts twice would make that the fewest."""
    limits = [{"per": "total", "at_least": 1}, {"per": "agent", "at_most": 0, "soft": 1}]
    breaches = [{"unit": 1, "prices": [0, -2], "agents": [[{"slope": 0, "rows": [[0, 1], [0, 1]]}]]}]
    welfare = [{"unit": 1, "prices": [0, 0], "agents": [[PIECE]]}]
    return general(oracle.named([[0]], copies=[2], limits=limits), [[2]], welfare, breaches=breaches, version=3)


def linked_to_cash():
    """One agent can pay the other, and the count of cash is 0. A link would say that neither holds any."""
    limits = [
        {"per": "good", "goods": ["g1"], "at_least": 5, "or_none": True},
        {"per": "pair", "agents": ["a2"], "goods": ["g1"], "at_least": 1},
    ]
    instance = oracle.named([[0], [0]], copies=[0], payments={"good": "g1", "at_most": [1, 0]}, limits=limits)
    leaf = {"unit": 1, "prices": [0, [0, [[1, 0, 1]]]], "agents": [[PIECE]] * 2}
    return infeasible(instance, [0, 1], [leaf]) | {"version": 3}


def swapped_in_the_draw():
    """Ann loses the draw. A swap would let her proof assume that she is the one who is seated."""
    honest = accepted("v3-full-draw")
    leaf = honest["draw"][0]
    nobody = leaf | {"prices": [0], "agents": [[{"slope": 2**32, "rows": [[0, 2**32]]}]] * 2}
    seated = edited(leaf | {"prices": [2**32]}, ["agents", 0, 0, "rows"], [[0, -(2**32)]])
    tree = [{"agents": [0, 1], "goods": [0], "at_most": 0}, nobody, seated]
    return honest | {"allocation": {"Ann": {"seat": 1}}, "draw": tree}


@pytest.mark.parametrize(
    ("forged", "module", "rule"),
    [
        (fined_twice, bound, "proof.soft"),
        (linked_to_cash, bound, "proof.links"),
        (swapped_in_the_draw, cases, "proof.twins"),
    ],
)
def test_without_the_rule_a_false_claim_would_pass(forged, module, rule, monkeypatch):
    assert decide(forged()).rule == rule and best_tables(forged()["instance"])
    monkeypatch.setattr(module, rule.replace(".", "_"), lambda *_: None)
    assert check(forged()).status in (0, 5)
    with pytest.raises(AssertionError):
        decide(forged())


@pytest.mark.parametrize(("load", "status"), [({}, 1), ({"soft": 1}, 1), ({"at_most": 1}, 5)])
def test_a_link_is_charged_for_the_most_copies_that_the_agent_can_hold(load, status):
    limits = [
        {"per": "good", "at_least": 1, "or_none": True},
        {"per": "pair", "at_least": 2},
        {"per": "agent", "at_most": 1 if load else 2} | load,
    ]
    leaf = {"unit": 1, "prices": [0, [0, [[0, 0, 1]]]], "agents": [[PIECE]]}
    forged = infeasible(oracle.named([[1]], copies=[9], limits=limits), [0, 1, 2], [leaf])
    assert decide(forged | {"version": 3}).status == status


def test_a_limit_that_counts_cash_does_not_lower_the_charge_of_a_link():
    limits = [
        {"per": "good", "at_least": 1, "or_none": True},
        {"per": "pair", "agents": ["a1"], "at_least": 2},
        {"per": "agent", "agents": ["a1"], "goods": ["g1", "g2"], "at_most": 1},
    ]
    instance = oracle.named([[0, 0]] * 2, copies=[2, 0], payments={"good": "g2", "at_most": [1, 0]}, limits=limits)
    leaf = {"unit": 1, "prices": [0, 0, [0, [[0, 0, 1]]]], "agents": [[PIECE]] * 2}
    assert decide(infeasible(instance, [0, 1, 2], [leaf]) | {"version": 3}).rule == "infeasible.bound"


def test_breaches_are_no_proof_of_infeasibility():
    instance = oracle.named([[1]], limits=[{"per": "total", "at_least": 2, "soft": 1}])
    leaf = {"unit": 1, "prices": [0, 0], "agents": [[PIECE]]}
    assert decide(infeasible(instance, [0], [leaf]) | {"version": 3}).rule == "infeasible.bound"


@pytest.mark.parametrize(("base", "rule"), [(1, None), (2, "proof.range")])
def test_the_base_is_a_part_of_every_total(base, rule):
    tree = [{"at_most": 1}, PIECE, PIECE]
    leaf = {"unit": 1, "prices": [0], "agents": [tree]}
    assert decide(general(oracle.named([[2]], base=[base]), [[1]], [leaf], version=3)).rule == rule


def test_a_fine_and_a_toll_are_0_by_default():
    (leaf,) = read_certificate(edited(accepted("v3-full-draw"), ["draw", 0, "toll"], REMOVED), 3).draw.nodes
    assert (leaf.S, leaf.toll) == (0, 0)


@pytest.mark.parametrize("tree", ["served", "breaches"])
def test_twins_may_swap_in_every_tree_but_the_draw(tree):
    leaf = {"unit": 1, "prices": [0], "agents": [[PIECE]] * 2}
    proof = {tree: [{"agents": [0, 1], "at_most": 0}, leaf, leaf], "version": 3}
    assert decide(general(oracle.named([[1]] * 2, copies=[2]), [[1], [1]], [leaf], **proof))


@pytest.mark.parametrize(
    ("change", "end"),
    [
        ({}, ""),
        ({"values": [[-1, 0]]}, " without a negative total"),
        ({"payments": {"good": "g2", "at_most": [0]}}, " without a negative total"),
    ],
)
def test_a_conflict_mentions_the_totals_where_they_can_be_negative(change, end):
    instance = oracle.named([[1, 0]], limits=[{"per": "pair", "at_least": 2}]) | change
    assert check(infeasible(instance, [0]) | {"version": 3}).reason == f"no allocation obeys limits[0]{end}"


@pytest.mark.parametrize(("bonus", "rule"), [(0, "breaches.bound"), (1, None)])
def test_a_breach_that_serves_someone_needs_a_bonus(bonus, rule):
    instance = oracle.named([[1]], limits=[{"per": "total", "at_most": 0, "soft": 1}])
    leaf = {"unit": 1, "prices": [0, 1], "bonus": bonus, "agents": [[{"slope": 1}]]}
    assert decide(general(instance, [[1]], [leaf | {"fine": 1}], breaches=[leaf], version=3)).rule == rule


@pytest.mark.parametrize(("price", "rule"), [(0, None), (1, "breaches.bound")])
def test_the_breaches_need_an_excess_below_the_unit(price, rule):
    assert decide(edited(accepted("v3-on-paper"), ["breaches", 0, "prices", 0], price)).rule == rule


@pytest.mark.parametrize(("more", "rule"), [(0, None), (1, "draw.bound")])
def test_the_draw_needs_an_excess_below_the_toll(more, rule):
    honest = accepted("v3-full-draw")
    assert decide(edited(honest, ["draw", 0, "prices", 0], honest["draw"][0]["prices"][0] + more)).rule == rule


def test_the_full_draw_replaces_the_order_of_the_tickets():
    honest = accepted("v3-full-draw")
    assert check(honest, require=["draw", "optimal"], seed="lottery 7").draw
    assert check({key: part for key, part in honest.items() if key != "draw"}).rule == "draw"


@pytest.mark.parametrize("name", ["on-paper", "two-draw-for-two-seats", "two-papers-form-with-a-draw", "v3-on-paper"])
def test_only_the_tree_meets_a_required_draw(name):
    assert check(accepted(name), require=["draw"]).rule == "require.draw"


def test_the_public_costs_are_those_of_the_specification():
    goods = ["seat", "é\0", "😀"]
    expected = [oracle.draw_cost({"agents": ["Zoë"], "goods": [good]}, [[1]], "été") for good in goods]
    assert draw_costs("été", "Zoë", iter(goods)) == expected
