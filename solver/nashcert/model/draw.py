"""The order in which the search meets agents, goods and limits. It is drawn from their names and a seed, so that
the order of a file's rows and columns decides no tie."""

import hashlib
import marshal
from collections.abc import Sequence
from functools import cached_property
from operator import itemgetter

import attrs

from .instance import Instance, Payments
from .limits import Limit
from .matrix import reordered

DRAW_COSTS = 2**32
"""The largest cost of a copy in the full draw."""


@attrs.frozen(slots=False)
class Draw:
    """`drawn` is `stated` in another order: its agent i is the stated one's `agents[i]`, and so on."""

    stated: Instance
    agents: list[int]
    goods: list[int]
    limits: list[int]

    @cached_property
    def drawn(self) -> Instance:
        stated, pick = self.stated, itemgetter(*self.goods) if len(self.goods) > 1 else tuple
        limits, divisible = _moved(stated, self.agents, self.goods), set(stated.divisible)
        payments = stated.payments and Payments(
            self.goods.index(stated.payments.good), tuple(stated.payments.at_most[i] for i in self.agents)
        )
        return Instance(
            agents=self.agent_names,
            goods=self.good_names,
            copies=pick(stated.copies),
            caps=tuple(stated.caps[i] for i in self.agents),
            values=tuple(pick(stated.values[i]) for i in self.agents),
            scale=stated.scale,
            weights=stated.weights and tuple(stated.weights[i] for i in self.agents),
            divisible=tuple(at for at, j in enumerate(self.goods) if j in divisible),
            limits=tuple(limits[at] for at in self.limits),
            base=stated.base and tuple(stated.base[i] for i in self.agents),
            payments=payments,
        )

    @cached_property
    def agent_names(self) -> tuple[str, ...]:
        return tuple(self.stated.agents[i] for i in self.agents)

    @cached_property
    def good_names(self) -> tuple[str, ...]:
        return tuple(self.stated.goods[j] for j in self.goods)

    def keeping(self, limits: Sequence[int]) -> "Draw":
        """With only these of the drawn limits, which are given in rising order."""
        kept = sorted(self.limits[at] for at in limits)
        position = {at: rank for rank, at in enumerate(kept)}
        stated = attrs.evolve(self.stated, limits=tuple(self.stated.limits[at] for at in kept))
        return attrs.evolve(self, stated=stated, limits=[position[self.limits[at]] for at in limits])

    def allocation(self, bundles: Sequence[dict[int, int]]) -> dict[str, dict[str, int]]:
        """By name and in the stated order, from bundles in the drawn one."""
        shares: dict[str, dict[str, int]] = {name: {} for name in self.stated.agents}
        for name, bundle in zip(self.agent_names, bundles):
            shares[name] = {self.good_names[j]: bundle[j] for j in sorted(bundle, key=self.goods.__getitem__)}
        return shares


def draw(instance: Instance, seed: str | None) -> Draw:
    """Agents come in the order of their tickets. Without a seed, the instance's content gives one."""
    prefix = (_content_seed(instance) if seed is None else seed).encode()

    def order(names: Sequence[str], separator: bytes) -> list[int]:
        return sorted(
            range(len(names)), key=lambda at: hashlib.sha256(prefix + separator + names[at].encode()).digest()
        )

    return _reordered(instance, order(instance.agents, b"\0"), order(instance.goods, b"\1"))


def costs(seed: str, agents: Sequence[str], goods: Sequence[str]) -> list[list[int]]:
    """Of a copy of each good for each agent. The full draw picks the best allocation that costs least."""
    tickets = [hashlib.sha256(f"{seed}\0{name}".encode()).digest() for name in agents]
    marks = [hashlib.sha256(name.encode()).digest() for name in goods]
    return [[1 + int.from_bytes(hashlib.sha256(ticket + mark).digest()[:4]) for mark in marks] for ticket in tickets]


def heirs(first_alike: Sequence[int], utilities: Sequence[int]) -> list[int]:
    """Whose bundle each agent takes over, so that of those who are alike an earlier ticket never does worse."""
    alike: dict[int, list[int]] = {}
    for i, first in enumerate(first_alike):
        alike.setdefault(first, []).append(i)
    sources = list(range(len(utilities)))
    for agents in alike.values():
        for i, source in zip(agents, sorted(agents, key=lambda each: -utilities[each])):
            sources[i] = source
    return sources


def _content_seed(instance: Instance) -> str:
    by_name = (sorted(range(len(names)), key=names.__getitem__) for names in (instance.agents, instance.goods))
    order = _reordered(instance, *by_name)
    if instance.matrix is not None and instance.plain:  # no copy of the values is made
        copies, caps = [instance.copies[j] for j in order.goods], [instance.caps[i] for i in order.agents]
        head: object = order.agent_names, order.good_names, copies, caps
        rows = (row.tobytes() for row in reordered(instance.matrix, order.agents, order.goods))
    else:
        drawn = order.drawn
        head = drawn.agents, drawn.goods, drawn.copies, drawn.caps, drawn.weights, [*map(_terms, drawn.limits)]
        head = (head, drawn.base, drawn.payments) if drawn.base or drawn.payments else head
        rows = (marshal.dumps(row, 2) for row in drawn.values)  # this version depends on the numbers alone
    digest = hashlib.sha256(ascii(head).encode())
    for row in rows:
        digest.update(row)
    return digest.hexdigest()


def _terms(limit: Limit) -> tuple[object, ...]:
    most = -1 if limit.at_most is None else limit.at_most
    terms = limit.per, limit.agents or (), limit.goods or (), limit.sizes or (), limit.at_least or 0, most
    return (*terms, limit.or_none, limit.soft or 0) if limit.or_none or limit.soft else terms


def _reordered(instance: Instance, agents: list[int], goods: list[int]) -> Draw:
    limits = _moved(instance, agents, goods)
    order = sorted(range(len(limits)), key=lambda at: (_terms(limits[at]), limits[at].name or ""))
    return Draw(instance, agents, goods, order)


def _moved(instance: Instance, agents: list[int], goods: list[int]) -> list[Limit]:
    """The limits in their stated order, with agents and goods in the given one."""
    n, m = len(agents), len(goods)
    agent_at, good_at = dict(zip(agents, range(n))), dict(zip(goods, range(m)))

    def moved(limit: Limit) -> Limit:
        who = None if limit.agents is None else tuple(agent_at[i] for i in limit.agents)
        what = None if limit.goods is None and not limit.sizes else tuple(good_at[j] for j in limit.goods_of(m))
        return attrs.evolve(limit, agents=who, goods=what).canonical(n, m)

    return [*map(moved, instance.limits)]
