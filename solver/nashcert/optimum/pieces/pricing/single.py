"""Pricing an agent who holds one copy at most, such as a pupil, with an inner tree and no search.

One piece, at a slope that suits the best good, bounds every good whose value is near enough or whose price is high
enough. Each other value is split off, and gets a piece at a slope that suits it.
"""

from typing import Any

import attrs

from ....model.market import Array
from ....model.rows import Row
from ...budget import Budget
from ...parameters import PARAMETERS
from ...problem import Column, Priced
from ..goal import Claim, Curve
from ..inner.search import Cut, InnerTree, Piece
from ..subproblem import AgentPrices, Subproblem


@attrs.frozen(eq=False)
class BySingle:
    subproblem: Subproblem
    load: Row  # its only own row
    levels: dict[int, tuple[int, ...]]  # the goods of each positive value
    worthless: Array  # goods

    @staticmethod
    def of(subproblem: Subproblem) -> "BySingle | None":
        rules, span, own = subproblem.rules, subproblem.span, subproblem.rules.own[subproblem.agent]
        if subproblem.goal.claim is not Claim.WELFARE or len(own) != 1 or subproblem.path or subproblem.assured:
            return None
        if own[0].hi != 1 or len(own[0].goods) < rules.m or max(own[0].sizes) > 1:
            return None
        goods, values, is_first = rules.runs.goods[span], rules.runs.values[span], rules.runs.before[span] == 0
        valued, levels = (is_first & (values > 0)).nonzero()[0], dict[int, tuple[int, ...]]()
        for good, value in zip(goods[valued].tolist(), values[valued].tolist()):
            levels[value] = (*levels.get(value, ()), good)
        return BySingle(subproblem, own[0], levels, goods[is_first & (values == 0)]) if levels else None

    def price(self, prices: AgentPrices, wanted: int, budget: Budget) -> Priced:
        subproblem, cost_of, step = self.subproblem, prices.costs.item, self.subproblem.step
        curve = Curve(subproblem.weight, step, step, subproblem.ceiling, prices.costs.dtype == object)
        cheapest = {value: min(goods, key=cost_of) for value, goods in self.levels.items()}
        costs, bonus = {value: cost_of(good) for value, good in cheapest.items()}, subproblem.weight * prices.bonus
        surpluses = {value: curve.value(value) + bonus - cost for value, cost in costs.items()}
        ranked = sorted(surpluses, key=surpluses.__getitem__, reverse=True)
        columns, surplus = [Column(value, ((cheapest[value], 1),)) for value in ranked[:wanted]], surpluses[ranked[0]]
        idle: list[tuple[Any, Any]] = [] if self.load.lo else [(0, ())]  # (gain, holdings) of the ways to go unserved
        if len(self.worthless):
            good = self.worthless.item(prices.costs[self.worthless].argmin())
            idle.append((-cost_of(good), ((good, 1),)))
        floor = [gain for gain, _ in idle]  # the load's multiplier is never below these
        nodes = self._served_tree(curve, costs, ranked[0], floor)
        if not subproblem.floor:
            rest = max([*floor, *(-cost for cost in costs.values())])
            nodes = [Cut((), 0), Piece(0, [rest]), *nodes]
            unserved = [Column(0, holdings) for _, holdings in sorted(idle, reverse=True)]
            columns, surplus = unserved + columns if rest > surplus else columns + unserved, max(surplus, rest)
        budget.charge(PARAMETERS.single + len(costs))
        return Priced(surplus, columns, InnerTree([self.load], nodes))

    def _served_tree(self, curve: Curve, costs: dict[int, Any], best: int, floor: list[Any]) -> list[Cut | Piece]:
        """`costs` has the least for each value. No piece is above the best one's surplus."""
        step, least = curve.step, costs[best]
        flattest, steepest = curve.chord(best), curve.chord(best - step) if best > step else 100 * curve.weight / step
        slopes = [(cost - least) / (value - best) for value, cost in costs.items() if value > best]
        slope = max(flattest, min([steepest, *slopes]))
        gains = {value: slope * value - cost for value, cost in costs.items()}
        noise = 1e-15 if not curve.fine else 0
        apart = [value for value, gain in gains.items() if gain > gains[best] + noise]
        valued = tuple(sorted(good for goods in self.levels.values() for good in goods))
        nodes: list[Cut | Piece] = []
        above: list[Any] = []  # multipliers on the splits above the next piece, if they count several goods
        load = max([gains[best], *floor])
        if load > gains[best]:  # rule out a total of 0, by a slope at which even the least total is too much
            lost = curve.value(step) + max(floor) - curve.value(best) + least
            steep = max(curve.chord(step), lost / step)
            barred = [max(0, *(steep * value - cost - max(floor) for value, cost in costs.items()))] * (len(valued) > 1)
            nodes, above = [Cut(valued, 0), Piece(steep, [max(floor), *barred])], [gains[best] - load] * len(barred)
        pieces, unused = [], [0] * len(above)
        for value in apart:
            own, is_set = curve.chord(value), len(self.levels[value]) > 1
            top = max([*floor, *(own * each - cost for each, cost in costs.items())])
            nodes.append(Cut(self.levels[value], 0))
            pieces.append(Piece(own, [top, *unused, *[own * value - costs[value] - top] * is_set]))
            above, unused = above + [gains[value] - gains[best]] * is_set, unused + [0] * is_set
        return [*nodes, Piece(slope, [load, *above]), *reversed(pieces)]
