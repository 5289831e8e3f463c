"""Section 6, "Cases": walk a tree, derive the case of each of its ends, and apply the rules on its shape."""

from collections.abc import Iterator
from typing import NamedTuple

from ..failures import Rejected
from .problem import Problem
from .rows import ONES, Row
from .trees import InnerTree, Leaf, Piece, Proof, Split


class Changes(NamedTuple):
    """What splits have done to a list of rows at the root. Never changed in place."""

    appended: tuple[Row, ...]
    narrowed: dict[int, Row]

    def count(self, root: list[Row]) -> int:
        return len(root) + len(self.appended)

    def row(self, root: list[Row], r: int) -> Row:
        if r in self.narrowed:
            return self.narrowed[r]
        return root[r] if r < len(root) else self.appended[r - len(root)]


class AgentCase(NamedTuple):
    rows: Changes  # to its own rows
    lo: int  # the range of the total
    hi: int


class Case(NamedTuple):
    rows: Changes  # to the shared rows
    agents: list[AgentCase]  # never changed in place


def leaves(problem: Problem, proof: Proof, swaps: bool = True) -> Iterator[tuple[Leaf, Case]]:
    """`swaps` says whether the score stays the same when agents who are alike swap bundles."""
    proof_missing_or_extra(proof)
    unchanged = Changes((), {})
    pending = [Case(unchanged, [AgentCase(unchanged, 0, agent.H) for agent in problem.agents])]
    for node in proof.nodes:
        case = pending.pop()
        if isinstance(node, Split):
            first, second = _outer_cases(problem, case, node, swaps)
            pending += [second, first]
        else:
            proof_rows_of_leaf(node, case.rows.count(problem.shared_rows))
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
            proof_rows_of_piece(node, case.rows.count(problem.restrictions[i].rows))
            yield node, case


def _outer_cases(problem: Problem, case: Case, split: Split, swaps: bool) -> tuple[Case, Case]:
    if split.agents is None:
        at_most, more = _split_rows(problem, problem.shared_rows, case.rows, split)
        return Case(at_most, case.agents), Case(more, case.agents)
    proof_twins(problem, case, split.agents, swaps, split.place)
    i = split.agents[0]
    first = case.agents.copy()
    second = case.agents.copy()
    for_all_listed, second[i] = _agent_cases(problem, i, case.agents[i], split)
    for k in split.agents:  # by `proof.twins`, they all start from i's case
        first[k] = for_all_listed
    return Case(case.rows, first), Case(case.rows, second)


def _agent_cases(problem: Problem, i: int, case: AgentCase, split: Split) -> tuple[AgentCase, AgentCase]:
    rows, lo, hi = case
    if split.goods is None and split.row is None:
        proof_range(problem, i, case, split)
        return AgentCase(rows, lo, split.beta), AgentCase(rows, split.beta + problem.agents[i].d, hi)
    at_most, more = _split_rows(problem, problem.restrictions[i].rows, rows, split)
    return AgentCase(at_most, lo, hi), AgentCase(more, lo, hi)


def _split_rows(problem: Problem, root: list[Row], rows: Changes, split: Split) -> tuple[Changes, Changes]:
    appended, narrowed = rows
    if split.row is None:
        at_most, more = _halves(problem.supply.row(split.goods or (), ONES), split.beta)
        return Changes((*appended, at_most), narrowed), Changes((*appended, more), narrowed)
    r = split.row
    proof_narrow(rows.row(root, r) if r < rows.count(root) else None, split)
    at_most, more = _halves(rows.row(root, r), split.beta)
    return Changes(appended, narrowed | {r: at_most}), Changes(appended, narrowed | {r: more})


def _halves(row: Row, beta: int) -> tuple[Row, Row]:
    goods, sizes, a, b, limit, among = row
    return Row(goods, sizes, a, beta, limit, among), Row(goods, sizes, beta + 1, b, limit, among)


def proof_missing_or_extra(tree: Proof | InnerTree) -> None:
    open_cases = 1
    for node in tree.nodes:
        if open_cases == 0:
            raise Rejected("proof.extra", place=node.place)
        open_cases += 1 if isinstance(node, Split) else -1
    if open_cases > 0:
        raise Rejected("proof.missing", place=tree.place, cases=open_cases)


def proof_twins(problem: Problem, case: Case, listed: list[int], swaps: bool, place: str) -> None:
    """Agents who are alike may number their own rows differently, so a narrowed row cannot be compared."""
    i = listed[0]
    for k in listed[1:]:
        problem.meter.spend(3 * len(case.agents[i].rows.appended))
        alike = swaps and problem.kinds[k] == problem.kinds[i]
        if not alike or case.agents[i].rows.narrowed or case.agents[k] != case.agents[i]:
            raise Rejected("proof.twins", place=place)


def proof_range(problem: Problem, i: int, case: AgentCase, split: Split) -> None:
    if not case.lo <= split.beta < case.hi or split.beta % problem.agents[i].d != 0:
        raise Rejected("proof.range", place=split.place, agent=problem.instance.agents[i])


def proof_narrow(row: Row | None, split: Split) -> None:
    if row is None or not row.a <= split.beta < row.b or not all(half.allowed() for half in _halves(row, split.beta)):
        raise Rejected("proof.narrow", place=split.place)


def proof_rows_of_leaf(leaf: Leaf, rows: int) -> None:
    if len(leaf.prices) != rows:
        raise Rejected("proof.rows", place=leaf.place, rows=rows)


def proof_rows_of_piece(piece: Piece, rows: int) -> None:
    if any(pair.r >= rows for pair in piece.pairs):
        raise Rejected("proof.rows", place=piece.place, rows=rows)
