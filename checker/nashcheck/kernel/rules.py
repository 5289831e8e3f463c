"""The rules that all versions have."""

from .failures import Rejected
from .instance import Bundle, Instance


def instance_agreed(instance: Instance, agreed: Instance | None) -> None:
    """Two instances in canonical form are equal exactly when their canonical texts are."""
    if agreed is not None and instance != agreed:
        raise Rejected("instance.agreed", ours=instance, agreed=agreed)


def allocation_supply(instance: Instance, x: list[Bundle]) -> None:
    for good, k, left in zip(instance.goods, instance.copies, instance.left_over(x)):
        if not 0 <= left <= k:
            raise Rejected("allocation.supply", good=good, held=k - left, copies=k)


def optimal(claimed: bool, proven: bool) -> None:
    if claimed and not proven:
        raise Rejected("optimal")
