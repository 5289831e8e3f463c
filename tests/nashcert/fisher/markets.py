"""Markets for the tests, and the paper's definitions in arithmetic that the solver does not use."""

import itertools
import random
from fractions import Fraction

from tests import oracle
from tests.benchmarks import families


def fraction(number):
    return Fraction(int(number.numerator), int(number.denominator))


def small(seed):
    """A table rich in zeros, ties and twins, in which everyone can be served."""
    rng = random.Random(seed)
    while True:
        instance = oracle.random_instance(rng, agents=4, goods=6, copies=1, caps=False)
        values = [[cell if isinstance(cell, int) else cell[0] for cell in row] for row in instance["values"]]
        if len(values) > 1 and everyone_can_be_served(values):
            return values


def everyone_can_be_served(values):
    choices = itertools.permutations(range(len(values[0])), len(values))
    return any(all(row[j] for row, j in zip(values, choice)) for choice in choices)


def _spread(n, m, seed):
    rng = random.Random(seed)
    return oracle.named([[int(10 ** rng.uniform(0, 12)) for _ in range(m)] for _ in range(n)])


LARGE = {name: family for name, family in families.FAMILIES.items() if name not in ("copies", "capped")} | {
    "all ones": lambda n, m, seed: families.uniform(n, m, seed, top=1),
    "near ties": lambda n, m, seed: families.uniform(n, m, seed, low=10**12 - 3, top=10**12),
    "ties to a float": lambda n, m, seed: families.uniform(n, m, seed, low=10**18 - 3, top=10**18),
    "identical and huge": lambda n, m, seed: families.identical(n, m, seed, top=10**12),
    "twelve orders of magnitude": _spread,
}


def assert_equilibrium(values, prices, spending):
    """The paper's four conditions, on the shares x of the goods that somebody values."""
    goods = [j for j in range(len(prices)) if any(row[j] for row in values)]
    assert all(prices[j] == 0 for j in range(len(prices)) if j not in goods)
    assert all(prices[j] > 0 for j in goods)
    assert all(j in goods and money > 0 for (_, j), money in spending.items())
    x = [{j: spending.get((i, j), 0) / prices[j] for j in goods} for i in range(len(values))]
    for row, shares in zip(values, x):
        best = max(row[j] / prices[j] for j in goods)
        assert sum(shares[j] * prices[j] for j in goods) == 1
        assert all(row[j] / prices[j] == best for j in goods if shares[j])
    for j in goods:
        sold = sum(shares[j] for shares in x)
        assert (sold if prices[j] < 1 else sold * prices[j]) == 1
