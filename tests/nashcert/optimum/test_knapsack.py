"""One agent's best bundle, by the table, by the listing and in a batch, against a recursion over utilities."""

import math
import random

import attrs
import gmpy2
import numpy as np
import pytest

from nashcert.model.clock import Clock
from nashcert.optimum.budget import Budget
from nashcert.optimum.items.effort import most_steps, rehearse
from nashcert.optimum.items.leaf import Leaf
from nashcert.optimum.knapsack import flips
from nashcert.optimum.knapsack.batch import Batch
from nashcert.optimum.knapsack.bundles import Knapsack, best_bundles


def random_choice(rng):
    """A knapsack with its values, copies and prices. Prices in proportion to the values make many bundles tie."""
    m, top = rng.randint(1, 24), rng.choice([3, 20, 200])
    values, copies = [rng.randint(1, top) for _ in range(m)], [rng.choice([1, 1, 1, 2, 7]) for _ in range(m)]
    rate, noise = gmpy2.mpfr(1) / rng.randint(1, 4 * top), rng.choice([1e-30, 1e-30, 0.01, 0.5])
    prices = [rate * value * (1 + gmpy2.mpfr(noise) * rng.uniform(-1, 1)) * (rng.random() > 0.1) for value in values]
    cap, base = rng.choice([None, rng.randint(top, 3 * top)]), rng.choice([0, 0, rng.randint(1, 2 * top)])
    return Knapsack.of(cap, {}, base, np.arange(m), np.array(values), np.array(copies)), values, copies, prices


def best_surplus(sack, values, copies, prices):
    cheapest = {sack.base: 0}
    for value, count, price in zip(values, copies, prices):
        for _ in range(count):
            for utility, cost in list(cheapest.items()):
                cheapest[utility + value] = min(cheapest.get(utility + value, math.inf), cost + price)
    return max(gmpy2.log(min(utility, sack.cap or utility)) - cost for utility, cost in cheapest.items() if utility)


@pytest.mark.parametrize("width", [flips._WIDTH, 0], ids=["table", "listing"])
@pytest.mark.parametrize(("kind", "error"), [(float, 1e-10), (object, 1e-50)])
def test_the_first_bundle_is_a_best_one_to_the_precision_of_the_prices(monkeypatch, width, kind, error):
    monkeypatch.setattr(flips, "_WIDTH", width)
    for seed in range(60):
        with gmpy2.context(precision=200), np.errstate(over="ignore"):
            sack, values, copies, prices = random_choice(random.Random(seed))
            given = np.array(prices, kind)
            surplus, columns = best_bundles(sack, given, given.astype(float), 4, Budget(math.inf, Clock()))
            assert abs(surplus - best_surplus(sack, values, copies, prices)) < error, seed
            cost = sum(prices[good] * count for good, count in columns[0].holdings)
            assert abs(gmpy2.log(columns[0].value) - cost - surplus) < error, seed
        for column in columns:
            utility = sack.base + sum(values[good] * count for good, count in column.holdings)
            assert column.value == min(utility, sack.cap or utility)
            assert all(0 < count <= copies[good] for good, count in column.holdings)


def test_in_a_batch_each_first_bundle_is_a_best_one():
    answered = 0
    for seed in range(40):
        rng = random.Random(seed)
        choices = [random_choice(rng) for _ in range(5)]
        prices = np.array([price for *_, own in choices for price in own] + [0.25], float)
        starts = np.cumsum([0] + [len(own) for *_, own in choices]).tolist()
        sacks = [  # each has goods of its own, and holds two copies of the last good
            attrs.evolve(sack, goods=sack.goods + start, least={starts[-1]: 2})
            for (sack, *_), start in zip(choices, starts)
        ]
        for at, choice in Batch(sacks, len(prices)).price(prices, 4, Budget(math.inf, Clock())).items():
            sack, values, copies, _ = choices[at]
            assert abs(choice.surplus + 0.5 - best_surplus(*choices[at])) < 1e-10, seed
            cost = sum(prices[good] * count for good, count in choice.columns[0].holdings)
            assert abs(math.log(choice.columns[0].value) - cost - choice.surplus) < 1e-10, seed
            for column in choice.columns:
                *own, last = ((good - starts[at], count) for good, count in column.holdings)
                assert last == (starts[-1] - starts[at], 2) and all(0 < count <= copies[j] for j, count in own)
                utility = sack.base + sum(values[j] * count for j, count in own)
                assert column.value == min(utility, sack.cap or utility)
            answered += 1
    assert answered > 100


def test_the_quick_count_of_the_checkers_steps_is_never_below_the_rehearsed_one():
    for seed in range(150):
        sack, _, copies, prices = random_choice(random.Random(seed))
        leaf = Leaf(10**9, tuple(int(math.exp(price) * 10**9) for price in prices))
        proof = [(sack, 1)], np.array(copies), leaf, 100
        assert most_steps(*proof) >= rehearse(*proof, math.inf, Budget(math.inf, Clock())), seed
