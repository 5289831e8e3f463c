"""Write one agent's inner tree in integers."""

from functools import cache, partial
from typing import Any, NamedTuple

from ..model.draw import Draw
from ..model.instance import portable
from ..model.rows import Row
from ..optimum.pieces.cases import Group
from ..optimum.pieces.inner.search import Cut, InnerTree, Piece


def scaled(number: Any, factor: int) -> int:
    """Exactly, but rounded towards 0, which keeps a multiplier on its side."""
    top, bottom = number.as_integer_ratio()
    return int(abs(top) * factor // bottom) * (1 if top > 0 else -1)


class Numbers:
    """A leaf's multipliers as integers, and those as they are written. Few are distinct, and each may be long."""

    def __init__(self, factor: int) -> None:
        self.scaled = cache(partial(scaled, factor=factor))
        self.written = cache(portable)


class _Path(NamedTuple):
    """The splits on goods above a node, as the own rows that they append."""

    rows: int  # how many own rows there are
    sets: tuple[tuple[int, frozenset[int]], ...]  # (row, goods) for the splits on several goods
    ends: dict[tuple[int, bool], tuple[int, int]]  # (good, more) -> (row, at_most) for the last split on one good

    def after(self, goods: tuple[int, ...], at_most: int, more: bool) -> "_Path":
        if len(goods) > 1:
            return _Path(self.rows + 1, (*self.sets, (self.rows, frozenset(goods))), self.ends)
        return _Path(self.rows + 1, self.sets, self.ends | {(goods[0], more): (self.rows, at_most)}) if goods else self


class TreeWriter:
    """The search keeps a split on one good as a bound. Here it becomes a row, whose multiplier is the gain of the
    copy at which it cuts. `own` has the agent's rows in the stated order."""

    def __init__(
        self, draw: Draw, group: Group, own: tuple[Row, ...], costs: list[int], fine: int, integers: Numbers
    ) -> None:
        self.draw, self.subproblem, self.own, self.costs, self.integers = draw, group.subproblem, own, costs, integers
        self.zeros = {draw.drawn.cash: group.case.rules.debts[group.agents[0]]}
        self.numbers = {row: number for number, row in reversed([*enumerate(own)])}
        linear = group.case.rules.linear[group.agents[0]] if fine else ()
        self.fined = [(self.numbers[row], fine * rate) for row, rate, _ in linear]
        self.nodes: list[dict[str, object]] = []
        self.steepest = 0

    def write(self, tree: InnerTree) -> None:
        path = _Path(len(self.own), (), {})
        for split, more in self.subproblem.path:
            path = path.after(() if split.good is None else (split.good,), split.at_most, more)
        stack = [path]
        for node in tree.nodes:
            path = stack.pop()
            if isinstance(node, Cut):
                stack += [path.after(node.goods, node.at_most, more) for more in (True, False)]
                self.nodes.append(self._split(node, tree.rows))
            else:
                self.nodes.append(self._piece(node, tree.rows, path))

    def _split(self, cut: Cut, rows: list[Row]) -> dict[str, object]:
        if cut.row is not None:
            return {"row": self.numbers[rows[cut.row]], "at_most": portable(cut.at_most - rows[cut.row].zero)}
        goods = {"goods": self._stated(cut.goods)} if cut.goods else {}
        return {**goods, "at_most": portable(cut.at_most - sum(self.zeros.get(good, 0) for good in cut.goods))}

    def _stated(self, goods: tuple[int, ...]) -> list[int]:
        stated = self.draw.goods
        return list(range(len(stated))) if len(goods) == len(stated) else sorted(stated[j] for j in goods)

    def _piece(self, piece: Piece, rows: list[Row], path: _Path) -> dict[str, object]:
        slope, *multipliers = map(self.integers.scaled, [piece.slope, *piece.multipliers])
        own = [(row, z) for row, z in zip(rows, multipliers) if z or row.soft]
        sets = [(*each, z) for each, z in zip(path.sets, multipliers[len(rows) :]) if z]
        pairs = [(self.numbers[row], z) for row, z in own] + self.fined + [(number, z) for number, _, z in sets]
        for (good, more), (number, at_most) in path.ends.items():
            cost = self.costs[good] + sum(z * row.size_of.get(good, 0) for row, z in own)
            gain = slope * self._value(good, at_most + 1) - cost - sum(z for _, goods, z in sets if good in goods)
            pairs += [(number, gain)] if gain and (gain < 0) == more else []
        self.steepest = max(self.steepest, slope)
        written = self.integers.written
        return {"slope": written(slope)} | ({"rows": [[number, written(z)] for number, z in pairs]} if pairs else {})

    def _value(self, good: int, copy: int) -> int:
        instance, agent = self.draw.drawn, self.subproblem.agent
        return instance.total(agent, [(good, copy)]) - instance.total(agent, [(good, copy - 1)])
