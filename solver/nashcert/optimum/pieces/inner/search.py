"""An agent's best bundle by branch and bound. The tree that finds it is also the proof that none is better."""

import heapq
import math
from collections.abc import Iterator
from itertools import count
from typing import Any, NamedTuple

import attrs
import numpy as np

from ....model.market import Array
from ....model.rows import Row
from ...budget import Budget
from ...parameters import PARAMETERS
from ..subproblem import AgentPrices
from .program import Program, combined
from .simplex import Simplex

_FEWEST = 100  # nodes that a search may still take once the budget is spent
_DEPTH = 1_500  # the format allows 2,000


class Piece(NamedTuple):
    """The multipliers are on the program's rows, and then on the splits above that count several goods."""

    slope: Any
    multipliers: list[Any]


class Cut(NamedTuple):
    """A split on how many copies of these goods are held, on the count of one of the tree's rows, or else on the
    bundle's value."""

    goods: tuple[int, ...]
    at_most: int
    row: int | None = None


class InnerTree(NamedTuple):
    """An inner tree in preorder, and the own rows that its multipliers are on."""

    rows: list[Row]
    nodes: list[Cut | Piece]


@attrs.define(eq=False)
class Branch:
    """Until it is solved, its parent's piece bounds it."""

    value: Any
    piece: Piece
    depth: int = 0
    cut: Cut | None = None
    children: "tuple[Branch, ...]" = ()
    source: "State | None" = None  # of the piece
    last_cut: Cut | None = None  # the one above it

    def bound(self) -> Any:
        stack, values = [self], []
        while stack:
            branch = stack.pop()
            stack += branch.children
            values += [] if branch.children else [branch.value]
        return min(self.value, max(values))

    def nodes(self, surplus: Any) -> "Iterator[Cut | Branch]":
        """In preorder, and no deeper than this surplus needs."""
        stack = [self]
        while stack:
            branch = stack.pop()
            if branch.cut and branch.value > surplus:
                yield branch.cut
                stack += reversed(branch.children)
            else:
                yield branch


class State(NamedTuple):
    """An LP, with its rows as they were posed: a piece's value is worked out from those, never from the tableau."""

    lp: Simplex
    matrix: Array
    floors: Array  # a multiplier is at least 0 on a row without a minimum, and at most 0 on one without a maximum
    roofs: Array


