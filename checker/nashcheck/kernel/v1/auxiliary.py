"""Section 7: the auxiliary bound on the product of the main part (Lemma 2).

Multiply agent i's values and cap by a weight w_i. Whoever gets them, the copies of a good are worth no more than
the largest scaled values that anyone has for them: the *items*. At best the h largest items go whole to the agents
with the largest caps, the k smallest caps are filled, and the others share the rest, delta each.
"""

from heapq import nlargest
from itertools import compress
from operator import gt

from ..arithmetic import product
from ..failures import Rejected
from ..instance import Instance, capped
from ..reading import Rational
from ..verdict import AuxiliaryBound
from .certificate import Auxiliary

Items = list[tuple[int, int]]  # (scaled value, how many). Not a dict: a weight of 2**61 - 1 would give all one hash.


def bound_caps(main: Instance) -> AuxiliaryBound:
    caps = []
    for agent, cap in zip(main.agents, main.caps):
        if cap is None:
            raise Rejected("bound.caps", agent=agent)
        caps.append(cap)
    return AuxiliaryBound(product(caps), caps)


def check_auxiliary(main: Instance, auxiliary: Auxiliary) -> AuxiliaryBound:
    weights, h, k = auxiliary
    w = [weights[agent] for agent in main.agents]
    n = len(w)
    finite = sorted((w_i * c_i for w_i, c_i in zip(w, main.caps) if c_i is not None), reverse=True)
    bound_counts(n, h, k, len(finite))
    filled = finite[len(finite) - k :]  # C_t for t > n - k
    unfilled = [None] * (n - len(finite)) + finite[: len(finite) - k]  # C_t for t <= n - k, with None for infinity

    items = _items(main, w)
    large = _largest(items, h)
    small = sum(b * count for b, count in items) - sum(large)
    delta = Rational(small - sum(filled), n - h - k)
    bound_filled(filled, delta)
    bound_level(unfilled, delta)
    bound_large(large, delta)

    # Each of the n factors above and below the line is multiplied by delta's denominator, to make it an integer.
    factors = [capped(b, C) * delta.bottom for b, C in zip(large, unfilled)]
    factors += [delta.top] * (n - h - k)
    factors += [C * delta.bottom for C in filled]
    return AuxiliaryBound(product(factors) // product(w_i * delta.bottom for w_i in w), factors)


def bound_counts(n: int, h: int, k: int, with_a_cap: int) -> None:
    if h + k >= n or k > with_a_cap:
        raise Rejected("bound.counts")


def bound_filled(filled: list[int], delta: Rational) -> None:
    if any(C * delta.bottom > delta.top for C in filled):
        raise Rejected("bound.filled")


def bound_level(unfilled: list[int | None], delta: Rational) -> None:
    if any(C is not None and C * delta.bottom < delta.top for C in unfilled):
        raise Rejected("bound.level")


def bound_large(large: list[int], delta: Rational) -> None:
    if any(b * delta.bottom < delta.top for b in large):
        raise Rejected("bound.large")


def _items(main: Instance, w: list[int]) -> Items:
    items = []
    for j, best in enumerate(_best_first_copies(main, w)):
        if main.copies[j] == 1:  # the common case, done quickly
            items.append((best, 1))
        else:
            items += _items_of_good(main, w, j)
    return items


def _best_first_copies(main: Instance, w: list[int]) -> list[int]:
    """For each good, the largest w_i v_ij1. Taken by falling weight, only an agent with a higher value can raise it."""
    goods = list(range(len(main.goods)))
    best = [0] * len(goods)
    highest = [0] * len(goods)
    for i in sorted(range(len(w)), key=w.__getitem__, reverse=True):
        v = main.first[i]
        for j in compress(goods, map(gt, v, highest)):  # the goods with v[j] > highest[j]
            highest[j] = v[j]
            best[j] = max(best[j], w[i] * v[j])
    return best


def _items_of_good(main: Instance, w: list[int], j: int) -> Items:
    """A number cell offers its value for every copy, so only array entries above the best of those can count."""
    flat = 0
    listed: list[int] = []
    for row, w_i in zip(main.values, w):
        cell = row[j]
        if not isinstance(cell, int):
            listed += [w_i * v for v in cell]
        elif w_i * cell > flat:
            flat = w_i * cell
    above = sorted((b for b in listed if b > flat), reverse=True)[: main.copies[j]]
    items = [(b, 1) for b in above]
    if len(above) < main.copies[j]:
        items.append((flat, main.copies[j] - len(above)))
    return items


def _largest(items: Items, h: int) -> list[int]:
    """b_1 to b_h. There are more than h items, since every agent is served."""
    large: list[int] = []
    for b, count in nlargest(h, items):
        large += [b] * min(count, h - len(large))
    return large
