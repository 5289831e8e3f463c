"""Agents who are alike in values, cap, weight and limits, and so can swap bundles."""

from collections import Counter

from .instance import Instance


def kinds(instance: Instance) -> list[int]:
    """For each agent, the position of the first who is alike, in the sense of format version 2.

    >>> kinds(Instance(("Ann", "Ben", "Cy"), ("x",), (1,), (None, None, None), ((1,), (2,), (1,))))
    [0, 1, 0]
    """
    n = len(instance.agents)
    numbers: dict[object, int] = {}
    marks: list[set[int]] = [set() for _ in range(n)]
    for position, limit in enumerate(instance.limits):
        own = limit.per in ("agent", "pair")
        shape = (limit.per, limit.goods, limit.sizes, limit.at_least or 0, limit.at_most) if own else position
        number = numbers.setdefault(shape, len(numbers))
        for i in limit.agents_of(n):
            marks[i].add(number)
    samples = [row[:: 1 + len(row) // 50] for row in instance.values]  # most long rows are told apart by these
    times = Counter(samples)
    rows = [row if times[sample] > 1 else i for i, (row, sample) in enumerate(zip(instance.values, samples))]
    traits = zip(rows, instance.caps, instance.weights or (1,) * n, map(frozenset, marks))
    first: dict[object, int] = {}
    return [first.setdefault(each, i) for i, each in enumerate(traits)]
