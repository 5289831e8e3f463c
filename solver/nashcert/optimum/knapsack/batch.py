"""The best bundles of many agents at once, in floats: the table of `flips`, with a row of each array for each agent.

One agent's arrays are so short that numpy's calls cost more than their work. Here all agents share each call.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...model.market import Array
from ..budget import Budget
from ..parameters import PARAMETERS
from ..problem import Column, Priced
from .bundles import Knapsack
from .flips import BLOCK, TOLERANCE

_WIDTH = 1_000  # an agent with a wider table gains nothing from company
_CELLS = 20_000_000  # of all tables together


def fits(sack: Knapsack) -> bool:
    """Has it an item, and values that floats hold exactly?"""
    return len(sack.goods) > 0 and sack.base + float(sack.real.sum()) < 2**50


class Batch:
    """Knapsacks that fit, each padded with items that cost infinity."""

    def __init__(self, sacks: Sequence[Knapsack], goods: int) -> None:
        sizes = np.array([len(sack.goods) for sack in sacks])
        self.exists = np.arange(sizes.max() + 1) < sizes[:, None]
        self.goods, self.counts, self.values = np.zeros((3, *self.exists.shape), np.int64)
        self.goods[self.exists] = np.concatenate([sack.goods for sack in sacks])
        self.counts[self.exists] = np.concatenate([sack.counts for sack in sacks])
        self.values[self.exists] = np.concatenate([sack.values for sack in sacks])
        self.bases = np.array([[sack.base] for sack in sacks])
        self.caps = np.array([[float(sack.cap or math.inf)] for sack in sacks])
        self.least = np.zeros((len(sacks), goods), np.int64)
        for row, sack in zip(self.least, sacks):
            row[list(sack.least)] = list(sack.least.values())

    def price(self, prices: Array, wanted: int, budget: Budget) -> dict[int, Priced]:
        """By position, for the agents whose tables are small enough."""
        costs, rows = np.where(self.exists, prices[self.goods] * self.counts, math.inf), _rows(self.goods)
        with np.errstate(divide="ignore", invalid="ignore"):
            taken, ideal, rate = self._fractional_optima(costs)
            penalties = np.abs(rate * self.values - costs)
            order = penalties.argsort(axis=1, kind="stable")
            penalties, gains = penalties[rows, order], np.where(taken, -self.values, self.values)[rows, order]
            start = self.bases + (self.values * taken).sum(axis=1, keepdims=True)
            curves = np.stack([ideal, rate, self.caps])
            low, widths, count = _windows(start, curves, penalties, gains)
            few = np.flatnonzero(widths <= _WIDTH)
            if not len(few) or len(few) * (width := int(widths[few].max())) * (depth := count[few].max()) > _CELLS:
                return {}
            shortfalls = _shortfall(curves[:, few], low[few] + np.arange(width))
            ends, flipped = _tabulate((start - low)[few], shortfalls, penalties[few, :depth], gains[few], wanted)
        budget.charge(
            len(few) * (PARAMETERS.table + 0.25 * costs.shape[1])
            + count[few].sum() * (PARAMETERS.table_row + PARAMETERS.table_cell * width)
        )

        held = np.repeat(taken[few, None], ends.shape[1], axis=1)
        agents, ranks, steps = np.nonzero(flipped)
        held[agents, ranks, order[few[agents], steps]] ^= True
        utilities = np.where(ends >= 0, np.minimum(low[few] + ends, self.caps[few]), 0).astype(np.int64)
        return dict(zip(few.tolist(), self._priced(few, held, utilities, prices)))

    def _fractional_optima(self, costs: Array) -> tuple[Array, Array, Array]:
        """The items taken whole, and a column each of the utilities U and the rates t."""
        rates, rows, caps = costs / self.values, _rows(costs), self.caps
        order = rates.argsort(axis=1, kind="stable")
        rates, values = rates[rows, order], self.values[rows, order]
        totals = self.bases + values.cumsum(axis=1)
        fits, taken = (rates * totals <= 1) & (totals < caps), np.empty(costs.shape, bool)
        taken[rows, order], whole = fits, fits.sum(axis=1, keepdims=True)
        before, rate = totals[rows, whole] - values[rows, whole], rates[rows, whole]
        rate = np.where(before >= caps, 0, np.minimum(rate, 1 / before))
        return taken, np.minimum(1 / rate, caps), rate

    def _priced(self, few: Array, held: Array, utilities: Array, prices: Array) -> list[Priced]:
        """`held` marks the items of each agent's bundles. A utility of 0 stands for no bundle."""
        wanted, bundles = held.shape[1], np.repeat(self.least[few, None], held.shape[1], axis=1)
        agents, ranks, items = np.nonzero(held)
        np.add.at(bundles, (agents, ranks, self.goods[few[agents], items]), self.counts[few[agents], items])
        owners, goods = np.nonzero(bundles := bundles.reshape(utilities.size, -1))
        counts, starts = bundles[owners, goods], owners.searchsorted(np.arange(utilities.size + 1)).tolist()
        holdings = tuple(zip(goods.tolist(), counts.tolist()))
        columns = [Column(value, holdings[a:b]) for value, (a, b) in zip(utilities.ravel().tolist(), pairwise(starts))]
        paid = np.bincount(owners, prices[goods] * counts, utilities.size)[::wanted]
        return [
            Priced(math.log(columns[at].value) - cost, [each for each in columns[at : at + wanted] if each.value])
            for at, cost in zip(range(0, len(columns), wanted), paid.tolist())
        ]


