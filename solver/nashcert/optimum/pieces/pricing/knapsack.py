"""Pricing as a knapsack, for an agent with no rows of its own."""

import attrs
import numpy as np

from ....model.market import Array
from ...budget import Budget, OutOfReach
from ...knapsack.bundles import Knapsack, best_bundles
from ...knapsack.flips import Cash
from ...problem import Priced
from ..goal import Claim
from ..subproblem import AgentPrices, Subproblem

_FEW = 32  # with more copies in a run, enumeration drowns in near-ties, unless the run is the one kind of cash
_SMALL_CHANGE = 200  # copies of cash that an even share of everything is worth, at least


@attrs.frozen(eq=False)
class ByKnapsack:
    """For an agent whose choice is that of the paper's problem, perhaps with cash."""

    subproblem: Subproblem
    knapsack: Knapsack
    goods: Array  # all that the agent might hold

    @staticmethod
    def of(subproblem: Subproblem) -> "ByKnapsack | None":
        rules, agent, span = subproblem.rules, subproblem.agent, subproblem.span
        goods, values, before = rules.runs.goods[span], rules.runs.values[span], rules.runs.before[span]
        counts = np.minimum(before + rules.runs.counts[span], subproblem.most[goods])
        counts -= np.maximum(before, subproblem.least[goods])
        free = (counts > 0) & (values > 0)
        forceable = any(each.row.lo for each in rules.shared) or bool(rules.budgeted)
        if (
            subproblem.goal.claim is not Claim.WELFARE
            or not subproblem.goal.serves_all
            or subproblem.floor != subproblem.step
            or rules.own[agent]
        ):
            return None
        if forceable and (counts > 0)[~free].any():
            return None
        many, cash = np.flatnonzero(free & (counts > _FEW)).tolist(), None
        if many:
            cash = Cash(int(goods[many[0]]), int(values[many[0]]), int(counts[many[0]]))
            free[many[0]] = False
            is_uncapped = subproblem.ceiling == rules.tops[agent]
            if (
                len(many) > 1
                or not is_uncapped
                or not _SMALL_CHANGE * rules.n * cash.value < subproblem.ceiling < 2**50
            ):
                return None
        if not free.any():
            return None
        base = rules.instance.total(agent, subproblem.assured.items())
        items = Knapsack.of(subproblem.ceiling, subproblem.assured, base, goods[free], values[free], counts[free])
        return ByKnapsack(subproblem, attrs.evolve(items, cash=cash), goods)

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
