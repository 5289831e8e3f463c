import numpy as np
import pytest

from nashcert.inputs import coerce
from tests.benchmarks import families


@pytest.mark.parametrize("family", families.FAMILIES.values())
def test_a_family_is_seeded_and_gives_a_valid_instance_of_its_size(family):
    assert family(6, 20, 1) == family(6, 20, 1) != family(6, 20, 2)
    instance = coerce(family(6, 20, 1))
    assert (len(instance.agents), len(instance.goods)) == (6, 20)


@pytest.mark.parametrize(
    ("family", "low", "top"), [(families.uniform, 1, 1000), (families.ratings, 0, 4), (families.sparse, 0, 2)]
)
def test_values_fill_their_range(family, low, top):
    assert set(np.ravel(family(100, 200, 1)["values"])) == set(range(low, top + 1))


def test_huge_values_come_close_to_ten_to_the_twelve():
    assert 10**11 < np.max(families.huge(10, 20, 1)["values"]) <= 10**12


def test_correlated_values_have_their_two_spreads():
    logs = np.log(families.correlated(50, 1000, 1)["values"])
    assert logs.mean(axis=0).std() == pytest.approx(1, abs=0.1)
    assert logs.std(axis=0).mean() == pytest.approx(0.3, abs=0.03)


@pytest.mark.parametrize("goods", [1, 30, 2000])
def test_every_agent_spreads_a_thousand_points(goods):
    values = families.points(10, goods, 1)["values"]
    assert {sum(row) for row in values} == {1000}
    assert np.min(values) >= 0


def test_identical_agents_share_one_row():
    assert len({tuple(row) for row in families.identical(5, 20, 1)["values"]}) == 1


def test_sparse_bids_are_mostly_zero_but_everyone_bids():
    assert np.mean(np.array(families.sparse(100, 200, 1)["values"]) > 0) == pytest.approx(0.1, abs=0.01)
    assert all(any(row) for row in families.sparse(50, 3, 1)["values"])


def test_copies_add_up_and_lose_value():
    instance = families.copies(10, 7, 1, total=100)
    assert sum(instance["copies"]) == 100
    cells = [cell for row in instance["values"] for cell in row]
    assert all(len(cell) == 5 and cell == sorted(cell, reverse=True) for cell in cells)
    assert sum(cell[-1] for cell in cells) < sum(cell[0] for cell in cells) / 2


def test_half_of_the_agents_are_capped_below_a_proportional_share():
    instance = families.capped(10, 50, 1)
    assert [cap <= sum(row) / 10 for cap, row in zip(instance["caps"], instance["values"]) if cap] == [True] * 5


def test_an_estate_differs_from_the_one_without_cash_by_the_cash_alone():
    without, rich = coerce(families.estate(4, 9, 1)), coerce(families.estate(4, 9, 1, cash=500))
    assert [row[:-1] for row in rich.values] == list(without.values)
    assert (rich.copies[-1], rich.divisible, rich.weights) == (500, (9,), (1, 2, 3, 4))


def test_multiplying_scales_shared_limits_and_keeps_each_agents_own():
    limits = [{"per": "agent", "agents": ["a2"], "at_most": 2}, {"per": "good", "at_least": 1}]
    instance = coerce(families.multiplied(families.sparse(2, 40, 1, 0.5) | {"limits": limits}, 3, 1))
    assert [(each.agents, each.at_least, each.at_most) for each in instance.limits] == [
        ((1, 3, 5), None, 2),
        (None, 3, None),
    ]
    assert set(instance.copies) == {3} and len(set(instance.values)) == 6
    assert len({tuple(map(bool, row)) for row in instance.values}) == 2
