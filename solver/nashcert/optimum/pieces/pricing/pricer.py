"""The one interface to pricing."""

from functools import cached_property
from typing import Any, Protocol

from ...budget import Budget
from ...parameters import PARAMETERS
from ...problem import Priced
from ..inner.pricer import BySearch
from ..subproblem import AgentPrices, Subproblem
from .knapsack import ByKnapsack
from .single import BySingle


class Method(Protocol):
    """A quicker way than a search to some subproblems' best bundles. Without an inner tree, it only steers."""

    def price(self, prices: AgentPrices, wanted: int, budget: Budget) -> Priced | None:
        """None if it cannot, at these prices."""


class Pricer:
    def __init__(self, subproblem: Subproblem) -> None:
        self.subproblem, self.search = subproblem, BySearch(subproblem)

    def price(self, prices: AgentPrices, wanted: int, tolerance: Any, budget: Budget) -> Priced:
        """Perhaps without an inner tree, which `search.prove` always gives."""
        if self._method and (priced := self._method.price(prices, wanted, budget)):
            self.search.guess = priced.columns[0].value
            return priced
        return self.search.prove(prices, wanted, tolerance, PARAMETERS.pricing_nodes, budget)

    @cached_property
    def single(self) -> BySingle | None:
        return BySingle.of(self.subproblem) if self.subproblem.is_ordinary else None

    @cached_property
    def _method(self) -> Method | None:
        subproblem = self.subproblem
        return (self.single or ByKnapsack.of(subproblem)) if subproblem.is_ordinary else None
