"""The scarce part: who cannot be served, and the best assignment of what they value."""

import itertools
import random

import pytest

from nashcheck import check
from nashcheck.kernel.parsing import read_instance
from nashcheck.kernel.v1.main_part import main_part
from tests import oracle
from tests.nashcheck.forging.witnesses1 import scarce_part
from tests.nashcheck.samples import certificate, edited, record_charges
from tests.nashcheck.truth import decide

ONES = oracle.named([[1, 1, 0]] * 3)
TABLE = [[1, 0, 0], [0, 1, 0], [0, 0, 0]]
SCARCE = {"agents": ["a1", "a2", "a3"], "prices": {"g1": "1/1", "g2": "1/1"}}


def assignment(instance, table, scarce=SCARCE):
    return certificate(instance, table, bound="caps", scarce=scarce)


@pytest.mark.parametrize("seed", range(20))
def test_just_the_best_assignments_are_accepted_whatever_the_prices(seed):
    rng = random.Random(seed)
    values = [[rng.randint(1, 9), [rng.randint(1, 9), 1]] for _ in range(4)]
    instance = oracle.named(values, copies=[1, 2], caps=[None, None, 5, 3])
    best = [
        table for table in oracle.allocations(instance) if oracle.score(instance, table) == oracle.optimum(instance)
    ]
    for table in oracle.allocations(instance):
        assert decide(assignment(instance, table, scarce_part(instance, table))).valid == (table in best)
        assert decide(assignment(instance, table, scarce_part(instance, best[0]))).valid == (table in best)


@pytest.mark.parametrize("i", range(3))
def test_any_agent_who_values_another_good_is_found(i):
    instance = edited(ONES, ["values", i, 2], 1)
    assert decide(assignment(instance, edited(TABLE, [0, 2], 1))).rule == "scarce.closed"


@pytest.mark.parametrize(("i", "j"), [cell for cell in itertools.product(range(3), range(2)) if cell[0] != cell[1]])
def test_any_better_choice_is_found(i, j):
    assert decide(assignment(edited(ONES, ["values", i, j], 2), TABLE)).rule == "scarce.choice"


@pytest.mark.parametrize("good", ["g1", "g2"])
@pytest.mark.parametrize("price", ["1001/1000", "0/1"])
def test_a_price_of_zero_or_above_the_value_is_found(good, price):
    instance = oracle.named([[1, 0, 0], [0, 1, 0], [0, 0, 0]])
    assert decide(assignment(instance, TABLE, edited(SCARCE, ["prices", good], price))).rule == "scarce.price"


def test_an_agent_listed_twice_counts_once():
    scarce = {"agents": ["a1", "a1"], "prices": {"g1": "1/1"}}
    assert decide(assignment(oracle.named([[1]]), [[1]], scarce)).rule == "scarce.shortage"


def test_a_main_agent_cannot_hold_a_scarce_copy():
    scarce = {"agents": ["a1", "a2"], "prices": {"g1": "1/1"}}
    forged = assignment(oracle.named([[1], [1], [9]], caps=[None, None, 9]), [[0], [0], [1]], scarce)
    assert decide(forged).rule == "scarce.filled"


def test_what_a_scarce_agent_holds_of_the_main_goods_still_counts_in_the_bound():
    bound, scarce = {"weights": {"a2": 1}, "h": 0, "k": 0}, {"agents": ["a1"], "prices": {}}
    verdict = decide(certificate(oracle.named([[0, 0], [1, 7]]), [[0, 1], [1, 0]], bound=bound, scarce=scarce))
    assert (verdict.product, verdict.bound) == (1, 8)


def test_the_work_is_charged_as_specified(monkeypatch):
    charges, instance = record_charges(monkeypatch), oracle.named([[1, 1]] * 7)
    scarce = {"agents": instance["agents"], "prices": {"g1": "255/255", "g2": "1/1"}}
    assert check(assignment(instance, [[1, 0], [0, 1], *[[0, 0]] * 5], scarce))
    assert check(assignment(oracle.named([[0]]), [[0]], {"agents": ["a1"], "prices": {}}))
    assert charges == [(7 * 2 // 4, 2 * 8, 2 * 8), (0, 0, 0)]


def test_the_main_part_is_an_instance_of_its_own():
    whole = read_instance(oracle.named([[9, 0], [1, 2], [3, 4]]))
    main = main_part(whole, [1, 2], [1])
    assert (main.agents, main.values, main.weights, main.tops) == (["a2", "a3"], [[2], [4]], [1, 1], [2, 4])
