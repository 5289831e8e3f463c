"""The best allocation of the paper's problem, and how local search betters what the LP suggests."""

import math

import gmpy2
import numpy as np

from ...improve.climbing import Climber
from ...model.market import Bundles
from ...paper.ledger import Ledger
from ...paper.rounding import Rounded
from ..budget import Budget
from ..incumbent import Incumbent
from ..parameters import PARAMETERS
from ..problem import Case, Column, Weights


class BestProduct(Incumbent):
    """Products are integers, so the target is the logarithm of the product plus 1."""

    def __init__(self, rounded: Rounded, bundles: Bundles, budget: Budget) -> None:
        market = rounded.market
        super().__init__(market.copies.tolist(), market.n, market.n, budget)
        self.rounded, self.market, self.product = rounded, market, 0
        self.offer(bundles)

    def offer(self, bundles: Bundles) -> None:
        utilities = [self.market.utility(i, bundle) for i, bundle in enumerate(bundles)]
        if (product := math.prod(utilities)) > self.product:
            self.bundles, self.product, self.target = bundles, product, gmpy2.log(product + 1)
            columns = map(Column, utilities, (tuple(sorted(bundle.items())) for bundle in bundles))
            self.seeds = [((i,), column) for i, column in enumerate(columns)]

    def offer_rounded(self, case: Case, weights: Weights) -> None:
        self.offer_climbed(self.round(case, weights))

    def offer_climbed(self, bundles: Bundles) -> None:
        if all(bundles):
            ledger = Ledger(self.rounded, bundles, np.zeros(self.market.n))
            climber = Climber(
                ledger, False, PARAMETERS.climb_work + 200 * self.market.n * self.market.m, self.budget.clock
            )
            climber.climb()
            self.budget.charge(climber.proposer.work / 100)
            self.offer(ledger.bundles)

    def round(self, case: Case, weights: Weights) -> Bundles:
        """Format 1 leaves no copy over that somebody values."""
        return self.market.complete(super().round(case, weights))
