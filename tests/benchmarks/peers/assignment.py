"""With one good each, the logarithm is a cost on each cell, and the program is linear.

It is first tried on the valued cells alone, with everybody served. A limit with `or_none` gets a binary for each of
its counts, which also bounds each cell: the strong formulation of facility location.
"""

import math
import time

import numpy as np

from tests.benchmarks.peers.program import TOLERANCE, Best, Program, Rows


class Linear:
    """Maximise cost x over whole 0 <= x <= most within the rows. The program's own variables come first."""

    def __init__(self, program, bonus):
        """A served agent earns its weight times `bonus`. With a bonus of 0, all who value anything must be served."""
        served = program.value > 0
        logs = program.shares[program.agent] * np.log(np.maximum(program.value, 1))
        self.cost, self.most = logs + bonus * program.weights[program.agent] * served, program.most
        self.rows = [part for rows in program.rows for part in (self._switched(rows) if rows.or_none else [rows])]
        if not bonus:
            bidders, row = np.unique(program.agent, return_inverse=True)
            ones = np.ones(len(bidders))
            self.rows.append(Rows(row, np.arange(len(row)), np.ones(len(row)), ones, ones))

    def _switched(self, rows):
        """low y <= count <= high, and x <= y in each cell."""
        count, cells = len(rows.low), len(rows.column)
        switches = len(self.cost) + np.arange(count)
        self.cost, self.most = np.append(self.cost, np.zeros(count)), np.append(self.most, np.ones(count))
        row = np.append(rows.row, np.arange(count))
        order = np.argsort(row, kind="stable")
        columns, sizes = np.append(rows.column, switches)[order], np.append(rows.size, -rows.low)[order]
        links = np.column_stack([rows.column, switches[rows.row]]).ravel(), np.tile([1.0, -1.0], cells)
        return [
            Rows(row[order], columns, sizes, np.zeros(count), np.full(count, math.inf)),
            rows._replace(low=np.full(count, -math.inf)),
            Rows(np.arange(2 * cells) // 2, *links, np.full(cells, -math.inf), np.zeros(cells)),
        ]


def on_highs(linear, gap, seconds):
    """(finished, solution or None, bound). The relaxation goes first, since it is often whole."""
    import highspy

    highs, columns, deadline = highspy.Highs(), np.arange(len(linear.cost)), time.monotonic() + seconds
    for name, value in {"output_flag": False, "mip_rel_gap": 0.0, "mip_abs_gap": gap}.items():
        highs.setOptionValue(name, value)
    highs.addVars(len(columns), 0 * linear.most, linear.most)
    highs.addVar(0, 0)  # HiGHS does not judge the rows of a model without columns
    highs.changeColsCost(len(columns), columns, -linear.cost)
    for rows in linear.rows:
        highs.addRows(len(rows.low), rows.low, rows.high, len(rows.size), rows.starts, rows.column, rows.size)
    for whole in (False, True):
        highs.changeColsIntegrality(len(columns), columns, np.full(len(columns), whole, np.uint8))
        highs.setOptionValue("time_limit", max(0.0, deadline - time.monotonic()))
        highs.run()
        status, info = highs.getModelStatus(), highs.getInfo()
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            return status == highspy.HighsModelStatus.kInfeasible, None, math.inf
        solution, finished = np.array(highs.getSolution().col_value), status == highspy.HighsModelStatus.kOptimal
        if whole or (finished and np.allclose(solution, np.rint(solution), rtol=0, atol=TOLERANCE)):
            return finished, solution, -(info.mip_dual_bound if whole else info.objective_function_value)


def on_scip(linear, gap, seconds):
    from tests.benchmarks.peers import scip

    model, x = scip.model_of(linear.most, linear.rows)
    objective = scip.quicksum(cost * each for cost, each in zip(linear.cost.tolist(), x))
    status = scip.run(model, objective, gap, time.monotonic() + seconds)
    solution = np.array([model.getVal(each) for each in x]) if model.getNSols() else None
    return status in (*scip.DONE, "infeasible"), solution, model.getDualbound()


def solve(instance, optimise, ratio=1.0, deadline=math.inf):
    """`optimise` is `on_highs` or `on_scip`."""
    for valued_only in (True, False):
        program = Program(instance, valued_only)
        bonus = 0 if valued_only else 1 + program.shares @ np.log(np.maximum(program.tops, 1))
        linear, gap = Linear(program, bonus), max(TOLERANCE, math.log(ratio)) * program.shares.sum()
        finished, solution, bound = optimise(linear, gap, max(0.0, deadline - time.monotonic()))
        if not finished or (solution is not None and program.tops.all()):
            break
    best = Best(program, ratio)
    best.offer(solution)
    best.tighten(bound - bonus * best.served * program.weights.mean())
    return best.answer() | {"finished": finished}
