"""The best allocation that obeys the limits, and the target that it sets for a claim."""

import math
from itertools import islice
from typing import Any, NamedTuple

import gmpy2

from ...improve.levelling import MANY, level
from ...improve.settling import settle
from ...improve.trading import trade
from ...model.market import Bundles
from ...model.rules import Rules
from ..budget import Budget
from ..incumbent import Incumbent
from ..problem import Case, Column, Seeds, Weights, doubt
from .goal import Claim, Goal

_POLISHES = 4  # cash is shared out anew after each round of trades
_NEARLY = 0.999  # a bound on a whole number must stay this far below the next one


class Merit(NamedTuple):
    """Greater is better."""

    served: int  # weight
    obedience: int  # minus the breaches
    score: Any  # the logarithm of the product, less any toll
    logarithm: Any


class BestAllocation(Incumbent):
    """`bundles` stays empty until an allocation is found."""

    def __init__(self, rules: Rules, goal: Goal, budget: Budget) -> None:
        weight = (goal.served or rules.servable or 1) / rules.unit
        super().__init__(rules.market.copies.tolist(), rules.n, weight, budget)
        self.rules, self.goal = rules, goal
        self.is_final = goal.claim is Claim.WELFARE and not goal.toll
        self.merit = self.first = Merit(-1, 0, 0, 0)
        self.target = self._target()

    @property
    def is_misled(self) -> bool:
        """Has the toll been preferred to some of the first allocation's product?"""
        first = self.first.logarithm
        return bool(self.goal.toll and self.merit.logarithm < first - self.resolution * (1 + first))

    def offer(self, bundles: Bundles) -> None:
        self.budget.charge(20 * self.rules.n)
        if (merit := self._merit(bundles)) > self.merit and self.rules.obeyed(bundles):
            self._keep(bundles, merit)
            polished = self._polished(bundles)
            if (merit := self._merit(polished)) >= self.merit and polished != bundles and self.rules.obeyed(polished):
                self._keep(polished, merit)

    def offer_whole(self, case: Case, weights: Weights) -> None:
        if all(doubt(weight) < 1e-6 for _, _, weight in weights):
            bundles: Bundles = [{} for _ in range(self.agents)]
            waiting = [iter(group.agents) for group in case.groups]
            for group, column, weight in weights:
                for agent in islice(waiting[group], round(weight)):
                    bundles[agent] = dict(column.holdings)
            self.offer(bundles)

    @property
    def margin(self) -> Any:
        """By how much a better allocation's score is higher, at least. It is 0 if the digits do not reach so far."""
        if self.goal.claim is Claim.BREACHES:
            return _NEARLY / self.rules.breach_unit
        return self.target - self.merit.score / self.rules.unit

    def rescore(self) -> None:
        """After a change of gmpy2's precision."""
        if self.bundles:
            self._keep(self.bundles, self._merit(self.bundles))

    def offer_rounded(self, case: Case, weights: Weights) -> None:
        self.budget.charge(5 * len(self.rules.runs.goods) ** 0.5 * self.rules.n**0.5 + 100)
        bundles = settle(self.rules, self.round(case, weights))
        if self.goal.claim is Claim.WELFARE and self.rules.obeyed(bundles):
            self.offer(self._polished(bundles))
        self.offer(bundles)

    def _keep(self, bundles: Bundles, merit: Merit) -> None:
        self.first = self.first if self.bundles else merit
        self.bundles, self.merit = bundles, merit
        holdings = (tuple(sorted(bundle.items())) for bundle in bundles)
        self.seeds = [((i,), Column(self.rules.instance.total(i, each), each)) for i, each in enumerate(holdings)]
        self.seeds += self._neighbours()
        self.target = self._target()

    def _target(self) -> Any:
        """Until an allocation reaches the levels above the claim, the target is below any score."""
        rules, goal, merit = self.rules, self.goal, self.merit
        serves_enough = merit.served >= (rules.servable if goal.served is None else goal.served)
        obeys_enough = -merit.obedience <= (goal.breaches or 0)
        if goal.claim is Claim.BREACHES:
            if not serves_enough:
                return -gmpy2.mpfr((goal.breaches or 0) + 1) / rules.breach_unit - 1
            return (
                (gmpy2.mpfr(merit.obedience) + _NEARLY) / rules.breach_unit if merit.obedience else gmpy2.mpfr(math.inf)
            )
        if merit.served < 0 or (goal.claim is Claim.WELFARE and not (serves_enough and obeys_enough)):
            return -1e-6
        if self.is_misled:
            return gmpy2.mpfr(math.inf)
        if goal.toll:  # costs are integers, so a cheaper allocation gains the rate
            return merit.score / rules.unit + gmpy2.mpfr(goal.toll.rate) / 2
        if goal.claim is Claim.WELFARE:  # products are integers, so a better one is larger by 1
            return (merit.score + gmpy2.exp(-merit.score) / 2) / rules.unit
        if goal.claim is Claim.SERVED and merit.served < rules.servable:
            return (gmpy2.mpfr(merit.served) + _NEARLY) / rules.unit
        return gmpy2.mpfr(math.inf)

    def _polished(self, bundles: Bundles) -> Bundles:
        """These steps see neither the toll nor every soft limit, so they may do harm."""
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

    def _merit(self, bundles: Bundles) -> Merit:
        """Equal utilities are counted together, so that the logarithm does not depend on who has which."""
        weights: dict[int, int] = {}
        for utility, weight in zip(self.rules.utilities(bundles), self.rules.weights):
            if utility > 0:
                weights[utility] = weights.get(utility, 0) + weight
        score = logarithm = sum((weights[each] * gmpy2.log(each) for each in sorted(weights)), gmpy2.mpfr(0))
        if toll := self.goal.toll:
            cost = sum(toll.costs.item(i, j) * count for i, bundle in enumerate(bundles) for j, count in bundle.items())
            score = logarithm - gmpy2.mpfr(cost) * toll.rate * self.rules.unit
        return Merit(sum(weights.values()), -self.rules.breaches(bundles), score, logarithm)
