"""The same variables and rows on SCIP, with each agent's logarithm as a nonlinear constraint."""

import math
import time

import numpy as np
from pyscipopt import Model, log, quicksum

from tests.benchmarks.peers.program import RANGE, TOLERANCE, Best

DONE = ("optimal", "gaplimit")


def model_of(uppers, all_rows):
    """A model of whole variables within linear rows, and those variables."""
    model = Model()
    model.hideOutput()
    model.setParam("nlp/disable", True)  # its heuristics cost more than they find here
    x = [model.addVar(vtype="B" if most == 1 else "I", ub=most) for most in uppers.tolist()]
    for rows in all_rows:
        columns, sizes = np.split(rows.column, rows.starts[1:]), np.split(rows.size, rows.starts[1:])
        for each, their_sizes, low, high in zip(columns, sizes, rows.low.tolist(), rows.high.tolist()):
            count = quicksum(size * x[k] for k, size in zip(each.tolist(), their_sizes.tolist()))
            model.addCons(low <= (count <= high))
    return model, x


def _model(program, all_served):
    """The model without an objective, the copies taken, and each bidder's (position, score, "is not served")."""
    model, x = model_of(program.most, program.rows)
    bidders = []
    for i in np.flatnonzero(program.tops).tolist():
        own, top = program.valued_by(i).tolist(), float(program.tops[i])
        unit = top / 1000 if top > RANGE else 1
        u, w = model.addVar(lb=program.lows[i] / unit, ub=top / unit), model.addVar(lb=None, ub=math.log(top / unit))
        z = 0 if all_served else model.addVar(vtype="B")  # lends the top utility, which the score takes back
        model.addCons(u <= quicksum(program.exact[k] / unit * x[k] for k in own) + top / unit * z)
        model.addCons(quicksum(x[k] for k in own) + z >= 1)
        model.addCons(w <= log(u))
        bidders.append((i, w + math.log(unit) - math.log(top) * z, z))
    return model, x, bidders


def run(model, objective, gap, deadline):
    model.setObjective(objective, "maximize")
    model.setParams({"limits/absgap": gap, "limits/time": min(1e9, max(0.0, deadline - time.monotonic()))})
    model.optimize()
    return model.getStatus()


def solve(program, ratio=1.0, deadline=math.inf):
    weights, shares = program.weights.tolist(), program.shares.tolist()
    for all_served in (True, False):
        model, x, bidders = _model(program, all_served)
        served = sum(shares[i] for i, _, _ in bidders)
        if not all_served:
            unserved = quicksum(weights[i] * z for i, _, z in bidders)
            if (status := run(model, -unserved, 0.5, deadline)) not in DONE:
                return {"finished": status == "infeasible"}
            least = round(-model.getObjVal())
            model.freeTransform()
            model.addCons(unserved <= least)
            served -= least / program.weights.mean()
        welfare = quicksum(shares[i] * score for i, score, _ in bidders)
        if (status := run(model, welfare, max(0, served) * max(TOLERANCE, math.log(ratio)), deadline)) != "infeasible":
            break
    best = Best(program, ratio)
    best.offer([model.getVal(each) for each in x] if model.getNSols() else None)
    best.tighten(model.getDualbound())
    return best.answer() | {"finished": status in DONE}
