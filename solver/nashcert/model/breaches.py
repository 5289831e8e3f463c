"""Where an allocation breaks soft limits, in exact arithmetic."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import attrs

from .instance import Instance
from .limits import Limit

Place = tuple[int | None, int | None]
"""One of a limit's counts: its agent, if the limit is per agent or pair, and its good, if per good or pair."""


@attrs.frozen
class Breach:
    """One count that misses the bounds of a soft limit. The limit, the agent and the good are positions."""

    limit: int
    agent: int | None
    good: int | None
    count: int
    miss: int  # in units of the count
    breaches: int  # the miss times the limit's `soft`


def breaches_of(instance: Instance, bundles: Sequence[Mapping[int, int]]) -> list[Breach]:
    """Limit by limit. Each agent's bundle maps the position of a good to the copies held.

    >>> wish = Limit("good", at_least=2, or_none=True, soft=3)
    >>> instance = Instance(("Ann", "Ben"), ("x", "y"), (2, 2), (None, None), ((1, 1), (1, 1)), limits=(wish,))
    >>> breaches_of(instance, [{0: 1}, {0: 1, 1: 1}])
    [Breach(limit=0, agent=None, good=1, count=1, miss=1, breaches=3)]
    """
    return [
        Breach(position, *place, count, miss, miss * limit.soft)
        for position, limit in enumerate(instance.limits)
        if limit.soft
        for place, count in _counts(instance, limit, bundles)
        if (miss := limit.miss(count))
    ]


def _counts(instance: Instance, limit: Limit, bundles: Sequence[Mapping[int, int]]) -> Iterator[tuple[Place, int]]:
    m = len(instance.goods)
    agents, sizes = limit.agents_of(len(instance.agents)), dict(zip(limit.goods_of(m), limit.sizes_of(m)))
    by_agent, by_good = limit.per in ("agent", "pair"), limit.per in ("good", "pair")
    counts: Counter[Place] = Counter()
    for i in agents:
        for j, held in bundles[i].items():
            counts[i if by_agent else None, j if by_good else None] += sizes.get(j, 0) * held
    for agent in agents if by_agent else [None]:
        for good in sizes if by_good else [None]:
            yield (agent, good), counts[agent, good]
