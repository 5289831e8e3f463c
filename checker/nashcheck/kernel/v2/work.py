"""Section 9: the depth of the trees, and the work on limits and leaves. No proof depends on this module."""

from collections.abc import Iterable

from ..failures import DEPTH, within
from ..instance import Instance, Limit
from ..meter import Meter
from .problem import Problem
from .trees import InnerTree, Leaf, Piece, Proof, Split


def charge_in_advance(instance: Instance, proofs: Iterable[Proof | None], meter: Meter) -> None:
    for proof in filter(None, proofs):
        _limit_depth(proof)
        for leaf in proof.leaves():
            for tree in leaf.trees:
                _limit_depth(tree)
    meter.spend(sum(map(_of_limit, instance.limits)))


def _limit_depth(tree: Proof | InnerTree) -> None:
    pending = [0]  # the depths of the open cases
    for node in tree.nodes:
        if not pending:
            return
        depth = pending.pop()
        within(depth, DEPTH, "splits above a node")
        if isinstance(node, Split):
            pending += [depth + 1, depth + 1]


def _of_limit(limit: Limit) -> int:
    for_a_good = 200 if limit.per == "good" or (limit.per == "pair" and not limit.strict) else 20
    for_a_pair = 40 if limit.per == "pair" and limit.at_least is not None else 3
    return 40 * len(limit.agents) + (for_a_good + for_a_pair * len(limit.agents)) * len(limit.goods)


class LeafMeter:
    """The work on one leaf, which counts more where its numbers are long."""

    def __init__(self, problem: Problem, leaf: Leaf) -> None:
        self.problem = problem
        pieces = [node for tree in leaf.trees for node in tree.nodes if isinstance(node, Piece)]
        multipliers = [*leaf.prices, *(pair for piece in pieces for pair in piece.pairs)]
        numbers = [leaf.U, leaf.M, leaf.S, leaf.toll, *(piece.t for piece in pieces)]
        numbers += [each.z for each in multipliers]
        numbers += [link.e for each in multipliers for link in each.links]
        b = max(map(int.bit_length, numbers))
        self.width = 10 + (b + 100) * (problem.h + 60) // 2000  # in tenths

    def spend(self, units: int) -> None:
        self.problem.meter.spend(units * self.width // 10)

    def piece(self, i: int, piece: Piece) -> None:
        room, others, entries = self.problem.choices[i]
        self.spend(100 + 50 * len(piece.pairs) + 2 * len(room) + 20 * len(others) + 3 * entries)