class Search:
    """Searches at the same costs share their best bundle."""

    def __init__(
        self, program: Program, costs: Array, prices: AgentPrices, tolerance: Any, nodes: float, budget: Budget
    ) -> None:
        """The costs are of the program's columns. An empty branch gets a value below the prices' cutoff."""
        self.program, self.costs, self.tolerance, self.budget = program, costs, tolerance, budget
        self.cutoff, self.per_breach = prices.cutoff, prices.per_breach
        self.nodes, self.settled = nodes, True
        self.best: Any = self.cutoff
        self.found: dict[tuple[int, ...], Any] = {}  # the surplus of each bundle, as its copies of each run

    def offer(self, taken: Array, lp: Simplex, bonus: Any) -> None:
        """Consider these whole numbers of copies of each run."""
        if (judged := self.program.judge(taken)) and judged[0] >= lp.curve.floor:
            total, breaches = judged
            surplus = bonus + lp.curve.value(total) - self.costs[: len(taken)] @ taken - self.per_breach * breaches
            self.found[tuple(taken.tolist())] = surplus
            self.best = max(self.best, surplus)

    def run(self, lp: Simplex, bonus: Any) -> Branch:
        """Best bound first, but each branch is followed down to a piece. The LP is left at the root's solution."""
        root, order = Branch(math.inf, Piece(0, [])), count()
        queue = [(0.0, 0, root, State(lp, self.program.matrix, self.program.floors, self.program.roofs))]
        while queue:
            _, _, branch, state = heapq.heappop(queue)
            while branch.value > self.best + self.tolerance and (sides := self._expand(branch, state, bonus)):
                heapq.heappush(queue, (-branch.value, next(order), *sides[1]))
                branch, state = sides[0]
        return root

    def _expand(self, branch: Branch, state: State, bonus: Any) -> list[tuple[Branch, State]]:
        """Solve a branch. If it must be split, return its sides, the more promising first."""
        program, lp = self.program, state.lp
        if branch.depth and (self.nodes <= 0 or branch.depth > _DEPTH):
            self.settled = False
            return []
        lp.pivots, ray = 0, lp.solve()
        self.budget.charge((3 + lp.pivots) * (PARAMETERS.inner_pivot + lp.tableau.size / 100))
        self.budget.charge(program.fine * (1 + lp.pivots) * (PARAMETERS.fine_pivot + lp.tableau.size / 10))
        self.nodes = 0 if self.budget.overdue(0) else self.nodes - 1
        self.nodes = min(self.nodes, _FEWEST // (1 + 19 * program.fine)) if self.budget.work <= 0 else self.nodes
        self._bound(branch, state, lp.gains, bonus)
        if ray is not None:
            self._bound(branch, state, lp.gains + ray * (2 * (branch.value - self.cutoff) + 1), bonus)
        if branch.value <= self.best + self.tolerance:
            return []
        point = np.minimum(np.maximum(lp.point, lp.lo), lp.hi)
        counts = program.counts(point[: program.size])
        nearest = (2 * counts + 1) // 2
        self.offer(program.taken(nearest), lp, bonus)
        if branch.value <= self.best + self.tolerance:
            return []
        if torn := program.torn_row(point, lp.hi):
            row, at_most, amount = torn
            branch.cut, states = Cut((), at_most, row), [self._within(state, row, at_most, more) for more in (0, 1)]
        elif (doubts := np.abs(counts - nearest)).any():
            goods, amount = program.split(counts, doubts)
            at_most = int(amount // 1)  # gmpy2's int rounds to the nearest
            branch.cut = Cut(tuple(program.goods[goods].tolist()), at_most)
            states = [self._narrowed(state, goods, at_most, more) for more in (0, 1)]
        else:
            return []
        if branch.cut == branch.last_cut:  # rounding errors hide that split from the LP
            branch.cut, self.settled = None, False
            return []
        branch.children = tuple(
            Branch(branch.value, branch.piece, branch.depth + 1, source=branch.source, last_cut=branch.cut)
            for _ in range(2)
        )
        sides = list(zip(branch.children, states))
        return sides[::-1] if amount - at_most > 0.5 else sides

    def _bound(self, branch: Branch, state: State, gains: Array, bonus: Any) -> None:
        """Keep the piece with the multipliers among these gains, if it is lower."""
        lp, runs = state.lp, state.lp.runs
        duals = np.minimum(np.maximum(gains[runs:], state.floors), state.roofs)
        slope = -duals[0]
        gains = np.concatenate((-combined(duals, state.matrix) - self.costs, duals))
        ends = np.where(gains > 0, lp.hi, lp.lo)
        ends[runs] = total = lp.curve.demand(slope)
        if (value := bonus + lp.curve.value(total) + gains @ ends) < branch.value:
            branch.value, branch.piece, branch.source = value, Piece(slope, self.program.multipliers(duals)), state

    def _within(self, state: State, row: int, at_most: int, more: int) -> State:
        """The row keeps only its corners on one side."""
        lp = state.lp.copy()
        lp.hi[[column for column, count in self.program.corners[row] if (count > at_most) != more]] *= 0
        return state._replace(lp=lp)

    def _narrowed(self, state: State, goods: Array, at_most: int, more: int) -> State:
        program, lp = self.program, state.lp.copy()
        if len(goods) == 1:
            runs = program.runs_of(goods[0])
            limits = np.minimum(np.maximum(at_most + more - program.before[runs], lp.lo[runs]), lp.hi[runs])
            (lp.lo if more else lp.hi)[runs] = limits
            return state._replace(lp=lp)
        sizes = program.membership(goods)
        most = sizes @ program.hi[: lp.runs]
        lp.add_row(sizes, at_most + 1 if more else 0, most if more else at_most, program.accuracy * (1 + most))
        floors = np.concatenate((state.floors, (-math.inf if more else 0,)))
        roofs = np.concatenate((state.roofs, (0 if more else math.inf,)))
        return State(lp, np.concatenate((state.matrix, sizes[None])), floors, roofs)
