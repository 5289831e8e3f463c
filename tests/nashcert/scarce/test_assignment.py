"""More agents than the copies that they value."""

import json
import math
import random

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

import nashcert
from tests import oracle
from tests.nashcert.paper.reference import assert_certified, assert_sound


@pytest.mark.parametrize("seed", range(10))
def test_the_assignment_matches_scipys(seed):
    rng = random.Random(seed)
    copies = [rng.randint(1, 4) for _ in range(12)]
    instance = oracle.named([[rng.randint(1, 50) for _ in copies] for _ in range(60)], copies=copies)
    seats = np.repeat(instance["values"], copies, axis=1)
    best = math.prod(seats[linear_sum_assignment(np.log(seats), maximize=True)].tolist())
    result = nashcert.solve(instance)
    assert_certified(instance, result)
    assert (result.served, result.verdict.product, result.optimal) == (sum(copies), best, True)


@pytest.mark.parametrize("seed", range(30))
def test_a_difference_that_floats_miss_still_decides(seed):
    rng = random.Random(seed)
    instance = oracle.named([[10**20 + rng.randint(0, 5) for _ in range(3)] for _ in range(5)], copies=[1, 2, 1])
    result = nashcert.solve(instance, plain=True)
    assert result.verdict.product == assert_sound(instance, result)


def test_only_those_who_compete_for_too_little_are_scarce():
    values = {"Ann": {"room": 4}, "Ben": {"room": 9}, "Cy": {"room": 50, "desk": 1}, "Di": {"desk": 0}}
    result = nashcert.solve(values)
    assert result.allocation == {"Ann": {}, "Ben": {"room": 1}, "Cy": {"desk": 1}, "Di": {}}
    assert json.loads(result.certificate)["scarce"]["agents"] == ["Ann", "Ben", "Di"]
    assert (list(result.prices), list(result.scalings)) == (["desk"], ["Cy"])
