"""Projected L-BFGS for a smooth convex function on a box.

scipy has one, but importing scipy.optimize takes longer than the whole search on 100,000 values.
"""

from collections import deque
from collections.abc import Callable

import numpy as np

from ..model.clock import Clock
from ..model.market import Array

_MEMORY = 8
_FLAT = 1e-3  # a gradient this small ends the descent


def descend(
    objective: Callable[[Array], tuple[float, Array]],
    start: Array,
    ends: tuple[Array, Array],
    scale: float,
    calls: int,
    clock: Clock,
) -> Array:
    """Stay between the ends. `scale` is a first guess at the inverse of the curvature."""
    point, (low, high) = start, ends
    value, gradient = objective(point)
    history: deque[tuple[Array, Array, float]] = deque(maxlen=_MEMORY)  # step, change of gradient, their product
    while calls > 0 and not clock.expired():
        free = np.where(gradient > 0, point > low, point < high)
        if np.abs(gradient * free).max() < _FLAT:
            break
        direction, length = -_solve(history, gradient * free, scale) * free, 1.0
        while (calls := calls - 1) >= 0:
            trial = np.clip(point + length * direction, low, high)
            trial_value, trial_gradient = objective(trial)
            if trial_value <= value + 1e-4 * min(0, _dot(gradient, trial - point)):
                step, change = trial - point, (trial_gradient - gradient) * free
                if (curvature := _dot(step, change)) > 1e-10 * (squared := _dot(change, change)) > 0:
                    history.append((step, change, curvature))
                    scale = curvature / squared
                else:
                    history.clear()
                    scale = min(4 * scale, 1e3)
                point, value, gradient = trial, trial_value, trial_gradient
                break
            length /= 3
    return point


def _solve(history: deque[tuple[Array, Array, float]], vector: Array, scale: float) -> Array:
    """The estimated inverse Hessian times the vector, by the two-loop recursion."""
    shares = []
    for step, change, curvature in reversed(history):
        shares.append(_dot(step, vector) / curvature)
        vector = vector - shares[-1] * change
    vector = scale * vector
    for (step, change, curvature), share in zip(history, reversed(shares)):
        vector += (share - _dot(change, vector) / curvature) * step
    return vector


def _dot(left: Array, right: Array) -> float:
    return float(np.einsum("i,i", left, right))