def _rows(array: Array) -> Array:
    return np.arange(len(array))[:, None]


def _shortfall(curves: Array, utility: Array) -> Array:
    ideal, rate, cap = curves
    return np.asarray(np.log(ideal / np.minimum(utility, cap)) + rate * (utility - ideal))


def _windows(start: Array, curves: Array, penalties: Array, gains: Array) -> tuple[Array, Array, Array]:
    """As in `flips.search`: each table's least utility and its width, and how many flips can matter."""
    (ideal, _, cap), singles = curves, _shortfall(curves, start + gains) + penalties
    slack = np.minimum(_shortfall(curves, start), singles.min(axis=1, keepdims=True)) + TOLERANCE
    matter = (penalties < slack) | (np.arange(gains.shape[1]) < 2 * BLOCK)
    falls, rises = ((side(gains, 0) * matter).sum(axis=1, keepdims=True) for side in (np.minimum, np.maximum))
    above_cap = np.maximum(cap, start) + np.abs(gains).max(axis=1, keepdims=True)
    reach = np.where(ideal >= cap, above_cap, ideal * (1.2 + slack + np.sqrt(slack * (slack + 2))))
    return start + falls, (np.minimum(rises, reach - falls - start) - falls + 1).ravel(), matter.sum(axis=1)


def _tabulate(start: Array, shortfalls: Array, penalties: Array, gains: Array, wanted: int) -> tuple[Array, Array]:
    """The places in each table with the least losses, from the best down or -1, and the flips that lead to each."""
    (n, width), rows = shortfalls.shape, _rows(shortfalls)
    padded, improved = np.full((n, 3 * width), math.inf), list[Array]()
    table, shifted, agents = padded[:, width:-width], sliding_window_view(padded, width, axis=1), rows.ravel()
    table[rows, start], sources = 0, (width - np.clip(gains, -width, width)).T
    for k, penalty in enumerate(penalties.T[:, :, None]):
        if k > BLOCK and not k % BLOCK and (penalty.ravel() > (table + shortfalls).min(axis=1) + TOLERANCE).all():
            break
        grown = shifted[agents, sources[k]]
        grown += penalty
        improved.append((grown < table).ravel())
        np.minimum(table, grown, out=table)
    losses = table + shortfalls
    ends = losses.argsort(axis=1, kind="stable")[:, :wanted]
    at, flipped = rows * width + ends, np.empty((len(improved), *ends.shape), bool)
    for k in reversed(range(len(improved))):
        flipped[k] = improved[k][at]
        at -= flipped[k] * gains[:, k, None]
    return np.where(losses[rows, ends] < math.inf, ends, -1), flipped.transpose(1, 2, 0)
