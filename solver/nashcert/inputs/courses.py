"""fairpyx's course-allocation instances: the arguments of its `Instance`, and the constraints among them."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import compress
from typing import Any, TypeGuard

from nashcert.errors import InputError
from nashcert.inputs import exact, names, objects
from nashcert.inputs.draft import Draft, finish
from nashcert.inputs.messages import at, counted, describe, listing, quote

_KEYS = (
    *("valuations", "agents", "items", "item_capacities", "agent_conflicts", "agent_capacities", "item_conflicts"),
    *("agent_entitlements", "agent_target_weights", "item_weights", "item_categories", "category_capacities"),
)

Names = tuple[str, ...]


def recognise(data: object) -> TypeGuard[Mapping[str, Any]]:
    return isinstance(data, Mapping) and "valuations" in data


def read(data: Mapping[str, Any], ignore_constraints: bool, way_out: str, notes: list[str]) -> Draft:
    """Read an instance, in which nobody takes two seats of an item. `way_out` says how to ignore constraints."""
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

    values = finish(draft).values
    wanted = {agent: list(compress(offered, row)) for agent, row in zip(agents, values)}
    if any(barred.values()):
        notes.append("agent_conflicts are honoured: such a pair has value 0 and is never matched")
    broken = list(_binding(data, wanted, loads, items, (*items, *bid_on)))
    if broken and not ignore_constraints:
        raise InputError(f"constraints that cannot be honoured: {', '.join(broken)}; {way_out} to go on without them")
    notes.extend(f"ignored, so the result may break it: {constraint}" for constraint in broken)
    return draft


def _binding(
    data: Mapping[str, Any], wanted: dict[str, list[str]], loads: dict[str, Any], items: Names, known: Names
) -> Iterator[str]:
    """Describe each constraint that an agent could break by getting all the items it values."""
    agents = tuple(wanted)
    if over := [agent for agent in agents if loads[agent] is not None and loads[agent] < len(wanted[agent])]:
        yield f"agent_capacities ({quote(over[0])} may take {loads[over[0]]} of {len(wanted[over[0]])} valued items)"

    clashes = _conflicts(data, "item_conflicts", "item", known, known)
    for agent, own in wanted.items():
        valued = set(own)
        if pairs := [(item, min(both)) for item in own if (both := (clashes.get(item, set()) & valued) - {item})]:
            yield f"item_conflicts ({quote(agent)} values both {quote(pairs[0][0])} and {quote(pairs[0][1])})"
            break

    shares = _each(data, "agent_entitlements", agents, "agent", exact.number, 1)
    distinct = {shares[agent]: agent for agent in agents if wanted[agent]}
    if len(distinct) > 1:
        first, second, *_ = distinct.values()
        yield f"agent_entitlements ({quote(first)} and {quote(second)} differ)"

    weights = _each(data, "item_weights", items, "item", _in_least_units, exact.BOUND)
    targets = _each(data, "agent_target_weights", agents, "agent", _in_least_units, None)
    for agent, own in wanted.items():
        if targets[agent] is not None and sum(weights[item] for item in own) > targets[agent]:
            yield f"agent_target_weights (the items that {quote(agent)} values weigh more than the target)"
            break

    if "category_capacities" in data:
        categories = _each(data, "item_categories", items, "item", names.name, None)
        used = tuple(category for category in dict.fromkeys(categories.values()) if category is not None)
        most = _each(data, "category_capacities", used, "category", _whole, None)
        for agent, own in wanted.items():
            counts = Counter(categories[item] for item in own)
            if full := [category for category in used if counts[category] > most[category]]:
                yield f"category_capacities ({quote(agent)} may take {most[full[0]]} from {quote(full[0])})"
                break


def _in_least_units(value: object) -> int:
    """A weight as an integer, so that sums are exact."""
    return int(exact.shifted(exact.number(value), len(str(exact.BOUND)) - 1))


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
