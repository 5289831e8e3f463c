"""Claim: the auxiliary-problem bound on the product of the main part.

Multiply agent i's values and cap by a weight w_i = 1 / alpha_i. Whoever gets them, the copies of a good are worth
no more than the largest scaled values that anyone has for them: the *items*. At best the h largest items go whole
to the agents with the largest caps, the k smallest caps are filled, and the others share the rest, delta each.
"""

from heapq import nlargest
from itertools import chain, islice, repeat, starmap
from operator import mul
from typing import NamedTuple

from .arithmetic import product
from .failures import SCALED_BITS, rejected, within
from .instance import Instance
from .reading import by_name, integer, record


class AuxiliaryBound(NamedTuple):
    bound: int  # on the product of the main part
    factors: list[int]  # one for each main agent, in one scaled unit


def _items(main: Instance, weights: list[int]) -> list[tuple[int, int]]:
    """As (scaled value, how many). No dict counts them: a weight of 2**61 - 1 would give all one hash."""
    items = []
    for j, (copies, heads) in enumerate(zip(main.copies, zip(*main.first))):
        if copies == 1:  # the common case, done quickly
            items.append((max(map(mul, heads, weights)), 1))
            continue
        cells = [row[j] for row in main.values]
        flat = max((cell * weight for cell, weight in zip(cells, weights) if isinstance(cell, int)), default=0)
        listed = (each * weight for cell, weight in zip(cells, weights) if isinstance(cell, list) for each in cell)
        above = sorted((each for each in listed if each > flat), reverse=True)[:copies]
        items += [(each, 1) for each in above]
        if len(above) < copies:
            items.append((flat, copies - len(above)))
    return items


def check_auxiliary(node: object, main: Instance) -> AuxiliaryBound:
    """Return the bound, rounded down as products are integers, and its factors in one scaled unit."""
    if node == "caps":
        for agent in (agent for agent, cap in zip(main.agents, main.caps) if cap is None):
            raise rejected("bound.caps", "the bound is the product of the caps, but {} has none", agent)
        heights = list(filter(None, main.caps))
        return AuxiliaryBound(product(heights), heights)
    fields = record(node, "bound", ("weights", "h", "k"))
    weights = [integer(each, place, 1) for each, place in by_name(fields["weights"], "bound.weights", main.agents)]
    h, k = integer(fields["h"], "bound.h"), integer(fields["k"], "bound.k")
    caps = sorted(cap * weight for cap, weight in zip(main.caps, weights) if cap)
    if (sharers := len(weights) - h - k) < 1 or k > len(caps):
        raise rejected("bound.counts", "h + k must be below the number of agents, and k at most that of the caps")
    within(main.size * max(weights).bit_length(), SCALED_BITS, "bits in the scaled values")
    items = _items(main, weights)  # more than h, since every agent is served
    large = list(islice(chain.from_iterable(starmap(repeat, nlargest(h, items))), h))

    rest = sum(starmap(mul, items)) - sum(large) - sum(caps[:k])  # delta = rest / sharers
    if any(cap * sharers > rest for cap in caps[:k]):
        raise rejected("bound.filled", "one of the k smallest scaled caps is above delta")
    if any(cap * sharers < rest for cap in caps[k:]):
        raise rejected("bound.level", "a scaled cap that is not among the k smallest is below delta")
    if any(item * sharers < rest for item in large):
        raise rejected("bound.large", "one of the h largest items is below delta")
    largest_caps = chain(repeat(None, len(weights) - len(caps)), reversed(caps))
    whole = [min(item, cap or item) * sharers for item, cap in zip(large, largest_caps)]
    heights = whole + [rest] * sharers + [cap * sharers for cap in reversed(caps[:k])]
    return AuxiliaryBound(product(heights) // product(weight * sharers for weight in weights), heights)
