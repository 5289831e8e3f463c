"""The restricted master problem: the configuration LP over the bundles found so far, in residual form.

The duals are kept in a box around a centre, and the costs are the bundles' reduced costs at the centre, divided by
the box's radius. So HiGHS only ever finds a correction of ordinary size, however many digits the centre has.
"""

import math
from typing import Any

import attrs
import gmpy2
import numpy as np

from ..model.market import Array
from . import highs
from .budget import Budget, OutOfReach
from .parameters import PARAMETERS
from .problem import Case, Column, Weights, row_scales

_USELESS = -1e5  # a scaled cost at which no bundle of ordinary size is chosen


@attrs.frozen(eq=False)
class Step:
    level: Any  # the bound at the centre, if these bundles were all there are
    prices: Array  # the best in the box for these bundles
    decrease: float  # what the LP expects the bound to fall by, in radii
    feasible: bool  # whether the box does not bind, so that `weights` is a fractional allocation
    weights: Weights


class Master:
    """Rows: the shared rows that can bind, then one for each group and each block of corners. Columns: buying and
    selling each shared row at the box's faces, its slack, the corners, and then the bundles."""

    def __init__(self, case: Case, prices: Array) -> None:
        self.case, rows = case, case.rows
        self._scale = scale = rows.scale * _narrowing(np.abs(prices.astype(float)) * rows.scale)
        self.columns: dict[tuple[int, Column], None] = {}
        self._groups, self._scores, self._reduced = np.zeros(0, np.int64), np.zeros(0), np.zeros(0)
        self._owners, self._rows, self._amounts = np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0)
        self._fine_scores: dict[int, Any] = {}
        self._sizes = np.array([len(group.agents) for group in case.groups] + [1] * rows.corners.number_of_blocks)
        self._live = live = np.flatnonzero((rows.lo > -math.inf) | (rows.hi < math.inf))
        self._place = np.full(len(rows.lo), -1)
        self._place[live] = own = np.arange(len(live))
        lo, hi = rows.lo[live] / scale[live], rows.hi[live] / scale[live]
        self._sign, self._room = np.where(hi < math.inf, 1.0, -1.0), np.maximum(hi - lo, 0)
        tolerances = {"dual_feasibility_tolerance": 1e-9, "primal_feasibility_tolerance": 1e-9}
        self._highs = highs.create(presolve="off", solver="simplex", simplex_strategy=4, **tolerances)
        sides = np.append(np.where(hi < math.inf, hi, lo), self._sizes)
        highs.add_rows(self._highs, sides, sides)
        ones, zeros = np.ones(len(live)), np.zeros(3 * len(live))
        entries = np.arange(3 * len(live)), np.tile(own, 3), np.concatenate([-ones, ones, self._sign])
        highs.add_columns(self._highs, zeros, zeros, np.append(np.full(2 * len(live), math.inf), self._room), entries)
        corners, self._first = rows.corners, len(rows.corners.blocks)
        self._append(len(case.groups) + corners.blocks, corners.scores, corners.columns, corners.rows, corners.sizes)
        self._fine_scores.update(enumerate(map(gmpy2.mpfr, corners.scores.tolist())))

    def add(self, columns: list[tuple[int, Column]]) -> int:
        """Return how many were new."""
        new = [each for each in dict.fromkeys(columns) if each not in self.columns]
        if not new:
            return 0
        groups = self.case.groups
        self.columns.update(dict.fromkeys(new))
        uses = [(at, *use) for at, (group, column) in enumerate(new) for use in groups[group].use(column)]
        owners, rows, amounts = np.array(uses, float).reshape(-1, 3).T
        scores = np.array([groups[group].score(column, False) for group, column in new], float)
        self._append(np.array([group for group, _ in new]), scores, owners.astype(int), rows.astype(int), amounts)
        return len(new)

    def _append(self, holders: Array, scores: Array, owners: Array, rows: Array, amounts: Array) -> None:
        """Columns of these groups or blocks. The last three arrays are their entries."""
        count, is_live = len(holders), self._place[rows] >= 0
        owners, rows, amounts = owners[is_live], rows[is_live], amounts[is_live]
        self._owners = np.append(self._owners, len(self._groups) + owners)
        self._groups, self._scores = np.append(self._groups, holders), np.append(self._scores, scores)
        self._rows, self._amounts = np.append(self._rows, rows), np.append(self._amounts, amounts)
        entries = (
            np.append(owners, np.arange(count)),
            np.append(self._place[rows], len(self._live) + holders),
            np.append(amounts / self._scale[rows], np.ones(count)),
        )
        highs.add_columns(self._highs, np.zeros(count), np.zeros(count), np.full(count, math.inf), entries)

    def level(self, prices: Array) -> Any:
        return self._shortfalls(prices, 0)[0]

    def solve(self, centre: Array, radius: Any, budget: Budget) -> Step:
        live, scale = self._live, self._scale[self._live]
        level, shortfalls = self._shortfalls(centre, radius)
        slack = np.clip(centre[live] * (scale * self._sign).astype(centre.dtype), -2 * radius, 2 * radius) / radius
        slack = slack.astype(float)
        costs = np.concatenate([np.ones(2 * len(live)), slack, shortfalls])
        self._highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)
        budget.charge(PARAMETERS.fine_column * len(costs) * (centre.dtype == object))
        solution = highs.solve_lp(
            self._highs, PARAMETERS.master_pivot + min(len(costs) // 50 + self._highs.getNumRow() // 10, 300), budget
        )
        bundles = slice(3 * len(live) + self._first, None)
        values, self._reduced = np.array(solution.col_value), np.array(solution.col_dual)[bundles]
        values[2 * len(live) : 3 * len(live)] -= np.where(slack < 0, self._room, 0)  # charged at the other side
        direction = np.clip(-np.array(solution.row_dual)[: len(live)], -1, 1)
        prices = centre.copy()
        prices[live] += radius * (direction / scale).astype(centre.dtype)
        prices[live[np.abs(direction + slack * self._sign) < 1e-12]] *= 0
        columns, held = list(self.columns), values[bundles]
        return Step(
            level=level,
            prices=self.case.rows.admissible(prices),
            decrease=float((costs * values).sum()),
            feasible=bool(values[: 2 * len(live)].max(initial=0) < 1e-7) and highs.status(self._highs) == "kOptimal",
            weights=[(*columns[at], held[at]) for at in np.flatnonzero(held > 1e-7).tolist()],
        )

    def promising(self, per_row: int) -> list[tuple[int, Column]]:
        """The bundles with the least reduced costs."""
        columns, count = list(self.columns), per_row * (len(self._place) + len(self._sizes))
        return [columns[at] for at in np.argsort(self._reduced, kind="stable")[:count].tolist()]

    def _shortfalls(self, prices: Array, radius: Any) -> tuple[Any, Array]:
        """The level, and by how many radii each bundle falls short of its group's best."""
        paid = np.bincount(self._owners, prices.astype(float)[self._rows] * self._amounts, len(self._groups))
        gains, surpluses = self._scores - paid, np.full(len(self._sizes), -math.inf)
        np.maximum.at(surpluses, self._groups, gains)
        if surpluses.min() == -math.inf:
            raise OutOfReach
        near, shortfalls = np.arange(len(gains)), np.full(len(gains), -_USELESS)
        if prices.dtype == object:
            near = np.flatnonzero(gains - surpluses[self._groups] > _USELESS * float(radius) - 1e-9)
            gains, surpluses = self._fine_gains(prices, near), np.full(len(self._sizes), -math.inf, object)
            np.maximum.at(surpluses, self._groups[near], gains)
        if radius:
            shortfalls[near] = np.minimum(surpluses[self._groups[near]] - gains, -_USELESS * radius) / radius
        return self.case.rows.charges(prices).sum() + (surpluses * self._sizes.astype(prices.dtype)).sum(), shortfalls

    def _fine_gains(self, prices: Array, near: Array) -> Array:
        columns, gains = list(self.columns), np.zeros(len(self._groups), object)
        for at in near.tolist():
            if at not in self._fine_scores:
                group, column = columns[at - self._first]
                self._fine_scores[at] = self.case.groups[group].score(column, True)
            gains[at] = self._fine_scores[at]
        used = np.flatnonzero(np.isin(self._owners, near) & (prices != 0)[self._rows])
        np.subtract.at(gains, self._owners[used], prices[self._rows[used]] * self._amounts[used].astype(object))
        return gains[near]


def _narrowing(spending: Array) -> Array:
    """By how much the box is narrower for each row: a cheap good's price is likely to be off by less."""
    if not spending.any():
        return np.ones(len(spending))
    usual = spending[spending > 0].mean()
    return row_scales(np.where(spending > 1e-6 * usual, np.minimum(usual / np.maximum(spending, 1e-300), 1024), 1))
