"""Which shared rows an agent's copies count in, and so what they cost."""

from collections.abc import Collection, Iterable
from typing import Any

import attrs

from ...model.market import Array
from ...model.sparse import Matrix


@attrs.frozen(eq=False)
class Tariff:
    """Agents who have the same object pay the same prices."""

    matrix: Matrix  # of the rules' rows, which many tariffs share
    further: dict[int, list[tuple[int, int]]] = attrs.Factory(dict)  # good -> (row, size), in links and breaches
    drawn: Array | None = None  # the cost of each good in the full draw

    def use(self, holdings: Collection[tuple[int, int]]) -> dict[int, int]:
        """How much of each row a bundle takes up."""
        amounts = self.matrix.use(holdings)
        for good, count in holdings if self.further else ():
            for row, size in self.further.get(good, ()):
                amounts[row] = amounts.get(row, 0) + size * count
        return amounts


def costs_by_tariff(tariffs: Iterable[Tariff], prices: Array, surcharges: Array, toll: Any) -> dict[Tariff, Array]:
    """Of a copy of each good, in the prices' own kind of number. Everyone pays the surcharge on each good."""
    distinct, listed, costs = dict.fromkeys(tariffs), prices.tolist(), {}
    common = {matrix: matrix.prices(prices) + surcharges for matrix in {each.matrix for each in distinct}}
    for tariff in distinct:
        costs[tariff] = each = common[tariff.matrix].copy()
        if tariff.drawn is not None:
            each += tariff.drawn.astype(prices.dtype) * toll
        for good, entries in tariff.further.items():
            for row, size in entries:
                if listed[row]:
                    each[good] += listed[row] * size
    return costs
