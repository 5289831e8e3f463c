"""The auxiliary-problem bound: the paper's examples, and every (h, k) against the literal rules and enumeration."""

import itertools
import random
from fractions import Fraction

import pytest

from nashcheck import check
from tests import oracle
from tests.nashcheck.samples import accepted, certificate, edited, prices
from tests.nashcheck.truth import decide


def test_the_papers_example_3_1_1_has_the_bound_3_times_2():
    verdict = decide(accepted("three-one-one"))
    assert (verdict.product, verdict.bound, verdict.ratio, verdict.prices) == (4 * 1, 3 * 2, 1.224745, True)


@pytest.mark.parametrize("s", [1, 2, 10])
def test_the_papers_bad_allocation_has_prices_and_a_ratio_of_at_least_1_44(s):
    k, big = 3, 666
    h, n = s * (k - 1), s * k
    instance = oracle.named([[big] * h + [1] * n] * n)
    table = [[int(j == i) for j in range(h)] + [int(j == i) for j in range(n)] for i in range(n)]
    stated = prices([654] * h + [0] * n, [0] * n, "1/100", "4/100")  # 1.01**653 < 666 <= 1.01**654
    honest = edited(certificate(instance, table, prices=stated), ["bound", "h"], h)
    verdict = check(honest, require="prices")
    assert (verdict.valid, verdict.product, verdict.bound) == (True, (big + 1) ** h, big**h * k**s)
    assert 1.44 <= verdict.ratio < 3 ** (1 / 3)
    assert check(honest, max_ratio="1.44").rule == "require.ratio"


@pytest.mark.parametrize("seed", range(40))
def test_each_h_and_k_is_refused_or_bounds_the_optimum(seed):
    rng = random.Random(seed)
    n, top = rng.randint(2, 4), rng.choice([2, 4, 20])
    values = [[1, rng.randint(0, top), sorted(rng.choices(range(top), k=2))[::-1]] for _ in range(n)]
    caps = [rng.choice([None, rng.randint(1, top), rng.randint(1, 2 * top)]) for _ in range(n)]
    instance = oracle.named(values, copies=[n, 1, 2], caps=caps)
    table = [[1, 1, 2], *[[1, 0, 0]] * (n - 1)]
    weights = {agent: rng.choice([1, 1, 2, 3]) for agent in instance["agents"]}
    bounds = ["caps", *({"weights": weights, "h": h, "k": k} for h, k in itertools.product(range(n + 1), repeat=2))]
    assert [bound for bound in bounds if decide(certificate(instance, table, bound=bound))]


@pytest.mark.parametrize(("h", "k"), [(0, 0), (1, 0), (0, 1), (1, 1), (0, 2), (2, 0)])
def test_an_item_or_a_cap_equal_to_delta_may_stand_on_either_side(h, k):
    honest = certificate(oracle.named([[2]] * 3, copies=[3], caps=[2] * 3), [[1]] * 3)
    assert decide(honest | {"bound": honest["bound"] | {"h": h, "k": k}}).bound == 8


def test_the_largest_item_meets_the_largest_cap():
    instance = oracle.named([[0, 0, 1], [0, 0, 1], [9, 7, 1]], copies=[1, 1, 2], caps=[4, 3, 10])
    honest = certificate(instance, [[0, 0, 1], [0, 0, 1], [1, 1, 0]])
    assert decide(edited(honest, ["bound", "h"], 2)).bound == min(9, 10) * min(7, 4) * 2


def test_the_factors_for_the_report_are_in_one_unit_and_largest_first():
    instance = oracle.named([[20, 1]] * 5, copies=[1, 12], caps=[None, 9, 9, 2, 1])
    honest = certificate(instance, [[1, 0], [0, 5], [0, 4], [0, 2], [0, 1]])
    bound, heights = check(honest | {"bound": honest["bound"] | {"h": 1, "k": 2}}).auxiliary
    assert bound == 20 * 9 * 9 * 2 // 4
    assert [Fraction(height, heights[-1]) for height in heights] == [20, Fraction(9, 2), Fraction(9, 2), 2, 1]


def test_a_billion_copies_are_never_listed():
    honest = certificate(oracle.named([[1], [[5, 1]]], copies=[10**9]), [[10**9 - 1], [1]])
    assert check(honest).bound == (10**9 + 4) ** 2 // 4


def test_a_value_that_loses_every_copy_is_no_item():
    instance = oracle.named([[[9, 8], 6, 1], *[[7, 0, 1]] * 3], copies=[2, 1, 3])
    honest = certificate(instance, [[2, 1, 0], *[[0, 0, 1]] * 3])
    assert decide(edited(honest, ["bound", "h"], 3)).bound == 9 * 8 * 6 * 3


def test_the_factors_of_the_first_form_are_the_caps():
    honest = certificate(oracle.named([[1]] * 2, copies=[2], caps=[5, 3]), [[1]] * 2, bound="caps")
    assert check(honest).auxiliary == (15, [5, 3])


def test_a_cap_just_above_a_fractional_delta_is_not_filled():
    honest = certificate(oracle.named([[1]] * 3, copies=[5], caps=[None, None, 2]), [[2], [2], [1]])
    assert decide(edited(honest, ["bound", "k"], 1)).rule == "bound.filled"  # delta is 3/2


def test_weights_for_nobody_are_malformed():
    found = check(edited(accepted("on-paper"), ["bound", "weights"], {}))
    assert (found.status, found.reason) == (2, "bound.weights lacks the key 'Ann'")
