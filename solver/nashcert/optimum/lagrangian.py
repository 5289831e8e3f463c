"""The Lagrangian bound: the shared rows' charges at some prices, plus what each agent's pricing subproblem gains."""

from typing import Any

from ..model.market import Array
from .budget import Budget, OutOfReach
from .incumbent import Incumbent
from .problem import Case, LagrangianBound

_WANTED = 6  # bundles of each group in a round
SLOPPINESS = 0.1  # the share of the gap by which the agents' surpluses may be too high, all together


def tolerance(bound: Any, incumbent: Incumbent) -> Any:
    """By how much one agent's surplus may be too high, where the bound is about this."""
    return SLOPPINESS * min(abs(bound - incumbent.target), 0.01 * incumbent.weight) / incumbent.agents


def evaluate(case: Case, prices: Array, tolerance: Any, budget: Budget) -> LagrangianBound:
    priced, prepared = [], case.prepare(prices)
    for group in case.groups:
        if budget.spent():
            raise OutOfReach
        priced.append(group.price(prepared, _WANTED * min(len(group.agents), 8), tolerance, budget))
    return case.rows.bound(prices, priced, [len(group.agents) for group in case.groups])
