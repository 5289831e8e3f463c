"""Forged and edited certificates: the checker accepts just what the rules admit, and all of that is true."""

import math
import random
from fractions import Fraction

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from nashcheck import check
from tests import oracle
from tests.nashcheck.reference import Judgement
from tests.nashcheck.samples import ACCEPTED, REMOVED, SCHEMA, accepted, edited, places
from tests.nashcheck.truth import decide
from tests.nashcheck.witnesses import witnessed

JUNK = [REMOVED, None, True, -1, 0, 2, "", "1", "0/1", "caps", "Ben", [], {}]
seeds = st.integers(0, 2**32).map(random.Random)


def examples(count):
    return settings(max_examples=count, derandomize=True, database=None, deadline=None, phases=[Phase.generate])


def ranked_allocations(instance):
    """The best first."""
    return sorted(oracle.allocations(instance), key=lambda table: oracle.score(instance, table), reverse=True)


def small_instance(rng, most=150):
    while True:
        instance = oracle.random_instance(rng, agents=4, goods=4, copies=4)
        n = len(instance["agents"])
        if (n > 1 or rng.random() < 0.1) and math.prod(math.comb(k + n - 1, k) for k in instance["copies"]) <= most:
            return instance


def nudged(value, rng, certificate):
    """A value of the same kind, close to this one."""
    agents, goods = certificate["instance"]["agents"], certificate["instance"]["goods"]
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return rng.choice([value - 1, value + 1, value + 1, 2 * value, value // 2])
    if isinstance(value, list) and value:
        return rng.choice([value[1:], value[:-1], value[::-1], [*value, rng.choice([*value, *agents])]])
    if isinstance(value, str) and "/" in value:
        price = Fraction(value) * Fraction(rng.choice([0, 5, 9, 11, 20]), 10)
        return f"{price.numerator}/{price.denominator}"
    if isinstance(value, str):
        return rng.choice(agents if value in agents else goods)
    return rng.randint(0, 3) if value is None else REMOVED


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


@examples(500)
@given(seeds)
def test_witnesses_for_any_allocation_prove_only_what_is_true(rng):
    instance = small_instance(rng)
    ranked = ranked_allocations(instance)
    forged = witnessed(instance, ranked[int(len(ranked) * rng.random() ** 3)], rng, rng.choice([None, 0, 1, 3]))
    assert decide(forged).valid == (not Judgement(forged).broken) or check(forged).status == 3


@examples(200)
@given(seeds)
def test_edits_of_an_honest_certificate_prove_only_what_is_true(rng):
    instance = small_instance(rng, 60)
    honest = witnessed(instance, ranked_allocations(instance)[0], rng, rng.choice([None, 0, 2]))
    honest["optimal"] = check(honest).optimal
    for _ in range(10):
        forged = honest
        for _ in range(rng.choice([1, 1, 2])):
            part = rng.choice([key for key in forged if key not in ("format", "version")])
            path, value = rng.choice([each for each in places(forged) if each[0][0] == part])
            forged = edited(forged, path, nudged(value, rng, honest))
        assert not decide(forged) or SCHEMA.is_valid(forged)


@pytest.mark.parametrize("name", [path.stem for path in ACCEPTED])
def test_no_part_can_be_dropped_emptied_or_replaced_to_prove_something_false(name):
    honest = accepted(name)
    for path, _ in places(honest):
        for junk in JUNK:
            forged = edited(honest, path, junk)
            assert not decide(forged) or SCHEMA.is_valid(forged), (path, junk)
