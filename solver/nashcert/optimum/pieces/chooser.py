"""One kind of agent within a case: the score of its bundles, and its best ones at given prices."""

import math
from collections import Counter
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

import attrs
import gmpy2
import numpy as np

from ...model.market import Array
from ...model.rows import Row
from ...model.rules import Rules
from ..budget import Budget, OutOfReach
from ..flips import Purse
from ..knapsack import Knapsack, best_bundles
from ..terms import Choice, Column, Path, logarithm
from .goal import Claim, Curve, Goal
from .listing import Levels, Subsets, listing
from .menu import Menu
from .search import Cut, Piece, Search
from .simplex import Simplex

_FLOATS = 10**9  # with more steps than this in an agent's total, floats cannot follow its LP
_FEW = 32  # with more copies in a run, enumeration drowns in near-ties, unless the run is the one purse
_SMALL_CHANGE = 200  # copies of the purse that an even share of everything is worth, at least


class Pieces(NamedTuple):
    """An inner tree in preorder, and the own rows that its multipliers are on."""

    rows: list[Row]
    nodes: list[Cut | Piece]


class Offer(NamedTuple):
    """The prices as one agent sees them."""

    costs: Array  # of a copy of each good
    bonus: Any  # for each unit of weight that is served
    abyss: float  # a surplus below this closes the case


