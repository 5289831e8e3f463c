"""Section 7: the claims. Each is a choice of score, and a condition on the value of every leaf."""

from collections.abc import Iterator
from functools import partial
from operator import gt
from typing import NamedTuple

from ..draw import Costs
from ..failures import Rejected
from ..instance import Bundle, capped
from .bound import Score, leaf_value
from .cases import leaves
from .logarithm import Logarithms
from .problem import Problem
from .trees import Leaf, Proof


class Claimed(NamedTuple):
    """The allocation, which is feasible, with its served weight and its breaches."""

    x: list[Bundle]
    utilities: list[int]
    W: int
    Q: int


class Excess(NamedTuple):
    """In a leaf's case, ln(P(y) / P) <= B / U for a best allocation y (Lemma 6)."""

    B: int
    U: int


def infeasible_pair(problem: Problem, proof: Proof | None) -> None:
    some_pair_conflicts = any(any(map(gt, own.least, own.most)) for own in problem.restrictions)
    if some_pair_conflicts != (proof is None):
        raise Rejected("infeasible.pair")


def infeasible_bound(problem: Problem, proof: Proof) -> None:
    for leaf, case in leaves(problem, proof):
        if leaf_value(problem, leaf, case, Score(partial(_if_served, problem, 0))) >= 0:
            raise Rejected("infeasible.bound", place=leaf.place)


def served_missing(problem: Problem, claimed: Claimed) -> None:
    for name, agent, u in zip(problem.instance.agents, problem.agents, claimed.utilities):
        if agent.H > 0 and u == 0:
            raise Rejected("served.missing", agent=name)


def served_bound(problem: Problem, proof: Proof, claimed: Claimed) -> None:
    for leaf, case in leaves(problem, proof):
        if leaf_value(problem, leaf, case, Score(partial(_if_served, problem, leaf.U))) >= leaf.U * (claimed.W + 1):
            raise Rejected("served.bound", place=leaf.place)


def breaches_missing(claimed: Claimed) -> None:
    if claimed.Q > 0:
        raise Rejected("breaches.missing")


def breaches_bound(problem: Problem, proof: Proof, claimed: Claimed) -> None:
    for leaf, case in leaves(problem, proof):
        value = leaf_value(problem, leaf, case, Score(partial(_if_served, problem, leaf.M), leaf.U))
        if value - leaf.M * claimed.W + leaf.U * claimed.Q >= leaf.U:
            raise Rejected("breaches.bound", place=leaf.place)


def excesses(problem: Problem, proof: Proof, claimed: Claimed) -> list[Excess]:
    return [Excess(B, leaf.U) for leaf, B in _welfare_excesses(problem, proof, claimed, None)]


def draw_bound(problem: Problem, proof: Proof, claimed: Claimed, c: Costs) -> None:
    for leaf, B in _welfare_excesses(problem, proof, claimed, c):
        if leaf.toll <= B:
            raise Rejected("draw.bound", place=leaf.place)


def _welfare_excesses(problem: Problem, proof: Proof, claimed: Claimed, c: Costs | None) -> Iterator[tuple[Leaf, int]]:
    """Each leaf of `welfare` with its B, or, given the costs, each leaf of `draw`."""
    C = 0 if c is None else sum(c(i, j) * count for i, bundle in enumerate(claimed.x) for j, count in bundle.items())
    for leaf, case in leaves(problem, proof, swaps=c is None):
        F = partial(_welfare, problem, leaf.M, problem.logarithms(leaf.U), claimed.utilities)
        score = Score(F, leaf.S, None if c is None else partial(_toll, leaf.toll, c))
        yield leaf, leaf_value(problem, leaf, case, score) - leaf.M * claimed.W + leaf.S * claimed.Q + leaf.toll * C


def _if_served(problem: Problem, M: int, i: int, T: int) -> int:
    return problem.agents[i].w * M if T > 0 else 0


def _welfare(problem: Problem, M: int, logarithms: Logarithms, utilities: list[int], i: int, T: int) -> int:
    agent = problem.agents[i]
    r = max(1, utilities[i])
    return agent.w * (logarithms.Lambda(max(1, capped(T, agent.c)), r) + (M if T > 0 else 0))


def _toll(toll: int, c: Costs, i: int, j: int) -> int:
    return toll * c(i, j)
