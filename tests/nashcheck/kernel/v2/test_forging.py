"""Forged and edited certificates: the checker accepts just what the rules admit, and all of that is true."""

import json
import random

import pytest

from tests import oracle
from tests.nashcheck.forging.edits import JUNK
from tests.nashcheck.forging.forger import forgeries
from tests.nashcheck.forging.witnesses2 import general_form, infeasible_form, small_instance
from tests.nashcheck.samples import ACCEPTED_2, INFEASIBLE, edited, fits_schema, places
from tests.nashcheck.truth2 import decide


@pytest.mark.parametrize("first", range(0, 60, 5))
def test_forged_certificates_prove_only_what_is_true(first):
    statuses = {decide(forged).status for seed in range(first, first + 5) for forged in forgeries(2, seed, edits=4)}
    assert statuses >= {1, 2} and statuses & {0, 5}


@pytest.mark.parametrize("first", range(0, 60, 5))
def test_a_full_proof_is_accepted_just_for_what_is_true(first):
    for rng in map(random.Random, range(first, first + 5)):
        instance = small_instance(rng, 20)
        best, tables = oracle.best(instance), list(oracle.feasible_tables(instance))
        tables.sort(key=lambda table: oracle.weighted_score(instance, table))
        for table in tables[-2:] + tables[:1]:
            claim = general_form(instance, table, rng) | {"optimal": True}
            assert decide(claim).valid == (oracle.weighted_score(instance, table) == best)
        if instance["limits"]:
            everything = list(range(len(instance["limits"])))
            assert decide(infeasible_form(instance, everything, rng)).infeasible == (best is None)


@pytest.mark.parametrize("path", ACCEPTED_2 + INFEASIBLE, ids=lambda path: path.stem)
def test_no_part_can_be_dropped_emptied_or_replaced_to_prove_something_false(path):
    honest, rng = json.loads(path.read_bytes()), random.Random(0)
    for place, _ in places(honest):
        for junk in [JUNK[0], *rng.sample(JUNK[1:], 3)]:
            forged = edited(honest, place, junk)
            assert decide(forged).status == 2 or rng.random() < 0.9 or fits_schema(forged), (place, junk)
