"""Section 6, "The bound": the value of a leaf, which bounds the score in its case (Lemma 5)."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from ..failures import Rejected
from ..instance import Cell, capped, holds, worth
from .cases import AgentCase, Case, pieces
from .problem import Agent, Problem
from .rows import Row
from .trees import Leaf, Link, Multiplier, Piece
from .work import LeafMeter

Term = tuple[Row, Multiplier]
Toll = Callable[[int, int], int]  # lambda c_ij, from i and j


class Score(NamedTuple):
    """What a claim chooses in a leaf (section 7)."""

    F: Callable[[int, int], int]  # F_i(T), from i and T
    S: int = 0
    toll: Toll | None = None  # None outside the tree `draw`


def leaf_value(problem: Problem, leaf: Leaf, case: Case, score: Score) -> int:
    meter = LeafMeter(problem, leaf)
    terms = [(case.rows.row(problem.shared_rows, each.r), each) for each in leaf.prices]
    meter.spend(50 * len(terms))
    proof_links(problem, terms, None, leaf.place)
    total = _charges(problem, terms, score.S)
    for i, p in enumerate(_prices(problem, terms, meter)):
        ends = pieces(problem, i, leaf.trees[i], case.agents[i])
        total += max(_piece_value(problem, i, piece, own_case, p, leaf.U, score, meter) for piece, own_case in ends)
    return total


def proof_soft(terms: list[Term], place: str) -> None:
    soft = [multiplier.r for row, multiplier in terms if row.limit is not None and row.limit.soft is not None]
    if len(set(soft)) < len(soft):
        raise Rejected("proof.soft", place=place)


def proof_links(problem: Problem, terms: list[Term], owner: int | None, place: str) -> None:
    """The rows are those of `owner`, or else shared."""
    for row, multiplier in terms:
        for i, j, _ in multiplier.links:
            if row.limit is None or not row.limit.or_none or holds(row.goods, problem.instance.cash):
                raise Rejected("proof.links", place=place)
            if not holds(row.limit.agents if owner is None else [owner], i) or not holds(row.goods, j):
                raise Rejected("proof.links", place=place)


def _charges(problem: Problem, terms: list[Term], S: int) -> int:
    total = 0
    for row, (_, z, links) in terms:
        E = sum(e * problem.restrictions[i].top[j] for i, j, e in links) if links else 0
        total += row.charge(z, S, E)
    return total


def _prices(problem: Problem, terms: list[Term], meter: LeafMeter) -> Iterator[list[int]]:
    """p_ij without the toll, for each agent i in turn. The rows that count everyone are added up only once."""
    among: defaultdict[int | None, list[Term]] = defaultdict(list)
    links: list[list[Link]] = [[] for _ in problem.agents]
    for row, multiplier in terms:
        if multiplier.z != 0:
            among[row.among].append((row, multiplier))
        for link in multiplier.links:
            links[link.i].append(link)
    common = _plus([0] * len(problem.instance.goods), among[None], [], meter)

    @cache  # agents are often in the same limits
    def in_limits(sharing: tuple[int, ...]) -> list[int]:
        return _plus(common, [term for at in sharing for term in among[at]], [], meter)

    for sharing, own_links in zip(problem.sharing, links):
        meter.spend(3 * len(sharing))
        yield _plus(in_limits(sharing), [], own_links, meter)


def _plus(prices: list[int], terms: list[Term], links: list[Link], meter: LeafMeter) -> list[int]:
    """The prices, plus each z times its row's coefficients, plus each e."""
    if not terms and not links:
        return prices
    result = prices.copy()
    for row, multiplier in terms:
        meter.spend(10 + 2 * len(row.goods))
        row.add_to(result, multiplier.z)
    for _, j, e in links:
        result[j] += e
    return result


def _piece_value(
    problem: Problem, i: int, piece: Piece, case: AgentCase, p: list[int], U: int, score: Score, meter: LeafMeter
) -> int:
    agent = problem.agents[i]
    t = piece.t
    meter.piece(i, piece)
    terms = [(case.rows.row(problem.restrictions[i].rows, pair.r), pair) for pair in piece.pairs]
    proof_soft(terms, piece.place)
    proof_links(problem, terms, i, piece.place)
    q = _plus(p, terms, [link for pair in piece.pairs for link in pair.links], meter)
    if score.toll is not None:
        q = _with_toll(problem, i, t, q, score.toll, meter)
    term_1 = max(score.F(i, T) - t * (T - agent.base) for T in _candidates(agent, case, t, U))
    return term_1 + _charges(problem, terms, score.S) + _term_3(problem, i, t, q)


def _with_toll(problem: Problem, i: int, t: int, q: list[int], toll: Toll, meter: LeafMeter) -> list[int]:
    """A simple good that gains nothing without the toll gains nothing with it, so its cost is not looked up."""
    gaining = [j for j, (v, q_j) in enumerate(zip(problem.agents[i].first, q)) if t * v > q_j]
    meter.spend(2 * len(q) + 10 * len(gaining))
    result = q.copy()
    for j in {*gaining, *problem.choices[i].others}:
        result[j] += toll(i, j)
    return result


def _candidates(agent: Agent, case: AgentCase, t: int, U: int) -> set[int]:
    candidates = [case.lo, case.hi, agent.d]
    if t > 0:
        tau = capped(agent.w * U // t, agent.c) // agent.d * agent.d
        candidates += [tau, tau + agent.d]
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
