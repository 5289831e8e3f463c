"""Each formulation of the compact LP, forced in turn, leads to the optimum of enumeration or of scipy."""

import math
import random

import gmpy2
import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

import nashcert
from nashcert.model.clock import Clock
from nashcert.optimum import tree
from nashcert.optimum.budget import Budget
from nashcert.optimum.linear import LinearProgram
from nashcert.optimum.parameters import PARAMETERS
from nashcert.optimum.refinement import eliminate, refine
from tests import oracle
from tests.benchmarks import families
from tests.nashcert.test_rules import assert_best

FORMULATIONS = {
    "warm start": {"warm_agents": 0},
    "cores": {"listed_bundles": 0, "patterns": 0, "warm_agents": 0},
    "patterns": {"listed_bundles": 0, "dear_cases": 0},
    "generated": {"listed_bundles": 0, "patterns": 0, "generated": 1},
    "master": {"listed_bundles": 0, "patterns": 0, "generated": 0, "dear_cases": 0},
}


@pytest.mark.parametrize("name", FORMULATIONS)
@pytest.mark.parametrize("seeds", [range(5), pytest.param(range(5, 50), marks=pytest.mark.campaign)], ids=str)
def test_it_equals_enumeration(monkeypatch, name, seeds):
    for key, number in FORMULATIONS[name].items():
        monkeypatch.setitem(vars(PARAMETERS), key, number)
    for seed in seeds:
        instance = oracle.random_ruled_instance(rng := random.Random(seed), copies=2)
        if name in ("cores", "patterns"):
            instance["limits"] = [{"per": "agent", "at_least": rng.randint(0, 1), "at_most": rng.randint(2, 3)}]
        assert_best(instance, oracle.best(instance), optimal=True)


@pytest.mark.parametrize("seats", [4, 9], ids=["too few seats", "enough"])
def test_one_whole_lp_proves_an_assignment_by_default(monkeypatch, seats):
    """Its matrix is totally unimodular, so no column need be generated, although the product has over 30 digits."""
    monkeypatch.setattr(tree, "relax", lambda *_: pytest.fail("column generation"))
    rng = np.random.RandomState(1)
    values = rng.randint(1, 30, (60, 9)) * (rng.random_sample((60, 9)) < 0.6)
    places = np.repeat(values, seats, axis=1)
    picked = places[linear_sum_assignment(np.where(places, 1000 + np.log(np.maximum(places, 1)), 0), maximize=True)]
    instance = oracle.named(values.tolist(), copies=[seats] * 9, limits=[{"per": "agent", "at_most": 1}])
    assert_best(instance, (np.count_nonzero(picked), math.prod(picked[picked > 0].tolist())))


def test_elimination_solves_sparse_equations_exactly():
    for seed in range(30):
        rng = random.Random(seed)
        solution = [gmpy2.mpq(rng.randint(-9, 9), rng.randint(1, 9)) for _ in range(12)]
        equations = [  # a dominant diagonal, so there is one solution
            {at: gmpy2.mpq(rng.choice([-2, -1, 1])) for at in rng.sample(range(12), 3)} | {row: gmpy2.mpq(7)}
            for row in range(12)
        ]
        sides = [sum(solution[at] * by for at, by in equation.items()) for equation in equations]
        assert eliminate(equations, sides, Budget(math.inf, Clock())) == dict(enumerate(solution))


@pytest.mark.parametrize("best", range(3))
def test_refinement_pivots_where_floats_see_a_tie(best):
    with gmpy2.context(precision=400):
        scores = np.array([gmpy2.log(3) + gmpy2.exp2(-300) * (at == best) for at in range(3)], object)
        lp, budget = LinearProgram(), Budget(math.inf, Clock())
        lp.add_rows(np.zeros(1), 1)
        lp.add_columns(scores.astype(float), 0, math.inf, (np.arange(3), np.zeros(3, int), 1), exact=scores.__getitem__)
        solution = refine(lp, lp.solve(budget), gmpy2.exp2(-380), budget)
        assert solution.values.argmax() == best and abs(solution.duals[0] - scores[best]) < gmpy2.exp2(-380)


def test_a_run_without_time_still_gives_each_paper_its_reviewers(monkeypatch):
    """Any paper values enough reviewers that handing them out greedily meets its minimum."""
    monkeypatch.setitem(vars(PARAMETERS), "assured_work", 0)
    limits = [{"per": "pair", "at_most": 1}, {"per": "agent", "at_least": 3, "at_most": 3}]
    instance = families.uniform(40, 50, 1) | {"copies": [4] * 50, "limits": limits}
    result = nashcert.solve(instance, time_limit=0)
    assert oracle.obeys(instance, oracle.table_of(instance, result.allocation)) and "stopped early" in result.notes[0]
