"""Section 8: the value of a leaf.

Let a bundle cost the product of its free copies' prices. An allocation's product is that of the agents' quotients
utility / cost, each at most the agent's maximum, times the cost of the bundles, at most that of all free copies.
"""

from typing import NamedTuple

from ..arithmetic import divide_up, product
from ..instance import Bundle, Instance, runs
from .best_bundle import Pair, best_pair
from .certificate import Leaf
from .work import Work


class Case(NamedTuple):
    """The allocations with lo <= y <= hi. What is left out is 0 in lo and infinite in hi. Never changed in place."""

    lo: list[Bundle]
    hi: list[dict[int, int]]
    free: list[int]

    def span(self, i: int, j: int) -> tuple[int, int]:
        """lo_ij and top_ij."""
        lo = self.lo[i].get(j, 0)
        most = lo + self.free[j]
        return lo, min(self.hi[i].get(j, most), most)


def leaf_value(main: Instance, case: Case, leaf: Leaf, P: int, work: Work) -> int:
    """An upper bound, rounded down. It is below P + 1 exactly when the leaf's true value is."""
    one = 1 << (P.bit_length() + 64)
    total = _in_fixed_point(main, case, leaf, one, work)
    if 0 <= total - (P + 1) * one < one >> 30:  # rounding alone may have lifted it to P + 1
        return _exactly(main, case, leaf, work)
    return total // one


def _in_fixed_point(main: Instance, case: Case, leaf: Leaf, one: int, work: Work) -> int:
    """The value times `one`. The costs that divide are rounded down, and all else up."""
    total = one
    for price, free in _priced(case, leaf):
        for _ in range(free):
            work.spend(1, total.bit_length(), price.bit_length() + 64)
            total = divide_up(total * price, leaf.unit)
    # Quotients below 1 come last. Otherwise a tiny total would be rounded up, and the error then magnified.
    below_one = []
    for i in range(len(main.agents)):
        cost, utility = _maximum(main, case, leaf, i, one, work)
        if utility * one < cost:
            below_one.append((cost, utility))
        else:
            total = _times_quotient(total, utility * one, cost, work)
    for cost, utility in below_one:
        total = _times_quotient(total, utility * one, cost, work)
    return total


def _times_quotient(total: int, top: int, bottom: int, work: Work) -> int:
    work.spend(2, total.bit_length(), bottom.bit_length())
    return divide_up(total * top, bottom)


def _exactly(main: Instance, case: Case, leaf: Leaf, work: Work) -> int:
    """With one factor `unit` in `one` for each priced copy, no cost is rounded."""
    prices = [price for price, free in _priced(case, leaf) for _ in range(free)]
    one = product([leaf.unit] * len(prices))
    maxima = [_maximum(main, case, leaf, i, one, work) for i in range(len(main.agents))]
    top = product([*prices, *(utility * one for _, utility in maxima)])
    bottom = product([one, *(cost for cost, _ in maxima)])
    work.spend(2, top.bit_length(), bottom.bit_length())
    return top // bottom


def _priced(case: Case, leaf: Leaf) -> list[tuple[int, int]]:
    """(price, free copies) of the goods that cost more than 1."""
    return [(price, free) for price, free in zip(leaf.prices, case.free) if price > leaf.unit]


def _maximum(main: Instance, case: Case, leaf: Leaf, i: int, one: int, work: Work) -> Pair:
    choices = []
    for j, cell in enumerate(main.values[i]):
        if cell != 0:
            lo, top = case.span(i, j)
            for v, copies in runs(cell, lo, top):
                choices.append((v, copies, leaf.prices[j]))
    return best_pair(main.utility(i, case.lo[i]), main.caps[i], choices, leaf.unit, one, work)