class Chooser:
    """An upper end of the value's range only caps the score. That admits more bundles, so bounds stay true."""

    def __init__(self, rules: Rules, goal: Goal, agent: int, path: Path) -> None:
        self.rules, self.goal, self.agent, self.path = rules, goal, agent, path
        self.weight, self.step = rules.weights[agent] / rules.unit, rules.steps[agent]
        self.least, self.most = rules.least[agent], rules.most[agent]
        self.top = rules.tops[agent]
        self.floor = self.step if goal.serves_all and self.top else 0
        for split, more in path:
            if split.good is None:
                self.floor, self.top = (split.at_most + self.step, self.top) if more else (self.floor, split.at_most)
            else:
                self.least, self.most = self.least.copy(), self.most.copy()
                (self.least if more else self.most)[split.good] = split.at_most + more
        self.ceiling = min(self.top, rules.instance.caps[agent] or self.top)
        self.assured = {j: int(self.least[j]) for j in np.flatnonzero(self.least).tolist()}
        self._span = slice(*rules.runs.bounds[agent : agent + 2])
        self._menus: dict[bool, Menu] = {}
        self._starts: dict[Curve, tuple[Simplex, int]] = {}  # the last root, and how often it has been used
        self._last: tuple[Array, Any, Choice, Any] | None = None  # costs, bonus, choice, the best bundle's surplus
        self.guess = self.ceiling // 2  # of the best bundle's value

    def admits(self, column: Column) -> bool:
        held = dict(column.holdings)
        within = column.value >= self.floor and all(count <= self.most[good] for good, count in column.holdings)
        return within and all(held.get(good, 0) >= count for good, count in self.assured.items())

    def serves(self, column: Column) -> bool:
        return column.value > 0 and self.top > 0

    def score(self, column: Column, fine: bool) -> Any:
        if self.goal.claim is Claim.INFEASIBLE or not self.serves(column):
            return 0
        return self.weight * (
            1 if self.goal.claim is Claim.SERVED else logarithm(min(column.value, self.ceiling), fine)
        )

    def surplus(self, column: Column, offer: Offer) -> Any:
        cost = sum(offer.costs[good] * count for good, count in column.holdings)
        return self.score(column, offer.costs.dtype == object) + self.serves(column) * self.weight * offer.bonus - cost

    def choose(self, offer: Offer, wanted: int, tolerance: Any, budget: Budget) -> Choice:
        """Perhaps without pieces."""
        if (knapsack := self._knapsack) and (offer.costs[self.rules.runs.goods[self._span]] >= 0).all():
            prices = offer.costs / self.weight
            with suppress(OutOfReach):  # too many near-ties to list, which a search within a tolerance may skip
                surplus, found = best_bundles(knapsack, prices, prices.astype(float), wanted, budget)
                found = [Column(self.rules.instance.total(self.agent, each.holdings), each.holdings) for each in found]
                self.guess = found[0].value
                return Choice(self.weight * (surplus + offer.bonus), found)
        if self._listing:
            return self._scan(*self._listing, offer, wanted, budget)
        return self.prove(offer, wanted, tolerance, 3_000, budget)

    def remember(self, offer: Offer, choice: Choice) -> None:
        """Take a choice with pieces that was made elsewhere."""
        self._last = offer.costs, offer.bonus, choice, None

    def prove(
        self, offer: Offer, wanted: int, tolerance: Any, nodes: float, budget: Budget, known: Any = None
    ) -> Choice:
        """Always with pieces. `known` is a surplus that some bundle reaches."""
        if choice := self._unchanged(offer, tolerance):
            return choice
        exact = offer.costs.dtype == object
        menu = self._menu(exact or self._needs_digits)
        costs = offer.costs[menu.run_goods]
        costs = np.array([*map(gmpy2.mpfr, costs.tolist())], object) if menu.fine else costs
        tolerance = max(tolerance, self.weight * (gmpy2.exp2(30 - gmpy2.get_context().precision) if exact else 1e-13))
        search = Search(menu, costs, offer.abyss, tolerance, nodes, budget)
        columns = [*self._last[2].columns[:1]] if self._last else []
        search.best = max([offer.abyss if known is None else known, *(self.surplus(each, offer) for each in columns)])
        roots = [search.run(self._root(menu, curve, costs), bonus) for curve, bonus in self._curves(menu, offer.bonus)]
        surplus = max(search.best, *(root.bound() for root in roots))
        nodes_: list[Cut | Piece] = [Cut((), 0)] if len(roots) > 1 else []
        pieces = Pieces(menu.rows, nodes_ + [node for root in reversed(roots) for node in root.nodes(surplus)])
        found = [self._column(menu, each) for each in sorted(search.found, key=search.found.__getitem__)[::-1][:wanted]]
        is_better = bool(found) and max(search.found.values()) >= search.best
        columns = found + columns if is_better else columns + found
        choice = Choice(surplus if exact else float(surplus), columns, pieces, search.settled)
        self._last = offer.costs, offer.bonus, choice, search.best
        return choice

    def _scan(self, listed: Subsets | Levels, scores: Array, offer: Offer, wanted: int, budget: Budget) -> Choice:
        """Floats pick out those that may be best, and the prices' own precision decides between them."""
        served = (listed.totals > 0) * (self.top > 0) * self.weight * float(offer.bonus)
        costs, held = listed.priced(offer.costs)
        gains = scores + served - costs
        near = gains >= gains.max() - 1e-12 * (1 + np.abs(costs).max() + np.abs(served).max())
        count = min(max(wanted, int(near.sum()) * (offer.costs.dtype == object)), int(np.isfinite(gains).sum()))
        best = np.argsort(-gains, kind="stable")[:count].tolist()
        bundles = dict.fromkeys(tuple(sorted(Counter(held(at)).items())) for at in best)
        columns = [Column(self.rules.instance.total(self.agent, each), each) for each in bundles]
        surpluses = {column: self.surplus(column, offer) for column in columns}
        columns.sort(key=surpluses.__getitem__, reverse=True)
        budget.charge(80 + 15 * count + len(gains) / 10)
        self.guess = columns[0].value
        return Choice(surpluses[columns[0]], columns[:wanted])

    def _unchanged(self, offer: Offer, tolerance: Any) -> Choice | None:
        """The last choice, if its pieces still come near enough to its best bundle."""
        if not self._last or not self._last[2].columns or self._last[1] != offer.bonus:
            return None
        costs, _, choice, _ = self._last
        if costs.dtype != offer.costs.dtype:
            return None
        goods, counts = self.rules.runs.goods[self._span], self.rules.runs.counts[self._span]
        cheaper = (offer.costs[goods] < costs[goods]).nonzero()[0]
        surplus = choice.surplus + (costs[goods[cheaper]] - offer.costs[goods[cheaper]]) @ counts[cheaper].astype(
            costs.dtype
        )
        is_near = surplus <= self.surplus(choice.columns[0], offer) + max(tolerance, 1e-13 * (costs.dtype != object))
        return Choice(surplus, choice.columns, choice.witness) if is_near else None

    def _curves(self, menu: Menu, bonus: Any) -> list[tuple[Curve, Any]]:
        """For being served and for going without, where each is possible, each with its constant."""
        claim, flat = self.goal.claim, Curve(0, self.step, self.floor, self.ceiling, menu.fine)
        if claim is Claim.INFEASIBLE or not self.top:
            return [(flat, 0)]
        weight = self.weight if claim is Claim.WELFARE else 0
        served = Curve(weight, self.step, max(self.floor, self.step), self.ceiling, menu.fine)
        return [(served, self.weight * (bonus if weight else 1)), *[(flat, 0)] * (not self.floor)]

    def _root(self, menu: Menu, curve: Curve, costs: Array) -> Simplex:
        """Start from the last basis, but now and then afresh, since a tableau gathers rounding errors."""
        lp, uses = self._starts.get(curve, (None, 0))
        if lp is None or uses > 20 or not lp.price(costs):
            lp, uses = Simplex.start(curve, menu.matrix, menu.lo, menu.hi, menu.slop, self.guess), 0
            lp.price(costs)
        self._starts[curve] = lp, uses + 1
        return lp

    def _menu(self, fine: bool) -> Menu:
        if fine not in self._menus:
            self._menus[fine] = Menu(self.rules, self.agent, self.least, self.most, fine)
        return self._menus[fine]

    def _column(self, menu: Menu, taken: tuple[Any, ...]) -> Column:
        counts = menu.counts(np.array(taken, float).astype(np.int64))
        holdings = tuple(zip(menu.goods[counts > 0].tolist(), counts[counts > 0].tolist()))
        return Column(self.rules.instance.total(self.agent, holdings), holdings)

    @cached_property
    def _needs_digits(self) -> bool:
        sizes = self.rules.own_matrices[self.agent].sizes
        return bool(self.rules.tops[self.agent] > min(_FLOATS * self.step, 10**14) or sizes.max(initial=1) > 10**6)

    @cached_property
    def _listing(self) -> tuple[Subsets | Levels, Array] | None:
        """With each candidate's score."""
        listed = listing(self.rules, self.agent, self.least, self.most)
        if not listed or not (listed.totals >= self.floor).any():
            return None
        totals, places = np.unique(listed.totals, return_inverse=True)
        scores = [self.score(Column(each, ()), False) if each >= self.floor else -math.inf for each in totals.tolist()]
        return listed, np.array(scores, float)[places]

    @cached_property
    def _knapsack(self) -> Knapsack | None:
        """For an agent whose choice is that of the paper's problem, which enumeration makes sooner."""
        runs, span = self.rules.runs, self._span
        goods, before, ends = runs.goods[span], runs.before[span], runs.before[span] + runs.counts[span]
        counts = np.minimum(ends, self.most[goods]) - np.maximum(before, self.least[goods])
        free = (counts > 0) & (runs.values[span] > 0)
        forceable = any(each.row.lo for each in self.rules.shared) or bool(self.rules.budgeted)
        if not self.goal.serves_all or self.floor != self.step or self.rules.own[self.agent] or not free.any():
            return None
        if forceable and (counts > 0)[~free].any():
            return None
        values, many, purse = runs.values[span], np.flatnonzero(free & (counts > _FEW)).tolist(), None
        if many:
            purse = Purse(int(goods[many[0]]), int(values[many[0]]), int(counts[many[0]]))
            free[many[0]] = False
            is_cash = _SMALL_CHANGE * self.rules.n * purse.value < self.ceiling == self.rules.tops[self.agent] < 2**50
            if len(many) > 1 or not is_cash or not free.any():
                return None
        base = self.rules.instance.total(self.agent, self.assured.items())
        items = Knapsack.of(self.ceiling, self.assured, base, goods[free], values[free], counts[free])
        return attrs.evolve(items, purse=purse)
