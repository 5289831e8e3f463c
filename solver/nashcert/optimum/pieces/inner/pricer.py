"""Pricing by the agent's own branch and bound, which suits any subproblem and always gives an inner tree."""

from functools import cached_property
from typing import Any

import gmpy2
import numpy as np

from ....model.market import Array
from ...budget import Budget
from ...problem import Column, Priced
from ..goal import Claim, Curve
from ..subproblem import AgentPrices, Subproblem
from .program import Program
from .search import Cut, InnerTree, Piece, Search
from .simplex import Simplex

_FLOATS = 10**9  # with more steps than this in an agent's total, floats cannot follow its LP


class BySearch:
    """It keeps its last basis and its last answer, from one call and one case to the next."""

    def __init__(self, subproblem: Subproblem) -> None:
        self.subproblem = subproblem
        self._programs: dict[bool, Program] = {}
        self._starts: dict[Curve, tuple[Simplex, int]] = {}  # the last root, and how often it has been used
        self._last: tuple[AgentPrices, Priced] | None = None
        self.guess = subproblem.ceiling // 2  # of the best bundle's value

    def remember(self, prices: AgentPrices, priced: Priced) -> None:
        """Take an answer with pieces that was made elsewhere."""
        self._last, self.guess = (prices, priced), priced.columns[0].value

    def prove(
        self, prices: AgentPrices, wanted: int, tolerance: Any, nodes: float, budget: Budget, known: Any = None
    ) -> Priced:
        """Always with pieces. `known` is a surplus that some bundle reaches."""
        subproblem = self.subproblem
        if priced := self._unchanged(prices, tolerance):
            return priced
        exact = prices.costs.dtype == object
        program = self._program(exact or self._needs_digits)
        costs = program.costs(prices.costs, prices.per_breach)
        costs = np.array([*map(gmpy2.mpfr, costs.tolist())], object) if program.fine else costs
        tolerance = max(
            tolerance, subproblem.weight * (gmpy2.exp2(30 - gmpy2.get_context().precision) if exact else 1e-13)
        )
        search = Search(program, costs, prices, tolerance, nodes, budget)
        columns = [*self._last[1].columns[:1]] if self._last else []
        search.best = max(
            [prices.cutoff if known is None else known, *(subproblem.surplus(each, prices) for each in columns)]
        )
        roots = [
            search.run(self._root(program, curve, costs), bonus) for curve, bonus in self._curves(program, prices.bonus)
        ]
        surplus = max(search.best, *(root.bound() for root in roots))
        nodes_: list[Cut | Piece] = [Cut((), 0)] if len(roots) > 1 else []
        pieces = InnerTree(program.rows, nodes_ + [node for root in reversed(roots) for node in root.nodes(surplus)])
        found = [
            self._column(program, each) for each in sorted(search.found, key=search.found.__getitem__)[::-1][:wanted]
        ]
        is_better = bool(found) and max(search.found.values()) >= search.best
        columns = found + columns if is_better else columns + found
        priced = Priced(surplus if exact else float(surplus), columns, pieces, search.settled)
        self._last = prices, priced
        return priced

    def _unchanged(self, prices: AgentPrices, tolerance: Any) -> Priced | None:
        """The last answer, if its pieces still come near enough to its best bundle."""
        subproblem = self.subproblem
        if not self._last or not self._last[1].columns:
            return None
        (costs, bonus, _, per_breach), priced = self._last
        is_fined_alike = not subproblem.soft or per_breach == prices.per_breach
        if costs.dtype != prices.costs.dtype or bonus != prices.bonus or not is_fined_alike:
            return None
        goods, counts = subproblem.rules.runs.goods[subproblem.span], subproblem.rules.runs.counts[subproblem.span]
        cheaper = (prices.costs[goods] < costs[goods]).nonzero()[0]
        surplus = priced.surplus + (costs[goods[cheaper]] - prices.costs[goods[cheaper]]) @ counts[cheaper].astype(
            costs.dtype
        )
        is_near = surplus <= subproblem.surplus(priced.columns[0], prices) + max(
            tolerance, 1e-13 * (costs.dtype != object)
        )
        return Priced(surplus, priced.columns, priced.witness) if is_near else None

    def _curves(self, program: Program, bonus: Any) -> list[tuple[Curve, Any]]:
        """For being served and for going without, where each is possible, each with its constant."""
        subproblem = self.subproblem
        claim, flat = (
            subproblem.goal.claim,
            Curve(0, subproblem.step, subproblem.floor, subproblem.ceiling, program.fine),
        )
        if claim is Claim.INFEASIBLE or not subproblem.top:
            return [(flat, 0)]
        weight = subproblem.weight if claim is Claim.WELFARE else 0
        served = Curve(
            weight, subproblem.step, max(subproblem.floor, subproblem.step), subproblem.ceiling, program.fine
        )
        reward = 1 if claim is Claim.SERVED else bonus
        return [(served, subproblem.weight * reward), *[(flat, 0)] * (not subproblem.floor)]

    def _root(self, program: Program, curve: Curve, costs: Array) -> Simplex:
        """Start from the last basis, but now and then afresh, since a tableau gathers rounding errors."""
        lp, uses = self._starts.get(curve, (None, 0))
        if lp is None or uses > 20 or not lp.price(costs):
            lp, uses = Simplex.start(curve, program.matrix, program.lo, program.hi, program.slop, self.guess), 0
            lp.price(costs)
        self._starts[curve] = lp, uses + 1
        return lp

    def _program(self, fine: bool) -> Program:
        subproblem = self.subproblem
        if fine not in self._programs:
            self._programs[fine] = Program(subproblem, fine)
        return self._programs[fine]

    def _column(self, program: Program, taken: tuple[Any, ...]) -> Column:
        counts = program.counts(np.array(taken, float).astype(np.int64))
        return self.subproblem.column(tuple(zip(program.goods[counts > 0].tolist(), counts[counts > 0].tolist())))

    @cached_property
    def _needs_digits(self) -> bool:
        subproblem = self.subproblem
        sizes = subproblem.rules.own_matrices[subproblem.agent].sizes
        return bool(
            subproblem.rules.spans[subproblem.agent] > min(_FLOATS * subproblem.step, 10**14)
            or sizes.max(initial=1) > 10**6
        )
