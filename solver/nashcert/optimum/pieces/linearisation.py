"""Soft and `or_none` rows as linear ones, so that the master, the pricing and the LP know nothing of either.

The count of such a row, less a mixture of its corners, is 0. The corners' breaches add up in one more shared row, whose
price is the fine. A link says that agents hold a good only as far as its row is not at the corner 0: this is the strong
formulation of facility location, without which a workshop could run a little for each pupil who wants it.
"""

import math
from collections import Counter, defaultdict
from typing import NamedTuple

import attrs
import numpy as np

from ...model.market import Array
from ...model.rows import Row
from ...model.rules import Rules
from ..corners import Corner, Corners
from .goal import Claim, Goal
from .tariff import Tariff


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
    tariffs: list[Tariff]  # for each agent
    corners: Corners
    blocks: dict[int, int]  # for each shared row that has corners

    @staticmethod
    def of(rules: Rules, goal: Goal) -> "Linearisation":
        rows, links = _mixed_rows(rules, goal)
        members = Counter(rules.first_alike if links else ())
        tops = {first: rules.holdable(first).tolist() for first in {link.first for link in links}}
        rooms = [members[first] * tops[first][good] for _, first, good in links]
        bounds = [
            sides(each.row, goal) if each.row.is_strict or at in rows else (-math.inf, math.inf)
            for at, each in enumerate(rules.shared)
        ]
        bounds += [(-math.inf, room) for room in rooms]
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
                corners.append(Corner(len(rows), count, [(breach_row, -count)], -count / rules.breach_unit))
        lo, hi = np.array(bounds, float).T
        tariffs, blocks = tariffs_of(rules, goal, links, breach_row), {at: block for block, at in enumerate(rows)}
        return Linearisation(lo, hi, links, breach_row, tariffs, Corners.of(corners), blocks)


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


def tariffs_of(rules: Rules, goal: Goal, links: list[Link], breach_row: int | None) -> list[Tariff]:
    further: dict[int, dict[int, list[tuple[int, int]]]] = defaultdict(lambda: defaultdict(list))
    for number, (_, first, good) in enumerate(links, len(rules.shared)):
        further[first][good].append((number, 1))
    if breach_row is not None:
        for first in set(rules.first_alike):
            for row, rate, _ in rules.linear[first]:
                for good, size in zip(row.goods, row.sizes):
                    further[first][good].append((breach_row, rate * size))
    if goal.toll:
        return [Tariff(matrix, further[i], goal.toll.costs[i]) for i, matrix in enumerate(rules.shared_matrices)]
    plain = {matrix: Tariff(matrix) for matrix in rules.shared_matrices}
    special = {first: Tariff(rules.shared_matrices[first], each) for first, each in further.items()}
    return [
        special.get(rules.first_alike[i] if special else i, plain[each]) for i, each in enumerate(rules.shared_matrices)
    ]


def _mixed_rows(rules: Rules, goal: Goal) -> tuple[dict[int, Row], list[Link]]:
    """The shared rows that need corners, and their links. A count that can only be 0 obeys an `or_none` row.

    A cell has a link only if it has some value, or the agent values nothing: the LP has little use for the others.
    """
    rows = {at: each.row for at, each in enumerate(rules.shared) if not each.row.is_strict and goal.heeds(each.row)}
    if not any(row.or_none for row in rows.values()):
        return rows, []
    runs, links = rules.runs, list[Link]()
    is_valued = np.zeros((rules.n, rules.m), bool)
    is_valued[runs.agents[runs.values != 0], runs.goods[runs.values != 0]] = True
    is_linked = (is_valued | ~is_valued.any(axis=1, keepdims=True)) & (
        np.array(rules.first_alike) == np.arange(rules.n)
    )[:, None]
    is_choosy = np.array([goal.serves_all and _has_one_choice(rules, i) for i in range(rules.n)])
    may_hold, linked, held = is_valued | ~is_choosy[:, None], is_linked.T.tolist(), dict[object, set[int]]()
    for at, row in list(rows.items()):
        if row.or_none and rules.posed.cash not in row.goods:
            agents = rules.shared[at].agents or range(rules.n)
            if agents not in held:
                held[agents] = set(may_hold[list(agents)].nonzero()[1].tolist())
            if held[agents].isdisjoint(row.goods):
                del rows[at]
            elif row.lo > 1:
                links += [Link(at, i, j) for j in row.goods for i in agents if linked[j][i]]
    return rows, links


def _has_one_choice(rules: Rules, agent: int) -> bool:
    """Is the agent served by its only copy, and not otherwise?"""
    is_single = any(row.hi == 1 and not row.soft and len(row.goods) == rules.m for row in rules.own[agent])
    return is_single and rules.bases[agent] <= 0 < rules.tops[agent]
