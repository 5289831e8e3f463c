"""Section 5: the allocation is feasible, has these breaches, and respects the draw among agents who are alike."""

from collections.abc import Iterator

from ..draw import ticket
from ..failures import Rejected
from ..instance import Bundle, Instance, Limit
from ..verdict import Breach
from .alike import kinds


def allocation_payment(instance: Instance, x: list[Bundle]) -> None:
    for i, bundle in enumerate(x):
        paid = -min(bundle.values(), default=0)  # only cash can be negative
        if paid > instance.pay(i):
            raise Rejected("allocation.payment", agent=instance.agents[i], paid=paid, most=instance.pay(i))


def allocation_limit(instance: Instance, x: list[Bundle]) -> list[Breach]:
    """The hard limits hold. What the soft ones miss is returned."""
    breached = []
    for at, limit in enumerate(instance.limits):
        for i, j, count in _counts(limit, x):
            miss = limit.miss(count)
            if miss == 0:
                continue
            if limit.soft is None:
                raise Rejected("allocation.limit", instance=instance, at=at, i=i, j=j, count=count)
            agent = None if i is None else instance.agents[i]
            good = None if j is None else instance.goods[j]
            breached.append(Breach(at, agent, good, count, limit.soft * miss))
    return breached


def allocation_total(instance: Instance, utilities: list[int]) -> None:
    for agent, u in zip(instance.agents, utilities):
        if u < 0:
            raise Rejected("allocation.total", agent=agent)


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
            for j in limit.goods if limit.miss(0) > 0 else sorted(goods):
                yield i, j, s[j] * x[i].get(j, 0)
    else:
        yield None, None, sum(s[j] * x[i][j] for i, goods in held for j in goods)


def draw(instance: Instance, utilities: list[int], seed: str | None) -> None:
    """In the order of the tickets, it is enough to compare each agent with the one before it of its kind."""
    if seed is None:
        return
    tickets = [ticket(seed, agent) for agent in instance.agents]
    kind = kinds(instance)
    latest: dict[int, int] = {}
    for k in sorted(range(len(tickets)), key=tickets.__getitem__):  # a stable sort, for equal tickets
        i = latest.get(kind[k], k)
        if utilities[i] < utilities[k]:
            raise Rejected("draw", agent=instance.agents[i], other=instance.agents[k])
        latest[kind[k]] = k
