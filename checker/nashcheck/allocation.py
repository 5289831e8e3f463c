"""Claim: the allocation is feasible, and leaves over no copy that anyone values."""

from .failures import rejected, show
from .instance import Bundle, Instance, positions
from .reading import integer, record


def check_allocation(node: object, instance: Instance) -> list[Bundle]:
    agents, goods, left = positions(instance.agents), positions(instance.goods), instance.copies.copy()
    bundles: list[Bundle] = [{} for _ in agents]
    for agent, share in record(node, "allocation", (), agents).items():
        for good, number in record(share, f"allocation[{show(agent)}]", (), goods).items():
            if count := integer(number, f"allocation[{show(agent)}][{show(good)}]"):
                bundles[agents[agent]][goods[good]] = count
                left[goods[good]] -= count
            if left[goods[good]] < 0:
                raise rejected("allocation.supply", "the share of {} brings {} past its copies", agent, good)
    spare = [j for j, count in enumerate(left) if count]
    for i, agent in enumerate(instance.agents if spare else []):
        for j in filter(instance.next_values(i, bundles[i]).__getitem__, spare):
            raise rejected("allocation.waste", "a copy of {} is left over, but {} values it", instance.goods[j], agent)
    return bundles
