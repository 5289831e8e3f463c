"""The item-price bound: the search for a best bundle against brute force, and the tree's cases."""

import itertools
import math
import random
from fractions import Fraction

import pytest

from nashcheck import check
from nashcheck.kernel.v1.best_bundle import _undominated, best_pair
from nashcheck.kernel.v1.work import Work
from tests import oracle
from tests.nashcheck.samples import accepted, certificate, edited, leaf, record_charges, rejected, split
from tests.nashcheck.truth import decide

TWINS = certificate(oracle.named([[2, 1]] * 3, copies=[3, 2]), [[1, 1], [1, 1], [1, 0]])
FREE = leaf(1, 1)
# Nobody values g3, so a leaf in which the other goods cost 1 has its price as its value.
PRICE_OF_G3 = certificate(oracle.named([[1, 0, 0], [0, 1, 0]], caps=[5, 5]), [[1, 0, 0], [0, 1, 0]], bound="caps")


def best_by_enumeration(base, cap, items, unit):
    best = 0
    for counts in itertools.product(*(range(copies + 1) for _, copies, _ in items)):
        total = base + sum(value * count for (value, _, _), count in zip(items, counts))
        cost = math.prod(price**count for (_, _, price), count in zip(items, counts))
        best = max(best, Fraction(min(total, cap or total) * unit ** sum(counts), cost))
    return best


