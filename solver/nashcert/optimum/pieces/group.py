"""Agents who are alike within a case, as the master sees them."""

from typing import TYPE_CHECKING, Any

import attrs

from ..budget import Budget
from ..problem import Column, Priced
from .pricing.pricer import Pricer
from .subproblem import AgentPrices, Subproblem
from .tariff import Tariff

if TYPE_CHECKING:
    from .cases import Case


@attrs.frozen(eq=False, slots=False)
class Group:
    agents: tuple[int, ...]
    pricer: Pricer
    matrix: Tariff
    case: "Case"
    fixed: Column | None = None

    @property
    def subproblem(self) -> Subproblem:
        return self.pricer.subproblem

    @property
    def least(self) -> dict[int, int]:
        return dict(self.fixed.holdings) if self.fixed else self.subproblem.assured

    def admits(self, column: Column) -> bool:
        return column == self.fixed if self.fixed else self.subproblem.admits(column)

    def score(self, column: Column, fine: bool) -> Any:
        return self.subproblem.score(column, fine) - self.subproblem.toll(column, fine)

    def use(self, column: Column) -> list[tuple[int, float]]:
        case, amounts = self.case, self.matrix.use(column.holdings)
        if self.subproblem.soft and case.breach_row is not None:
            amounts[case.breach_row] = amounts.get(case.breach_row, 0) + self.subproblem.breaches(column)
        uses = list[tuple[int, float]](amounts.items())
        if case.goal.served is not None and self.subproblem.serves(column):
            uses.append((case.whole_system.shared, self.subproblem.weight))
        for row, (split, _) in enumerate(case.totals, len(case.base.lo)):
            uses += [(row, count) for good, count in column.holdings if good == split.good]
        return uses

    def price(self, prices: dict[Tariff, AgentPrices], wanted: int, tolerance: Any, budget: Budget) -> Priced:
        if self.fixed:
            return Priced(self.subproblem.surplus(self.fixed, prices[self.matrix]), [self.fixed])
        return self.pricer.price(prices[self.matrix], wanted, tolerance, budget)
