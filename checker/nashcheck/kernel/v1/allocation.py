"""Section 4: no copy that anyone values is left over."""

from ..failures import Rejected
from ..instance import Bundle, Instance


def allocation_waste(instance: Instance, x: list[Bundle]) -> None:
    spare = [j for j, left in enumerate(instance.left_over(x)) if left > 0]
    if not spare:
        return
    for i, agent in enumerate(instance.agents):
        following = instance.next_values(i, x[i])
        for j in spare:
            if following[j] > 0:
                raise Rejected("allocation.waste", agent=agent, good=instance.goods[j])
