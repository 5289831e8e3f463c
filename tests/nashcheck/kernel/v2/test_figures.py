"""From the excesses to `optimal`, `ratio`, `product` and `bound`."""

import pytest

from nashcheck import Verdict, check
from nashcheck.kernel.failures import PastLimit
from nashcheck.kernel.v2 import figures, prove
from nashcheck.kernel.v2.claims import Excess
from nashcheck.kernel.v2.figures import covers, gap, is_optimal, ratio
from tests import oracle
from tests.nashcheck.model2 import L
from tests.nashcheck.samples import accepted, edited, general

ON_PAPER = accepted("two-on-paper")
E = 10**18


def test_the_example_on_paper_has_the_figures_of_the_specification():
    found = check(ON_PAPER, instance=ON_PAPER["instance"])
    assert (found.served, found.served_weight, found.product, found.bound, found.ratio) == (2, 3, 16, 19, 1.065382)
    assert (found.optimal, found.prices, found.seed, found.infeasible, found.agreed) == (
        False,
        False,
        None,
        False,
        True,
    )
    assert (found.allocation, found.instance.weights) == (ON_PAPER["allocation"], [2, 1])
    assert not check(ON_PAPER).agreed


def test_a_common_factor_of_the_weights_changes_no_comparison():
    found = check(edited(ON_PAPER, ["instance", "weights"], [6, 3]))
    assert (found.served_weight, found.ratio, found.product, found.bound) == (9, 1.065382, 16**3, 7242)


@pytest.mark.parametrize(
    ("excesses", "w", "utilities", "optimal"),
    [
        ([(0, 1), (-5, 1)], [10**14], [3], True),
        ([(0, 1), (1, 10**50)], [10**14], [3], False),
        ([(1, 17)], [2, 1, 5], [4, 1, 0], True),
        ([(1, 16)], [2, 1, 5], [4, 1, 0], False),
        ([(2, 20), (1, 10)], [2], [3], True),
        ([(2, 20), (1, 9)], [2], [3], False),
        ([(3, 29)], [2], [3], False),
        ([(1, 2)], [10**14], [1], True),
        ([(1, 2)], [1], [2], False),
        ([(1, 3)], [1], [2], True),
    ],
)
def test_an_excess_proves_the_optimum_up_to_the_unit_over_the_product_plus_one(excesses, w, utilities, optimal):
    assert is_optimal([Excess(*each) for each in excesses], w, utilities) == optimal


def test_the_gap_is_the_largest_excess_for_each_unit_of_weight_rounded_up():
    assert gap([Excess(-1, 1), Excess(1, 3), Excess(1, 4)], 2) == E // 6 + 1
    assert gap([Excess(1, 4)], 0) == gap([Excess(1, 4)], 1) == E // 4


@pytest.mark.parametrize("millionths", [1_000_001, 1_500_000, 2_000_000, 5_000_000, 2**29 * 10**6 - 1])
def test_the_ratio_is_the_least_millionth_that_covers_the_gap(millionths):
    G = L(E, millionths) - L(E, 10**6) - 1
    assert (ratio(G), ratio(G + 1), ratio(0)) == (millionths, millionths + 1, 10**6)
    assert covers(G, millionths, 10**6) and not covers(G + 1, millionths, 10**6)


def test_a_ratio_past_the_limit():
    with pytest.raises(PastLimit, match=r"^the number of units in a ratio is past the limit of 536,870,912$"):
        ratio(L(E, 2**29 * 10**6) - L(E, 10**6))


@pytest.mark.parametrize(("limit", "valid"), [("1.06538190735", False), ("1.06538190736", True), (1, False), (2, True)])
def test_a_required_ratio_is_compared_with_the_gap(limit, valid):
    found = check(ON_PAPER, max_ratio=limit)
    assert found.reason == ("" if valid else f"require.ratio: the proven ratio 1.065382 is above {limit}")


def test_an_optimum_meets_a_required_ratio_of_1():
    assert check(accepted("two-credits"), max_ratio="1.0", require="optimal").bound == 6


def test_a_product_that_is_too_long_is_not_written_out():
    leaf = {"unit": 1, "prices": [0, 0], "agents": [[{"slope": 0}]] * 2}
    instance = oracle.named([[5, 0], [0, 7]], weights=[10**15 - 1, 10**15 - 2])
    found = check(general(instance, [[1, 0], [0, 1]], [leaf]))
    assert (found.optimal, found.product, found.bound, found.served_weight) == (True, 0, 0, 2 * 10**15 - 3)


@pytest.mark.parametrize(
    ("name", "bits", "written"),
    [("on-paper", 2 * 3 + 3 * 21, (16, 19)), ("credits", 3, (6, 6)), ("no-ef1-factor", 2 + 22, (2, 5))],
)
def test_the_product_and_the_bound_are_written_just_below_the_limit(name, bits, written, monkeypatch):
    for limit, expected in (bits + 1, written), (bits, (0, 0)):
        monkeypatch.setattr(figures, "PRODUCT_BITS", limit)
        found = check(accepted(f"two-{name}"))
        assert (found.product, found.bound) == expected


def test_a_bound_below_the_product_is_a_fault_of_the_checker(monkeypatch):
    monkeypatch.setattr(prove.claims, "excesses", lambda *_: [Excess(-1, 100)] * 2)
    assert check(ON_PAPER) == Verdict(4, "the bound is below the allocation's own product")
