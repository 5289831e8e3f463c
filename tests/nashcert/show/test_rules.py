import pytest

from nashcert.show.occasion import Occasion
from nashcert.show.rules import rules
from tests import oracle
from tests.nashcert.show.samples import ESTATE, outcome_of, random_divisions, solved


@pytest.mark.parametrize("seed", range(40))
def test_a_rule_binds_if_a_count_has_no_room_for_a_copy_or_cannot_spare_one(seed):
    for instance, table, outcome in random_divisions(seed, 6):
        for limit, rule in zip(instance["limits"], rules(outcome, Occasion()), strict=True):
            binds = False
            for count in oracle.counts_of(instance, limit):
                held, step = sum(size * table[i][j] for (i, j), size in count.items()), min(count.values())
                binds |= held + step > limit.get("at_most", 10**9) or 0 <= held - step < limit.get("at_least", 0)
            assert rule.binds == binds


def test_the_standing_counts_those_at_each_end():
    limits = [{"per": "agent", "at_least": 1, "at_most": 2}, {"per": "total", "at_most": 9}]
    instance = oracle.named([[1], [[1]], [1]], copies=[5], limits=limits)
    assert [(rule.name, rule.standing) for rule in rules(outcome_of(solved(instance)), Occasion())] == [
        ("limit 1", "at the maximum for 2 and at the minimum for 1 of 3 participants"),
        ("limit 2", "it comes to 5"),
    ]


@pytest.mark.parametrize(
    ("limit", "demand"),
    [
        ({"goods": ["cash"], "at_most": 50}, "at most $500 of cash"),
        (
            {"goods": ["car", "cash"], "at_most": 50},
            "at most 50 of car and cash combined (cash is counted in parts of $10)",
        ),
        (
            {"goods": ["car", "ring"], "sizes": [5, 2], "at_most": 6},
            "at most 6 of car and ring combined, counted by size (car 5, ring 2)",
        ),
    ],
)
def test_a_limit_says_what_it_counts(limit, demand):
    instance = ESTATE | {"limits": [{"per": "agent", "agents": ["Bo"]} | limit]}
    (rule,) = rules(outcome_of(solved(instance)), Occasion(currency="$"))
    assert rule.demand == f"Bo gets {demand}"


def test_the_standing_of_a_limit_on_money_is_an_amount():
    instance = ESTATE | {"limits": [{"per": "total", "goods": ["cash"], "at_least": 1}]}
    assert rules(outcome_of(solved(instance)), Occasion(currency="$"))[0].standing == "it comes to $10,000"
