"""A mixed-integer linear program on HiGHS, after Caragiannis et al. (2016), with few and lazy chords.

The chords are dense only around the utilities of the relaxation, and the search starts from the best allocation
within the relaxation's support. If it ends between chords, more are added there and it goes on from that allocation.
"""

import math

import numpy as np

from tests.benchmarks.peers.chords import Model, Status
from tests.benchmarks.peers.program import TOLERANCE, Best

FINE = 0.001  # a relative step s between chords overestimates the logarithm by at most s^2 / 8


def around(centre, step):
    """Points up to 30% from the centre, at least 2 and `step` of it apart, and further apart as they go."""
    offsets = [0.0]
    while offsets[-1] < 0.3 * centre + 2:
        offsets.append(offsets[-1] + max(2, step * centre, 0.03 * offsets[-1]))
    return {round(centre) + sign * round(offset) for offset in offsets for sign in (-1, 1)}


def _optimise(model, ratio):
    """The answer, or None if the rows cannot all hold."""
    best, step = Best(model.program, ratio), max(FINE, math.sqrt(math.log(ratio)) / 2)
    gap = max(TOLERANCE, math.log(ratio) - step**2 / 4) * model.served
    model.aim_at_welfare()
    if (status := model.run(whole=False)) == Status.kOptimal:
        model.add_chords([around(utility, step) for utility in model.solution()[model.u] * model.unit])
        status = model.run(whole=False)
    if status != Status.kOptimal:
        return None if status == Status.kInfeasible else best.answer()

    best.tighten(model.highs.getObjectiveValue())
    unused = np.flatnonzero(model.solution()[model.x] < 1e-9)
    model.limit(unused, 0 * unused)
    model.run(whole=True, gap=gap / 4, nodes=1)
    best.offer(start := model.solution())
    model.limit(unused, model.program.most[unused])

    while not best.finished:
        if start is not None:
            model.start_from(start)
        if (status := model.run(whole=True, gap=gap)) == Status.kInfeasible:
            return None
        best.offer(start := model.solution())
        best.tighten(model.highs.getInfo().mip_dual_bound)
        if status != Status.kOptimal:
            break
        if not model.add_chords([{u - 2, u, u + 2} for u in model.reached(start)]):
            return best.answer() | {"finished": True}  # what is left is within HiGHS's own tolerances
    return best.answer()


def solve(program, ratio=1.0, deadline=math.inf):
    model = Model(program, deadline)
    if (found := _optimise(model, ratio)) is not None:
        return found
    if (status := model.serve_most()) == Status.kOptimal:
        return _optimise(model, ratio)
    return {"finished": status == Status.kInfeasible}
