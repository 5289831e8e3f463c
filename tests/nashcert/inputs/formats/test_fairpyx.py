import itertools
import json
import random

import pytest

from nashcert.inputs.formats import fairpyx_limits
from nashcert.model.limits import Limit

BASE = {
    "valuations": {"Ann": {"logic": 5, "art": 3}, "Ben": {"art": 4}},
    "item_capacities": {"logic": 1, "art": 2},
}
VALUES = ((5, (3,)), (0, (4,)))


def document(**keys):
    return json.dumps(BASE | keys)


def test_capacities_are_copies_of_which_each_agent_takes_one(read):
    reading = read(document())
    assert (reading.instance.copies, reading.instance.values, reading.notes) == ((1, 2), VALUES, ())


def test_lists_are_named_by_position(read):
    instance = read(document(valuations=[[5, 3], [0, 4]], item_capacities=[1, 2])).instance
    assert (instance.agents, instance.goods, instance.values) == (("0", "1"), ("0", "1"), VALUES)


def test_an_item_without_seats_is_left_out_with_a_note(read):
    reading = read(document(item_capacities={"logic": 0, "art": 1}))
    assert (reading.instance.values, reading.notes) == (((3,), (4,)), ("left out, since no seat is on offer: 'logic'",))


@pytest.mark.parametrize(
    ("keys", "values"),
    [
        ({"agent_conflicts": {"Ann": ["art"]}}, ((5, 0), (0, (4,)))),
        ({"agent_capacities": {"Ann": 2, "Ben": 0}}, ((5, (3,)), (0, 0))),
        ({"agent_capacities": 1, "agent_conflicts": {"Ann": ["logic"]}}, ((0, (3,)), (0, (4,)))),
        ({"agent_capacities": {"Ann": 2, "Ben": 1}, "agent_entitlements": 7, "item_conflicts": None}, VALUES),
        ({"item_weights": {"logic": 0.1, "art": 0.2}, "agent_target_weights": 0.3}, VALUES),
    ],
)
def test_a_constraint_is_honoured_where_the_model_can(read, keys, values):
    assert read(document(**keys)).instance.values == values


@pytest.mark.parametrize(
    ("keys", "limit", "weights"),
    [
        ({"agent_capacities": 1}, Limit("agent", at_most=1, name="agent_capacities"), None),
        ({"item_conflicts": {"art": ["logic"]}}, Limit("agent", at_most=1, name="item_conflicts"), None),
        ({"agent_entitlements": {"Ann": 1 / 3, "Ben": 2 / 3}}, None, (1, 2)),
        (
            {"agent_target_weights": 2, "item_weights": 2},
            Limit("agent", sizes=(2, 2), at_most=3, name="agent_target_weights"),
            None,
        ),
        (
            {"category_capacities": {"core": 1}, "item_categories": {"logic": "core", "art": "core"}},
            Limit("agent", at_most=1, name="category core"),
            None,
        ),
    ],
)
def test_a_constraint_that_could_bind_becomes_a_rule_unless_it_is_ignored(read, keys, limit, weights):
    instance = read(document(**keys)).instance
    assert (instance.values, instance.limits, instance.weights) == (VALUES, (limit,) if limit else (), weights)
    reading = read(document(**keys), ignore_constraints=True)
    assert reading.instance == read(document()).instance
    assert next(iter(keys)) in reading.notes[0]


def test_a_constraint_that_cannot_bind_is_stated_only_beside_a_minimum(read):
    text = document(agent_conflicts={"Ben": ["logic"]}, agent_capacities=2)
    assert read(text).instance.plain
    names = [limit.name for limit in read(text, min_load=1).instance.limits]
    assert names == ["load", "conflict of interest", "agent_capacities", "one copy each"]


def test_target_weights_allow_exactly_the_bundles_that_fairpyx_allows():
    """Its rule: a bundle without its heaviest item weighs less than the target."""
    rng = random.Random(5)
    for _ in range(200):
        weights, target = [rng.randint(0, 6) for _ in range(5)], rng.randint(1, 12)
        limits = fairpyx_limits.targets(weights, [target])
        for held in itertools.product((0, 1), repeat=5):
            bundle = list(itertools.compress(weights, held))
            obeyed = all(sum(held[j] * size for j, size in zip(x.goods, x.sizes)) <= x.at_most for x in limits)
            assert obeyed == (sum(bundle) - max(bundle, default=0) < target)


def test_clashes_are_covered_by_sets_in_which_all_clash():
    rng = random.Random(6)
    for _ in range(100):
        pairs = {pair for pair in itertools.combinations(range(7), 2) if rng.random() < 0.5}
        conflicts = {str(a): {str(b) for first, b in pairs if first == a} for a in range(7)}
        limits = fairpyx_limits.clashes(conflicts, list("0123456"))
        assert {pair for limit in limits for pair in itertools.combinations(limit.goods, 2)} == pairs


@pytest.mark.parametrize(
    ("keys", "start"),
    [
        ({"agent_capacity": 1}, "unknown key 'agent_capacity'"),
        ({"agent_conflicts": {"Ann": ["Art"]}}, "agent_conflicts: 'Ann': there is no item 'Art'"),
        ({"agent_conflicts": {"Anne": ["art"]}}, "agent_conflicts: there is no agent 'Anne'"),
        ({"agent_capacities": {"Ann": 2}}, "agent_capacities: there is no entry for agent 'Ben'"),
        ({"item_capacities": 1.5}, "item_capacities: 1.5 is not a whole number"),
        ({"valuations": {"Ann": {"art": [1, -1]}}}, "agent 'Ann', good 'art': the number is negative"),
        ({"valuations": {"Ann": [1, 2]}}, "valuations: the list of agent 'Ann' has 2 values and none for"),
        ({"valuations": None}, "valuations: expected an entry for each agent"),
        ({"agents": ["Cy"]}, "valuations: there are none for 'Cy'"),
    ],
)
def test_faults_are_placed(refusal, keys, start):
    assert refusal(document(**keys)).startswith(start)
