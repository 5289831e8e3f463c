"""Section 9: the work, counted once from the parsed file. It can only stop the checker, so no proof depends on it."""

from collections import Counter

from ..arithmetic import divide_up
from ..failures import DEPTH, ENVY_LOOKUPS_2, WORK, within
from ..instance import Bundle, Instance
from .problem import Agent, Problem
from .trees import InnerTree, Leaf, Piece, Proof, Split


def limit_work(instance: Instance, agents: list[Agent], proofs: list[Proof], welfare: Proof | None) -> None:
    for proof in proofs:
        _limit_depth(proof)
        for leaf in proof.leaves():
            for tree in leaf.trees:
                _limit_depth(tree)
    within(work(instance, agents, proofs, welfare), WORK, "units of work")


def _limit_depth(tree: Proof | InnerTree) -> None:
    pending = [0]  # the depths of the open cases
    for node in tree.nodes:
        if not pending:
            return
        depth = pending.pop()
        within(depth, DEPTH, "splits above a node")
        if isinstance(node, Split):
            pending += [depth + 1, depth + 1]


def work(instance: Instance, agents: list[Agent], proofs: list[Proof], welfare: Proof | None) -> int:
    n = len(instance.agents)
    m = len(instance.goods)
    entries = [sum(_entries(agent, j) for j in agent.arrays) for agent in agents]
    C = sum((10 + len(limit.goods)) * len(limit.agents) for limit in instance.limits)
    N = n * (m + 50) + sum(entries)
    h = max(agent.H for agent in agents).bit_length()

    total = C + N
    for proof in proofs:
        shared_splits = sum(isinstance(node, Split) and node.agents is None for node in proof.nodes)
        for leaf in proof.leaves():
            units = C + N + len(leaf.prices) + m * shared_splits
            for i, piece in _pieces(leaf):
                units += 100 + entries[i] + m * (1 + divide_up(len(piece.pairs), 4))
            total += (1 + _bits(leaf) // 512) * (1 + h // 128) * units
    if welfare is not None:
        total += _logarithms(welfare, n, h)
    return total


def _logarithms(welfare: Proof, n: int, h: int) -> int:
    pieces: Counter[int] = Counter()
    for leaf in welfare.leaves():
        pieces[leaf.U] += len(_pieces(leaf))
    return sum(
        min(1 << h, n + 5 * count) * (U.bit_length() + 64) * (1 + U.bit_length() // 512) * (1 + h // 64)
        for U, count in pieces.items()
    )


def _pieces(leaf: Leaf) -> list[tuple[int, Piece]]:
    return [(i, node) for i, tree in enumerate(leaf.trees) for node in tree.nodes if isinstance(node, Piece)]


def _bits(leaf: Leaf) -> int:
    numbers = [leaf.U, leaf.M, *(each.z for each in leaf.prices)]
    for _, piece in _pieces(leaf):
        numbers.append(piece.t)
        numbers += [each.z for each in piece.pairs]
    return max(map(int.bit_length, numbers))


def _entries(agent: Agent, j: int) -> int:
    cell = agent.cells[j]
    return len(cell) if isinstance(cell, list) else 0


def envy_is_measured(problem: Problem, x: list[Bundle]) -> bool:
    most_entries = [1] * len(problem.instance.goods)
    for agent in problem.agents:
        for j in agent.arrays:
            most_entries[j] = max(most_entries[j], _entries(agent, j))
    distinct = {(agent.w, frozenset(bundle.items())) for agent, bundle in zip(problem.agents, x) if bundle}
    lengths = sum(10 + sum(min(count, most_entries[j]) for j, count in bundle) for _, bundle in distinct)
    return len(x) * lengths <= ENVY_LOOKUPS_2
