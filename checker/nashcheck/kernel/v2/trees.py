"""Section 6, "Trees": the nodes of a proof as typed records. Each keeps its `place` in the file, for messages."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..failures import Malformed
from ..instance import Instance
from ..reading import array, integer, naturals, record
from .instance import from_version_3


class Split(NamedTuple):
    place: str
    beta: int
    goods: tuple[int, ...] | None  # a split with neither goods nor a row is on a total
    row: int | None
    agents: list[int] | None  # None in an inner tree, and in a split that changes the shared rows


class Link(NamedTuple):
    i: int
    j: int
    e: int


class Multiplier(NamedTuple):
    r: int  # the number of its row
    z: int
    links: Sequence[Link]


class Piece(NamedTuple):
    place: str
    t: int
    pairs: list[Multiplier]


class InnerTree(NamedTuple):
    place: str
    nodes: list[Split | Piece]


class Leaf(NamedTuple):
    place: str
    U: int
    prices: list[Multiplier]
    M: int
    S: int
    toll: int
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
    def __init__(self, instance: Instance, version: int) -> None:
        self.n = len(instance.agents)
        self.m = len(instance.goods)
        self.version = version
        self.sets: dict[str, tuple[int, ...]] = {}  # one object for equal sets: they then compare at once

    def read(self, node: object, place: str, *leaf_keys: str) -> Proof:
        """`leaf_keys` are the optional keys of this tree's leaves."""
        nodes: list[Split | Leaf] = []
        for at, each in enumerate(array(node, place)):
            if _is_split(each):
                nodes.append(self._outer_split(each, f"{place}[{at}]"))
            else:
                nodes.append(self._leaf(each, f"{place}[{at}]", leaf_keys))
        return Proof(place, nodes)

    def _outer_split(self, node: object, place: str) -> Split:
        split = self._split(node, place, ("goods", "agents"))
        if split.goods is None and split.agents is None and split.row is None:
            raise Malformed(f"{place} needs agents, goods or both")
        if split.row is not None and split.agents is not None and len(split.agents) > 1:
            raise Malformed(f"{place} is on a row, and so may list only one agent")
        return split

    def _split(self, node: object, place: str, optional: tuple[str, ...]) -> Split:
        fields = record(node, place, ("at_most",), optional + from_version_3(self.version, "row"))
        if "goods" in fields and "row" in fields:
            raise Malformed(f"{place} has both goods and a row")
        goods = None
        if "goods" in fields:
            listed = tuple(read_set(fields["goods"], f"{place}.goods", self.m))
            goods = self.sets.setdefault(repr(listed), listed)
        row = integer(fields["row"], f"{place}.row") if "row" in fields else None
        agents = _read_agents(fields["agents"], f"{place}.agents", self.n) if "agents" in fields else None
        beta = integer(fields["at_most"], f"{place}.at_most", None if self.version == 3 else 0)
        return Split(place, beta, goods, row, agents)

    def _leaf(self, node: object, place: str, optional: tuple[str, ...]) -> Leaf:
        fields = record(node, place, ("unit", "prices", "agents"), optional)
        trees = array(fields["agents"], f"{place}.agents", self.n)
        of_prices = f"{place}.prices"
        return Leaf(
            place=place,
            U=integer(fields["unit"], f"{place}.unit", 1),
            prices=[self._multiplier(r, z, of_prices) for r, z in enumerate(array(fields["prices"], of_prices))],
            M=integer(fields.get("bonus", 0), f"{place}.bonus", None),
            S=integer(fields.get("fine", 0), f"{place}.fine"),
            toll=integer(fields.get("toll", 0), f"{place}.toll"),
            trees=[self._inner_tree(tree, f"{place}.agents[{i}]") for i, tree in enumerate(trees)],
        )

    def _inner_tree(self, node: object, place: str) -> InnerTree:
        nodes: list[Split | Piece] = []
        for at, each in enumerate(array(node, place)):
            if _is_split(each):
                nodes.append(self._split(each, f"{place}[{at}]", ("goods",)))
            else:
                nodes.append(self._piece(each, f"{place}[{at}]"))
        return InnerTree(place, nodes)

    def _piece(self, node: object, place: str) -> Piece:
        fields = record(node, place, ("slope",), ("rows",))
        pairs = []
        for at, pair in enumerate(array(fields.get("rows", []), f"{place}.rows")):
            here = f"{place}.rows[{at}]"
            r, z = array(pair, here, 2)
            pairs.append(self._multiplier(integer(r, here), z, here))
        return Piece(place, integer(fields["slope"], f"{place}.slope", None), pairs)

    def _multiplier(self, r: int, node: object, place: str) -> Multiplier:
        if not isinstance(node, list) or self.version < 3:
            return Multiplier(r, integer(node, place, None), ())
        z, links = array(node, f"a multiplier with links in {place}", 2)
        of_link = f"a link in {place}"
        return Multiplier(r, integer(z, place, None), [self._link(each, of_link) for each in array(links, of_link)])

    def _link(self, node: object, place: str) -> Link:
        link = Link(*naturals(array(node, place, 3), place))
        if link.i >= self.n or link.j >= self.m:
            raise Malformed(f"{place} must start with the positions of an agent and of a good")
        return link


def _read_agents(node: object, place: str, n: int) -> list[int]:
    found = naturals(array(node, place), place)
    if not found or max(found) >= n or len(set(found)) < len(found):
        raise Malformed(f"{place} must hold one or more distinct positions below {n}")
    return found


def _is_split(node: object) -> bool:
    return isinstance(node, dict) and "at_most" in node
