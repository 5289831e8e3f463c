"""Pricing as a knapsack, for an agent with no rows of its own."""

import attrs
import numpy as np

from ....model.market import Array
from ...budget import Budget, OutOfReach
from ...knapsack.bundles import Knapsack, best_bundles
from ...problem import Priced
from ..goal import Claim
from ..subproblem import AgentPrices, Subproblem

_FEW = 32  # with more copies in a run, such as of cash, a listing drowns in near-ties, and a search is quicker


@attrs.frozen(eq=False)
class ByKnapsack:
    """For an agent whose choice is that of the paper's problem."""

    subproblem: Subproblem
    knapsack: Knapsack
    goods: Array  # all that the agent might hold

    @staticmethod
    def of(subproblem: Subproblem) -> "ByKnapsack | None":
        rules, agent, span = subproblem.rules, subproblem.agent, subproblem.span
        is_plain = subproblem.goal.claim is Claim.WELFARE and subproblem.goal.serves_all and not rules.own[agent]
        if not is_plain or subproblem.floor != subproblem.step:
            return None
        goods, values, before = rules.runs.goods[span], rules.runs.values[span], rules.runs.before[span]
        counts = np.minimum(before + rules.runs.counts[span], subproblem.most[goods])
        counts -= np.maximum(before, subproblem.least[goods])
        free = (counts > 0) & (values > 0)
        forceable = any(each.row.lo for each in rules.shared) or bool(rules.budgeted)
        if forceable and (counts > 0)[~free].any():
            return None
        if not free.any() or (counts[free] > _FEW).any():
            return None
        base = rules.instance.total(agent, subproblem.assured.items())
        items = Knapsack.of(subproblem.ceiling, subproblem.assured, base, goods[free], values[free], counts[free])
        return ByKnapsack(subproblem, items, goods)

    def price(self, prices: AgentPrices, wanted: int, budget: Budget) -> Priced | None:
        subproblem = self.subproblem
        if (prices.costs[self.goods] < 0).any():
            return None
        costs = prices.costs / subproblem.weight
        try:
            surplus, found = best_bundles(self.knapsack, costs, costs.astype(float), wanted, budget)
        except OutOfReach:  # too many near-ties to list, which a search within a tolerance may skip
            return None
        return Priced(
            subproblem.weight * (surplus + prices.bonus), [subproblem.column(each.holdings) for each in found]
        )
