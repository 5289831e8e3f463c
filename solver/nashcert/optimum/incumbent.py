"""The best allocation known, and the ways in which the LP's solutions can better it."""

import math
from typing import Any

import gmpy2
import numpy as np

from ..improve.climbing import Climber
from ..model.market import Bundles
from ..paper.ledger import Ledger
from ..paper.rounding import Rounded
from .budget import Budget
from .cases import Case, Column

_CLIMB = 2e6  # work for one local search, in its own units of about a hundredth of ours


class Incumbent:
    """Products are integers, so a case closes once its log bound is below `target`, the log of product + 1."""

    def __init__(self, rounded: Rounded, bundles: Bundles, budget: Budget) -> None:
        self.rounded, self.market, self.budget = rounded, rounded.market, budget
        self.product = 0
        self.open_bound: Any = math.inf  # the largest log bound in the tree, once the root is solved
        self.cases = 0
        self.resolution = gmpy2.exp2(24 - gmpy2.get_context().precision)
        self.offer(bundles)

    def offer(self, bundles: Bundles) -> None:
        utilities = [self.market.utility(i, bundle) for i, bundle in enumerate(bundles)]
        if (product := math.prod(utilities)) > self.product:
            self.bundles, self.product, self.target = bundles, product, gmpy2.log(product + 1)
            columns = map(Column, utilities, (tuple(sorted(bundle.items())) for bundle in bundles))
            self.seeds: list[tuple[tuple[int, ...], Column]] = [((i,), column) for i, column in enumerate(columns)]

    def offer_whole(self, case: Case, weights: list[tuple[int, Column, float]]) -> None:
        """Take a solution of the LP if its weights are whole numbers."""
        if all(abs(weight - round(weight)) < 1e-6 for _, _, weight in weights):
            self.offer(self._round(case, weights))

    def offer_rounded(self, case: Case, weights: list[tuple[int, Column, float]]) -> None:
        self.offer_climbed(self._round(case, weights))

    def offer_climbed(self, bundles: Bundles) -> None:
        if all(bundles):
            ledger = Ledger(self.rounded, bundles, np.zeros(self.market.n))
            climber = Climber(ledger, False, _CLIMB + 200 * self.market.n * self.market.m, self.budget.clock)
            climber.climb()
            self.budget.charge(climber.proposer.work / 100)
            self.offer(ledger.bundles)

    def report(self, root_bound: Any) -> None:
        bound = root_bound if self.open_bound == math.inf else self.open_bound
        gap = math.expm1(min(50, max(0, float(bound - self.target)) / self.market.n))
        self.budget.clock.report(f"proving the optimum: gap {100 * gap:.3g}%, cases solved: {self.cases}")

    def _round(self, case: Case, weights: list[tuple[int, Column, float]]) -> Bundles:
        """Give out the weightiest bundles that fit, then what is left of the others, then all remaining copies."""
        bundles: Bundles = [{} for _ in range(self.market.n)]
        waiting, left = [list(group.agents) for group in case.groups], self.market.copies.tolist()
        for whole in (True, False):
            for group, column, weight in sorted(weights, key=lambda each: -each[2]):
                for _ in range(math.ceil(weight - 1e-6)):
                    part = {good: min(count, left[good]) for good, count in column.holdings if left[good]}
                    if waiting[group] and part and (not whole or tuple(part.items()) == column.holdings):
                        bundles[waiting[group].pop(0)] = part
                        for good, count in part.items():
                            left[good] -= count
        return self.market.complete(bundles)
