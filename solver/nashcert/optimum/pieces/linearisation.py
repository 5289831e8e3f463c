"""Soft and `or_none` rows as linear ones, so that the master, the pricing and the LP know nothing of either.

The count of such a row, less a mixture of its corners, is 0. The corners' breaches add up in one more shared row, whose
price is the fine. A link says that agents hold a good only as far as its row is not at the corner 0: this is the strong
formulation of facility location, without which a workshop could run a little for each pupil who wants it.
"""

import math
from collections import Counter
from typing import NamedTuple

import attrs
import numpy as np

from ...model.market import Array
from ...model.rows import Row
from ...model.rules import Rules
from ...model.sparse import Matrix
from ..corners import Corner, Corners
from .goal import Claim, Goal


class Link(NamedTuple):
    """The agents who are alike with this first one hold none of the good while this shared row's count is 0."""

    row: int
    first: int
    good: int


@attrs.frozen(eq=False)
class Linearisation:
    """The shared rows of the rules are followed by the links, and then by the breaches if the goal counts them."""

    lo: Array
    hi: Array
    links: list[Link]
    breach_row: int | None
    matrices: list[Matrix]  # for each agent; the same object for those who pay the same prices
    corners: Corners
    blocks: dict[int, int]  # for each shared row that has corners

    @staticmethod
    def of(rules: Rules, goal: Goal) -> "Linearisation":
        rows = {at: each.row for at, each in enumerate(rules.shared) if not each.row.is_strict and goal.heeds(each.row)}
        links, members = _links(rules, rows), Counter(rules.kinds if rows else ())
        tops = {first: rules.holdable(first).tolist() for first in {link.first for link in links}}
        rooms = [members[first] * tops[first][good] for _, first, good in links]
        bounds = [sides(each.row, goal) for each in rules.shared] + [(-math.inf, room) for room in rooms]
        breach_row = len(bounds) if goal.breaches is not None else None
        closing: dict[int, list[tuple[int, int]]] = {at: [] for at in rows}
        for number, (link, room) in enumerate(zip(links, rooms), len(rules.shared)):
            closing[link.row].append((number, room))
        corners = [
            corner._replace(uses=corner.uses + closing[at]) if corner.amount == row.zero else corner
            for block, (at, row) in enumerate(rows.items())
            for corner in corners_of(row, block, at, breach_row)
        ]
        if goal.breaches is not None and breach_row is not None:
            is_scored = goal.claim is Claim.BREACHES  # then the row's room is bought, at a unit for each breach
            constant = sum(each.constant for linear in rules.linear for each in linear)
            bounds.append((-math.inf, (0 if is_scored else goal.breaches) - constant))
            for count in (0, goal.breaches) if is_scored else ():
                corners.append(Corner(len(rows), count, [(breach_row, -count)], -count / rules.unit))
        lo, hi = np.array(bounds, float).T
        matrices, blocks = _matrices(rules, goal, links, breach_row), {at: block for block, at in enumerate(rows)}
        return Linearisation(lo, hi, links, breach_row, matrices, Corners.of(corners), blocks)


def sides(row: Row, goal: Goal) -> tuple[float, float]:
    """Of the linear row. Without a minimum, no multiplier is negative, so no copy that lacks a run gains by it."""
    if row.is_strict:
        return row.lo or -math.inf, math.inf if row.hi is None else row.hi
    return (0 if row.lo else -math.inf, 0) if goal.heeds(row) else (-math.inf, math.inf)


def corners_of(row: Row, block: int, number: int, breach_row: int | None) -> list[Corner]:
    """For the linear row with this number."""
    return [
        Corner(block, count, [(number, -count), *([] if breach_row is None else [(breach_row, row.breaches(count))])])
        for count in row.corners
    ]


def most_breaches(rules: Rules) -> int:
    """No allocation has more."""
    rows = [each.row for each in rules.shared] + [row for own in rules.own for row in own]
    rows += [each.row for linear in rules.linear for each in linear]
    return sum(times * max(map(row.breaches, row.corners)) for row, times in Counter(rows).items() if row.soft)


def _links(rules: Rules, rows: dict[int, Row]) -> list[Link]:
    """Only where the good is of some value to the agent, or no good is: the LP has little use for other cells."""
    rows = {at: row for at, row in rows.items() if row.or_none and row.lo > 1 and rules.posed.cash not in row.goods}
    if not rows:
        return []
    runs, is_first = rules.runs, np.array(rules.kinds) == np.arange(rules.n)
    is_indifferent = np.bincount(runs.agents, runs.values != 0, rules.n) == 0
    wanted, chosen = np.zeros((rules.n, rules.m), bool), (runs.values != 0) | is_indifferent[runs.agents]
    wanted[runs.agents[chosen], runs.goods[chosen]] = is_first[runs.agents[chosen]]
    links = []
    for at, row in rows.items():
        agents = rules.shared[at].agents or range(rules.n)
        for i, j in np.argwhere(wanted[np.array(agents)[:, None], list(row.goods)]).tolist() if row.goods else ():
            links.append(Link(at, agents[i], row.goods[j]))
    return links


def _matrices(rules: Rules, goal: Goal, links: list[Link], breach_row: int | None) -> list[Matrix]:
    if not links and breach_row is None and not goal.toll:
        return rules.shared_matrices
    entries: dict[int, list[tuple[int, int, int]]] = {first: [] for first in rules.kinds}
    for number, (_, first, good) in enumerate(links, len(rules.shared)):
        entries[first].append((number, good, 1))
    for first, more in entries.items() if breach_row is not None else ():
        fines: Counter[int] = Counter()
        for row, rate, _ in rules.linear[first]:
            fines.update({good: rate * size for good, size in zip(row.goods, row.sizes)})
        more += [(breach_row or 0, good, fine) for good, fine in fines.items() if fine]
    plain = rules.shared_matrices
    made = {first: plain[first].plus(more) if more or goal.toll else plain[first] for first, more in entries.items()}
    return [made[first] for first in rules.kinds]
