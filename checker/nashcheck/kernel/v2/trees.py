"""Section 6, "Trees": the nodes of a proof as typed records. Each keeps its `place` in the file, for messages."""

from itertools import pairwise
from typing import NamedTuple

from ..failures import Malformed
from ..instance import Instance
from ..reading import array, integer, naturals, record


class Split(NamedTuple):
    place: str
    b: int
    goods: tuple[int, ...] | None  # None in a split on a total
    agents: list[int] | None  # None in an inner tree, and in a split on what all agents hold together


class Piece(NamedTuple):
    place: str
    t: int
    pairs: list[tuple[int, int]]  # (r, z)


class InnerTree(NamedTuple):
    place: str
    nodes: list[Split | Piece]


class Leaf(NamedTuple):
    place: str
    U: int
    prices: list[int]
    M: int
    trees: list[InnerTree]


class Proof(NamedTuple):
    place: str
    nodes: list[Split | Leaf]

    def leaves(self) -> list[Leaf]:
        return [node for node in self.nodes if isinstance(node, Leaf)]


def read_set(node: object, place: str, count: int) -> list[int]:
    found = naturals(array(node, place), place)
    if not found or found[-1] >= count or any(before >= after for before, after in pairwise(found)):
        raise Malformed(f"{place} must hold one or more rising positions below {count}")
    return found


class ProofReader:
    def __init__(self, instance: Instance) -> None:
        self.n = len(instance.agents)
        self.m = len(instance.goods)
        self.sets: dict[tuple[int, ...], tuple[int, ...]] = {}  # one object for equal sets: they then compare at once

    def read(self, node: object, place: str, with_bonus: bool = False) -> Proof:
        nodes: list[Split | Leaf] = []
        for at, each in enumerate(array(node, place)):
            if _is_split(each):
                nodes.append(self._outer_split(each, f"{place}[{at}]"))
            else:
                nodes.append(self._leaf(each, f"{place}[{at}]", with_bonus))
        return Proof(place, nodes)

    def _outer_split(self, node: object, place: str) -> Split:
        split = self._split(node, place, ("goods", "agents"))
        if split.goods is None and split.agents is None:
            raise Malformed(f"{place} needs agents, goods or both")
        return split

    def _split(self, node: object, place: str, optional: tuple[str, ...]) -> Split:
        fields = record(node, place, ("at_most",), optional)
        goods = None
        if "goods" in fields:
            listed = tuple(read_set(fields["goods"], f"{place}.goods", self.m))
            goods = self.sets.setdefault(listed, listed)
        agents = _read_agents(fields["agents"], f"{place}.agents", self.n) if "agents" in fields else None
        return Split(place, integer(fields["at_most"], f"{place}.at_most"), goods, agents)

    def _leaf(self, node: object, place: str, with_bonus: bool) -> Leaf:
        fields = record(node, place, ("unit", "prices", "agents"), ("bonus",) if with_bonus else ())
        trees = array(fields["agents"], f"{place}.agents", self.n)
        return Leaf(
            place=place,
            U=integer(fields["unit"], f"{place}.unit", 1),
            prices=[integer(z, f"{place}.prices", None) for z in array(fields["prices"], f"{place}.prices")],
            M=integer(fields.get("bonus", 0), f"{place}.bonus", None),
            trees=[self._inner_tree(tree, f"{place}.agents[{i}]") for i, tree in enumerate(trees)],
        )

    def _inner_tree(self, node: object, place: str) -> InnerTree:
        nodes: list[Split | Piece] = []
        for at, each in enumerate(array(node, place)):
            if _is_split(each):
                nodes.append(self._split(each, f"{place}[{at}]", ("goods",)))
            else:
                nodes.append(_read_piece(each, f"{place}[{at}]"))
        return InnerTree(place, nodes)


def _read_agents(node: object, place: str, n: int) -> list[int]:
    found = naturals(array(node, place), place)
    if not found or max(found) >= n or len(set(found)) < len(found):
        raise Malformed(f"{place} must hold one or more distinct positions below {n}")
    return found


def _is_split(node: object) -> bool:
    return isinstance(node, dict) and "at_most" in node


def _read_piece(node: object, place: str) -> Piece:
    fields = record(node, place, ("slope",), ("rows",))
    pairs = []
    for at, pair in enumerate(array(fields.get("rows", []), f"{place}.rows")):
        here = f"{place}.rows[{at}]"
        r, z = array(pair, here, 2)
        pairs.append((integer(r, here), integer(z, here, None)))
    return Piece(place, integer(fields["slope"], f"{place}.slope", None), pairs)
