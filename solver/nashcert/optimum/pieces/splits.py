"""The splits that only the general proof has, and when each is called for."""

from collections import defaultdict
from typing import TYPE_CHECKING

import numpy as np

from ...model.market import Array, Bundles
from ..problem import Split, Weights, doubt
from .goal import Claim

if TYPE_CHECKING:
    from .cases import Case


def first_split(case: "Case", weights: Weights) -> Split | None:
    """Whether an `or_none` row counts anything, whether someone is served, and then how much of a good is handed out
    where a budget counts it."""
    shares: dict[int, float] = defaultdict(float)
    amounts: dict[int, float] = defaultdict(float)
    counts = np.zeros(len(case.rows.lo))
    for at, column, weight in weights:
        subproblem = (group := case.groups[at]).subproblem
        if case.goal.claim is not Claim.INFEASIBLE and not subproblem.floor and subproblem.serves(column):
            shares[at] += weight
        for good, count in column.holdings:
            amounts[good] += weight * count * (good in case.rules.budgeted)
        for row, amount in group.matrix.use(column.holdings).items() if case.blocks else ():
            counts[row] += weight * amount
    if split := row_split(case, counts):
        return split
    if shares and doubt(shares[at := max(shares, key=lambda each: doubt(shares[each]))]) > 1e-4:
        return Split(case.groups[at].agents, None, 0)
    if amounts and doubt(amounts[good := max(amounts, key=lambda each: doubt(amounts[each]))]) > 1e-2:
        return Split((), good, int(amounts[good]))
    return None


def row_split(case: "Case", counts: Array) -> Split | None:
    """On the shared row whose count lies deepest in its gap."""
    corners = case.rows.corners
    gaps = ((*case.rules.shared[row].row.gap(counts.item(row)), row) for row in case.blocks)
    for _, at_most, row in sorted((each for each in gaps if each[0] > 1e-6), reverse=True):
        left = corners.counts[corners.blocks == case.blocks[row]]
        if left.min() <= at_most < left.max():
            return Split((), None, at_most, row)
    return None


def tie_split(case: "Case", best: Bundles) -> Split | None:
    """Either one more group does no better than in the best allocation, or one of them does. If they do and
    the case still ties, there are two best allocations, which no such splits set apart."""
    if not best or case.goal.toll:
        return None
    utilities, subproblems = case.rules.utilities(best), [group.subproblem for group in case.groups]
    if any(each.floor > max(utilities[group.agents[0]], each.step) for group, each in zip(case.groups, subproblems)):
        return None
    for group, each in zip(case.groups, subproblems):
        if each.ceiling > (utility := min(utilities[i] for i in group.agents)) >= each.floor:
            return Split(group.agents, None, utility)
    return None


def any_split(case: "Case") -> Split | None:
    runs = case.rules.runs
    for group in case.groups:
        subproblem, span = group.subproblem, group.subproblem.span
        goods, ends = runs.goods[span], runs.before[span] + runs.counts[span]
        tops = np.minimum(ends, subproblem.most[goods])
        for at in np.flatnonzero(tops > subproblem.least[goods]).tolist():
            return Split(group.agents, int(goods[at]), int(subproblem.least[goods[at]] + tops[at] - 1) // 2)
    return None
