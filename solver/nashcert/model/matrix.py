"""The values of a large instance as one array, over which a pass is much quicker than over Python's integers."""

import struct
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_SHORT = 100_000  # the text of smaller numbers is looked up


def matrix_of(rows: Sequence[Sequence[object]]) -> Array | None:
    """None unless every cell is a single number below 2^31.

    >>> matrix_of([(1, 2), (3, 4)]).tolist(), matrix_of([(1, (3, 2))]), matrix_of([(1, 2**31)])
    ([[1, 2], [3, 4]], None, None)
    """
    matrix, pack = np.empty((len(rows), len(rows[0])), "<i4"), struct.Struct(f"<{len(rows[0])}i").pack
    try:
        for target, row in zip(matrix, rows):
            target[:] = np.frombuffer(pack(*row), "<i4")
    except struct.error:
        return None
    return matrix


def reordered(matrix: Array, rows: Sequence[int], columns: Sequence[int]) -> Iterator[Array]:
    places = np.array(columns, np.intp)
    return (matrix[row].take(places) for row in rows)


def json_rows(matrix: Array) -> list[str] | None:
    """Each row without spaces. None if the numbers are too large for a table of their texts.

    >>> json_rows(np.array([[0, 10], [7, 999]]))
    ['[0,10]', '[7,999]']
    """
    if (top := int(matrix.max())) >= _SHORT:
        return None
    texts = np.array([f"{number}," for number in range(top + 1)], "S8").view(np.uint64)  # padded with zero bytes
    return [f"[{texts.take(row).tobytes().translate(None, bytes(1))[:-1].decode()}]" for row in matrix]
