"""How the search does without negative holdings, and keeps negative values out of its market."""

import attrs
import numpy as np

from .instance import Instance
from .market import Array, Bundles


def with_credit(instance: Instance) -> Instance:
    """Each agent borrows all that it may pay, so the copies of cash grow and the bases fall. The limits do not follow.

    >>> from .instance import Payments
    >>> estate = Instance(("Ann", "Ben"), ("cash",), (1,), (None, None), ((2,), (1,)), payments=Payments(0, (3, 4)))
    >>> with_credit(estate).copies, with_credit(estate).base
    ((8,), (-6, -4))
    """
    if not (payments := instance.payments):
        return instance
    cash, debts = payments.good, payments.at_most
    copies = tuple(count + sum(debts) * (j == cash) for j, count in enumerate(instance.copies))
    base = tuple(instance.total(i, [(cash, -debt)]) for i, debt in enumerate(debts))
    return attrs.evolve(instance, copies=copies, base=base, payments=None)


def repaid(instance: Instance, bundles: Bundles) -> Bundles:
    """An allocation of the instance, from one of it with credit."""
    if not (payments := instance.payments):
        return bundles
    cash = payments.good
    net = (bundle | {cash: bundle.get(cash, 0) - debt} for bundle, debt in zip(bundles, payments.at_most))
    return [{good: count for good, count in bundle.items() if count} for bundle in net]


def without_negative_values(instance: Instance) -> Instance:
    if not instance.has_negative_values:
        return instance
    values = tuple(tuple(max(cell, 0) if isinstance(cell, int) else cell for cell in row) for row in instance.values)
    return attrs.evolve(instance, values=values)


def negative_values(instance: Instance) -> Array | None:
    """By agent and good, with 0 for any other value. They are machine integers where no sum can overflow."""
    if not instance.has_negative_values:
        return None
    values = [[min(cell, 0) if isinstance(cell, int) else 0 for cell in row] for row in instance.values]
    return np.array(values, np.int64 if -min(map(min, values)) * (1 + sum(instance.copies)) < 2**61 else object)
