"""Section 5: the allocation obeys the limits, and respects the draw."""

import hashlib
from collections.abc import Iterator

from ..failures import Rejected
from ..instance import Bundle, Instance, Limit
from .alike import kinds


def allocation_limit(instance: Instance, x: list[Bundle]) -> None:
    for at, limit in enumerate(instance.limits):
        for i, j, count in _counts(limit, x):
            if count < (limit.at_least or 0) or (limit.at_most is not None and count > limit.at_most):
                raise Rejected("allocation.limit", instance=instance, at=at, i=i, j=j, count=count)


def _counts(limit: Limit, x: list[Bundle]) -> Iterator[tuple[int | None, int | None, int]]:
    """(agent, good, count), by the table of section 3. A pair's count of 0 is left out where it is allowed."""
    s = dict(zip(limit.goods, limit.sizes))
    held = ((i, x[i].keys() & s.keys()) for i in limit.agents)
    if limit.per == "agent":
        for i, goods in held:
            yield i, None, sum(s[j] * x[i][j] for j in goods)
    elif limit.per == "good":
        of_good = dict.fromkeys(limit.goods, 0)
        for i, goods in held:
            for j in goods:
                of_good[j] += s[j] * x[i][j]
        for j, count in of_good.items():
            yield None, j, count
    elif limit.per == "pair":
        for i, goods in held:
            for j in limit.goods if limit.at_least else sorted(goods):
                yield i, j, s[j] * x[i].get(j, 0)
    else:
        yield None, None, sum(s[j] * x[i][j] for i, goods in held for j in goods)


def draw(instance: Instance, utilities: list[int], seed: str | None) -> None:
    """In the order of the tickets, it is enough to compare each agent with the one before it of its kind."""
    if seed is None:
        return
    tickets = [hashlib.sha256(seed.encode() + b"\0" + agent.encode()).hexdigest() for agent in instance.agents]
    kind = kinds(instance)
    latest: dict[int, int] = {}
    for k in sorted(range(len(tickets)), key=tickets.__getitem__):  # a stable sort, for equal tickets
        i = latest.get(kind[k], k)
        if utilities[i] < utilities[k]:
            raise Rejected("draw", agent=instance.agents[i], other=instance.agents[k])
        latest[kind[k]] = k
