"""The adapter, against a stand-in with the parts of fairpyx's `AllocationBuilder` that an algorithm may use."""

from types import SimpleNamespace

import pytest

from nashcert.errors import InputError
from nashcert.fairpyx import nash_welfare


class Builder:
    def __init__(self, valuations, seats, load=99, barred=(), clashes=None, entitlements=None, per_category=None):
        self.instance = SimpleNamespace(
            agent_item_value=lambda agent, item: valuations[agent][item],
            agent_entitlement=lambda agent: (entitlements or {}).get(agent, 1),
            item_conflicts=lambda item: (clashes or {}).get(item, set()),
            item_weight=lambda item: 1,
            item_categories=dict.fromkeys(seats, "core"),
            categories_capacities={"core": per_category},
        )
        self.remaining_item_capacities = dict(seats)
        self.remaining_agent_capacities = dict.fromkeys(valuations, load)
        self.remaining_agent_target_weights = dict.fromkeys(valuations, 10**6)
        self.remaining_conflicts = set(barred)
        self.agents_category_capacities = per_category and {agent: {"core": per_category} for agent in valuations}
        self.bundles = {agent: set() for agent in valuations}

    def remaining_agents(self):
        return list(self.remaining_agent_capacities)

    def remaining_items(self):
        return self.remaining_item_capacities.keys()

    def remove_item_from_loop(self, item):
        del self.remaining_item_capacities[item]

    def give(self, agent, item):
        if not self.remaining_agent_capacities[agent] or (agent, item) in self.remaining_conflicts:
            raise ValueError("not allowed")
        self.bundles[agent].add(item)
        self.remaining_agent_capacities[agent] -= 1
        self.remaining_item_capacities[item] -= 1
        if not self.remaining_item_capacities[item]:
            self.remove_item_from_loop(item)


VALUATIONS = {"Ann": {"x": 9, "y": 1, "z": 5}, "Ben": {"x": 1, "y": 9, "z": 5}}
SEATS = {"x": 1, "y": 1, "z": 3}
BEST = {"Ann": {"x", "z"}, "Ben": {"y", "z"}}


def test_each_agent_gets_at_most_one_seat_of_an_item():
    nash_welfare(builder := Builder(VALUATIONS, SEATS))
    assert (builder.bundles, builder.remaining_item_capacities) == (BEST, {"z": 1})


def test_names_keep_their_type():
    nash_welfare(builder := Builder({0: [9.5, 1], 1: [1, 9]}, {0: 1, 1: 1}))
    assert builder.bundles == {0: {0}, 1: {1}}


def test_a_conflict_is_honoured_even_if_the_seat_stays_empty():
    nash_welfare(builder := Builder(VALUATIONS, SEATS, barred={("Ann", "z")}), ignore_constraints=True)
    assert builder.bundles == {"Ann": {"x"}, "Ben": {"y", "z"}}


@pytest.mark.parametrize(
    ("constraint", "name", "bundles"),
    [
        ({"load": 1}, "agent_capacities", {"Ann": {"x"}, "Ben": {"y"}}),
        ({"clashes": {"x": {"z"}}}, "item_conflicts", {"Ann": {"x"}, "Ben": {"y", "z"}}),
        ({"entitlements": {"Ann": 20}}, "agent_entitlements", {"Ann": {"x", "y", "z"}, "Ben": {"z"}}),
        ({"per_category": 1}, "category_capacities", {"Ann": {"x"}, "Ben": {"y"}}),
    ],
)
def test_a_constraint_is_honoured_unless_it_is_ignored(constraint, name, bundles):
    nash_welfare(builder := Builder(VALUATIONS, SEATS, **constraint), optimal=True)
    assert builder.bundles == bundles
    builder, logged = Builder(VALUATIONS, SEATS, **constraint), []
    logger = SimpleNamespace(info=lambda form, note: logged.append(form % note))
    nash_welfare(builder, ignore_constraints=True, explanation_logger=logger)
    assert (builder.bundles, builder.remaining_item_capacities) == (BEST, {"z": 1})
    assert name in logged[0]


def test_what_an_agent_holds_counts_towards_its_utility():
    builder = Builder({"Ann": {"x": 100, "y": 9, "z": 9}, "Ben": {"x": 0, "y": 2, "z": 2}}, {"x": 1, "y": 1, "z": 1})
    builder.give("Ann", "x")
    nash_welfare(builder, optimal=True)
    assert builder.bundles == {"Ann": {"x"}, "Ben": {"y", "z"}}


@pytest.mark.parametrize("constraint", [{"clashes": {"z": {"x"}}}, {"per_category": 1}, {"load": 1}])
def test_what_an_agent_holds_counts_towards_its_limits(constraint):
    builder = Builder(VALUATIONS, SEATS, **constraint)
    builder.give("Ann", "x")
    nash_welfare(builder, optimal=True)
    assert builder.bundles["Ann"] == {"x"}


def test_the_notes_of_the_result_are_passed_on(monkeypatch, caplog):
    result = SimpleNamespace(allocation={"Ann": {}, "Ben": {}}, notes=("not proven best",))
    monkeypatch.setattr("nashcert.solve", lambda *_, **__: result)
    logged = []
    nash_welfare(Builder(VALUATIONS, SEATS), explanation_logger=SimpleNamespace(info=lambda _, x: logged.append(x)))
    nash_welfare(Builder(VALUATIONS, SEATS))
    assert logged == caplog.messages == ["not proven best"]


def test_nothing_left_to_divide():
    nash_welfare(builder := Builder(VALUATIONS, {}))
    assert builder.bundles == {"Ann": set(), "Ben": set()}


def test_options_reach_the_solver():
    with pytest.raises(InputError, match="epsilon"):
        nash_welfare(Builder(VALUATIONS, SEATS), epsilon=5)
