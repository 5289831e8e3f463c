"""Agents with so few candidates for a best bundle that scanning them beats any search.

Where values decrease, a bundle may be listed a second time with a total that is too low, from later copies.
"""

import math
from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import combinations

import attrs
import numpy as np

from ....model.market import Array, spread
from ....model.rules import Rules
from ...budget import Budget
from ...problem import Column, Priced
from ..subproblem import AgentPrices, Subproblem

MOST = 4_000  # candidates of one agent

Costs = tuple[Array, Callable[[int], list[int]]]
"""What each candidate costs, in floats, and a way to the good of each of its copies."""


@attrs.frozen(eq=False)
class Subsets:
    """Every bundle of an agent who may hold very few copies, such as one project."""

    totals: Array
    goods: Array  # a line for each bundle, filled up with -1

    def costs(self, prices: Array) -> Costs:
        costs = np.append(prices.astype(float), 0)[self.goods].sum(axis=1)
        return costs, lambda at: [good for good in self.goods[at].tolist() if good >= 0]


@attrs.frozen(eq=False)
class Levels:
    """An agent with few distinct values and no limit but a load, such as a reviewer, takes the cheapest of each."""

    totals: Array
    counts: Array  # a line for each candidate: how many copies of each value it adds to those that are assured
    levels: list[Array]  # for each value, the good of each copy
    assured: list[int]

    def costs(self, prices: Array) -> Costs:
        ranked = [goods[prices[goods].argsort(kind="stable")] for goods in self.levels]
        costs = np.full(len(self.totals), prices[self.assured].sum(), float)
        for goods, counts in zip(ranked, self.counts.T):
            costs += np.append(0, prices[goods[: counts.max()]].astype(float).cumsum())[counts]

        def held(at: int) -> list[int]:
            return self.assured + [j for goods, count in zip(ranked, self.counts[at]) for j in goods[:count].tolist()]

        return costs, held


@attrs.frozen(eq=False)
class ByEnumeration:
    """For an agent whose candidates can be listed."""

    subproblem: Subproblem
    listed: Subsets | Levels
    scores: Array

    @staticmethod
    def of(subproblem: Subproblem) -> "ByEnumeration | None":
        listed, floor = listing(subproblem.rules, subproblem.agent, subproblem.least, subproblem.most), subproblem.floor
        if not listed or not (listed.totals >= floor).any():
            return None
        totals, places = np.unique(listed.totals, return_inverse=True)
        scores = [subproblem.score(Column(each, ()), False) if each >= floor else -math.inf for each in totals.tolist()]
        return ByEnumeration(subproblem, listed, np.array(scores, float)[places])

    def price(self, prices: AgentPrices, wanted: int, budget: Budget) -> Priced | None:
        """Floats pick out those that may be best, and the prices' own precision decides between them."""
        subproblem = self.subproblem
        served = (self.listed.totals > 0) * (subproblem.top > 0) * subproblem.weight * float(prices.bonus)
        costs, held = self.listed.costs(prices.costs)
        gains = self.scores + served - costs
        near = gains >= gains.max() - 1e-12 * (1 + np.abs(costs).max() + np.abs(served).max())
        count = min(max(wanted, int(near.sum()) * (prices.costs.dtype == object)), int(np.isfinite(gains).sum()))
        best = np.argsort(-gains, kind="stable")[:count].tolist()
        bundles = dict.fromkeys(tuple(sorted(Counter(held(at)).items())) for at in best)
        surpluses = {column: subproblem.surplus(column, prices) for column in map(subproblem.column, bundles)}
        columns = sorted(surpluses, key=surpluses.__getitem__, reverse=True)
        budget.charge(80 + 15 * count + len(gains) / 10)
        return Priced(surpluses[columns[0]], columns[:wanted])


def listing(rules: Rules, agent: int, least: Array, most: Array) -> Subsets | Levels | None:
    """The candidates that keep the agent's own rows and these bounds on each good. None if there are too many."""
    runs, span, own = rules.runs, slice(*rules.runs.bounds[agent : agent + 2]), rules.own[agent]
    sizes = np.zeros((len(own), rules.m + 1), np.int64)
    for line, row in zip(sizes, own):
        line[list(row.goods)] = row.sizes
    goods, before, ends = runs.goods[span], runs.before[span], runs.before[span] + runs.counts[span]
    smallest = sizes[:, goods].min(axis=1, initial=2**62).tolist()
    load = min((row.hi // size for row, size in zip(own, smallest) if size and row.hi is not None), default=0)
    if not 0 < load < 100 or not least.sum() <= load or not len(goods) or rules.tops[agent] >= 2**50:
        return None
    assured, room = np.repeat(np.arange(rules.m), least), load - int(least.sum())
    copies, _ = spread(np.clip(np.minimum(ends, most[goods]) - np.maximum(before, least[goods]), 0, room))
    goods, values = goods[copies], runs.values[span][copies].astype(np.int64)
    base = rules.instance.total(agent, [(j, int(least[j])) for j in np.flatnonzero(least).tolist()])

    def kept(amounts: list[Array]) -> Array:
        """Given what the candidates add to each own row."""
        amounts = [added + line[assured].sum() for added, line in zip(amounts, sizes)]
        fits = [
            (each >= row.lo) & (each <= (math.inf if row.hi is None else row.hi)) for each, row in zip(amounts, own)
        ]
        return np.asarray(np.logical_and.reduce(fits))

    distinct = np.unique(values)
    if (sizes[:, goods] == 1).all() and math.comb(room + len(distinct), room) <= MOST and len(distinct) < 20:
        levels, counts = [goods[values == value] for value in distinct], all_counts(len(distinct), room)
        counts = counts[kept([counts.sum(axis=1)] * len(own)) & (counts <= [*map(len, levels)]).all(axis=1)]
        return Levels(base + counts @ distinct, counts, levels, assured.tolist())
    if sum(math.comb(len(goods), size) for size in range(room + 1)) > MOST:
        return None
    picks = _picks(len(goods), room)
    picks = picks[kept([line[np.append(goods, -1)[picks]].sum(axis=1) for line in sizes])]
    held = np.hstack([np.append(goods, -1)[picks], np.broadcast_to(assured, (len(picks), len(assured)))])
    return Subsets(base + np.append(values, 0)[picks].sum(axis=1), held)


@cache
def all_counts(values: int, load: int) -> Array:
    """Every way to hold at most `load` copies of so many values."""
    if not values:
        return np.zeros((1, 0), np.int64)
    parts = [all_counts(values - 1, load - first) for first in range(load + 1)]
    return np.vstack([np.insert(part, 0, first, axis=1) for first, part in enumerate(parts)])


@cache
def _picks(copies: int, load: int) -> Array:
    """Every set of at most `load` copies, filled up with the position after the last."""
    sets = [each + (copies,) * (load - size) for size in range(load + 1) for each in combinations(range(copies), size)]
    return np.array(sets, np.int64).reshape(len(sets), load)
