"""Agents who are alike in values, cap, weight, base, payments and limits, and so can swap bundles."""

from collections import Counter

from .instance import Instance
from .limits import Limit


def first_alike(instance: Instance) -> list[int]:
    """For each agent, the position of the first who is alike, as the specification defines that.

    >>> first_alike(Instance(("Ann", "Ben", "Cy"), ("x",), (1,), (None, None, None), ((1,), (2,), (1,))))
    [0, 1, 0]
    """
    n = len(instance.agents)
    numbers: dict[object, int] = {}
    marks: list[set[int]] = [set() for _ in range(n)]
    wishes: list[list[int]] = [[] for _ in range(n)]  # a soft limit that is repeated counts each time
    for position, limit in enumerate(instance.limits):
        number = numbers.setdefault(_shape(limit, instance) if limit.per in ("agent", "pair") else position, position)
        for i in limit.agents_of(n):
            if limit.soft:
                wishes[i].append(number)
            else:
                marks[i].add(number)
    samples = [row[:: 1 + len(row) // 50] for row in instance.values]  # most long rows are told apart by these
    times = Counter(samples)
    rows = [row if times[sample] > 1 else i for i, (row, sample) in enumerate(zip(instance.values, samples))]
    same = (0,) * n
    terms = instance.weights or same, instance.base or same, instance.payments.at_most if instance.payments else same
    traits = zip(rows, instance.caps, *terms, map(frozenset, marks), (tuple(sorted(each)) for each in wishes))
    first: dict[object, int] = {}
    return [first.setdefault(each, i) for i, each in enumerate(traits)]


def _shape(limit: Limit, instance: Instance) -> tuple[object, ...]:
    least = limit.at_least if instance.counts_cash(limit) else limit.at_least or 0
    return limit.per, limit.goods, limit.sizes, least, limit.at_most, limit.or_none, limit.soft
