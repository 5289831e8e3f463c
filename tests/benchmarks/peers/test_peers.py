import math
import random

import pytest

from tests import oracle
from tests.benchmarks import families
from tests.benchmarks.peers import highs, scip
from tests.benchmarks.peers.program import Program

pytestmark = pytest.mark.parametrize("peer", [highs, scip])


def welfare(instance, answer):
    """(served weight, the logarithm of the product)"""
    served = [(w, u) for w, u in zip(oracle.weights_of(instance), answer["utilities"]) if u]
    return sum(w for w, _ in served), sum(w * math.log(u) for w, u in served)


@pytest.mark.parametrize("generator", [oracle.random_instance, oracle.random_ruled_instance])
def test_zero_gap_matches_enumeration(peer, generator):
    for seed in range(60):
        instance = generator(random.Random(seed), agents=3, goods=4)
        answer, best = peer.solve(Program(instance)), oracle.best(instance)
        assert answer["finished"], seed
        if best is None:
            assert "utilities" not in answer, seed
        else:  # floating point cannot tell apart large products that differ in their last digits
            assert welfare(instance, answer) == (best[0], pytest.approx(math.log(best[1]), abs=1e-5)), seed


@pytest.mark.parametrize("family", [families.points, families.uniform, families.capped, families.huge])
def test_the_claimed_ratio_is_true_and_within_the_one_asked_for(peer, family):
    instance = family(3, 7, 1)
    answer = peer.solve(Program(instance), ratio=1.01)
    gap = math.log(oracle.optimum(instance)[1]) - welfare(instance, answer)[1]
    assert math.exp(gap / 3) - 1e-6 <= answer["ratio"] <= 1.01


def test_a_run_without_time_claims_nothing(peer):
    assert not peer.solve(Program(families.points(10, 30, 1)), deadline=0)["finished"]
