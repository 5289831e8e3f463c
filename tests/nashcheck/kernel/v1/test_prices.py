"""The interval conditions and p-EF1, at every index and at their boundaries."""

import itertools

import pytest

from nashcheck import check
from tests import oracle
from tests.nashcheck.samples import certificate, edited, prices
from tests.nashcheck.truth import decide

# With r = 5/4, the values 1, 2, 3, 4, 5 round up to the exponents 0, 4, 5, 7, 8.
CELLS = list(itertools.product(range(3), repeat=2))
EVEN = certificate(oracle.named([[[2, 2]] * 3] * 3, copies=[3] * 3), [[1] * 3] * 3, prices=prices([4] * 3, [0] * 3))


@pytest.mark.parametrize(("i", "j"), CELLS)
def test_any_next_copy_that_is_a_bargain_is_found(i, j):
    assert decide(edited(EVEN, ["instance", "values", i, j], [3, 3])).rule == "prices.next"


@pytest.mark.parametrize(("i", "j"), CELLS)
@pytest.mark.parametrize("cell", [1, 0])
def test_any_last_copy_that_is_too_dear_is_found(i, j, cell):
    assert decide(edited(EVEN, ["instance", "values", i, j], cell)).rule == "prices.last"


@pytest.mark.parametrize("shift", [0, -7, 9 * 10**9, -9 * 10**9])
def test_only_the_sum_of_the_exponents_matters(shift):
    assert check(EVEN | {"prices": prices([4 + shift] * 3, [-shift] * 3)}).prices


@pytest.mark.parametrize("price", [None, -1])
def test_a_price_below_1_makes_the_value_1_a_bargain(price):
    forged = certificate(oracle.named([[1], [1]], copies=[2]), [[1], [1]], prices=prices([price], [0, 0]))
    assert decide(forged).rule == "prices.next"


def test_a_worthless_copy_is_too_dear_at_any_price_but_0():
    instance = oracle.named([[1, 0]])
    assert decide(certificate(instance, [[1, 1]], prices=prices([0, None], [0])))
    assert decide(certificate(instance, [[1, 1]], prices=prices([0, -50], [0]))).rule == "prices.last"


@pytest.mark.parametrize("j", range(3))
def test_any_unsold_copy_with_a_price_is_found(j):
    instance = oracle.named([[[1]] * 3], copies=edited([1] * 3, [j], 2))
    assert decide(certificate(instance, [[1] * 3], prices=prices([0] * 3, [0]))).rule == "prices.unsold"


@pytest.mark.parametrize(
    ("epsilon", "gamma", "rule"),
    [
        ("1/4", "1/1", None),
        ("1/1000", "1/250", None),
        ("2/9", "8/9", None),
        ("1000/3999", "0/1", "prices.epsilon"),
        ("1/1001", "0/1", "prices.epsilon"),
        ("0/1", "0/1", "prices.epsilon"),
        ("2/9", "889/1000", "prices.gamma"),
    ],
)
def test_the_ranges_of_epsilon_and_gamma_include_their_ends(epsilon, gamma, rule):
    verdict = decide(certificate(oracle.named([[1]]), [[1]], prices=prices([0], [0], epsilon, gamma)))
    assert (verdict.valid, verdict.rule) == (rule is None, rule)


@pytest.mark.parametrize(("rich", "poor"), list(itertools.permutations(range(3), 2)))
def test_envy_between_any_two_agents_is_found_just_past_gamma(rich, poor):
    table = [[6 if i == rich else 4 if i == poor else 5] for i in range(3)]  # 6 - 1 = (1 + 1/4) * 4
    honest = certificate(oracle.named([[1]] * 3, copies=[15]), table, prices=prices([0], [0] * 3, gamma="1/4"))
    assert decide(honest)
    reason = f"prices.envy: less any copy, 'a{rich + 1}' outspends 'a{poor + 1}' by over 1 + gamma"
    assert decide(edited(honest, ["prices", "gamma"], "249999/1000000")).reason == reason


@pytest.mark.parametrize("alpha", [-3, 0, 3])
@pytest.mark.parametrize(("cap", "valid"), [(1, True), (2, True), (3, False), (10**9, False)])
def test_an_agent_at_the_rounded_cap_envies_nobody(cap, valid, alpha):
    instance = oracle.named([[2, 0], [0, 1]], copies=[1, 9], caps=[cap, None])
    bound = {"weights": {"a1": 1, "a2": 1}, "h": 0, "k": int(cap <= 3)}
    stated = prices([-alpha, 0], [alpha, 0])
    verdict = decide(certificate(instance, [[1, 0], [0, 9]], prices=stated, bound=bound))
    assert (verdict.valid, verdict.rule) == (valid, None if valid else "prices.envy")


def test_a_cap_that_is_reached_but_not_after_rounding_does_not_count():
    instance = oracle.named([[1, 0], [0, 1]], copies=[2, 9], caps=[2, None])  # 1 + 1 is below r**4
    forged = certificate(instance, [[2, 0], [0, 9]], prices=prices([0, 0], [0, 0]))
    assert decide(edited(forged, ["bound", "k"], 1)).rule == "prices.envy"


def test_the_copy_taken_away_is_the_last_of_its_good():
    instance = oracle.named([[[5, 1], 0], [0, 1]], copies=[2, 2])  # without the 5, a1 would spend 1
    assert decide(certificate(instance, [[2, 0], [0, 2]], prices=prices([0, 0], [0, 0]))).rule == "prices.envy"
    instance = oracle.named([[[3], 0], [0, 1]], copies=[2, 3])  # the last copy is worth 0, and r**5 > 3
    assert decide(certificate(instance, [[2, 0], [0, 3]], prices=prices([None, 0], [0, 0]))).rule == "prices.envy"
    instance = oracle.named([[[1, 1], 0], [0, 1]], copies=[3, 1])  # taking a copy worth 0 takes no 1
    assert decide(certificate(instance, [[3, 0], [0, 1]], prices=prices([None, 0], [0, 0]))).rule == "prices.envy"
