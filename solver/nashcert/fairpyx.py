"""An algorithm for `fairpyx.divide`. fairpyx itself is never imported."""

import logging
from collections import Counter
from collections.abc import Callable
from typing import Any

import attrs

import nashcert
from nashcert.inputs import names
from nashcert.inputs.formats import fairpyx
from nashcert.inputs.instance.draft import finish
from nashcert.inputs.numbers import exact

__all__ = ["nash_welfare"]


def nash_welfare(
    alloc: Any, *, ignore_constraints: bool = False, explanation_logger: Any = None, **options: Any
) -> None:
    """Divide what remains in a `fairpyx.AllocationBuilder` by Nash welfare, at most one seat of an item each.

    Use it as `fairpyx.divide(nash_welfare, instance=instance, optimal=True)`. The options, such as `epsilon`,
    `optimal` and `time_limit`, go to `nashcert.solve`. Every constraint is honoured, and what an agent already holds
    counts towards its limits and its utility. With `ignore_constraints`, only item capacities and agent conflicts are.
    The result's notes go to `explanation_logger`, or else as warnings to the logger `nashcert`.
    """
    agents, items = list(alloc.remaining_agents()), list(alloc.remaining_items())
    if not agents or not items:
        return
    notes: list[str] = []
    draft = fairpyx.read(_remainder(alloc, agents, items, ignore_constraints), ignore_constraints, notes)
    held = [[alloc.instance.agent_item_value(agent, item) for item in alloc.bundles[agent]] for agent in agents]
    base = tuple(exact.number(max(sum(own), 0)) for own in held)
    result = nashcert.solve(finish(attrs.evolve(draft, base=base)), **options)
    item_named = dict(zip(draft.goods, items))
    for agent, name in zip(agents, draft.agents):
        bundle = [item_named[good] for good in result.allocation[name]]
        for item in sorted(bundle, key=alloc.instance.item_weight):  # only the last may overshoot a target weight
            _give(alloc, agent, item, ignore_constraints)
    if explanation_logger is not None:
        for note in (*notes, *result.notes):
            explanation_logger.info("%s", note)
    else:
        for note in result.notes:
            logging.getLogger("nashcert").warning("%s", note)


def _remainder(alloc: Any, agents: list[Any], items: list[Any], ignore_constraints: bool) -> dict[str, Any]:
    """State the remaining problem as fairpyx's JSON does."""
    instance = alloc.instance
    agent_names = dict(zip(agents, names.distinct(map(str, agents), "agent")))
    item_names = dict(zip(items, names.distinct(map(str, items), "item")))

    def by_agent(entry: Callable[[Any], Any]) -> dict[str, Any]:
        return {name: entry(agent) for agent, name in agent_names.items()}

    def by_item(entry: Callable[[Any], Any]) -> dict[str, Any]:
        return {name: entry(item) for item, name in item_names.items()}

    def is_barred(agent: Any, item: Any) -> bool:
        """The builder misses a clash that only the new item lists, and any with what `give_bundles` gave."""
        held = alloc.bundles[agent]
        clash = any(item in instance.item_conflicts(own) or own in instance.item_conflicts(item) for own in held)
        return (agent, item) in alloc.remaining_conflicts or item in held or (clash and not ignore_constraints)

    def values(agent: Any) -> dict[str, Any]:
        return by_item(lambda item: 0 if is_barred(agent, item) else instance.agent_item_value(agent, item))

    def room(category: Any) -> dict[str, Any]:
        def left(agent: Any) -> int:
            taken = Counter(instance.item_categories[item] for item in alloc.bundles[agent])[category]
            free: int = min(
                alloc.agents_category_capacities[agent][category], instance.categories_capacities[category] - taken
            )
            return max(free, 0)

        return by_agent(left)

    data = {
        "valuations": by_agent(values),
        "item_capacities": by_item(alloc.remaining_item_capacities.get),
        "agent_capacities": by_agent(lambda agent: min(alloc.remaining_agent_capacities[agent], len(items))),
        "agent_entitlements": by_agent(instance.agent_entitlement),
        "item_conflicts": by_item(
            lambda item: [item_names[x] for x in instance.item_conflicts(item) if x in item_names]
        ),
        "agent_target_weights": by_agent(lambda agent: round(alloc.remaining_agent_target_weights[agent], 9)),
        "item_weights": by_item(lambda item: round(instance.item_weight(item), 9)),
    }
    if alloc.agents_category_capacities:
        data["item_categories"] = by_item(lambda item: str(instance.item_categories[item]))
        data["category_capacities"] = {str(key): room(key) for key in alloc.agents_category_capacities[agents[0]]}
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
