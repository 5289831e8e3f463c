"""The value of a leaf, to the last unit, against the literal reading and against every allocation in its case."""

import json
import random

import pytest

from nashcheck import check
from nashcheck.kernel.v2 import claims
from nashcheck.kernel.v2.certificate import read_certificate
from nashcheck.kernel.v2.problem import Problem, agents_of
from tests import oracle
from tests.nashcheck.forging.proofs2 import Prover
from tests.nashcheck.model2 import Model
from tests.nashcheck.reference2 import Judgement2
from tests.nashcheck.samples import accepted, general, infeasible
from tests.nashcheck.truth2 import decide


def excesses(certificate):
    parsed = read_certificate(json.loads(json.dumps(certificate)))
    utilities = [parsed.instance.utility(i, bundle) for i, bundle in enumerate(parsed.x)]
    agents = agents_of(parsed.instance)
    W = sum(agent.w for agent, u in zip(agents, utilities) if u)
    return claims.excesses(Problem(parsed.instance, agents), parsed.welfare, utilities, W)


def random_proof(model, rng):
    """Every kind of split, with multipliers of either sign on every row."""
    splitter = Prover(model, None, rng, 1)

    def number():
        return rng.choice([0, rng.randint(-30, 90), rng.randint(1, 9)])

    def tree(case, depth, i=None):
        if depth and rng.random() < 0.6:
            node = splitter.odd_split(case, rng.choice(model.agents) if i is None else i, outer=i is None)
            children = model.children(case, node, node.get("agents") if i is None else [i])
            return [node, *(each for child in children for each in tree(child, depth - 1, i))]
        if i is not None:
            return [{"slope": number(), "rows": [[r, number()] for r in [*range(len(case[1][i][0]))] * 2]}]
        trees = [tree(case, 2, i) for i in model.agents]
        return [
            {"unit": rng.choice([1, 50]), "prices": [number() for _ in case[0]], "bonus": number(), "agents": trees}
        ]

    return tree(model.root, 2)


@pytest.mark.parametrize("seed", range(25))
def test_each_leaf_has_the_value_of_the_specification(seed):
    rng = random.Random(seed)
    for _ in range(6):
        instance = oracle.random_ruled_instance(rng, agents=3, goods=3, copies=5)
        model = Model(instance)
        if all(model.least[i][j] <= model.most[i][j] for i in model.agents for j in model.goods):
            forged = general(instance, oracle.random_table(rng, instance), random_proof(model, rng))
            assert excesses(forged) == Judgement2(forged).excesses


def test_the_example_on_paper_has_the_excess_of_the_specification():
    assert excesses(accepted("two-on-paper")) == [(19, 100)]


def test_a_billion_copies_cost_one_multiplication():
    instance = oracle.named([[1], [1]], copies=[10**9], weights=[3, 1], divisible=["g1"])
    leaf = {"unit": 10**30, "prices": [4 * 10**21], "bonus": 10**32, "agents": [[{"slope": 4 * 10**21}]] * 2}
    assert check(general(instance, [[750_000_000], [250_000_000]], [leaf])).optimal
    assert check(general(instance, [[749_999_999], [250_000_001]], [leaf])).ratio == 1.000001


@pytest.mark.parametrize(("at_least", "status"), [(2, 1), (3, 5)])
def test_a_proof_of_infeasibility_needs_a_value_below_0(at_least, status):
    instance = oracle.named([[1]], copies=[2], limits=[{"per": "total", "at_least": at_least}])
    assert (
        decide(infeasible(instance, [0], [{"unit": 1, "prices": [0, -1], "agents": [[{"slope": 0}]]}])).status == status
    )


@pytest.mark.parametrize(("limits", "status"), [([0, 2], 5), ([0, 1, 2], 5), ([0], 1), ([0, 1], 1), ([1, 2], 1)])
def test_the_named_limits_must_conflict_on_their_own(limits, status):
    bounds = [{"at_least": 3, "sizes": [2]}, {"at_most": 2}, {"at_most": 5, "sizes": [3]}]
    instance = oracle.named([[1]], copies=[5], limits=[{"per": "pair"} | each for each in bounds])
    assert decide(infeasible(instance, limits)).status == status


@pytest.mark.parametrize(("price", "rule"), [(29, None), (30, "served.bound")])
def test_the_served_weight_needs_a_value_below_the_next_weight(price, rule):
    instance = oracle.named([[1], [1]], weights=[6, 3])  # W = 2
    served = [{"unit": 10, "prices": [price], "agents": [[{"slope": 20}], [{"slope": 20}]]}]
    welfare = [{"unit": 10, "prices": [0], "agents": [[{"slope": 0}]] * 2}]
    assert decide(general(instance, [[1], [0]], welfare, served=served)).rule == rule
    assert decide(general(instance, [[0], [1]], welfare, served=served)).rule == "served.bound"


@pytest.mark.parametrize(("values", "rule"), [(0, None), ([0], None), (1, "served.missing"), ([1], "served.missing")])
def test_without_a_proof_everyone_who_values_anything_is_served(values, rule):
    welfare = [{"unit": 10, "prices": [0], "agents": [[{"slope": 0}]] * 2}]
    assert decide(general(oracle.named([[1], [values]], copies=[2]), [[1], [0]], welfare)).rule == rule


@pytest.mark.parametrize(("table", "rule"), [([[1], [0]], None), ([[0], [1]], "served.bound")])
def test_an_agent_with_the_least_total_scores_its_whole_weight(table, rule):
    instance = oracle.named([[1], [1]], weights=[2, 1])
    served = [{"unit": 10, "prices": [0], "agents": [[{"slope": 0}], [{"slope": 0}]]}]  # of value 30
    tight = [{"unit": 10, "prices": [20], "agents": [[{"slope": 20}], [{"slope": 20}]]}]
    assert decide(general(instance, table, served, served=served)).rule == "served.bound"
    assert decide(general(instance, table, served, served=tight)).rule == rule
