"""The unit of a leaf's numbers, and what the leaf will cost the checker."""

import math
from typing import Any

import gmpy2

from ...model.draw import DRAW_COSTS
from ...model.rules import Rules
from ..problem import LagrangianBound
from .goal import Goal
from .inner.search import InnerTree, Piece

_ROUNDING = 1e-10  # what rounding may add to the score of one agent, in a leaf that does not close


def unit_digits(rules: Rules, goal: Goal, bound: LagrangianBound, target: Any) -> int:
    """So many that rounding uses a small part of the distance to the target. Leaves share a few units, since the
    checker works out its logarithms anew for each."""
    distance = min(target - bound.value, _ROUNDING * rules.n) if bound.below(target) else _ROUNDING * rules.n
    sizes = sum(max(limit.at_least or 0, limit.or_none * (limit.at_most or 0)) for limit in rules.instance.limits)
    sizes += sum(max(limit.sizes or [1]) for limit in rules.instance.limits) * int(rules.market.copies.sum())
    reach = 2 * max(rules.spans) + 3 * max(rules.weights) + 4000 * int(rules.market.copies.sum()) + 2 * sizes
    if rules.posed.version == 3:  # a fine multiplies a count, and a link is one more multiplier for each agent
        reach += 4 * sizes * (rules.n + max((limit.soft or 0 for limit in rules.posed.limits), default=0))
    reach += 4 * (goal.breaches or 0)
    reach += 4 * DRAW_COSTS * int(rules.market.copies.sum()) if goal.toll else 0
    digits = gmpy2.log10(20 * rules.n * reach / (gmpy2.mpfr(distance) * rules.unit))
    return max(1, int(gmpy2.ceil(digits / 4))) * 4


def leaf_steps(
    rules: Rules, goal: Goal, trees: list[tuple[InnerTree, int]], depth: int, bound: LagrangianBound, target: Any
) -> float:
    """In steps of about a microsecond, and enough of them to keep the file within the limits on its size.

    Each tree comes with its number of agents.
    """
    digits, n, m = unit_digits(rules, goal, bound, target), rules.n, rules.m
    limits = sum((10 + len(each.goods_of(m))) * len(each.agents_of(n)) for each in rules.instance.limits)
    pieces, pairs = 0, 0.0
    for tree, agents in trees:
        ends = [node for node in tree.nodes if isinstance(node, Piece)]
        pieces += agents * len(ends)
        pairs += agents * sum(depth / n + math.log2(len(ends)) + sum(map(bool, end.multipliers)) for end in ends)
    width = (1 + digits // 150) * (1 + max(rules.tops).bit_length() // 128)
    work = limits + len(rules.market.pool) * (1 + pieces / n) + 50 * n + 100 * pieces + m * pairs / 4
    return float(max(work * width / 40, work / 10, 20 * pieces + 3 * pairs, (pieces + pairs) * digits / 16))
