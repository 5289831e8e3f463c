"""The limits that say the same as fairpyx's clashes and target weights."""

from collections.abc import Mapping, Sequence

from nashcert.inputs.numbers import exact
from nashcert.inputs.rules import limits as rules
from nashcert.model.limits import Limit


def could_bind(limit: Limit, wanted: Sequence[set[int]]) -> bool:
    """Whether an agent would break this limit by getting one of each item that it values."""
    sizes = None if limit.goods is None else dict(zip(limit.goods, limit.sizes_of(0)))
    return any(
        (len(wanted[i]) if sizes is None else sum(map(sizes.__getitem__, wanted[i] & sizes.keys())))
        > (limit.at_most or 0)
        for i in limit.agents_of(len(wanted))
    )


def clashes(conflicts: Mapping[str, set[str]], items: Sequence[str]) -> list[Limit]:
    """At most one of each set of items that all clash. Such sets bound the welfare more tightly than their pairs.

    >>> [limit.goods for limit in clashes({"a": {"b", "c"}, "c": {"b", "d"}}, "abcd")]
    [(0, 1, 2), (2, 3)]
    """
    position = {item: j for j, item in enumerate(items)}
    rivals: list[set[int]] = [set() for _ in items]
    for item, others in conflicts.items():
        for other in others - {item} if item in position else ():
            if other in position:
                rivals[position[item]].add(position[other])
                rivals[position[other]].add(position[item])
    open_pairs, limits = [set(own) for own in rivals], []
    for j, own in enumerate(open_pairs):
        while own:
            group, fitting = {j}, rivals[j]
            while fitting:
                k = min(fitting & own or fitting)
                group, fitting = group | {k}, fitting & rivals[k]
            for k in group:
                open_pairs[k] -= group
            limits.append(Limit("agent", goods=tuple(sorted(group)), at_most=1, name="item_conflicts"))
    return limits


def targets(weights: Sequence[exact.Number], given: Sequence[exact.Number | None]) -> list[Limit]:
    """fairpyx lets the last item overshoot a target: a bundle without its heaviest item must weigh less than it.

    That holds exactly if, for each item weight w, the items no heavier than w weigh less than the target plus w. For
    the bundle's heaviest w this is the rule itself, and for any other it follows from the rule.
    """
    name = "agent_target_weights"
    if all(target is None or (target and target >= sum(weights) * 2) for target in given):
        return []
    sizes, bounds = rules.in_whole_units(weights, given)
    limits = list(rules.grouped(name, "agent", [(None, 0 if bound == 0 else None) for bound in bounds]))
    for level in sorted(set(sizes) - {0}):
        light = [size if size <= level else 0 for size in sizes]
        total = sum(light)
        most = [(None, bound - 1 + level if bound and bound - 1 + level < total else None) for bound in bounds]
        limits += [rules.sized(limit, light) for limit in rules.grouped(name, "agent", most)]
    return limits
