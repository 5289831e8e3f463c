"""The baseline: Spliddit's mixed-integer program (Caragiannis et al. 2016) on HiGHS, with copies and caps.

It maximises the sum of W_i, where W_i lies under the chords of log between k and k + 1, taken at agent i's utility.
Every such chord is at least log at every integer, so any choice of k keeps the solver's bound valid. Spliddit takes
all odd k up to 1,000. Here k also grows geometrically once that loses less than the precision asked for.

As a command, it reads an instance in the JSON form and prints one JSON object.
"""

import argparse
import json
import math
import time
from pathlib import Path

import highspy
import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import maximum_bipartite_matching

FINE, COARSE = 0.001, 0.02  # relative steps of k; a step s overestimates log by at most s^2 / 8
RANGE = 10**6  # chords start no lower than this share of an agent's total, to keep the slopes well scaled


def chord_points(low, high, step):
    """The k of the chords that cover low..high. With a step of `FINE` they are exact up to 3,000."""
    points = [low]
    while points[-1] + 1 < high:
        points.append(min(high, points[-1] + max(2, int(points[-1] * step))))
    return points


def _offers(instance, copies, caps):
    """(agent, good, value, how many copies at that value), one for each integer variable."""
    for i, row in enumerate(instance["values"]):
        for j, cell in enumerate(row):
            for value, count in [(each, 1) for each in cell] if isinstance(cell, list) else [(cell, copies[j])]:
                if int(value):
                    yield i, j, min(int(value), caps[i]), count


def _incidence(rows, size, weights=1.0):
    return sparse.csr_array((weights * np.ones(len(rows)), (rows, np.arange(len(rows)))), shape=(size, len(rows)))


def _model(offers, copies, caps, step):
    """The program over x (copies taken), u (utility), W and z (not served), and how many agents can be served."""
    agents, goods, values, counts = (np.array(column, float) for column in zip(*offers))
    (bidders, agents), goods = np.unique(agents.astype(int), return_inverse=True), goods.astype(int)
    n, m, k = len(bidders), len(copies), len(offers)
    owns, takes = _incidence(agents, n), _incidence(goods, m)
    seats = sparse.csr_array((owns @ takes.T)[:, np.repeat(np.arange(m), np.minimum(copies, n))])
    served = int((maximum_bipartite_matching(seats) >= 0).sum())

    tops = np.minimum(np.bincount(agents, values * counts), [float(caps[i]) for i in bidders])
    lows = tops.copy()
    np.minimum.at(lows, agents, values)
    unit = np.maximum(1, tops / 1000)  # u is on Spliddit's scale of at most 1,000 points
    points = [chord_points(int(max(low, top / RANGE)), int(top), step) for low, top in zip(lows, tops)]
    whose, at = np.repeat(np.arange(n), list(map(len, points))), np.array([p for row in points for p in row], float)
    slopes = np.log1p(1 / at)

    # An agent who is not served is lent the top utility, and its logarithm is taken off the objective again.
    eye, free = sparse.identity(n), np.full(n, np.inf)
    blocks = [
        [takes, None, None, None],
        [_incidence(agents, n, -values / unit[agents]), eye, None, sparse.diags(-tops / unit)],
        [-owns, None, None, -eye],
        [None, None, None, sparse.csr_array(np.ones((1, n)))],
        [None, _incidence(whose, n, -slopes * unit[whose]).T, _incidence(whose, n).T, None],
    ]
    matrix, model = sparse.bmat(blocks, format="csc"), highspy.HighsLp()
    model.num_row_, model.num_col_ = matrix.shape
    model.a_matrix_.start_, model.a_matrix_.index_, model.a_matrix_.value_ = matrix.indptr, matrix.indices, matrix.data
    model.row_lower_ = np.full(matrix.shape[0], -np.inf)
    model.row_upper_ = np.concatenate([copies, np.zeros(n), -np.ones(n), [n - served], np.log(at) - slopes * at])
    model.col_lower_ = np.concatenate([np.zeros(k + n), -free, np.zeros(n)])
    model.col_upper_ = np.concatenate([counts, tops / unit, np.log(tops), np.full(n, served < n)])
    model.col_cost_ = np.concatenate([np.zeros(k + n), np.ones(n), -np.log(tops)])
    whole, real = highspy.HighsVarType.kInteger, highspy.HighsVarType.kContinuous
    model.integrality_, model.sense_ = [whole] * k + [real] * (2 * n) + [whole] * n, highspy.ObjSense.kMaximize
    return model, served


def solve(instance, ratio=1.0, seconds=math.inf):
    """Stop when HiGHS's bound is within `ratio` of its allocation in Nash welfare, or after about `seconds`.

    The answer has `finished`, and if an allocation was found, its `utilities` and the `ratio` that HiGHS claims.
    """
    start, n = time.monotonic(), len(instance["values"])
    copies = instance.get("copies") or [1] * len(instance["goods"])
    caps = [math.inf if cap is None else int(cap) for cap in instance.get("caps") or [None] * n]
    offers = list(_offers(instance, copies, caps))
    if not offers:
        return {"finished": True, "utilities": [0] * n, "ratio": 1.0}
    step = FINE if ratio == 1 else COARSE
    model, served = _model(offers, copies, caps, step)
    highs = highspy.Highs()
    options = {
        "output_flag": False,
        "mip_rel_gap": 0.0,
        "mip_abs_gap": max(0.0, served * (math.log(ratio) - step**2 / 8)),
        "time_limit": max(0.0, seconds - (time.monotonic() - start)),
    }
    for name, value in options.items():
        highs.setOptionValue(name, value)
    highs.passModel(model)
    highs.run()
    if not highs.getSolution().value_valid:
        return {"finished": False}
    utilities = [0] * n
    for (i, _, value, _), taken in zip(offers, highs.getSolution().col_value):
        utilities[i] = min(utilities[i] + value * round(taken), caps[i])
    gap = (highs.getInfo().mip_dual_bound - sum(math.log(u) for u in utilities if u)) / served
    finished = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return {"finished": finished, "utilities": utilities, "ratio": max(1.0, math.exp(gap)) if gap < 100 else None}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("--ratio", type=float, default=1.0)
    parser.add_argument("--time-limit", type=float, default=math.inf)
    arguments = parser.parse_args()
    print(json.dumps(solve(json.loads(arguments.instance.read_bytes()), arguments.ratio, arguments.time_limit)))
