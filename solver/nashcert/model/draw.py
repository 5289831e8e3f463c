"""The order in which the search meets agents, goods and limits. It is drawn from their names and a seed, so that
the order of a file's rows and columns decides no tie."""

import hashlib
import marshal
from collections.abc import Sequence
from operator import itemgetter

import attrs

from .alike import kinds
from .instance import Instance
from .limits import Limit


@attrs.frozen
class Draw:
    """`drawn` is `stated` in another order: its agent i is the stated one's `agents[i]`, and so on."""

    stated: Instance
    drawn: Instance
    agents: list[int]
    goods: list[int]
    limits: list[int]

    def keeping(self, limits: Sequence[int]) -> "Draw":
        """With only these of the drawn limits, which are given in rising order."""
        stated = sorted(self.limits[at] for at in limits)
        position = {at: rank for rank, at in enumerate(stated)}
        return attrs.evolve(
            self,
            stated=attrs.evolve(self.stated, limits=tuple(self.stated.limits[at] for at in stated)),
            drawn=attrs.evolve(self.drawn, limits=tuple(self.drawn.limits[at] for at in limits)),
            limits=[position[self.limits[at]] for at in limits],
        )

    def allocation(self, bundles: Sequence[dict[int, int]]) -> dict[str, dict[str, int]]:
        """By name and in the stated order, from bundles in the drawn one."""
        shares: dict[str, dict[str, int]] = {name: {} for name in self.stated.agents}
        for name, bundle in zip(self.drawn.agents, bundles):
            shares[name] = {self.drawn.goods[j]: bundle[j] for j in sorted(bundle, key=self.goods.__getitem__)}
        return shares


def draw(instance: Instance, seed: str | None) -> Draw:
    """Agents come in the order of their tickets. Without a seed, the instance's content gives one."""
    prefix = (_content_seed(instance) if seed is None else seed).encode()

    def order(names: Sequence[str], separator: bytes) -> list[int]:
        return sorted(
            range(len(names)), key=lambda at: hashlib.sha256(prefix + separator + names[at].encode()).digest()
        )

    return _reordered(instance, order(instance.agents, b"\0"), order(instance.goods, b"\1"))


def heirs(drawn: Instance, utilities: Sequence[int]) -> list[int]:
    """Whose bundle each agent takes over, so that of those who are alike an earlier ticket never does worse."""
    twins: dict[int, list[int]] = {}
    for i, kind in enumerate(kinds(drawn)):
        twins.setdefault(kind, []).append(i)
    sources = list(range(len(utilities)))
    for agents in twins.values():
        for i, source in zip(agents, sorted(agents, key=lambda each: -utilities[each])):
            sources[i] = source
    return sources


def _content_seed(instance: Instance) -> str:
    by_name = (sorted(range(len(names)), key=names.__getitem__) for names in (instance.agents, instance.goods))
    plain = _reordered(instance, *by_name).drawn
    head = plain.agents, plain.goods, plain.copies, plain.caps, plain.weights, [*map(_terms, plain.limits)]
    digest = hashlib.sha256(ascii(head).encode())
    for row in plain.values:
        digest.update(marshal.dumps(row, 2))  # this version depends on the numbers alone, and is quick
    return digest.hexdigest()


def _terms(limit: Limit) -> tuple[object, ...]:
    most = -1 if limit.at_most is None else limit.at_most
    return limit.per, limit.agents or (), limit.goods or (), limit.sizes or (), limit.at_least or 0, most


def _reordered(instance: Instance, agents: list[int], goods: list[int]) -> Draw:
    n, m = len(agents), len(goods)
    agent_at, good_at = dict(zip(agents, range(n))), dict(zip(goods, range(m)))
    pick = itemgetter(*goods) if m > 1 else tuple

    def moved(limit: Limit) -> Limit:
        who = None if limit.agents is None else tuple(agent_at[i] for i in limit.agents)
        what = None if limit.goods is None and not limit.sizes else tuple(good_at[j] for j in limit.goods_of(m))
        return attrs.evolve(limit, agents=who, goods=what).canonical(n, m)

    limits = [*map(moved, instance.limits)]
    order = sorted(range(len(limits)), key=lambda at: (_terms(limits[at]), limits[at].name or ""))
    drawn = Instance(
        agents=tuple(instance.agents[i] for i in agents),
        goods=pick(instance.goods),
        copies=pick(instance.copies),
        caps=tuple(instance.caps[i] for i in agents),
        values=tuple(pick(instance.values[i]) for i in agents),
        scale=instance.scale,
        weights=instance.weights and tuple(instance.weights[i] for i in agents),
        divisible=tuple(sorted(good_at[j] for j in instance.divisible)),
        limits=tuple(limits[at] for at in order),
    )
    return Draw(instance, drawn, agents, goods, order)
