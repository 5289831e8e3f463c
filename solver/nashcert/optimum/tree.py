"""Branch and price, best bound first. The tree is a valid proof of its largest leaf at every moment."""

import heapq
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count
from typing import Any

import attrs
import gmpy2
import numpy as np

from ..model.clock import Obstacle
from .branching import RADIUS, choose_split, dive
from .budget import Budget, OutOfReach
from .column_generation import Relaxed, relax
from .incumbent import Incumbent
from .lagrangian import evaluate
from .problem import Case, LagrangianBound, Path, Seeds, Split

Shortcut = Callable[[Any], Relaxed | None]
"""Is tried on each case before column generation. Without weights, its answer is only a start for the master."""


@attrs.define(eq=False)
class Node:
    """Until a case is solved, its parent's prices bound it, at about the same effort for the checker."""

    path: Path
    bound: LagrangianBound
    steps: float = 0
    solved: bool = False
    children: "list[Node]" = attrs.Factory(list)
    seeds: Seeds = attrs.Factory(list)  # to start from, while the case may have to be solved


class Tree:
    def __init__(self, whole: Case, incumbent: Incumbent, start: LagrangianBound, budget: Budget) -> None:
        """Only the prices of `start` are used, and its value as a guess."""
        self.whole, self.incumbent, self.budget = whole, incumbent, budget
        self.root, self._next_dive = Node([], start), 1

    def adopt(self, bound: LagrangianBound, steps: float) -> None:
        """Give the root a certified bound, which stands until the search has a better one."""
        self.budget.steps_to_check += steps - self.root.steps
        self.root = Node([], bound, steps, solved=True)

    def grow(self, shortcut: Shortcut | None = None) -> None:
        """Until every case is closed, or the work, the time or the checker's steps run out. It can be resumed.

        Tell the clock what stood in the way, if that was not the budget.
        """
        try:
            self.budget.clock.obstacle = None
            self._grow(shortcut)
        except OutOfReach as stop:
            self.budget.clock.obstacle = stop.obstacle
        if self.budget.has_stalled:
            self.budget.clock.obstacle = Obstacle.STALL

    def nodes(self) -> Iterator[Split | Node]:
        """The splits and leaves that the proof needs, in preorder; none if there is no bound to show."""
        stack = [self.root] if self.root.solved else []
        while stack:
            node = stack.pop()
            if node.children and all(each.solved for each in node.children) and not self.incumbent.closes(node.bound):
                yield node.children[0].path[-1][0]
                stack += reversed(node.children)
            else:
                yield node

    def leaves(self) -> list[Node]:
        return [node for node in self.nodes() if isinstance(node, Node)]

    def is_closed(self) -> bool:
        return self.root.solved and all(self.incumbent.closes(leaf.bound) for leaf in self.leaves())

    def room(self) -> float:
        """The steps that the proof may still add."""
        budget = self.budget
        if budget.steps_to_check > 0.9 * budget.step_limit:  # a better incumbent may have made some cases needless
            budget.steps_to_check, stack = 0, [self.root]
            while stack:
                node = stack.pop()
                is_leaf = not node.children or self.incumbent.closes(node.bound)
                budget.steps_to_check += node.steps if is_leaf else self.whole.split_steps
                stack += [] if is_leaf else node.children
        return budget.step_limit - budget.steps_to_check

    def _grow(self, shortcut: Shortcut | None) -> None:
        incumbent, budget, order = self.incumbent, self.budget, count(0, -1)  # of equal bounds, the newest first
        queue = sorted((self._rank(node), next(order), node) for node in self._ends())
        while queue and not budget.spent():
            _, _, node = heapq.heappop(queue)
            if (node.path or node.solved) and incumbent.closes(node.bound):
                continue
            case = self.whole.after(node.path)
            if beaten := case.beaten_by(incumbent.bundles):
                node.bound, node.solved = beaten, True
                continue
            if node.path:
                incumbent.open_bound = node.bound.value
                incumbent.report(node.bound.value)
            found = shortcut(case) if shortcut else None
            if found and found.weights is None and not node.solved and node.path:  # others may be more urgent now
                self.improve(node, case, found.bound)
                node.seeds = found.seeds
                heapq.heappush(queue, (self._rank(node), next(order), node))
                continue
            relaxed = self._relax(node, case, found)
            node.seeds = relaxed.seeds if incumbent.allowance or relaxed.weights is None else []
            incumbent.cases += 1
            if not node.path:
                incumbent.open_bound = relaxed.bound.value
            try:
                self.improve(node, case, relaxed.bound)
            finally:  # even if the proof can grow no further, the allocation may improve
                if incumbent.cases >= self._next_dive and not (relaxed.is_rounded or incumbent.closes(relaxed.bound)):
                    self._next_dive = 2 * incumbent.cases + 2
                    with suppress(OutOfReach):
                        dive(case, relaxed, incumbent, budget)
            if incumbent.closes(node.bound):
                continue
            if not (split := self._split(node, case, relaxed)):
                continue
            self._count(node.steps + case.split_steps)
            node.children = [Node([*node.path, (split, more)], node.bound, node.steps) for more in (False, True)]
            for child in node.children:
                child.seeds = relaxed.seeds
                heapq.heappush(queue, (self._rank(child), next(order), child))

    def _relax(self, node: Node, case: Case, found: Relaxed | None) -> Relaxed:
        if found and found.weights is not None:
            return found
        seeds = node.seeds + (found.seeds if found else [])
        return relax(case, node.bound, seeds, RADIUS if node.path else 3 * RADIUS, self.incumbent, self.budget)

    def _split(self, node: Node, case: Case, relaxed: Relaxed) -> Split | None:
        """None if the case is closed after all: where nothing is left to decide, prices can only be in the way."""
        if relaxed.weights is None and (relaxed.obstacle is not Obstacle.PRECISION or self.budget.spent()):
            raise OutOfReach(relaxed.obstacle or Obstacle.NEAR_TIES)
        if split := choose_split(case, relaxed, self.incumbent):
            return split
        if not relaxed.tied:
            self.improve(
                node, case, evaluate(case, gmpy2.mpfr(0) * np.zeros(len(case.rows.lo), object), 0, self.budget)
            )
        if self.incumbent.closes(node.bound):
            return None
        raise OutOfReach(Obstacle.DIGITS if relaxed.tied else Obstacle.PRECISION)

    def _rank(self, node: Node) -> float:
        return float(self.root.bound.value - node.bound.value) if node.path else 0

    def _ends(self) -> Iterator[Node]:
        """The nodes without children, solved or not."""
        stack = [self.root]
        while stack:
            node = stack.pop()
            if not node.children:
                yield node
            elif not self.incumbent.closes(node.bound):
                stack += node.children

    def improve(self, node: Node, case: Case, bound: LagrangianBound) -> None:
        """Give a node this bound, if it is better and there is room for its proof."""
        bound, steps = case.certify(bound, self.incumbent.target, self.room() + node.steps, self.budget)
        if not node.solved and node.path and bound.value > node.bound.value and self.budget.spent():
            raise OutOfReach  # its proof was cut short, and the parent's is the better one
        if not node.solved or bound.below(node.bound.value + 2 * gmpy2.mpfr(node.bound.error)):
            self._count(steps - node.steps)
            node.bound, node.steps, node.solved = bound, steps, True

    def _count(self, steps: float) -> None:
        if steps == math.inf or steps > self.room() or self.budget.overdue(steps):
            raise OutOfReach(Obstacle.CHECKER)
        self.budget.steps_to_check += steps
