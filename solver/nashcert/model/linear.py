"""An agent's soft rows that are only a fine on each copy, such as a refusal or a place to be kept."""

from typing import NamedTuple

import numpy as np

from .market import Array
from .rows import Row

_LARGEST = 2**40  # fine on a copy


class Linear(NamedTuple):
    """In any feasible allocation, the row's breaches are `rate` times its count, plus `constant`."""

    row: Row
    rate: int
    constant: int


def holdable(most: Array, own: tuple[Row, ...], cash: int | None) -> Array:
    """The most copies of each good that an agent's hard rows allow: the specification's top."""
    top = np.array(most)
    for row in own:
        if not row.soft and row.hi is not None and row.goods and cash not in row.goods:
            goods = list(row.goods)
            top[goods] = np.minimum(top[goods], row.hi // np.array(row.sizes))
    return top


def linear_rows(own: tuple[Row, ...], top: Array) -> tuple[Linear, ...]:
    """Those whose count is never below their maximum, or never above their minimum."""
    found, tops = [], top.tolist()
    for row in own:
        if 0 < row.soft * max(row.sizes, default=1) < _LARGEST:
            if row.hi == 0:
                found.append(Linear(row, row.soft, 0))
            elif not row.or_none and sum(size * tops[j] for j, size in zip(row.goods, row.sizes)) <= row.lo:
                found.append(Linear(row, -row.soft, row.soft * row.lo))
    return tuple(found)
