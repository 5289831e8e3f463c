"""The best allocation known, which sets the target that a case's bound must fall below."""

import math
from abc import ABC, abstractmethod
from typing import Any

import gmpy2

from ..model.market import Bundles
from .budget import Budget
from .problem import Case, LagrangianBound, Seeds, Weights


class Incumbent(ABC):
    """No better allocation scores below `target`."""

    def __init__(self, copies: list[int], agents: int, weight: float, budget: Budget) -> None:
        self.copies, self.agents, self.budget = copies, agents, budget
        self.weight = weight  # a gap in the score, over this, is the logarithm of a ratio
        self.bundles: Bundles = []
        self.seeds: Seeds = []
        self.target: Any = -math.inf
        self.allowance = 0.0  # a bound within this of the target is good enough
        self.open_bound: Any = math.inf  # the largest bound in the tree, once the root is solved
        self.cases = 0
        self.is_final = True  # whether the gap is that of the ratio which the run will end with

    @property
    def resolution(self) -> Any:
        """The least difference of scores that gmpy2's precision shows."""
        return gmpy2.exp2(24 - gmpy2.get_context().precision)

    @abstractmethod
    def offer(self, bundles: Bundles) -> None:
        """Keep the allocation if it is better."""

    @abstractmethod
    def offer_rounded(self, case: Case, weights: Weights) -> None:
        """Look briefly for an allocation near a fractional one."""

    def closes(self, bound: LagrangianBound) -> bool:
        return bound.below(self.target + self.allowance)

    def offer_whole(self, case: Case, weights: Weights) -> None:
        """Take a solution of the LP if its weights are whole numbers."""
        if all(abs(weight - round(weight)) < 1e-6 for _, _, weight in weights):
            self.offer(self.round(case, weights))

    def report(self, root_bound: Any, doing: str = "proving the optimum") -> None:
        bound = root_bound if self.open_bound == math.inf else self.open_bound
        self.budget.note_gap(gap := math.expm1(min(50, max(0, float(bound - self.target)) / self.weight)))
        cases = f", cases solved: {self.cases}" * bool(self.cases)
        self.budget.clock.report(f"{doing}: gap {100 * gap:.3g}%{cases}", 1 + gap if self.is_final else None)

    def round(self, case: Case, weights: Weights) -> Bundles:
        """Give out the weightiest bundles that fit, and then what is left of the others."""
        bundles: Bundles = [{} for _ in range(self.agents)]
        waiting, left = [list(group.agents) for group in case.groups], self.copies.copy()
        for whole in (True, False):
            for group, column, weight in sorted(weights, key=lambda each: -each[2]):
                for _ in range(math.ceil(weight - 1e-6)):
                    part = {good: min(count, left[good]) for good, count in column.holdings if left[good]}
                    if waiting[group] and part and (not whole or tuple(part.items()) == column.holdings):
                        bundles[waiting[group].pop(0)] = part
                        for good, count in part.items():
                            left[good] -= count
        return bundles
