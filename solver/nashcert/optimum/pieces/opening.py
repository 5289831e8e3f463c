"""The first bound: one piece for each agent, at the duals of the compact LP."""

import math

import numpy as np

from ...model.market import Array
from ..problem import LagrangianBound, Priced
from .cases import Case
from .goal import Claim, Curve
from .inner.search import InnerTree, Piece
from .system import System


def opening_bound(case: Case, system: System, multipliers: Array, bonus: float, slopes: Array) -> LagrangianBound:
    """The multipliers are on the system's rows. Any will do, and so will any slopes of 0 or more."""
    rules, runs, shared = case.rules, case.rules.runs, system.shared
    own = multipliers[shared : shared + len(system.owners)]
    gains = slopes[runs.agents] * runs.values.astype(float)
    gains -= np.bincount(system.runs, multipliers[system.rows] * system.sizes, len(gains))
    gains = gains if system.costs is None else gains - system.costs
    rest = np.bincount(runs.agents, gains * np.where(gains > 0, runs.counts, system.least), rules.n)
    rest = rest + system.own_charges(multipliers) + slopes * system.bases
    starts, priced = np.searchsorted(system.owners, np.arange(rules.n + 1)).tolist(), []
    for group in case.groups:
        i, subproblem = group.agents[0], group.subproblem
        slope, span, peak = float(slopes[i]), slice(starts[i], starts[i + 1]), 0.0
        if subproblem.top and case.goal.claim is not Claim.INFEASIBLE:
            weight = subproblem.weight * (case.goal.claim is Claim.WELFARE)
            total = (curve := Curve(weight, subproblem.step, subproblem.step, subproblem.ceiling, False)).demand(slope)
            peak = (
                curve.value(total)
                - slope * total
                + subproblem.weight * (1 if case.goal.claim is Claim.SERVED else bonus)
            )
            peak = max(peak, -math.inf if subproblem.floor else 0)
        rows = [rules.own[i][number] for number in system.numbers[span].tolist()]
        priced.append(Priced(peak + float(rest[i]), [], InnerTree(rows, [Piece(slope, own[span].tolist())])))
    prices = case.prices_of(multipliers, bonus)
    return case.rows.bound(prices, priced, [len(group.agents) for group in case.groups])
