"""The first bound: one piece for each agent, at the duals of the compact LP."""

import math

import numpy as np

from ...model.market import Array
from ..terms import Bound, Choice
from .cases import Case
from .chooser import Pieces
from .goal import Claim, Curve
from .search import Piece
from .system import System


def opening_bound(case: Case, system: System, multipliers: Array, bonus: float, slopes: Array) -> Bound:
    """The multipliers are on the system's rows. Any will do, and so will any slopes of 0 or more."""
    rules, runs, shared = case.rules, case.rules.runs, len(case.rules.shared)
    own = multipliers[shared:]
    gains = slopes[runs.agents] * runs.values.astype(float)
    gains -= np.bincount(system.runs, multipliers[system.rows] * system.sizes, len(gains))
    charges = own * np.where(own > 0, system.hi[shared:], np.where(own < 0, system.lo[shared:], 0))
    rest = np.bincount(runs.agents, gains * np.where(gains > 0, runs.counts, system.least), rules.n)
    rest = rest + np.bincount(system.owners, charges, rules.n)
    starts, choices = np.searchsorted(system.owners, np.arange(rules.n + 1)).tolist(), []
    for group in case.groups:
        i, chooser = group.agents[0], group.chooser
        slope, span, peak = float(slopes[i]), slice(starts[i], starts[i + 1]), 0.0
        if chooser.top and case.goal.claim is not Claim.INFEASIBLE:
            weight = chooser.weight * (case.goal.claim is Claim.WELFARE)
            total = (curve := Curve(weight, chooser.step, chooser.step, chooser.ceiling, False)).demand(slope)
            peak = curve.value(total) - slope * total + chooser.weight * (bonus if weight else 1)
            peak = max(peak, -math.inf if chooser.floor else 0)
        rows = [rules.own[i][number] for number in system.numbers[span].tolist()]
        choices.append(Choice(peak + float(rest[i]), [], Pieces(rows, [Piece(slope, own[span].tolist())])))
    prices = multipliers[:shared] if case.goal.served is None else np.append(multipliers[:shared], -bonus)
    return case.rows.bound(prices, choices, [len(group.agents) for group in case.groups])
