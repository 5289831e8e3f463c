"""Branch and price, best bound first. The tree is a valid proof of its largest leaf at every moment."""

import heapq
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count
from typing import Any

import attrs
import gmpy2

from .branching import RADIUS, choose_split, dive
from .budget import Budget, OutOfReach
from .column_generation import Relaxed, relax
from .incumbent import Incumbent
from .problem import Case, LagrangianBound, Path, Seeds, Split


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
    def __init__(self, whole: Case, incumbent: Incumbent, start: LagrangianBound, budget: Budget, first: Callable[[Any], Relaxed | Seeds] = lambda case: []) -> None:
        """Only the prices of `start` are used, and its value as a guess.

        `first` is tried on each case before column generation. It settles the case, or gives bundles to start from.
        """
        self.whole, self.incumbent, self.budget, self._first = whole, incumbent, budget, first
        self.root, self._next_dive = Node([], start), 1

    def adopt(self, bound: LagrangianBound, steps: float) -> None:
        """Give the root a certified bound, which stands until the search has a better one."""
        self.budget.steps_to_check += steps - self.root.steps
        self.root = Node([], bound, steps, solved=True)

    def grow(self, seeds: Seeds | None = None) -> None:
        """Until every case is closed, or the work, the time or the checker's steps run out. It can be resumed."""
        with suppress(OutOfReach):
            self._grow(seeds or [])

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

    def _grow(self, seeds: Seeds) -> None:
        incumbent, budget, order = self.incumbent, self.budget, count(0, -1)  # of equal bounds, the newest first
        self.root.seeds = self.root.seeds or seeds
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
            if not isinstance(relaxed := self._first(case), Relaxed):
                radius = RADIUS if node.path else 3 * RADIUS
                relaxed = relax(case, node.bound, node.seeds + relaxed, radius, incumbent, budget)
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
            if relaxed.weights is None or not (split := choose_split(case, relaxed, incumbent)):
                raise OutOfReach
            self._count(node.steps + case.split_steps)
            node.children = [Node([*node.path, (split, more)], node.bound, node.steps) for more in (False, True)]
            for child in node.children:
                child.seeds = relaxed.seeds
                heapq.heappush(queue, (self._rank(child), next(order), child))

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
            raise OutOfReach
        self.budget.steps_to_check += steps
