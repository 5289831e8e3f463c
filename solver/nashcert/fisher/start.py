"""A feasible first spending. Floats choose it, and a poor choice costs only time."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment, minimize
from sympy import QQ

from nashcert.fisher.equilibrium import Exact
from nashcert.fisher.forest import Edge

Floats = NDArray[np.float64]

_TEMPERATURES = (1.0, 0.1, 0.01, 0.001)


def estimate(logs: Floats) -> Floats:
    """Roughly the logarithm of each agent's bang per buck, from those of the values. Everyone can be served.

    It minimises sum_i y_i + sum_j f(max_i(log u_ij - y_i)), where f(t) is e^t below 0 and 1 + t above. The maximum
    is smoothed, at falling temperatures.
    """
    logs = logs[:, np.isfinite(logs).any(axis=0)]

    def objective(y: Floats, temperature: float) -> tuple[float, Floats]:
        bids = logs - y[:, None]
        top = bids.max(axis=0)
        weights = np.exp(np.maximum((bids - top) / temperature, -50))
        total = weights.sum(axis=0)
        log_prices = top + temperature * np.log(total)
        earned = np.exp(np.minimum(log_prices, 0))
        return y.sum() + (earned + np.maximum(log_prices, 0)).sum(), 1 - (weights * (earned / total)).sum(axis=1)

    y: Floats = logs.max(axis=1)
    for temperature in _TEMPERATURES:
        y = minimize(objective, y, args=(temperature,), jac=True, method="L-BFGS-B", options={"maxiter": 100}).x
    return y


def first_spending(logs: Floats, guess: Floats, budget: Exact) -> dict[Edge, Exact]:
    """Each agent splits the budget evenly over a matched good and the unmatched goods for which it bids most."""
    n = len(logs)
    bids = logs - guess[:, None]
    top = bids.max(axis=0)
    _, matched = linear_sum_assignment(bids, maximize=True)
    owners = {j: int(bids[:, j].argmax()) for j in np.flatnonzero(np.isfinite(top)).tolist()}
    owners |= {j: i for i, j in enumerate(matched.tolist())}
    counts = np.bincount(list(owners.values()), minlength=n).tolist()
    return {(i, n + j): budget / QQ(counts[i]) for j, i in owners.items()}
