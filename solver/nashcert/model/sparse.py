"""Rows as a sparse matrix."""

from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

import attrs
import numpy as np

from .market import Array, spread
from .rows import Row


@attrs.frozen(eq=False, slots=False)
class Matrix:
    """The sizes of goods in numbered rows, good by good."""

    rows: Array
    goods: Array
    sizes: Array
    starts: Array  # good j's entries are starts[j] : starts[j + 1]

    @staticmethod
    def of(rows: list[tuple[int, Row]], m: int) -> "Matrix":
        numbers = np.repeat(np.array([at for at, _ in rows], np.int64), [len(row.goods) for _, row in rows])
        goods = np.array([j for _, row in rows for j in row.goods], np.int64)
        sizes = np.array([size for _, row in rows for size in row.sizes], np.int64)
        order = np.argsort(goods, kind="stable")
        return Matrix(numbers[order], goods[order], sizes[order], np.searchsorted(goods[order], np.arange(m + 1)))

    @cached_property
    def by_good(self) -> list[list[tuple[int, int]]]:
        """(row, size)"""
        pairs, starts = list(zip(self.rows.tolist(), self.sizes.tolist())), self.starts.tolist()
        return [pairs[start:end] for start, end in pairwise(starts)]

    def prices(self, multipliers: Array) -> Array:
        """What a copy of each good costs, in the multipliers' own kind of number."""
        if multipliers.dtype != object:
            return np.bincount(self.goods, multipliers[self.rows] * self.sizes, len(self.starts) - 1)
        prices, each = np.zeros(len(self.starts) - 1, object), multipliers[self.rows]
        used = np.flatnonzero(each)
        np.add.at(prices, self.goods[used], each[used] * self.sizes[used].astype(object))
        return prices

    def entries(self, goods: Array) -> tuple[Array, Array, Array]:
        """(position among these goods, row, size)"""
        positions, rank = spread(np.diff(self.starts)[goods])
        places = self.starts[goods[positions]] + rank
        return positions, self.rows[places], self.sizes[places]

    def use(self, holdings: Iterable[tuple[int, int]]) -> dict[int, int]:
        """How much of each row a bundle takes up."""
        amounts: dict[int, int] = {}
        for good, count in holdings:
            for row, size in self.by_good[good]:
                amounts[row] = amounts.get(row, 0) + size * count
        return amounts
