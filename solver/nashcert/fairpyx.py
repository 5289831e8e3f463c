"""An algorithm for `fairpyx.divide`. fairpyx itself is never imported."""

from collections.abc import Callable
from typing import Any

import nashcert
from nashcert.inputs import courses, names
from nashcert.inputs.draft import finish

__all__ = ["nash_welfare"]


def nash_welfare(
    alloc: Any, *, ignore_constraints: bool = False, explanation_logger: Any = None, **options: Any
) -> None:
    """Divide what remains in a `fairpyx.AllocationBuilder` by Nash welfare, at most one seat of an item each.

    Use it as `fairpyx.divide(nash_welfare, instance=instance, optimal=True)`. The options, such as `epsilon`,
    `optimal` and `time_limit`, go to `nashcert.solve`. Item capacities and agent conflicts are honoured. Any other
    constraint that could bind raises `InputError`, unless `ignore_constraints` is true.
    """
    agents, items = list(alloc.remaining_agents()), list(alloc.remaining_items())
    if not agents or not items:
        return
    notes: list[str] = []
    draft = courses.read(_remainder(alloc, agents, items), ignore_constraints, "pass ignore_constraints=True", notes)
    allocation = nashcert.solve(finish(draft), **options).allocation
    item_named = dict(zip(draft.goods, items))
    for agent, name in zip(agents, draft.agents):
        for good in allocation[name]:
            _give(alloc, agent, item_named[good], ignore_constraints)
    if explanation_logger is not None:
        for note in notes:
            explanation_logger.info("%s", note)


def _remainder(alloc: Any, agents: list[Any], items: list[Any]) -> dict[str, Any]:
    """State the remaining problem as fairpyx's JSON does."""
    instance = alloc.instance
    agent_names = dict(zip(agents, names.distinct(map(str, agents), "agent")))
    item_names = dict(zip(items, names.distinct(map(str, items), "item")))

    def by_agent(entry: Callable[[Any], Any]) -> dict[str, Any]:
        return {name: entry(agent) for agent, name in agent_names.items()}

    def by_item(entry: Callable[[Any], Any]) -> dict[str, Any]:
        return {name: entry(item) for item, name in item_names.items()}

    def values(agent: Any) -> dict[str, Any]:
        barred = alloc.remaining_conflicts
        return by_item(lambda item: 0 if (agent, item) in barred else instance.agent_item_value(agent, item))

    data = {
        "valuations": by_agent(values),
        "item_capacities": by_item(alloc.remaining_item_capacities.get),
        "agent_capacities": by_agent(lambda agent: min(alloc.remaining_agent_capacities[agent], len(items))),
        "agent_entitlements": by_agent(instance.agent_entitlement),
        "item_conflicts": by_item(
            lambda item: [item_names[x] for x in instance.item_conflicts(item) if x in item_names]
        ),
        "agent_target_weights": by_agent(alloc.remaining_agent_target_weights.get),
        "item_weights": by_item(instance.item_weight),
    }
    if left := alloc.agents_category_capacities:
        data["item_categories"] = by_item(lambda item: str(instance.item_categories[item]))
        data["category_capacities"] = {str(key): min(left[agent][key] for agent in agents) for key in left[agents[0]]}
    return data


def _give(alloc: Any, agent: Any, item: Any, force: bool) -> None:
    try:
        alloc.give(agent, item)
    except ValueError:
        if not force:
            raise
        # The builder enforces the very constraints that the caller chose to ignore.
        bundle = alloc.bundles[agent]
        alloc.bundles[agent] = type(bundle)([*bundle, item])
        alloc.remaining_item_capacities[item] -= 1
        if not alloc.remaining_item_capacities[item]:
            alloc.remove_item_from_loop(item)
