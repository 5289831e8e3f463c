"""The rules that both versions have."""

from .failures import Rejected
from .instance import Bundle, Instance


def instance_agreed(instance: Instance, agreed: Instance | None) -> None:
    """Two instances in canonical form are equal exactly when their canonical texts are."""
    if agreed is not None and instance != agreed:
        raise Rejected("instance.agreed", ours=instance, agreed=agreed)


def allocation_supply(instance: Instance, x: list[Bundle]) -> None:
    left = instance.copies.copy()
    for agent, bundle in zip(instance.agents, x):
        for j, count in bundle.items():
            left[j] -= count
            if left[j] < 0:
                raise Rejected("allocation.supply", agent=agent, good=instance.goods[j])


def optimal(claimed: bool, proven: bool) -> None:
    if claimed and not proven:
        raise Rejected("optimal")
