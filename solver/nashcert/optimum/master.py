"""The configuration LP over the bundles found so far, on HiGHS, in residual form.

The duals are kept in a box around a centre, and the costs are the bundles' reduced costs at the centre, divided by
the box's radius. So HiGHS only ever finds a correction of ordinary size, however many digits the centre has.
"""

import math
from typing import Any

import attrs
import highspy
import numpy as np

from ..model.market import Array
from .budget import Budget, OutOfReach
from .cases import Case, Column
from .pricing import logarithm

_USELESS = -1e5  # a scaled cost at which no bundle of ordinary size is chosen
_SLICE = 500  # simplex iterations between looks at the clock


@attrs.frozen(eq=False)
class Step:
    direction: Array  # the correction of each log price, in radii
    decrease: float  # what the LP expects the log bound to fall by, in radii
    feasible: bool  # whether the box does not bind, so that `weights` is a fractional allocation
    weights: list[tuple[int, Column, float]]  # (group, bundle, weight)


class Master:
    """Rows: one for each good, then one for each group. Columns: buying and selling each good at the box's faces,
    then the bundles."""

    def __init__(self, case: Case) -> None:
        self.m = m = case.market.m
        self.contested = case.room.sum(axis=0) > case.free  # all other goods are free of charge
        self.columns: dict[tuple[int, Column], None] = {}
        self._groups, self._logs = np.zeros(0, np.int64), np.zeros(0)
        self._entries = np.zeros((3, 0), np.int64)  # column, good, count
        self._reduced = np.zeros(0)
        self._highs = highs = highspy.Highs()
        options = {"output_flag": False, "presolve": "off", "solver": "simplex", "simplex_strategy": 4}
        tolerances = {"dual_feasibility_tolerance": 1e-9, "primal_feasibility_tolerance": 1e-9}
        for name, value in (options | tolerances | {"simplex_iteration_limit": _SLICE}).items():
            highs.setOptionValue(name, value)
        sides = np.append(case.market.copies * self.contested, [len(group.agents) for group in case.groups])
        self.rows, nothing = len(sides), np.zeros(0, np.int32)
        highs.addRows(self.rows, sides.astype(float), sides.astype(float), 0, nothing, nothing, np.zeros(0))
        self._add(np.arange(2 * m), np.tile(np.arange(m), 2), np.repeat([-1.0, 1.0], m))

    def add(self, columns: list[tuple[int, Column]]) -> int:
        """Return how many were new."""
        new = [each for each in dict.fromkeys(columns) if each not in self.columns]
        if not new:
            return 0
        first = len(self.columns)
        self.columns.update(dict.fromkeys(new))
        entries = [(at, *holding) for at, (_, column) in enumerate(new, first) for holding in column.holdings]
        groups, block = np.array([group for group, _ in new]), np.array(entries, np.int64).reshape(-1, 3).T
        block = block[:, self.contested[block[1]]]
        self._groups, self._entries = np.append(self._groups, groups), np.hstack([self._entries, block])
        self._logs = np.append(self._logs, [math.log(column.utility) for _, column in new])
        owners = np.append(block[0] - first, np.arange(len(new)))
        order = np.argsort(owners, kind="stable")
        rows, values = np.append(block[1], self.m + groups), np.append(block[2], np.ones(len(new)))
        self._add(np.searchsorted(owners[order], np.arange(len(new))), rows[order], values[order])
        return len(new)

    def solve(self, centre: Array, surpluses: Array, radius: Any, budget: Budget) -> Step:
        """`surpluses` holds each group's best log utility less cost at the centre."""
        m, highs, columns = self.m, self._highs, list(self.columns)
        below = np.minimum(centre, radius) / radius  # a price stays at or above 0
        costs = np.concatenate([self.contested, below.astype(float), -self._costs(centre, surpluses, radius)])
        highs.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), costs)
        while True:
            highs.run()
            pivots = highs.getInfo().simplex_iteration_count * (20 + len(costs) // 50 + self.rows // 10)
            budget.charge(500 + pivots + len(costs) * (10 if centre.dtype == object else 1))
            if budget.spent():
                raise OutOfReach
            if highs.getModelStatus() != highspy.HighsModelStatus.kIterationLimit:
                break
        solution = highs.getSolution()
        if not solution.value_valid or not solution.dual_valid:
            raise OutOfReach
        values, self._reduced = np.array(solution.col_value), np.array(solution.col_dual)[2 * m :]
        outside = values[:m] * self.contested + values[m : 2 * m] * (costs[m : 2 * m] >= 1)
        return Step(
            direction=np.clip(-np.array(solution.row_dual)[:m], -1, 1) * self.contested,
            decrease=float((costs * values).sum()),
            feasible=bool(outside.max() < 1e-7) and highs.getModelStatus() == highspy.HighsModelStatus.kOptimal,
            weights=[(*columns[at], values[2 * m + at]) for at in np.flatnonzero(values[2 * m :] > 1e-7).tolist()],
        )

    def promising(self, per_row: int) -> list[tuple[int, Column]]:
        """The bundles with the least reduced costs."""
        columns = list(self.columns)
        return [columns[at] for at in np.argsort(self._reduced, kind="stable")[: per_row * self.rows].tolist()]

    def _costs(self, centre: Array, surpluses: Array, radius: Any) -> Array:
        (owners, goods, counts), rough = self._entries, centre.astype(float)
        paid = np.bincount(owners, rough[goods] * counts, len(self._groups))
        reduced = self._logs - paid - surpluses.astype(float)[self._groups]
        if centre.dtype != object:
            return np.asarray(np.clip(reduced / radius, _USELESS, 0))
        costs, columns = np.full(len(reduced), _USELESS), list(self.columns)
        for at in np.flatnonzero(reduced > _USELESS * float(radius) - 1e-9).tolist():
            group, (utility, holdings) = columns[at]
            exact = logarithm(utility, centre) - sum(centre[good] * count for good, count in holdings)
            costs[at] = float(max(_USELESS, min(0, (exact - surpluses[group]) / radius)))
        return costs

    def _add(self, starts: Array, rows: Array, values: Array) -> None:
        zeros, infinite = np.zeros(len(starts)), np.full(len(starts), highspy.kHighsInf)
        matrix = starts.astype(np.int32), rows.astype(np.int32), values.astype(float)
        self._highs.addCols(len(starts), zeros, zeros, infinite, len(rows), *matrix)
