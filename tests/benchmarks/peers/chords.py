"""A program on HiGHS in which each agent has a utility u, and a score W under chords of the logarithm.

The chord between k and k + 1 is at least log at every integer, so any choice of chords keeps the bound valid.
"""

import math
import time

import highspy
import numpy as np

from tests.benchmarks.peers.program import RANGE

Status = highspy.HighsModelStatus


class Model:
    """Columns: the copies taken, then u, W and z ("is not served") for each agent who values anything."""

    def __init__(self, program, deadline):
        self.program, self.deadline, self.highs = program, deadline, highspy.Highs()
        self.bidders, self.x = np.flatnonzero(program.tops), np.arange(len(program.most))
        self.u, self.w, self.z = len(self.x) + np.arange(3 * len(self.bidders)).reshape(3, -1)
        self.served = program.shares[self.bidders].sum()
        self.lows, self.tops = program.lows[self.bidders], program.tops[self.bidders]
        self.unit = np.where(self.tops > RANGE, self.tops / 1000, 1)
        self.points = [set() for _ in self.bidders]
        highs = self.highs
        highs.setOptionValue("output_flag", False)
        highs.setOptionValue("mip_rel_gap", 0.0)
        upper = np.concatenate([program.most, self.tops / self.unit, np.log(self.tops), 0 * self.z])
        highs.addVars(len(upper), 0 * upper, upper)
        highs.addVar(0, 0)  # HiGHS does not judge the rows of a model without columns
        highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
        for rows in program.rows:
            highs.addRows(len(rows.low), rows.low, rows.high, len(rows.size), rows.starts, rows.column, rows.size)
        for at, i in enumerate(self.bidders):
            # An agent who is not served is lent the top utility, and its logarithm is taken off the objective again.
            own = program.valued_by(i)
            sizes = np.append(program.value[own], [self.tops[at], -self.unit[at]]) / self.unit[at]
            highs.addRow(0, math.inf, len(sizes), np.append(own, [self.z[at], self.u[at]]), sizes)
            highs.addRow(1, math.inf, len(own) + 1, np.append(own, self.z[at]), np.ones(len(own) + 1))

    def run(self, whole, gap=0.0, nodes=10**9):
        columns = np.append(self.x, self.z)
        self.highs.changeColsIntegrality(len(columns), columns, np.full(len(columns), whole, np.uint8))
        seconds = max(0.0, self.deadline - time.monotonic())
        for name, value in {"mip_abs_gap": float(gap), "mip_max_nodes": nodes, "time_limit": seconds}.items():
            self.highs.setOptionValue(name, value)
        self.highs.run()
        return self.highs.getModelStatus()

    def solution(self):
        feasible = self.highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
        return np.array(self.highs.getSolution().col_value) if feasible else None

    def reached(self, solution):
        utilities = self.program.utilities(solution)
        return [utilities[i] or int(top) for i, top in zip(self.bidders, self.tops)]

    def start_from(self, solution):
        reached = np.array(self.reached(solution), float)
        solution[self.u], solution[self.w] = reached / self.unit, np.log(reached)
        self.highs.setSolution(len(solution), np.arange(len(solution)), solution)

    def limit(self, columns, most):
        self.highs.changeColsBounds(len(columns), columns, np.zeros(len(columns)), most)

    def aim_at_welfare(self):
        shares = self.program.shares[self.bidders]
        self._aim(shares, -shares * np.log(self.tops))
        steps = (np.log(self.tops / self.lows) / math.log(1.5)).astype(int) + 2
        self.add_chords([{int(top / 1.5**step) for step in range(count)} for top, count in zip(self.tops, steps)])

    def serve_most(self):
        """Let agents go without, but no more weight than must. Return the status of that search."""
        weights = self.program.weights[self.bidders].astype(float)
        self.limit(self.z, np.ones(len(self.z)))
        self._aim(0 * weights, -weights)
        if (status := self.run(whole=True, gap=0.5)) == Status.kOptimal:
            unserved = round(-self.highs.getObjectiveValue())
            self.highs.addRow(-math.inf, unserved, len(self.z), self.z, weights)
            self.served -= unserved / self.program.weights.mean()
        return status

    def add_chords(self, wanted):
        """Take a set of k for each agent, and say whether any was new."""
        fresh = [
            sorted({min(max(k, int(low)), int(top)) for k in each} - known)
            for each, known, low, top in zip(wanted, self.points, self.lows, self.tops)
        ]
        for known, each in zip(self.points, fresh):
            known.update(each)
        whose = np.array([at for at, each in enumerate(fresh) for _ in each], int)
        points = np.array([k for each in fresh for k in each], float)
        slopes, count = np.log1p(1 / points), len(points)
        columns = np.column_stack([self.u[whose], self.w[whose]]).ravel()
        sizes = np.column_stack([-slopes * self.unit[whose], np.ones(count)]).ravel()
        sides = np.full(count, -math.inf), np.log(points) - slopes * points
        self.highs.addRows(count, *sides, 2 * count, 2 * np.arange(count), columns, sizes)
        return count > 0

    def _aim(self, scores, unserved):
        self.highs.changeColsCost(2 * len(self.w), np.append(self.w, self.z), np.append(scores, unserved))
