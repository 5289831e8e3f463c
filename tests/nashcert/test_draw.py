"""Ties are decided by a draw, and never by the order of rows and columns."""

import hashlib
import random
from collections import Counter

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

import nashcert
import nashcheck
from tests import oracle
from tests.benchmarks import families, jobs


def shuffled(instance, rng):
    n, m = len(instance["agents"]), len(instance["goods"])
    rows, columns = rng.sample(range(n), n), rng.sample(range(m), m)
    moved = {"values": [[instance["values"][i][j] for j in columns] for i in rows]}
    for order, keys in ((rows, ("agents", "caps", "weights")), (columns, ("goods", "copies"))):
        moved |= {key: [instance[key][at] for at in order] for key in keys if key in instance}
    limits = instance.get("limits", [])
    return instance | moved | {"limits": rng.sample(limits, len(limits))}


@pytest.mark.parametrize(
    "options", [{}, {"optimal": True}, {"plain": True}, {"general_proof": True}, {"seed": "x"}], ids=str
)
def test_the_order_of_a_plain_instance_changes_nothing(options):
    for seed, instance in enumerate(
        [families.ratings(6, 14, 1), families.ratings(12, 5, 2), families.sparse(9, 30, 3)]
    ):
        other = shuffled(instance, random.Random(seed))
        assert nashcert.solve(other, **options).allocation == nashcert.solve(instance, **options).allocation


@pytest.mark.parametrize("seed", range(16))
def test_the_order_of_an_instance_with_rules_changes_nothing(seed):
    def outcome(instance):
        try:
            return nashcert.solve(instance).allocation
        except nashcert.InfeasibleError:
            return None

    instance = oracle.random_ruled_instance(rng := random.Random(seed))
    assert outcome(shuffled(instance, rng)) == outcome(instance)


@pytest.mark.parametrize("limits", [None, [{"per": "agent", "at_most": 1}]], ids=["plain", "ruled"])
def test_the_earliest_tickets_win_and_an_auditor_can_require_the_seed(limits):
    pupils = {f"pupil {k}": {"seat": 1} for k in range(40)}
    result = nashcert.solve(pupils, copies=10, limits=limits, seed="4 8 15")
    tickets = sorted(pupils, key=lambda name: hashlib.sha256(f"4 8 15\0{name}".encode()).digest())
    assert {name for name, bundle in result.allocation.items() if bundle} == set(tickets[:10])
    assert nashcheck.check(result.certificate, seed="4 8 15").status == 0
    assert nashcheck.check(result.certificate, seed="16 23").rule == "require.seed"


def test_the_seed_also_decides_between_agents_who_differ():
    """Whichever of the two gets which good, the product is 6."""
    values = {"Ann": {"x": 2, "y": 3}, "Ben": {"x": 2, "y": 3, "z": 1}, "Cy": {"z": 9}}
    winners = Counter("y" in nashcert.solve(values, seed=str(seed)).allocation["Ann"] for seed in range(40))
    assert min(winners[True], winners[False]) >= 10


def test_the_full_draw_of_a_class_is_the_cheapest_of_its_best_assignments():
    """Products of 1, 2 and 3 over 30 pupils that differ do so by over a thousandth, so scipy can find it in floats."""
    instance = jobs.school(30, 6, 1, k=3) | {"limits": [{"per": "agent", "at_most": 1}]}
    seats = instance["copies"][0]
    for seed in "ab":
        costs = np.array([nashcheck.draw_costs(seed, agent, instance["goods"]) for agent in instance["agents"]])
        values = np.array(instance["values"])
        scores = np.where(values, 100 + np.log(np.maximum(values, 1)), 0) - costs * 2.0**-32 * 1e-6
        _, places = linear_sum_assignment(scores.repeat(seats, axis=1), maximize=True)
        result = nashcert.solve(shuffled(instance, random.Random(seed)), seed=seed, full_draw=True)
        assert [result.allocation[agent] for agent in instance["agents"]] == [
            {instance["goods"][place // seats]: 1} for place in places
        ]
