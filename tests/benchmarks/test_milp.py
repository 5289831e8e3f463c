import math
import random

import pytest

from tests import oracle
from tests.benchmarks import families, milp


def score(answer):
    positive = [utility for utility in answer["utilities"] if utility]
    return len(positive), math.prod(positive)


@pytest.mark.parametrize("seed", range(60))
def test_zero_gap_matches_enumeration(seed):
    instance = oracle.random_instance(random.Random(seed))
    answer, (served, product) = milp.solve(instance), oracle.optimum(instance)
    assert answer["finished"]
    assert tuple(answer["utilities"]) in oracle.utility_vectors(instance)
    assert score(answer)[0] == served
    # Floating point cannot tell apart large products that differ in their last digits.
    assert score(answer)[1] == (product if product < 10**5 else pytest.approx(product, rel=1e-5))


@pytest.mark.parametrize("family", [families.points, families.uniform, families.capped, families.huge])
def test_the_claimed_ratio_is_true_and_within_the_one_asked_for(family):
    instance = family(3, 7, 1)
    answer = milp.solve(instance, ratio=1.01)
    assert (oracle.optimum(instance)[1] / score(answer)[1]) ** (1 / 3) <= answer["ratio"] + 1e-6
    assert answer["ratio"] <= 1.01


@pytest.mark.parametrize(("step", "exact_up_to"), [(milp.FINE, 3000), (milp.COARSE, 150)])
def test_chords_are_never_below_the_logarithm_and_barely_above(step, exact_up_to):
    points = milp.chord_points(1, 10**5, step)
    for utility in [1, 2, 3, exact_up_to - 1, exact_up_to, *random.Random(0).sample(range(1, 10**5), 30), 10**5]:
        excess = min(math.log(k) + math.log1p(1 / k) * (utility - k) for k in points) - math.log(utility)
        assert -1e-12 <= excess <= (1e-12 if utility <= exact_up_to else step**2 / 8)
