import json

import pytest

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
    "keys",
    [
        {"agent_capacities": 1},
        {"item_conflicts": {"art": ["logic"]}},
        {"agent_entitlements": {"Ann": 1, "Ben": 2}},
        {"agent_target_weights": 3, "item_weights": 2},
        {"category_capacities": {"core": 1}, "item_categories": {"logic": "core", "art": "core"}},
    ],
)
def test_a_constraint_that_could_bind_stops_the_reading_unless_it_is_ignored(read, refusal, keys):
    name = next(iter(keys))
    message = refusal(document(**keys))
    assert name in message
    assert "--ignore-constraints" in message
    reading = read(document(**keys), ignore_constraints=True)
    assert reading.instance.values == VALUES
    assert name in reading.notes[0]


@pytest.mark.parametrize(
    ("keys", "start"),
    [
        ({"agent_capacity": 1}, "unknown key 'agent_capacity'"),
        ({"agent_conflicts": {"Ann": ["Art"]}}, "agent_conflicts: 'Ann': there is no item 'Art'"),
        ({"agent_conflicts": {"Anne": ["art"]}}, "agent_conflicts: there is no agent 'Anne'"),
        ({"agent_capacities": {"Ann": 2}}, "agent_capacities: there is no entry for agent 'Ben'"),
        ({"item_capacities": 1.5}, "item_capacities: 1.5 is not a whole number"),
        ({"valuations": {"Ann": {"art": -1}}}, "agent 'Ann', good 'art': the number is negative"),
        ({"valuations": {"Ann": [1, 2]}}, "valuations: the list of agent 'Ann' has 2 values and none for"),
        ({"valuations": None}, "valuations: expected an entry for each agent"),
        ({"agents": ["Cy"]}, "valuations: there are none for 'Cy'"),
    ],
)
def test_faults_are_placed(refusal, keys, start):
    assert refusal(document(**keys)).startswith(start)
