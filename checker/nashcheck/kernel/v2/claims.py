"""Section 7: the three claims. Each is a choice of scores, and a condition on the value of every leaf."""

from functools import partial
from operator import gt
from typing import NamedTuple

from ..failures import Rejected
from ..instance import capped
from .bound import leaf_value
from .cases import leaves
from .logarithm import Logarithms
from .problem import Problem
from .trees import Leaf, Proof


class Excess(NamedTuple):
    """In a leaf's case, ln(P(y) / P) <= B / U for a best allocation y (Lemma 5)."""

    B: int
    U: int


def infeasible_pair(problem: Problem, proof: Proof | None) -> None:
    some_pair_conflicts = any(any(map(gt, own.least, own.most)) for own in problem.restrictions)
    if some_pair_conflicts != (proof is None):
        raise Rejected("infeasible.pair")


def infeasible_bound(problem: Problem, proof: Proof) -> None:
    for leaf, case in leaves(problem, proof):
        if leaf_value(problem, leaf, case, _no_score) >= 0:
            raise Rejected("infeasible.bound", place=leaf.place)


def served_missing(problem: Problem, utilities: list[int]) -> None:
    for name, agent, u in zip(problem.instance.agents, problem.agents, utilities):
        if agent.H > 0 and u == 0:
            raise Rejected("served.missing", agent=name)


def served_bound(problem: Problem, proof: Proof, W: int) -> None:
    for leaf, case in leaves(problem, proof):
        if leaf_value(problem, leaf, case, partial(_served_score, problem, leaf)) >= leaf.U * (W + 1):
            raise Rejected("served.bound", place=leaf.place)


def excesses(problem: Problem, proof: Proof, utilities: list[int], W: int) -> list[Excess]:
    logarithms = {leaf.U: Logarithms(leaf.U) for leaf in proof.leaves()}
    found = []
    for leaf, case in leaves(problem, proof):
        F = partial(_welfare_score, problem, leaf, logarithms[leaf.U], utilities)
        found.append(Excess(leaf_value(problem, leaf, case, F) - leaf.M * W, leaf.U))
    return found


def _no_score(i: int, T: int) -> int:
    return 0


def _served_score(problem: Problem, leaf: Leaf, i: int, T: int) -> int:
    return leaf.U * problem.agents[i].w if T > 0 else 0


def _welfare_score(problem: Problem, leaf: Leaf, logarithms: Logarithms, utilities: list[int], i: int, T: int) -> int:
    agent = problem.agents[i]
    r = max(1, utilities[i])
    bonus = leaf.M if T > 0 else 0
    return agent.w * (logarithms.Lambda(max(1, capped(T, agent.c)), r) + bonus)
