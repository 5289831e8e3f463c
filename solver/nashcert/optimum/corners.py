"""Choices that belong to no agent. Each block takes one of a few corners, and an LP may mix them.

A corner scores a constant and takes up some rows, as a bundle does. So a block adds its best surplus to a bound.
"""

from collections.abc import Iterable
from typing import NamedTuple

import attrs
import numpy as np

from ..model.market import Array


class Corner(NamedTuple):
    block: int
    amount: int  # the count that it stands for, which names it within its block
    uses: list[tuple[int, int]]  # (row, amount)
    score: float = 0


@attrs.frozen(eq=False)
class Corners:
    blocks: Array  # of each corner; they rise, and none is without a corner
    counts: Array
    scores: Array
    columns: Array  # the entries: corner, row and size
    rows: Array
    sizes: Array

    @staticmethod
    def of(corners: Iterable[Corner]) -> "Corners":
        listed = list(corners)
        entries = [(at, row, amount) for at, corner in enumerate(listed) for row, amount in corner.uses if amount]
        columns, rows, sizes = np.array(entries, float).reshape(-1, 3).T
        blocks, counts = np.array([c.block for c in listed], np.int64), np.array([c.amount for c in listed], object)
        scores = np.array([corner.score for corner in listed], float)
        return Corners(blocks, counts, scores, columns.astype(np.int64), rows.astype(np.int64), sizes)

    @property
    def number_of_blocks(self) -> int:
        return int(self.blocks.max(initial=-1)) + 1

    def keeping(self, kept: Array) -> "Corners":
        """Only the corners that this mask is true for."""
        used, places = kept[self.columns], np.cumsum(kept) - 1
        entries = places[self.columns[used]], self.rows[used], self.sizes[used]
        return Corners(self.blocks[kept], self.counts[kept], self.scores[kept], *entries)

    def gains(self, prices: Array) -> Array:
        """Of each corner, in the prices' own kind of number."""
        gains, used = self.scores.astype(prices.dtype), np.flatnonzero((prices != 0)[self.rows])
        np.subtract.at(gains, self.columns[used], prices[self.rows[used]] * self.sizes[used].astype(prices.dtype))
        return gains

    def surpluses(self, prices: Array) -> Array:
        """Of each block."""
        gains = self.gains(prices)
        return np.maximum.reduceat(gains, np.flatnonzero(np.diff(self.blocks, prepend=-1))) if len(gains) else gains

    def credit(self, rows: int) -> Array:
        """For each of so many rows, the most that one corner adds to its room."""
        credit = np.zeros(rows)
        np.maximum.at(credit, self.rows, -self.sizes)
        return credit


NO_CORNERS = Corners.of([])
