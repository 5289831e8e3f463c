"""The best allocation with prices that has been found, and the ways to look for a better or a fairer one."""

import math

import numpy as np

from ..model.clock import Clock
from ..model.market import Array, Bundles
from ..paper.algorithm1 import run_loop
from ..paper.ledger import Ledger
from .climbing import Climber
from .envy import end_envy, envious_pairs
from .support import supported

_ESCALATION = ((0.008, 0.0), (0.009, 0.02), (0.0095, 0.01), (0.0099, 0.03), (0.0099, 0.01))  # (above this gap, heat)
_ITERATIONS = 10_000  # of a further run of the loop
_EF1_PRICE = 0.002  # the share of Nash welfare that may be given up for an allocation that is exactly EF1


class PricedSearch:
    def __init__(self, ledger: Ledger, clock: Clock, brief: bool) -> None:
        """Start from a finished run of the loop."""
        self.rounded, self.market, self.clock = ledger.rounded, ledger.market, clock
        self.work = 3e6 if brief else 1.5e7 + 15 * self.market.n * self.market.m
        self.best, self.product, self.floor = ledger, 0, 0
        self._climb(ledger)

    def persist(self, log_bound: float) -> None:
        """While the proven ratio may be above 1.01, or near it, spend more: on climbing, and then on annealing."""
        work = min(2000 * self.market.n * self.market.m, 2e8)
        for seed, (gap, heat) in enumerate(_ESCALATION):
            if log_bound - math.log(self.product) > gap * self.market.n and not self.clock.expired():
                climber = Climber(self._copy(), True, work, self.clock)
                climber.anneal(heat, seed) if heat else climber.climb()
                self._consider(climber.ledger)

    def adopt(self, bundles: Bundles) -> bool:
        """Take a better allocation if it has prices. Return whether ours is now at least as good."""
        product = self.market.product(bundles)
        if product > self.product and (ledger := supported(self.rounded, bundles, self.best.alpha)):
            self.best, self.product = ledger, product
        return self.product >= product

    def approach(self, bundles: Bundles) -> None:
        """Look for a good allocation with prices near one that has none."""
        utilities = [self.market.utility(i, bundle) for i, bundle in enumerate(bundles)]
        alpha = np.rint(np.log(np.array(utilities, float)) / self.rounded.log_r)
        ledger, ended = run_loop(self.rounded, alpha, self.clock, _ITERATIONS)
        if ended:
            self._climb(ledger)

    def try_plain_start(self) -> Array:
        """Run the loop as the paper does, and never fall below its result. Return its log scalings."""
        ledger, ended = run_loop(self.rounded, np.zeros(self.market.n), self.clock, _ITERATIONS)
        scalings: Array = ledger.alpha * self.rounded.log_r
        if ended:
            self.floor = self.market.product(ledger.bundles)
            self._climb(ledger)
        return scalings

    def fairest(self, keep_product: bool) -> Ledger:
        """The best allocation, or one that is nearly as good and, unlike it, exactly EF1."""
        if self.clock.expired() or not envious_pairs(self.market, self.best.bundles):
            return self.best
        if not end_envy(Climber(ledger := self._copy(), True, 2 * self.work, self.clock)):
            return self.best
        product = self.market.product(ledger.bundles)
        close = math.log(self.product) - math.log(product) < _EF1_PRICE * self.market.n
        return ledger if close and product >= (self.product if keep_product else self.floor) else self.best

    def _climb(self, ledger: Ledger) -> None:
        if not self.clock.expired():
            Climber(ledger, True, self.work, self.clock).climb()
        self._consider(ledger)

    def _copy(self) -> Ledger:
        return Ledger(self.rounded, self.best.bundles, self.best.alpha)

    def _consider(self, ledger: Ledger) -> None:
        if (product := self.market.product(ledger.bundles)) > self.product:
            self.best, self.product = ledger, product
