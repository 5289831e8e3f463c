"""Section 6, "The bound": the value of a leaf, which bounds U times the total score in its case (Lemma 4)."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..instance import Cell, capped, worth
from .cases import AgentCase, Case, pieces
from .problem import Agent, Problem
from .rows import Row, shared_rows
from .trees import Leaf, Piece

Score = Callable[[int, int], int]  # F_i(T), from i and T
Term = tuple[Row, int]  # a row and its multiplier


class Block(NamedTuple):
    """Shared rows that count the copies of the same agents, with their multipliers. Those of 0 are left out."""

    agents: Sequence[int]
    terms: list[Term]


def leaf_value(problem: Problem, leaf: Leaf, case: Case, F: Score) -> int:
    blocks = _blocks(problem, leaf, case)
    total = sum(row.charge(z) for block in blocks for row, z in block.terms)
    for i, p in enumerate(_prices(problem, blocks)):
        ends = pieces(problem, i, leaf.trees[i], case.agents[i])
        total += max(_piece_value(problem, i, piece, own_case, p, leaf.U, F) for piece, own_case in ends)
    return total


def _blocks(problem: Problem, leaf: Leaf, case: Case) -> list[Block]:
    """By `proof.rows`, there is one multiplier for each row."""
    appended = (range(len(problem.agents)), case.rows)
    multipliers = iter(leaf.prices)
    blocks = []
    for agents, rows in [*shared_rows(problem.instance), appended]:
        terms = []
        for row in rows:
            z = next(multipliers)
            if z != 0:
                terms.append((row, z))
        blocks.append(Block(agents, terms))
    return blocks


def _prices(problem: Problem, blocks: list[Block]) -> Iterator[list[int]]:
    """p_ij, for each agent i in turn. The blocks that count everyone are added up only once."""
    for_everyone: list[Term] = []
    for_agent: list[list[Block]] = [[] for _ in problem.agents]
    for block in blocks:
        if len(block.agents) == len(problem.agents):
            for_everyone += block.terms
        else:
            for i in block.agents:
                for_agent[i].append(block)
    common = _plus([0] * len(problem.instance.goods), for_everyone)
    for own_blocks in for_agent:
        yield _plus(common, [term for block in own_blocks for term in block.terms])


def _plus(prices: list[int], terms: list[Term]) -> list[int]:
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
