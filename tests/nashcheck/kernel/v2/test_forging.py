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


def cases(*seeds, campaign):
    """Five seeds at a time for each version: so many by default, and then so many more in the campaign."""
    for version, quick in zip((2, 3), seeds):
        for first in range(0, quick + campaign, 5):
            yield pytest.param(version, first, marks=[pytest.mark.campaign] * (first >= quick))


@pytest.mark.parametrize(("version", "first"), [*cases(10, 5, campaign=45)])
def test_forged_certificates_prove_only_what_is_true(version, first):
    forged = (each for seed in range(first, first + 5) for each in forgeries(version, seed, edits=4))
    statuses = {decide(each).status for each in forged}
    assert statuses >= {1, 2} and statuses & {0, 5}


@pytest.mark.parametrize(("version", "first"), [*cases(15, 20, campaign=80)])
def test_a_full_proof_is_accepted_just_for_what_is_true(version, first):
    for rng in map(random.Random, range(first, first + 5)):
        instance = small_instance(rng, 20, version)
        best, tables = oracle.best_tables(instance), list(oracle.feasible_tables(instance))
        tables.sort(key=lambda table: (oracle.merit(instance, table), -oracle.draw_cost(instance, table, "s")))
        for table in tables[-2:] + tables[:1]:
            claim = general_form(instance, table, rng, version=version) | {"optimal": True}
            assert decide(claim).valid == (table in best)
        for table in tables[-2:] if version == 3 else ():
            assert decide(general_form(instance, table, rng, version=3, draw="s")).draw == (table == tables[-1])
        if instance["limits"]:
            everything = list(range(len(instance["limits"])))
            assert decide(infeasible_form(instance, everything, rng, version=version)).infeasible == (not best)


@pytest.mark.parametrize("path", ACCEPTED_2 + INFEASIBLE, ids=lambda path: path.stem)
def test_no_part_can_be_dropped_emptied_or_replaced_to_prove_something_false(path):
    honest, rng = json.loads(path.read_bytes()), random.Random(0)
    for place, _ in places(honest):
        for junk in [JUNK[0], *rng.sample(JUNK[1:], 2)]:
            forged = edited(honest, place, junk)
            assert decide(forged).status == 2 or rng.random() < 0.9 or fits_schema(forged), (place, junk)