@pytest.mark.parametrize("seed", range(20))
def test_pruning_never_loses_the_best_bundle(seed):
    rng = random.Random(seed)
    for _ in range(150):
        top, unit = rng.choice([2, 5, 30, 1000]), rng.choice([1, 2, 6, 20, 1000])
        dearest = rng.choice([unit + 1, unit + unit // 3, 2 * unit, 4 * unit])
        items = [
            (rng.randint(1, top), rng.choice([1, 1, 3]), rng.randint(unit, dearest)) for _ in range(rng.randint(0, 5))
        ]
        base = rng.choice([0, 0, rng.randint(1, top)])
        cap = rng.choice([None, base + rng.randint(1, 3 * top)])
        best, one = best_by_enumeration(base, cap, items, unit), unit**15  # every cost is an integer
        cost, utility = best_pair(base, cap, items, unit, one, Work())
        assert Fraction(utility * one, cost) == best
        cost, utility = best_pair(base, cap, items, unit, 4, Work())  # costs are rounded grossly
        assert Fraction(utility * 4, cost) >= best


def test_the_example_on_paper_needs_its_item_prices():
    honest = accepted("on-paper")
    assert (decide(honest).bound, check(honest).auxiliary[0]) == (40 * 2, 42)


def test_a_bound_of_exactly_the_product_plus_one_proves_no_optimum():
    verdict = decide(rejected("optimal--bound-is-product-plus-one") | {"optimal": False})
    assert (verdict.product, verdict.bound, verdict.optimal) == (1, 2, False)


@pytest.mark.parametrize(("shortfall", "bound"), [(0, 2), (1, 1)])
def test_a_bound_just_below_the_product_plus_one_proves_the_optimum(shortfall, bound):
    unit = 10**15
    assert decide(PRICE_OF_G3 | {"item_prices": [leaf(unit, unit, 2 * unit - shortfall, unit=unit)]}).bound == bound


def test_a_leaf_does_not_get_its_siblings_restriction():
    assert decide(rejected("optimal--leaf-borrows-restriction") | {"optimal": False}).bound == 9
    mirrored = [split("Ben", "piano", 0), leaf(1, 4), leaf(1, 4)]  # now the optimum is in the first case
    assert decide(rejected("tree.missing") | {"optimal": False, "item_prices": mirrored}).bound == 9


def test_every_node_of_a_tree_is_needed_and_no_more():
    tree = [split("a1", "g1", 1), split("a2", "g2", 0), FREE, FREE, split("a3", "g1", 0), FREE, FREE]
    assert decide(TWINS | {"item_prices": tree})
    for at in range(len(tree)):
        without = decide(TWINS | {"item_prices": tree[:at] + tree[at + 1 :]})
        assert without.rule == ("tree.missing" if tree[at] is FREE else "tree.extra")
        assert decide(TWINS | {"item_prices": tree[:at]}).rule == "tree.missing"


@pytest.mark.parametrize(("at", "j"), list(itertools.product([1, 2], range(2))))
@pytest.mark.parametrize("price", [0, 10**30 - 1])
def test_any_price_below_1_is_found(at, j, price):
    tree = [split("a1", "g2", 1), *(leaf(10**30, 10**30, unit=10**30) for _ in "ab")]  # the second has no free g2
    assert decide(TWINS | {"item_prices": edited(tree, [at, "prices", j], price)}).rule == "tree.price"


@pytest.mark.parametrize("i", range(3))
@pytest.mark.parametrize(("key", "value"), [("values", [2, 2]), ("values", [[2, 2], 1]), ("caps", 100)])
def test_any_difference_between_twins_is_found(i, key, value):
    honest = edited(TWINS, ["instance", "caps"], [None] * 3) | {"item_prices": [split("a1 a2 a3", "g1", 1), FREE, FREE]}
    assert decide(honest)
    assert decide(edited(honest, ["instance", key, i], value)).rule == "tree.twins"


@pytest.mark.parametrize("case", [0, 1])
def test_agents_whom_a_split_has_treated_differently_are_no_twins(case):
    def tree(agents):
        subtrees = edited([[FREE], [FREE]], [case], [split(agents, "g1", 0), FREE, FREE])
        return TWINS | {"item_prices": [split("a1", "g2", 0), *subtrees[0], *subtrees[1]]}

    assert decide(tree("a2 a3")) and decide(tree("a3 a3"))
    assert decide(tree("a1 a2")).rule == decide(tree("a3 a1")).rule == "tree.twins"


def test_twins_are_compared_after_clipping():
    instance = oracle.named([[[5, 4], 1], [3, 1], [[9], 1]], copies=[2, 1], caps=[3] * 3)
    honest = certificate(instance, [[1, 0], [1, 0], [0, 1]])
    assert decide(honest | {"item_prices": [split("a1 a2", "g1", 0), FREE, FREE]})
    assert decide(honest | {"item_prices": [split("a1 a3", "g1", 0), FREE, FREE]}).rule == "tree.twins"


@pytest.mark.parametrize("t", range(5))
def test_a_split_must_leave_both_cases_possible(t):
    def nested(first, inner):
        subtrees = edited([[FREE], [FREE]], [inner], [split("a1", "g1", t), FREE, FREE])
        return decide(TWINS | {"item_prices": [first, *subtrees[0], *subtrees[1]]}).valid

    assert nested(split("a1", "g1", 1), 0) == (t == 0)  # a1 holds 0 to 1
    assert nested(split("a1", "g1", 1), 1) == (t == 2)  # 2 to 3
    assert nested(split("a2", "g1", 0), 1) == (t in (0, 1))  # 0 to 2, as a2 has one


def test_a_billion_copies_at_price_1_cost_no_work_once_the_cap_is_reached():
    honest = certificate(oracle.named([[1]], copies=[10**9], caps=[3]), [[10**9]], bound="caps")
    assert check(honest | {"item_prices": [leaf(1)]}).optimal


def test_the_work_is_charged_as_specified(monkeypatch):
    charges = record_charges(monkeypatch)
    honest = certificate(oracle.named([[[4, 3], 1]], copies=[2, 1]), [[2, 1]], item_prices=[leaf(3, 2, unit=2)])
    assert check(honest).optimal
    one, bits = 4 + 64 + 1, 2 + 4 + 64  # the lengths of the fixed-point 1, and of the dearest price and the cap
    assert charges == [
        (2 + 2 + 20, 0, 0),  # the node: two cells and two list entries
        *[(1, one, 2 + 64)] * 2,  # the copies of g1, at 3/2 each; g2 is free
        (3, bits, 400),  # the thresholds of the three items
        (1 + 2, one, bits),  # the frontier of (cost, utility): (1, 0)
        (2 + 2, one, bits),  # (1, 0), (3/2, 4)
        (3 + 2, one + 1, bits),  # (1, 0), (3/2, 4), (9/4, 7)
        (2, one + 1, one + 1),  # the total of 9/4, and the best bundle's cost of 9/4
    ]


def test_just_the_copies_that_the_specification_calls_too_dear_are_skipped(monkeypatch):
    charges, rng = record_charges(monkeypatch), random.Random(0)
    for _ in range(1000):
        unit, base, cap = rng.choice([1, 2, 5, 10]), rng.randint(0, 3), rng.randint(3, 30)
        items = [(rng.randint(1, 9), Fraction(unit + rng.randint(1, 4), unit)) for _ in range(4)]
        thetas = [math.floor(min(v / (rho - 1), cap / rho)) for v, rho in items]
        prefixes = [base + sum(v for (v, _), other in zip(items, thetas) if other >= theta) for theta in thetas]
        low = max(base, *map(min, thetas, prefixes))
        charges.clear()
        best_pair(base, cap, [(v, 1, int(rho * unit)) for v, rho in items], unit, 2**64, Work())
        assert len(charges) == 1 + sum((low - v) * rho < low for v, rho in items)


def test_all_copies_of_a_good_count_towards_skipping_another(monkeypatch):
    charges = record_charges(monkeypatch)
    assert best_pair(0, None, [(10, 5, 11), (1, 1, 11)], 10, 10**5, Work()) == (11**5, 50)
    assert len(charges) == 1 + 5


def test_a_copy_that_adds_only_dominated_pairs_ends_its_good(monkeypatch):
    charges = record_charges(monkeypatch)
    assert best_pair(10, 100, [(4, 5, 3)], 2, 64, Work()) == (64, 10)  # 14 / (3/2) is below 10
    assert len(charges) == 1 + 1


def test_a_dearer_pair_of_equal_ratio_is_dropped():
    assert _undominated([0x11, 0x22, 0x33, 0x34, 0x68], 4) == [0x11, 0x34]  # a digit of cost, and one of utility


@pytest.mark.parametrize("order", list(itertools.permutations(range(3))))
def test_a_tiny_maximum_is_not_magnified_in_any_order_of_the_agents(order):
    honest = accepted("tiny-running-total")
    rows = {key: [honest["instance"][key][i] for i in order] for key in ("agents", "values")}
    assert decide(honest | {"instance": honest["instance"] | rows}).optimal


@pytest.mark.parametrize(("excess", "bound"), [(-1, 1), (0, 2), (1, 2)])
@pytest.mark.parametrize("digits", [5, 25, 300])
def test_a_leaf_is_compared_exactly_with_the_product_plus_one(digits, excess, bound):
    # Each agent's maximum cancels the price of its own good.
    unit = 3 * 10**digits
    tree = [leaf(unit * 4 // 3, unit * 5 // 3, 2 * unit + excess, unit=unit)]
    assert decide(PRICE_OF_G3 | {"item_prices": tree}).bound == bound


def test_a_free_copy_counts_in_full_towards_skipping_another(monkeypatch):
    charges = record_charges(monkeypatch)
    assert best_pair(0, 20, [(1, 1, 2), (5, 4, 1)], 1, 64, Work()) == (64, 20)
    assert len(charges) == 1 + 4


def test_a_leaf_that_rounding_lifts_to_exactly_the_product_plus_one_proves_the_optimum():
    unit = 10**30
    assert decide(PRICE_OF_G3 | {"item_prices": [leaf(unit, unit, 2 * unit - 1, unit=unit)]}).optimal


@pytest.mark.parametrize(("excess", "again"), [(3, True), (4, False)])
def test_a_leaf_is_computed_again_only_within_the_stated_margin(excess, again, monkeypatch):
    charges, unit = record_charges(monkeypatch), 2**32
    assert check(PRICE_OF_G3 | {"item_prices": [leaf(unit, unit, 2 * unit + excess, unit=unit)]}).bound == 2
    assert (charges[-1] == (2, (2 * unit**3).bit_length(), (unit**3).bit_length())) == again


def test_copies_that_two_splits_give_one_agent_are_taken_from_the_free_ones_once():
    def after_two_copies_for_a1(t):
        tree = [split("a1", "g1", 0), FREE, split("a1", "g1", 1), FREE, split("a2", "g1", t), FREE, FREE]
        return decide(TWINS | {"item_prices": tree}).rule

    assert [after_two_copies_for_a1(t) for t in (0, 1)] == [None, "tree.split"]


@pytest.mark.parametrize(
    ("node", "reason"),
    [
        (split("Zed", "piano", 0), "item_prices[0] has something other than the names that may stand there"),
        ({"unit": 1, "prices": 2}, "item_prices[0].prices must be an array"),
    ],
)
def test_a_malformed_node_is_placed_before_any_rule_is_applied(node, reason):
    assert check(accepted("on-paper") | {"allocation": {}, "item_prices": [node]}).reason == reason
