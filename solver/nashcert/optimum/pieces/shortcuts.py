"""Quicker ways than a search to some agents' best bundles. They give no pieces, so they only steer."""

import math
from collections import Counter
from typing import TYPE_CHECKING

import attrs
import numpy as np

from ...model.market import Array
from ..budget import Budget, OutOfReach
from ..flips import Purse
from ..knapsack import Knapsack, best_bundles
from ..terms import Choice, Column
from .listing import Levels, Subsets, listing

if TYPE_CHECKING:
    from .chooser import Chooser, Offer

_FEW = 32  # with more copies in a run, enumeration drowns in near-ties, unless the run is the one purse
_SMALL_CHANGE = 200  # copies of the purse that an even share of everything is worth, at least


@attrs.frozen(eq=False)
class ByKnapsack:
    """For an agent whose choice is that of the paper's problem, perhaps with cash."""

    chooser: "Chooser"
    knapsack: Knapsack
    goods: Array  # all that the agent might hold

    @staticmethod
    def of(chooser: "Chooser") -> "ByKnapsack | None":
        rules, agent, span = chooser.rules, chooser.agent, chooser.span
        goods, values, before = rules.runs.goods[span], rules.runs.values[span], rules.runs.before[span]
        counts = np.minimum(before + rules.runs.counts[span], chooser.most[goods])
        counts -= np.maximum(before, chooser.least[goods])
        free = (counts > 0) & (values > 0)
        forceable = any(each.row.lo for each in rules.shared) or bool(rules.budgeted)
        if not chooser.goal.serves_all or chooser.floor != chooser.step or rules.own[agent]:
            return None
        if forceable and (counts > 0)[~free].any():
            return None
        many, purse = np.flatnonzero(free & (counts > _FEW)).tolist(), None
        if many:
            purse = Purse(int(goods[many[0]]), int(values[many[0]]), int(counts[many[0]]))
            free[many[0]] = False
            is_uncapped = chooser.ceiling == rules.tops[agent]
            if len(many) > 1 or not is_uncapped or not _SMALL_CHANGE * rules.n * purse.value < chooser.ceiling < 2**50:
                return None
        if not free.any():
            return None
        base = rules.instance.total(agent, chooser.assured.items())
        items = Knapsack.of(chooser.ceiling, chooser.assured, base, goods[free], values[free], counts[free])
        return ByKnapsack(chooser, attrs.evolve(items, purse=purse), goods)

    def choose(self, offer: "Offer", wanted: int, budget: Budget) -> Choice | None:
        chooser = self.chooser
        if (offer.costs[self.goods] < 0).any():
            return None
        prices = offer.costs / chooser.weight
        try:
            surplus, found = best_bundles(self.knapsack, prices, prices.astype(float), wanted, budget)
        except OutOfReach:  # too many near-ties to list, which a search within a tolerance may skip
            return None
        return Choice(chooser.weight * (surplus + offer.bonus), [chooser.column(each.holdings) for each in found])


@attrs.frozen(eq=False)
class ByScan:
    """For an agent whose candidates can be listed."""

    chooser: "Chooser"
    listed: Subsets | Levels
    scores: Array

    @staticmethod
    def of(chooser: "Chooser") -> "ByScan | None":
        listed, floor = listing(chooser.rules, chooser.agent, chooser.least, chooser.most), chooser.floor
        if not listed or not (listed.totals >= floor).any():
            return None
        totals, places = np.unique(listed.totals, return_inverse=True)
        scores = [chooser.score(Column(each, ()), False) if each >= floor else -math.inf for each in totals.tolist()]
        return ByScan(chooser, listed, np.array(scores, float)[places])

    def choose(self, offer: "Offer", wanted: int, budget: Budget) -> Choice | None:
        """Floats pick out those that may be best, and the prices' own precision decides between them."""
        chooser = self.chooser
        served = (self.listed.totals > 0) * (chooser.top > 0) * chooser.weight * float(offer.bonus)
        costs, held = self.listed.priced(offer.costs)
        gains = self.scores + served - costs
        near = gains >= gains.max() - 1e-12 * (1 + np.abs(costs).max() + np.abs(served).max())
        count = min(max(wanted, int(near.sum()) * (offer.costs.dtype == object)), int(np.isfinite(gains).sum()))
        best = np.argsort(-gains, kind="stable")[:count].tolist()
        bundles = dict.fromkeys(tuple(sorted(Counter(held(at)).items())) for at in best)
        surpluses = {column: chooser.surplus(column, offer) for column in map(chooser.column, bundles)}
        columns = sorted(surpluses, key=surpluses.__getitem__, reverse=True)
        budget.charge(80 + 15 * count + len(gains) / 10)
        return Choice(surpluses[columns[0]], columns[:wanted])
