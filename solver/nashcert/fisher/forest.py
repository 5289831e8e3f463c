"""Feasible spending on a forest of agents and goods, and the exact steps that improve it.

Nodes are the n agents, then the goods. A node's level is an agent's bang per buck or a good's price, so the levels
at the two ends of an edge multiply to its value. A full good is held at earning 1, and any other aims to earn its
price. Every tree keeps a good that is not full, and every good in a tree earns something.
"""

from collections.abc import Iterable

from sympy import QQ

from nashcert.fisher.equilibrium import Equilibrium, Exact, Values

Edge = tuple[int, int]
"""An agent's node and a good's node."""

Tree = dict[int, int]
"""Each node's parent, with parents first. The root's is -1."""


def _edge(one: int, other: int) -> Edge:
    return (one, other) if one < other else (other, one)


class Forest:
    def __init__(self, values: Values, budget: Exact, spending: dict[Edge, Exact]) -> None:
        self.values, self.budget, self.n = values, budget, len(values)
        size = self.n + len(values[0])
        self.levels: list[Exact] = [QQ(0)] * size
        self.full: set[int] = set()
        self._money: dict[Edge, Exact] = {}
        self._neighbours: list[list[int]] = [[] for _ in range(size)]
        for edge, money in spending.items():
            self._link(edge, money)

    def settle(self, roots: Iterable[int]) -> set[int]:
        """Move the trees of these nodes to the best spending on their edges. Return the nodes with new levels."""
        pending, settled = list(roots), set[int]()
        while pending:
            tree = self._tree(pending.pop())
            pending += self._move(tree, self._aim(tree, self.budget))
            settled.update(tree)
        return settled

    def enter(self, agent: int, good: int) -> None:
        """Add an edge. If it closes a cycle, send money round it until another edge is empty, and drop that one."""
        tree, amount = self._tree(agent), QQ(0)
        if good in tree:
            path, node = [], good
            while node != agent:
                path.append(_edge(node, tree[node]))
                node = tree[node]
            leaving = min(path[::2], key=self._money.__getitem__)
            amount = self._money[leaving]
            for place, edge in enumerate(path):
                self._money[edge] += amount if place % 2 else -amount
            self._unlink(leaving)
        self._link((agent, good), amount)

    def at_unit_budgets(self) -> Equilibrium:
        """The prices and spending that these edges give when each budget is 1. This overwrites the levels."""
        spending, seen = dict[Edge, Exact](), set[int]()
        for agent in range(self.n):
            if agent not in seen:
                tree = self._tree(agent)
                spending |= self._aim(tree, QQ(1))
                seen.update(tree)
        positive = {(i, node - self.n): money for (i, node), money in sorted(spending.items()) if money}
        return Equilibrium(tuple(self.levels[self.n :]), positive)

    def _link(self, edge: Edge, money: Exact) -> None:
        self._money[edge] = money
        self._neighbours[edge[0]].append(edge[1])
        self._neighbours[edge[1]].append(edge[0])

    def _unlink(self, edge: Edge) -> None:
        del self._money[edge]
        self._neighbours[edge[0]].remove(edge[1])
        self._neighbours[edge[1]].remove(edge[0])

    def _tree(self, root: int) -> Tree:
        tree, queue = {root: -1}, [root]
        for node in queue:
            for other in self._neighbours[node]:
                if other not in tree:
                    tree[other] = node
                    queue.append(other)
        return tree

    def _aim(self, tree: Tree, budget: Exact) -> dict[Edge, Exact]:
        """Set the levels at which the tree's goods take just its agents' money, and return that spending."""
        n, levels = self.n, self.levels
        for node, parent in tree.items():
            agent, good = _edge(node, parent)
            levels[node] = QQ(1) if parent < 0 else self.values[agent][good - n] / levels[parent]
        money = budget * sum(node < n for node in tree) - len(self.full.intersection(tree))
        factor = money / sum(levels[node] for node in tree if node >= n and node not in self.full)
        for node in tree:
            levels[node] = levels[node] / factor if node < n else levels[node] * factor
        left = {node: budget if node < n else QQ(1) if node in self.full else levels[node] for node in tree}
        aim = {}
        for node, parent in reversed(tree.items()):
            if parent >= 0:
                aim[_edge(node, parent)] = left[node]
                left[parent] -= left[node]
        return aim

    def _move(self, tree: Tree, aim: dict[Edge, Exact]) -> tuple[int, ...]:
        """Go towards the aim until an edge empties or a good fills. Return a node of each tree still unsettled."""
        money = self._money
        stops: list[tuple[Exact, tuple[int, ...]]] = [
            (money[edge] / (money[edge] - goal), edge) for edge, goal in aim.items() if goal < 0
        ]
        for node in tree:
            if node >= self.n and node not in self.full and self.levels[node] > 1:
                earned = sum(money[agent, node] for agent in self._neighbours[node])
                stops.append(((1 - earned) / (self.levels[node] - earned), (node,)))
        if not stops:
            money.update(aim)
            return ()
        step, nodes = min(stops)
        for edge, goal in aim.items():
            money[edge] += step * (goal - money[edge])
        if len(nodes) == 1:
            self.full.add(nodes[0])
        else:
            self._unlink(_edge(*nodes))
        return nodes
