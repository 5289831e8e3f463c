"""The EF1 factor against its definition."""

import itertools
import random
from fractions import Fraction

import pytest

from nashcheck.kernel.envy import Reach, _least_factor
from nashcheck.kernel.meter import Meter
from nashcheck.kernel.parsing import read_instance
from tests import oracle
from tests.nashcheck.samples import accepted, certificate
from tests.nashcheck.truth import decide, true_ef1_factor


@pytest.mark.parametrize("seed", range(10))
def test_the_factor_is_that_of_the_definition(seed):
    rng = random.Random(seed)
    for _ in range(40):
        instance = oracle.random_instance(rng, agents=3, goods=6, copies=5)
        table = oracle.random_table(rng, instance)
        if all(utilities := [oracle.utility(instance, i, row) for i, row in enumerate(table)]):
            reaches = [Reach(instance["copies"], None)] * len(table)
            found = _least_factor(read_instance(instance), oracle.bundles_of(table), utilities, reaches, Meter(0))
            assert Fraction(*found) == true_ef1_factor(instance, table)


def test_the_papers_optimum_with_copies_is_not_ef1():
    verdict = decide(accepted("envy-remains"))  # with s = 2, the factor is (2s + 1) / 2s
    assert (verdict.optimal, verdict.ef1, verdict.ef1_factor) == (True, False, 1.25)


@pytest.mark.parametrize(("poor", "rich"), list(itertools.permutations(range(3), 2)))
def test_envy_between_any_two_agents_is_measured(poor, rich):
    table = [[4 if i == rich else 2 if i == poor else 3] for i in range(3)]
    assert decide(certificate(oracle.named([[7]] * 3, copies=[9]), table)).ef1_factor == 1.5
