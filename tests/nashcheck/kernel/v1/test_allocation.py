"""Supply, waste and being served, broken at every index."""

import itertools

import pytest

from tests import oracle
from tests.nashcheck.samples import certificate, edited
from tests.nashcheck.truth import decide

CELLS = list(itertools.product(range(3), repeat=2))
DIAGONAL = [[2, 0, 0], [0, 2, 0], [0, 0, 2]]


@pytest.mark.parametrize(("i", "j"), CELLS)
def test_one_copy_too_many_is_found(i, j):
    table = edited(DIAGONAL, [i, j], DIAGONAL[i][j] + 1)
    assert decide(certificate(oracle.named([[1] * 3] * 3, copies=[2] * 3), table)).rule == "allocation.supply"


@pytest.mark.parametrize(("i", "j"), CELLS)
def test_a_spare_copy_that_one_agent_values_is_found(i, j):
    instance = oracle.named([[[1, 1] if count else 0 for count in row] for row in DIAGONAL], copies=[3] * 3)
    assert decide(certificate(instance, DIAGONAL))
    assert decide(certificate(edited(instance, ["values", i, j], 1), DIAGONAL)).rule == "allocation.waste"


def test_a_cap_does_not_excuse_a_spare_copy():
    assert (
        decide(certificate(oracle.named([[5]], copies=[2], caps=[5]), [[1]], bound="caps")).rule == "allocation.waste"
    )


@pytest.mark.parametrize("i", range(3))
def test_an_agent_with_a_worthless_bundle_is_not_served(i):
    instance = oracle.named(edited([[1] * 3] * 3, [i, i], 0), copies=[2] * 3)
    assert decide(certificate(instance, DIAGONAL)).rule == "served"
