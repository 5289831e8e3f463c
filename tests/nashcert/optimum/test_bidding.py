"""A leaf of item prices from bidding, for instances past the reach of a quick proof."""

import json
import math
import random

import pytest

import nashcert
import nashcheck
from nashcert.optimum.items import prove
from nashcert.optimum.parameters import PARAMETERS
from nashcert.plan import main_part
from tests import oracle
from tests.benchmarks import families
from tests.nashcert.paper.reference import assert_certified, assert_sound


@pytest.mark.parametrize("instance", [families.huge(60, 100, 1), families.sparse(50, 75, 1, 0.3)], ids=["huge", "bids"])
def test_one_leaf_proves_the_percent_that_the_auxiliary_bound_cannot(instance):
    result = nashcert.solve(instance)
    assert_certified(instance, result)
    assert result.verdict.prices and result.ratio <= 1.01
    certificate = json.loads(result.certificate)
    assert len(certificate.pop("item_prices")) == 1
    assert nashcheck.check(certificate).ratio > 1.01


@pytest.mark.parametrize("optimal", [False, True])
def test_with_copies_and_caps_its_bound_is_true(monkeypatch, optimal):
    monkeypatch.setitem(vars(PARAMETERS), "small_runs", 0)
    monkeypatch.setattr(main_part, "AIM", 0.5)
    monkeypatch.setattr(main_part, "_BID_FIRST", -1)
    bid = prove._bid  # its leaf is kept even where the auxiliary bound is the better one
    monkeypatch.setattr(
        prove, "_bid", lambda tree, whole, start, below, brief: bid(tree, whole, start, math.inf, brief)
    )
    for seed in range(40):
        instance = oracle.random_instance(random.Random(seed))
        result = nashcert.solve(instance, optimal=optimal)
        assert_sound(instance, result)
        assert result.optimal if optimal else result.verdict.prices
        if not optimal and result.served == len(instance["agents"]):
            assert b"item_prices" in result.certificate, seed
