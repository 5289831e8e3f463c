"""The value of a leaf, to the last unit, against the literal reading and against every allocation in its case."""

import json
import math
import random

import pytest

from nashcheck import check
from nashcheck.kernel.draw import Costs
from nashcheck.kernel.meter import Meter
from nashcheck.kernel.v2 import claims
from nashcheck.kernel.v2.certificate import read_certificate
from nashcheck.kernel.v2.problem import Problem
from tests import oracle
from tests.nashcheck.forging.proofs2 import Prover
from tests.nashcheck.forging.witnesses2 import small_instance
from tests.nashcheck.model2 import Model, Score
from tests.nashcheck.reference2 import Judgement2
from tests.nashcheck.samples import accepted, general, infeasible
from tests.nashcheck.truth2 import decide


def excesses(certificate, tree):
    """The checker's B for each leaf of `welfare` or of `draw`, whatever other rules the certificate breaks."""
    parsed = read_certificate(json.loads(json.dumps(certificate)), certificate["version"])
    score = Score(Model(certificate["instance"]), tree, Judgement2(certificate).table, parsed.seed)
    claimed = claims.Claimed(parsed.x, score.utilities, score.W, score.Q)
    problem = Problem(parsed.instance, Meter(0))
    costs = Costs(parsed.instance, parsed.seed) if tree == "draw" else None
    return [B for _, B in claims._welfare_excesses(problem, getattr(parsed, tree), claimed, costs)]


def random_proof(prover):
    """Every kind of split, with multipliers of either sign on every row, and twice on those that allow it."""
    model, rng = prover.model, prover.rng

    def number():
        return rng.choice([0, rng.randint(-30, 90), rng.randint(1, 9)])

    def tree(case, depth, i=None):
        if depth and rng.random() < 0.6:
            node = prover.odd_split(case, rng.choice(model.agents) if i is None else i, outer=i is None)
            children = model.children(case, node, node.get("agents") if i is None else [i])
            return [node, *(each for child in children for each in tree(child, depth - 1, i))]
        if i is not None:
            rows = [*enumerate(case[1][i][0])]
            rows += [(r, row) for r, row in rows if "soft" not in (row.limit or {})]
            return [{"slope": number(), "rows": [[r, prover.multiplier(row, number(), [])] for r, row in rows]}]
        prices = [prover.multiplier(row, number(), []) for row in case[0]]
        leaf = prover.leaf(prices, {"bonus": number(), "fine": abs(number()), "toll": rng.choice([0, 0, 1, 2])})
        return [leaf | {"unit": rng.choice([1, 50]), "agents": [tree(case, 2, i) for i in model.agents]}]

    return tree(model.root, 2)


def forged_with(proof, score, table, version):
    parts = {"welfare": [], "seed": "s", score.tree: proof}
    return general(score.model.instance, table, version=version, **parts)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize(("version", "tree"), [(2, "welfare"), (3, "welfare"), (3, "draw")])
def test_each_leaf_has_the_value_of_the_specification(version, tree, seed):
    rng = random.Random(seed)
    for _ in range(6):
        instance = (oracle.random_instance_3 if version == 3 else oracle.random_ruled_instance)(rng, 3, 3, 5)
        model, table = Model(instance), oracle.random_table(rng, instance)
        if all(model.least[i][j] <= model.most[i][j] for i in model.agents for j in model.goods):
            score = Score(model, tree, table, "s")
            proof = random_proof(Prover(score, rng, 50, version))
            forged = forged_with(proof, score, table, version)
            expected = [score.excess(leaf, value) for leaf, value in Judgement2(forged).values(proof, score)]
            assert excesses(forged, tree) == expected


def lemma_5_holds(seed):
    """For a tree whose multipliers were lowered by descent, against every feasible allocation. Gives their number."""
    rng = random.Random(seed)
    instance = small_instance(rng, 100, 3)
    model, tables = Model(instance), list(oracle.feasible_tables(instance))
    if not tables:
        return 0
    tree, table = rng.choice(["welfare", "welfare", "draw"]), rng.choice(tables)
    x = Score(model, tree, table, "s")
    proof = Prover(x, rng, 1000, 3, steps=60).tree(model.root, rng.randint(0, 2), 2)
    leaves = list(zip((node for node in proof if "unit" in node), excesses(forged_with(proof, x, table, 3), tree)))
    for y in (Score(model, tree, each, "s") for each in tables):
        gain = sum(w * math.log(max(1, u) / max(1, r)) for w, u, r in zip(model.w, y.utilities, x.utilities))
        assert any(x.excess(leaf, 0) - y.excess(leaf, 0) - B <= 1e-6 - leaf["unit"] * gain for leaf, B in leaves)
    return len(tables)


@pytest.mark.parametrize("first", range(0, 30, 10))
def test_some_leaf_bounds_the_score_of_each_feasible_allocation(first):
    assert sum(map(lemma_5_holds, range(first, first + 10))) > 10


@pytest.mark.campaign
def test_some_leaf_bounds_the_score_of_each_feasible_allocation_of_many_instances():
    assert sum(map(lemma_5_holds, range(30, 300))) > 1000


def test_the_examples_on_paper_have_the_excesses_of_the_specification():
    assert excesses(accepted("two-on-paper"), "welfare") == [19]
    assert excesses(accepted("v3-on-paper"), "welfare") == [0]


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
