"""Pricing by the agent's own branch and bound, which suits any subproblem and always gives an inner tree."""

import math
from functools import cached_property
from typing import Any

import gmpy2
import numpy as np

from ....model.market import Array
from ...budget import Budget
from ...problem import Column, Priced
from ..goal import Claim, Curve
from ..subproblem import AgentPrices, Subproblem
from .lifting import CLEAR, lift
from .program import Program
from .search import Branch, Cut, InnerTree, Piece, Search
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
        if not (priced := self._unchanged(prices, tolerance)):
            if prices.costs.dtype == object and not self._needs_digits:
                priced = self._lifted(prices, wanted, tolerance, nodes, budget)
            priced = priced or self._searched(prices, wanted, tolerance, nodes, budget, known)
            self._last = prices, priced
        return priced

    def _searched(
        self, prices: AgentPrices, wanted: int, tolerance: Any, nodes: float, budget: Budget, known: Any
    ) -> Priced:
        search, roots = self._search(prices, tolerance, nodes, budget, known)
        surplus, program = max(search.best, *(root.bound() for root in roots)), search.program
        tree = [node for root in reversed(roots) for node in root.nodes(surplus)]
        pieces = [Cut((), 0)] * (len(roots) > 1) + [node if isinstance(node, Cut) else node.piece for node in tree]
        found = [
            self._column(program, each) for each in sorted(search.found, key=search.found.__getitem__)[::-1][:wanted]
        ]
        is_better = bool(found) and max(search.found.values()) >= search.best
        columns = found + self._kept if is_better else self._kept + found
        surplus = surplus if prices.costs.dtype == object else float(surplus)
        return Priced(surplus, columns, InnerTree(program.rows, pieces), search.settled)

    def _lifted(self, prices: AgentPrices, wanted: int, tolerance: Any, nodes: float, budget: Budget) -> Priced | None:
        """Search in floats, and give more digits to the pieces that need them. None if that is not tight."""
        rough = AgentPrices(prices.costs.astype(float), float(prices.bonus), prices.cutoff, float(prices.per_breach))
        search, roots = self._search(rough, 0, nodes, budget, None)
        program, near = search.program, search.best - CLEAR * (1 + abs(search.best))
        ranked = sorted(search.found, key=search.found.__getitem__)[::-1]
        ranked = [each for at, each in enumerate(ranked) if at < wanted or search.found[each] > near]
        columns = dict.fromkeys([*self._kept, *(self._column(program, each) for each in ranked)])
        surpluses = {column: self.subproblem.surplus(column, prices) for column in columns}
        if not surpluses or not search.settled:
            return None
        surplus = best = max(surpluses.values())
        costs, enough = program.costs(prices.costs, prices.per_breach), best + self._tolerance(prices, tolerance)
        pieces: list[Cut | Piece] = [Cut((), 0)] * (len(roots) > 1)
        for root, (_, bonus) in reversed([*zip(roots, self._curves(program, gmpy2.mpfr(prices.bonus)))]):
            for node in root.nodes(search.best + search.tolerance):
                if isinstance(node, Cut) or node.value < near:
                    pieces.append(node if isinstance(node, Cut) else node.piece)
                    continue
                value, piece = lift(program, node.source, costs, budget) if node.source else (math.inf, node.piece)
                if (surplus := max(surplus, value + bonus)) > enough:
                    return None
                pieces.append(piece)
        ranks = sorted(surpluses, key=surpluses.__getitem__, reverse=True)
        return Priced(surplus, ranks[: wanted + 1], InnerTree(program.rows, pieces))

    def _search(
        self, prices: AgentPrices, tolerance: Any, nodes: float, budget: Budget, known: Any
    ) -> tuple[Search, list[Branch]]:
        """With a root for each curve."""
        program = self._program(prices.costs.dtype == object or self._needs_digits)
        costs = program.costs(prices.costs, prices.per_breach)
        costs = np.array([*map(gmpy2.mpfr, costs.tolist())], object) if program.fine else costs
        search = Search(program, costs, prices, self._tolerance(prices, tolerance), nodes, budget)
        reached = (self.subproblem.surplus(each, prices) for each in self._kept)
        search.best = max([prices.cutoff if known is None else known, *reached])
        curves = self._curves(program, prices.bonus)
        return search, [search.run(self._root(program, curve, costs), bonus) for curve, bonus in curves]

    def _tolerance(self, prices: AgentPrices, wanted: Any) -> Any:
        """No finer than the prices' own kind of number."""
        finest = gmpy2.exp2(30 - gmpy2.get_context().precision) if prices.costs.dtype == object else 1e-13
        return max(wanted, self.subproblem.weight * finest)

    @property
    def _kept(self) -> list[Column]:
        """The best bundle at the last prices, if there was one."""
        return self._last[1].columns[:1] if self._last else []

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
        claim = subproblem.goal.claim
        flat = Curve(0, subproblem.step, subproblem.floor, subproblem.ceiling, program.fine)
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
