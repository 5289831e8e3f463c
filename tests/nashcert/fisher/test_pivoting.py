import numpy as np
import pytest

from nashcert.fisher import pivoting
from tests.nashcert.fisher import markets


def solve_and_check(values, **options):
    found = pivoting.find_equilibrium(values, **options)
    prices = [markets.fraction(price) for price in found.prices]
    markets.assert_equilibrium(values, prices, {key: markets.fraction(x) for key, x in found.spending.items()})
    return prices


def test_small_markets_meet_the_four_conditions():
    for seed in range(200):
        solve_and_check(markets.small(seed))


@pytest.mark.parametrize("family", markets.LARGE)
@pytest.mark.parametrize("shape", [(50, 150), (40, 41)])
def test_large_markets_meet_the_four_conditions(family, shape):
    if family == "sparse":
        solve_and_check(markets.LARGE[family](*shape, 1, density=0.2)["values"])
    else:
        solve_and_check(markets.LARGE[family](*shape, 1)["values"])


def test_a_useless_float_estimate_still_leads_to_an_equilibrium(monkeypatch):
    rng = np.random.default_rng(0)
    monkeypatch.setattr(pivoting, "estimate", lambda logs: rng.normal(0, 30, len(logs)))
    for seed in range(300):
        solve_and_check(markets.small(seed))
    for family in ("points", "identical", "ratings", "near ties"):
        solve_and_check(markets.LARGE[family](12, 30, 2)["values"])


def test_a_slack_too_coarse_for_the_values_is_refined():
    # With budgets a little below 1, the first good is not full. At 1, it would earn more than it may.
    value = 10**40
    prices = solve_and_check([[value + 1, value - 1, 1]] * 2, slack_bits=1)
    assert [price * value for price in prices] == [value + 1, value - 1, 1]


def test_any_slack_leads_to_an_equilibrium():
    for seed in range(100):
        solve_and_check(markets.small(seed), slack_bits=1)
