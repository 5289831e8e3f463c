"""Section 6, "Cases": walk a tree, derive the case of each of its ends, and apply the rules on its shape."""

from collections.abc import Iterator
from typing import NamedTuple

from ..failures import Rejected
from .problem import Problem
from .rows import ONES, Row
from .trees import InnerTree, Leaf, Piece, Proof, Split


class AgentCase(NamedTuple):
    rows: tuple[Row, ...]  # the own rows that splits have appended
    lo: int  # the range of the total
    hi: int


class Case(NamedTuple):
    rows: tuple[Row, ...]  # the shared rows that splits have appended
    agents: list[AgentCase]  # never changed in place


def leaves(problem: Problem, proof: Proof) -> Iterator[tuple[Leaf, Case]]:
    proof_missing_or_extra(proof)
    pending = [Case((), [AgentCase((), 0, agent.H) for agent in problem.agents])]
    for node in proof.nodes:
        case = pending.pop()
        if isinstance(node, Split):
            first, second = _outer_cases(problem, case, node)
            pending += [second, first]
        else:
            proof_rows_of_leaf(node, problem.shared_rows + len(case.rows))
            yield node, case


def pieces(problem: Problem, i: int, tree: InnerTree, root: AgentCase) -> Iterator[tuple[Piece, AgentCase]]:
    proof_missing_or_extra(tree)
    pending = [root]
    for node in tree.nodes:
        case = pending.pop()
        if isinstance(node, Split):
            first, second = _agent_cases(problem, i, case, node)
            pending += [second, first]
        else:
            proof_rows_of_piece(node, len(problem.restrictions[i].rows) + len(case.rows))
            yield node, case


def _outer_cases(problem: Problem, case: Case, split: Split) -> tuple[Case, Case]:
    if split.agents is None:
        at_most, more = _rows(problem, split.goods or (), split.b)
        return Case((*case.rows, at_most), case.agents), Case((*case.rows, more), case.agents)
    proof_twins(problem, case, split.agents, split.place)
    i = split.agents[0]
    first = case.agents.copy()
    second = case.agents.copy()
    for_all_listed, second[i] = _agent_cases(problem, i, case.agents[i], split)
    for k in split.agents:  # by `proof.twins`, they all start from i's case
        first[k] = for_all_listed
    return Case(case.rows, first), Case(case.rows, second)


def _agent_cases(problem: Problem, i: int, case: AgentCase, split: Split) -> tuple[AgentCase, AgentCase]:
    if split.goods is None:
        proof_range(problem, i, case, split)
        return case._replace(hi=split.b), case._replace(lo=split.b + problem.agents[i].d)
    at_most, more = _rows(problem, split.goods, split.b)
    return case._replace(rows=(*case.rows, at_most)), case._replace(rows=(*case.rows, more))


def _rows(problem: Problem, goods: tuple[int, ...], b: int) -> tuple[Row, Row]:
    K = sum(problem.instance.copies[j] for j in goods)
    return Row(goods, ONES, 0, b), Row(goods, ONES, b + 1, K)


def proof_missing_or_extra(tree: Proof | InnerTree) -> None:
    open_cases = 1
    for node in tree.nodes:
        if open_cases == 0:
            raise Rejected("proof.extra", place=node.place)
        open_cases += 1 if isinstance(node, Split) else -1
    if open_cases > 0:
        raise Rejected("proof.missing", place=tree.place, cases=open_cases)


def proof_twins(problem: Problem, case: Case, listed: list[int], place: str) -> None:
    i = listed[0]
    for k in listed[1:]:
        if problem.kinds[k] != problem.kinds[i] or case.agents[k] != case.agents[i]:
            raise Rejected("proof.twins", place=place)


def proof_range(problem: Problem, i: int, case: AgentCase, split: Split) -> None:
    if split.b % problem.agents[i].d != 0 or not case.lo <= split.b < case.hi:
        raise Rejected("proof.range", place=split.place, agent=problem.instance.agents[i])


def proof_rows_of_leaf(leaf: Leaf, rows: int) -> None:
    if len(leaf.prices) != rows:
        raise Rejected("proof.rows", place=leaf.place, rows=rows)


def proof_rows_of_piece(piece: Piece, rows: int) -> None:
    if any(r >= rows for r, _ in piece.pairs):
        raise Rejected("proof.rows", place=piece.place, rows=rows)
