"""The best allocation that obeys the limits, and the target that it sets for a claim."""

import math
from typing import Any

import gmpy2

from ...improve.levelling import MANY, level
from ...improve.settling import settle
from ...improve.trading import trade
from ...model.market import Bundles
from ...model.rules import Rules
from ..budget import Budget
from ..incumbent import Incumbent
from ..problem import Case, Column, Seeds, Weights
from .goal import Claim, Goal

_POLISHES = 4  # cash is shared out anew after each round of trades
_NEARLY = 0.999  # a bound on a whole number must stay this far below the next one


class BestAllocation(Incumbent):
    """`bundles` stays empty until an allocation is found."""

    def __init__(self, rules: Rules, goal: Goal, budget: Budget) -> None:
        weight = (goal.served or rules.servable or 1) / rules.unit
        super().__init__(rules.market.copies.tolist(), rules.n, weight, budget)
        self.rules, self.goal = rules, goal
        self.merit: tuple[int, Any] = (-1, 0)  # the served weight, and the logarithm of the product
        self.target = -1e-6

    def offer(self, bundles: Bundles) -> None:
        rules = self.rules
        self.budget.charge(20 * rules.n)
        if self._merit(bundles) <= self.merit or not rules.obeyed(bundles):
            return
        self.bundles = self._polished(bundles)
        self.merit = served, logarithm = self._merit(self.bundles)
        holdings = (tuple(bundle.items()) for bundle in self.bundles)
        self.seeds = [((i,), Column(rules.instance.total(i, each), each)) for i, each in enumerate(holdings)]
        self.seeds += self._neighbours()
        if self.goal.claim is Claim.WELFARE:  # products are integers, so a better one is larger by 1
            self.target = (logarithm + gmpy2.exp(-logarithm) / 2) / rules.unit
        elif self.goal.claim is Claim.SERVED and served < rules.servable:
            self.target = (gmpy2.mpfr(served) + _NEARLY) / rules.unit
        else:
            self.target = gmpy2.mpfr(math.inf)

    def offer_rounded(self, case: Case, weights: Weights) -> None:
        self.budget.charge(5 * len(self.rules.runs.goods) ** 0.5 * self.rules.n**0.5 + 100)
        bundles = settle(self.rules, self.round(case, weights))
        if self.goal.claim is Claim.WELFARE and self.rules.obeyed(bundles):
            self.offer(self._polished(bundles))
        else:
            self.offer(bundles)

    def _polished(self, bundles: Bundles) -> Bundles:
        """No worse, and within the limits if it was."""
        bundles = settle(self.rules, bundles)
        for _ in range(_POLISHES if self.goal.claim is Claim.WELFARE else 0):
            traded, work = trade(self.rules, levelled := level(self.rules, bundles))
            self.budget.charge(work)
            if (bundles := settle(self.rules, traded)) == levelled:
                break
        return bundles

    def _neighbours(self) -> Seeds:
        """Each bundle with a little more or less cash. Column generation would close in on its price by halves."""
        rules, seeds = self.rules, Seeds()
        for i, bundle in enumerate(self.bundles):
            for good, count in bundle.items():
                changes = (sign * 8**power for power in range(count.bit_length() // 3) for sign in (-1, 1))
                for change in changes if count >= MANY else ():
                    if rules.suits(i, holdings := tuple((bundle | {good: count + change}).items())):
                        seeds.append(((i,), Column(rules.instance.total(i, holdings), holdings)))
        return seeds

    def _merit(self, bundles: Bundles) -> tuple[int, Any]:
        """Equal utilities are counted together, so that the logarithm does not depend on who has which."""
        weights: dict[int, int] = {}
        for utility, weight in zip(self.rules.utilities(bundles), self.rules.weights):
            if utility:
                weights[utility] = weights.get(utility, 0) + weight
        return sum(weights.values()), sum(weights[each] * gmpy2.log(each) for each in sorted(weights))
