import itertools
import math
import operator
import random

import pytest

from tests import oracle
from tests.benchmarks import families
from tests.benchmarks.peers import assignment, highs, scip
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


def test_a_cost_on_each_cell_matches_enumeration(peer):
    optimise = {highs: assignment.on_highs, scip: assignment.on_scip}[peer]
    for seed in range(40):
        rng = random.Random(seed)
        values = [[rng.choice([0, 1, 2, 5]) for _ in range(3)] for _ in range(4)]
        cancelling = {"per": "good", "at_least": 2, "or_none": True}
        limits = [{"per": "agent", "at_least": seed % 2, "at_most": 1}, *[cancelling] * (seed % 3 > 0)]
        instance = oracle.named(values, copies=[rng.randint(1, 3) for _ in range(3)], limits=limits)
        answer, best = assignment.solve(instance, optimise), best_with_one_good_each(instance, seed % 2, seed % 3 > 0)
        assert answer["finished"], seed
        served = [u for u in answer.get("utilities", []) if u]
        assert ((len(served), math.prod(served)) if "utilities" in answer else None) == best, seed


def best_with_one_good_each(instance, all_placed, none_alone):
    scores = []
    for picks in itertools.product([0, 1, 2] + [None] * (not all_placed), repeat=4):
        counts = [picks.count(j) for j in range(3)]
        if all(map(operator.le, counts, instance["copies"])) and not (none_alone and 1 in counts):
            served = [row[j] for row, j in zip(instance["values"], picks) if j is not None and row[j]]
            scores.append((len(served), math.prod(served)))
    return max(scores, default=None)
