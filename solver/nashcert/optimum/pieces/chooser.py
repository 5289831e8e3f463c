"""One kind of agent within a case: the score of its bundles, and its best ones at given prices."""

from functools import cached_property
from typing import Any, NamedTuple

import gmpy2
import numpy as np

from ...model.market import Array
from ...model.rows import Row
from ...model.rules import Rules
from ..budget import Budget
from ..terms import Choice, Column, Path, logarithm
from .goal import Claim, Curve, Goal
from .menu import Menu
from .search import Cut, Piece, Search
from .shortcuts import ByKnapsack, ByScan
from .simplex import Simplex

_FLOATS = 10**9  # with more steps than this in an agent's total, floats cannot follow its LP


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
        self.span = slice(*rules.runs.bounds[agent : agent + 2])
        self._menus: dict[bool, Menu] = {}
        self._starts: dict[Curve, tuple[Simplex, int]] = {}  # the last root, and how often it has been used
        self._last: tuple[Array, Any, Choice] | None = None  # costs, bonus, and the choice at them
        self.guess = self.ceiling // 2  # of the best bundle's value

    def admits(self, column: Column) -> bool:
        held = dict(column.holdings)
        within = column.value >= self.floor and all(count <= self.most[good] for good, count in column.holdings)
        return within and all(held.get(good, 0) >= count for good, count in self.assured.items())

    def column(self, holdings: tuple[tuple[int, int], ...]) -> Column:
        return Column(self.rules.instance.total(self.agent, holdings), holdings)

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
        if self._shortcut and (choice := self._shortcut.choose(offer, wanted, budget)):
            self.guess = choice.columns[0].value
            return choice
        return self.prove(offer, wanted, tolerance, 3_000, budget)

    def remember(self, offer: Offer, choice: Choice) -> None:
        """Take a choice with pieces that was made elsewhere."""
        self._last, self.guess = (offer.costs, offer.bonus, choice), choice.columns[0].value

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
        self._last = offer.costs, offer.bonus, choice
        return choice

    def _unchanged(self, offer: Offer, tolerance: Any) -> Choice | None:
        """The last choice, if its pieces still come near enough to its best bundle."""
        if not self._last or not self._last[2].columns or self._last[1] != offer.bonus:
            return None
        costs, _, choice = self._last
        if costs.dtype != offer.costs.dtype:
            return None
        goods, counts = self.rules.runs.goods[self.span], self.rules.runs.counts[self.span]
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
        return self.column(tuple(zip(menu.goods[counts > 0].tolist(), counts[counts > 0].tolist())))

    @cached_property
    def _needs_digits(self) -> bool:
        sizes = self.rules.own_matrices[self.agent].sizes
        return bool(self.rules.tops[self.agent] > min(_FLOATS * self.step, 10**14) or sizes.max(initial=1) > 10**6)

    @cached_property
    def _shortcut(self) -> ByKnapsack | ByScan | None:
        return ByKnapsack.of(self) or ByScan.of(self)
