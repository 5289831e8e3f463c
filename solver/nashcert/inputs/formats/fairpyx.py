"""fairpyx's course-allocation instances: the arguments of its `Instance`, and the constraints among them."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import attrs

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.formats import fairpyx_limits, objects
from nashcert.inputs.instance.draft import Draft, finish
from nashcert.inputs.messages import at, counted, describe, listing, quote
from nashcert.inputs.numbers import exact
from nashcert.inputs.rules import limits as rules
from nashcert.inputs.rules import weights
from nashcert.model.limits import Limit

_KEYS = (
    *("valuations", "agents", "items", "item_capacities", "agent_conflicts", "agent_capacities", "item_conflicts"),
    *("agent_entitlements", "agent_target_weights", "item_weights", "item_categories", "category_capacities"),
)

Names = tuple[str, ...]


def read(data: Mapping[str, Any], ignore_constraints: bool, notes: list[str]) -> Draft:
    """Read an instance, in which nobody takes two seats of an item."""
    if unknown := [key for key in data if key not in _KEYS]:
        raise InputError(f"unknown key {listing(unknown)}; a fairpyx instance has only {', '.join(_KEYS)}")
    data = {key: value for key, value in data.items() if value is not None}
    with at("valuations"):
        bids = {agent: _keyed(row, "item") for agent, row in _keyed(data.get("valuations"), "agent").items()}
    bid_on = tuple(dict.fromkeys(item for row in bids.values() for item in row))
    agents = _listed(data, "agents", "agent") or tuple(bids)
    items = _listed(data, "items", "item")
    if not items and isinstance(data.get("item_capacities"), Mapping | list):
        with at("item_capacities"):
            items = tuple(_keyed(data["item_capacities"], "item"))
    items = items or bid_on
    names.check_size(len(agents), len(items))
    if absent := [agent for agent in agents if agent not in bids]:
        raise InputError(f"valuations: there are none for {listing(absent)}; add them")
    _check_rows(data["valuations"], items)

    seats = _each(data, "item_capacities", items, "item", _whole, 1)
    offered = tuple(item for item in items if seats[item])
    if left_out := [item for item in dict.fromkeys((*items, *bid_on)) if not seats.get(item)]:
        notes.append(f"left out, since no seat is on offer: {listing(left_out)}")
    loads = _each(data, "agent_capacities", agents, "agent", _whole, None)
    barred = _conflicts(data, "agent_conflicts", "agent", tuple(bids), (*items, *bid_on))
    rows = []
    for agent in agents:
        allowed = {item: value for item, value in bids[agent].items() if item not in barred.get(agent, ())}
        rows.append([0 if loads[agent] == 0 else allowed.get(item, 0) for item in offered])
    with at("item_capacities"):
        copies = tuple(exact.copy_count(seats[item]) for item in offered)
    draft = Draft(agents, offered, rows, copies, one_each=True)

    if any(barred.values()):
        notes.append("agent_conflicts are honoured: such a pair has value 0 and is never matched")
    position = {item: j for j, item in enumerate(offered)}
    forbidden = [offered if loads[agent] == 0 else barred.get(agent, ()) for agent in agents]
    dormant = list(rules.conflicts([[position[item] for item in own if item in position] for own in forbidden]))
    wanted = [{j for j, cell in enumerate(row) if cell} for row in finish(draft).values]
    limits: list[Limit] = []
    for key, own in _limits(data, agents, offered, loads, (*items, *bid_on)).items():
        if not any(fairpyx_limits.could_bind(limit, wanted) for limit in own):
            dormant += [] if ignore_constraints else own
        elif ignore_constraints:
            notes.append(f"ignored, so the result may break it: {key}")
        else:
            limits += own
    shares = _weights(data, agents, wanted, ignore_constraints, notes)
    return attrs.evolve(draft, weights=shares, limits=tuple(limits), dormant=tuple(dormant))


def _limits(
    data: Mapping[str, Any], agents: Names, items: Names, loads: dict[str, Any], known: Names
) -> dict[str, Sequence[Limit]]:
    """The limits that each key states."""
    most = [(None, None if loads[agent] is None else min(loads[agent], len(items))) for agent in agents]
    found: dict[str, Sequence[Limit]] = {"agent_capacities": rules.grouped("agent_capacities", "agent", most)}
    found["item_conflicts"] = fairpyx_limits.clashes(_conflicts(data, "item_conflicts", "item", known, known), items)
    sizes = _each(data, "item_weights", items, "item", exact.number, 1)
    targets = _each(data, "agent_target_weights", agents, "agent", exact.number, None)
    with at("agent_target_weights"):
        found["agent_target_weights"] = fairpyx_limits.targets(list(sizes.values()), list(targets.values()))
    if "category_capacities" in data:
        categories = list(_each(data, "item_categories", items, "item", names.name, None).values())
        used = tuple(category for category in dict.fromkeys(categories) if category is not None)

        def each_agents(given: object) -> list[int]:
            return (
                list(_each({"agents": given}, "agents", agents, "agent", _whole, None).values())
                if isinstance(given, Mapping)
                else [_whole(given)] * len(agents)
            )

        found["category_capacities"] = [
            attrs.evolve(limit, goods=tuple(j for j, own in enumerate(categories) if own == category))
            for category, counts in _each(data, "category_capacities", used, "category", each_agents, None).items()
            for limit in rules.grouped(f"category {category}", "agent", [(None, min(x, len(items))) for x in counts])
        ]
    return found


def _weights(
    data: Mapping[str, Any], agents: Names, wanted: list[set[int]], ignore: bool, notes: list[str]
) -> tuple[int, ...] | None:
    """The entitlements, if they differ among the agents who value anything."""
    given = list(_each(data, "agent_entitlements", agents, "agent", lambda entry: entry, 1).values())
    with at("agent_entitlements"):
        counting = [entry for entry, own in zip(given, wanted) if own]
        if len({weights.share(entry) if entry != 0 else None for entry in counting}) < 2:
            return None
        if ignore:
            notes.append("ignored, so the result may break it: agent_entitlements")
            return None
        shares = [entry if own or entry else counting[0] for entry, own in zip(given, wanted)]
        return weights.read(["{}/{}".format(*weights.rounded_share(entry)) if entry else 0 for entry in shares], agents)


def _whole(value: object) -> int:
    count = exact.number(value)
    if not isinstance(count, int):
        raise InputError(f"{count} is not a whole number; round it")
    return count


def _keyed(given: object, kind: str) -> dict[str, Any]:
    """Key a mapping or a list by name. As in fairpyx, the names in a list are 0, 1, 2, ..."""
    if isinstance(given, Mapping):
        return dict(zip(names.distinct(given, kind), given.values()))
    if isinstance(given, list):
        return {str(k): entry for k, entry in enumerate(given)}
    raise InputError(f"expected an entry for each {kind}, as a list or by name, found {describe(given)}")


def _check_rows(valuations: Any, items: Names) -> None:
    """A list of values must reach every item, since only a mapping may leave one out."""
    for agent, row in _keyed(valuations, "agent").items():
        if isinstance(row, list) and (absent := sorted(set(items) - set(map(str, range(len(row)))))):
            raise InputError(
                f"valuations: the list of agent {quote(agent)} has {counted(len(row), 'value')} and none for "
                f"item {listing(absent)}; give one for each item, by name if the items have names"
            )


def _listed(data: Mapping[str, Any], key: str, kind: str) -> Names:
    with at(key):
        return names.distinct(objects.as_list(data.get(key, []), "expected a list of names"), kind)


def _each(
    data: Mapping[str, Any], key: str, owners: Names, kind: str, read: Callable[[Any], Any], default: object
) -> dict[str, Any]:
    """Read an entry for each owner from a mapping, a list or one number for all."""
    if key not in data:
        return dict.fromkeys(owners, default)
    with at(key):
        if not isinstance(data[key], Mapping | list):
            return dict.fromkeys(owners, read(data[key]))
        given = _keyed(data[key], kind)
        if absent := [owner for owner in owners if owner not in given]:
            raise InputError(f"there is no entry for {kind} {listing(absent)}; add it")
        return dict(zip(owners, objects.spread([given[owner] for owner in owners], owners, kind, read, None, None)))


def _conflicts(data: Mapping[str, Any], key: str, kind: str, owners: Names, items: Names) -> dict[str, set[str]]:
    """Read the items that each owner excludes. A misspelt name would lose a conflict, so it is an error."""
    known_owners, known_items = set(owners), set(items)
    conflicts = {}
    with at(key):
        for owner, given in _keyed(data.get(key, {}), kind).items():
            conflicts[owner] = set(map(names.name, objects.as_list(given, f"{quote(owner)}: expected a list of items")))
            if conflicts[owner] and owner not in known_owners:
                raise InputError(f"there is no {kind} {quote(owner)}; correct or remove the name")
            if unknown := sorted(conflicts[owner] - known_items):
                raise InputError(f"{quote(owner)}: there is no item {listing(unknown)}; correct or remove the name")
    return conflicts
