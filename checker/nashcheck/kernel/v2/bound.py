"""Section 6, "The bound": the value of a leaf, which bounds U times the total score in its case (Lemma 4)."""

from collections.abc import Callable, Iterator
from itertools import chain

from ..instance import Cell, capped, worth
from .cases import AgentCase, Case, pieces
from .problem import Agent, Problem
from .rows import Row, shared_rows
from .trees import Leaf, Piece

Score = Callable[[int, int], int]  # F_i(T), from i and T


def leaf_value(problem: Problem, leaf: Leaf, case: Case, F: Score) -> int:
    total, prices = _charges_and_prices(problem, leaf, case)
    for i, p in enumerate(prices):
        ends = pieces(problem, i, leaf.trees[i], case.agents[i])
        total += max(_piece_value(problem, i, piece, own_case, p, leaf.U, F) for piece, own_case in ends)
    return total


def _charges_and_prices(problem: Problem, leaf: Leaf, case: Case) -> tuple[int, Iterator[list[int]]]:
    """The sum of the charges of the leaf's multipliers, and each agent's prices p_ij in turn."""
    n = len(problem.agents)
    multipliers = iter(leaf.prices)
    charges = 0
    for_everyone = [0] * len(problem.instance.goods)
    for_agent: list[list[list[tuple[Row, int]]]] = [[] for _ in range(n)]  # the blocks that count only some agents
    for agents, rows in chain(shared_rows(problem.instance), [(range(n), iter(case.rows))]):
        block = [(row, z) for row, z in zip(rows, multipliers) if z != 0]  # rows first: zip then takes no z too many
        charges += sum(row.charge(z) for row, z in block)
        if len(agents) == n:
            for row, z in block:
                row.add_to(for_everyone, z)
        else:
            for i in agents:
                for_agent[i].append(block)
    return charges, (_plus(for_everyone, list(chain.from_iterable(blocks))) for blocks in for_agent)


def _plus(prices: list[int], terms: list[tuple[Row, int]]) -> list[int]:
    """The prices, plus each multiplier times its row's coefficients."""
    if not terms:
        return prices
    result = prices.copy()
    for row, z in terms:
        row.add_to(result, z)
    return result


def _piece_value(problem: Problem, i: int, piece: Piece, case: AgentCase, p: list[int], U: int, F: Score) -> int:
    own = problem.restrictions[i].rows
    terms = [(own[r] if r < len(own) else case.rows[r - len(own)], z) for r, z in piece.pairs]
    term_1 = max(F(i, T) - piece.t * T for T in _candidates(problem.agents[i], case, piece.t, U))
    term_2 = sum(row.charge(z) for row, z in terms)
    term_3 = _term_3(problem, i, piece.t, _plus(p, terms))
    return term_1 + term_2 + term_3


def _candidates(agent: Agent, case: AgentCase, t: int, U: int) -> set[int]:
    candidates = [case.lo, case.hi, agent.d]
    if t > 0:
        e = capped(agent.w * U // t, agent.c) // agent.d * agent.d
        candidates += [e, e + agent.d]
    return {T for T in candidates if case.lo <= T <= case.hi}


def _term_3(problem: Problem, i: int, t: int, q: list[int]) -> int:
    agent = problem.agents[i]
    total = 0
    for v, q_j, room in zip(agent.first, q, problem.choices[i].room):  # of a simple good, all copies or none
        if t * v > q_j:
            total += (t * v - q_j) * room
    own = problem.restrictions[i]
    for j in problem.choices[i].others:
        total += _best_count(agent.cells[j], own.least[j], own.most[j], t, q[j])
    return total


def _best_count(cell: Cell, least: int, most: int, t: int, q: int) -> int:
    """The largest t V(c) - q c for least <= c <= most. Past an array's entries it is linear, so an end is best."""
    gain = t * worth(cell, least) - q * least
    best = max(gain, t * worth(cell, most) - q * most)
    if isinstance(cell, list):
        for v in cell[least:most]:
            gain += t * v - q
            if gain > best:
                best = gain
    return best
