"""Forged and edited certificates: the checker accepts just what the rules admit, and all of that is true."""

import math
import random

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from nashcheck import check
from tests import oracle
from tests.nashcheck.forging.edits import JUNK
from tests.nashcheck.forging.forger import forgeries
from tests.nashcheck.forging.witnesses1 import ranked_allocations, small_instance, witnessed
from tests.nashcheck.reference import Judgement
from tests.nashcheck.samples import ACCEPTED, REMOVED, accepted, edited, fits_schema, places
from tests.nashcheck.truth import decide

seeds = st.integers(0, 2**32).map(random.Random)


def examples(count):
    return settings(max_examples=count, derandomize=True, database=None, deadline=None, phases=[Phase.generate])


@examples(150)
@given(seeds)
def test_the_optimum_with_a_full_tree_is_accepted_as_optimal(rng):
    instance = small_instance(rng, 30)
    honest = witnessed(instance, ranked_allocations(instance)[0], rng, math.inf) | {"optimal": True}
    verdict = decide(edited(honest, ["prices"], REMOVED) if Judgement(honest).broken == {"prices.envy"} else honest)
    assert (verdict.status, verdict.optimal, verdict.ratio) == (0, True, 1)


@examples(150)
@given(seeds)
def test_the_runner_up_is_never_accepted_as_optimal(rng):
    instance = small_instance(rng, 30)
    best = oracle.optimum(instance)
    for table in [table for table in ranked_allocations(instance) if oracle.score(instance, table) < best][:1]:
        assert decide(witnessed(instance, table, rng, math.inf) | {"optimal": True}).status == 1


@examples(300)
@given(seeds)
def test_witnesses_for_any_allocation_prove_only_what_is_true(rng):
    instance = small_instance(rng)
    ranked = ranked_allocations(instance)
    forged = witnessed(instance, ranked[int(len(ranked) * rng.random() ** 3)], rng, rng.choice([None, 0, 1, 3]))
    assert decide(forged).valid == (not Judgement(forged).broken) or check(forged).status == 3


@pytest.mark.parametrize(
    "seed", [0, 10, 20, *(pytest.param(s, marks=pytest.mark.campaign) for s in range(30, 100, 10))]
)
def test_forged_certificates_prove_only_what_is_true(seed):
    for forged in (each for offset in range(10) for each in forgeries(1, seed + offset)):
        assert not decide(forged) or fits_schema(forged)


@pytest.mark.parametrize("name", [path.stem for path in ACCEPTED])
def test_no_part_can_be_dropped_emptied_or_replaced_to_prove_something_false(name):
    honest = accepted(name)
    for path, _ in places(honest):
        for junk in JUNK:
            forged = edited(honest, path, junk)
            assert not decide(forged) or fits_schema(forged), (path, junk)
