"""What a user learns when no allocation obeys the limits, or when time runs out before one is found."""

import json
import random

import pytest

import nashcert
import nashcheck
from nashcert.optimum.parameters import PARAMETERS
from tests import oracle

REVIEWS = {"name": "reviews", "per": "good", "at_least": 3}
ONCE = {"name": "once", "per": "pair", "at_most": 1}


def refusal(instance):
    with pytest.raises(nashcert.InfeasibleError) as caught:
        nashcert.solve(instance)
    return caught.value


def bids(reviewers, papers, load):
    rng = random.Random(1)
    values = [[rng.choice([0, 1, 2, 4]) for _ in range(papers)] for _ in range(reviewers)]
    limits = [ONCE, {"name": "load", "per": "agent", "at_most": load}, REVIEWS]
    return oracle.named(values, copies=[3] * papers, limits=limits)


def test_the_counts_explain_too_few_reviewers():
    error = refusal(bids(10, 20, 5))
    assert error.limits == ("load", "reviews")
    assert str(error).endswith('In all, "reviews" needs 60, and "load" allows only 50.')


def test_every_named_limit_is_needed_for_the_conflict():
    instances = (oracle.random_ruled_instance(random.Random(seed)) for seed in range(150))
    infeasible = [instance for instance in instances if oracle.best(instance) is None]
    assert len(infeasible) > 20
    for instance in infeasible:
        certificate = refusal(instance).certificate
        stated = json.loads(certificate)["instance"]["limits"]
        named = [stated[at] for at in nashcheck.check(certificate).conflict]
        assert oracle.best(instance | {"limits": named}) is None
        is_one_pair = "proof" not in json.loads(certificate)["infeasible"]  # then its two limits say most
        for at in range(0 if is_one_pair else len(named)):
            assert oracle.best(instance | {"limits": named[:at] + named[at + 1 :]}) is not None


def test_a_conflict_that_fractions_could_meet_is_proven():
    """Three copies of size 2 cannot make exactly 3 for anyone."""
    limit = {
        "name": "credits",
        "per": "agent",
        "goods": ["g1", "g2", "g3"],
        "sizes": [2] * 3,
        "at_least": 3,
        "at_most": 3,
    }
    assert refusal(oracle.named([[1, 2, 3], [3, 2, 1]], limits=[limit])).limits == ("credits",)


@pytest.mark.parametrize(
    ("per", "least", "ending"),
    [
        ("pair", 30_000, "The supply of g2 is only 2,000.5."),
        ("agent", 15_000, "needs 3,000, and the supply allows only 2,000.5."),
    ],
)
def test_cash_is_an_amount(per, least, ending):
    limit = {"name": "legacy", "per": per, "goods": ["g2"], "at_least": least}
    instance = oracle.named([[5, "0.1"], [7, "0.1"]], copies=[1, 20_005], divisible=["g2"], limits=[limit])
    assert str(refusal(instance)).endswith(ending)


def test_running_out_of_time_is_never_called_infeasible(monkeypatch):
    monkeypatch.setitem(vars(PARAMETERS), "assured_work", 0)
    with pytest.raises(nashcert.LimitError, match="time ran out before any allocation was found"):
        nashcert.solve(bids(10, 20, 7), time_limit=0.001)
