"""The EF1 factor under weights and limits, against its definition and against what it is said to mean."""

import itertools
import random
from fractions import Fraction

import pytest

from nashcheck.kernel.meter import Meter
from nashcheck.kernel.v2 import figures
from nashcheck.kernel.v2.instance import read_ruled_instance
from nashcheck.kernel.v2.problem import Problem
from tests import oracle
from tests.nashcheck.model2 import Model
from tests.nashcheck.reference2 import envy


def measured(instance, table):
    parsed = read_ruled_instance(instance, 3)
    utilities = [oracle.utility(instance, i, row) for i, row in enumerate(table)]
    return figures.envy(Problem(parsed, Meter(0)), oracle.bundles_of(table), utilities)


def crowded(rng):
    """Often more bundles than goods, with loads that bind and nearly everyone served. It need not be feasible."""
    n, m = rng.randint(2, 6), rng.randint(2, 4)
    cells = [0, 1, 2, 3, 4, 6, [5, 2], [4], [3, 3, 1]]
    instance = oracle.named([[rng.choice(cells) for _ in range(m)] for _ in range(n)], copies=[3 * n] * m)
    instance["caps"] = [rng.choice([None, None, rng.randint(3, 12)]) for _ in range(n)]
    instance["weights"] = rng.choices(rng.choice([[1], [2, 3], [1, 2, 5]]), k=n)
    instance["limits"] = [oracle.random_limit(rng, instance) for _ in range(rng.randint(0, 3))]
    return instance, [rng.choices([0, 1, 1, 1, 2, 3], k=m) for _ in range(n)]


def restricted(rng):
    """Small values, with a load and with goods of which an agent may hold few copies or none."""
    n, m = rng.randint(2, 4), rng.randint(2, 4)
    instance = oracle.named([rng.choices([0, 1, 1, 2, 3, 9], k=m) for _ in range(n)], copies=[3 * n] * m)
    instance["weights"] = rng.choices([1, 2, 3], k=n)
    instance["limits"] = [{"per": "agent", "at_most": rng.choice([1, 2, 9])}] + [
        {"per": "pair", "goods": [good], "at_most": rng.randint(0, 3)} for good in instance["goods"]
    ]
    return instance, [rng.choices([0, 1, 1, 2, 3], k=m) for _ in range(n)]


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("family", [crowded, restricted])
def test_the_factor_is_that_of_the_definition(family, seed):
    rng = random.Random(seed)
    for _ in range(25):
        instance, table = family(rng)
        factor = envy(Model(instance), table)
        assert measured(instance, table) == (factor and -(-factor * 10**6 // 1))


@pytest.mark.parametrize("seed", range(5))
def test_every_bundle_has_a_copy_without_which_no_part_that_one_may_hold_is_envied_more(seed):
    rng = random.Random(seed)
    for _ in range(10):
        instance = oracle.random_ruled_instance(rng, agents=3, goods=3, copies=3)
        table, model = oracle.random_table(rng, instance), Model(instance)
        if (millionths := measured(instance, table)) is None:
            continue

        def most(i, bundle, model=model):
            parts = itertools.product(*(range(min(count, top) + 1) for count, top in zip(bundle, model.most[i])))
            fits = (
                y
                for y in parts
                if all(sum(s * y[j] for (_, j), s in row.count.items()) <= row.b for row in model.own[i])
            )
            return max(oracle.utility(model.instance, i, y) for y in fits)

        for i, k in itertools.product(model.agents, repeat=2):
            less_one = ([c - (j == g) for j, c in enumerate(table[k])] for g in model.goods if table[k][g])
            envied = Fraction(min((most(i, bundle) for bundle in less_one), default=0) * model.w[i], model.w[k])
            assert envied * 10**6 <= millionths * oracle.utility(instance, i, table[i])


@pytest.mark.parametrize(
    ("instance", "table", "factor"),
    [
        (oracle.named([[10, 5], [0, 1]], copies=[1, 3], caps=[10, None], weights=[3, 1]), [[1, 0], [0, 3]], 3),
        (oracle.named([[6, 10], [0, 1]], copies=[1, 3], caps=[10, None], weights=[1, 2]), [[1, 0], [0, 3]], 1),
    ],
)
def test_a_cap_applies_before_the_weights(instance, table, factor):
    assert measured(instance, table) == factor * 10**6


@pytest.mark.parametrize(
    ("change", "millionths"),
    [
        ({}, 2 * 10**6),
        ({"base": [0, 0]}, 2 * 10**6),
        ({"base": [0, 1]}, None),
        ({"values": [[1, 1], [-1, 1]]}, None),
        ({"payments": {"good": "g1", "at_most": [0, 0]}}, None),
        ({"limits": [{"per": "agent", "at_most": 1, "soft": 1}, {"per": "pair", "at_most": 1, "soft": 1}]}, 2 * 10**6),
        ({"limits": [{"per": "agent", "agents": ["a1"], "at_least": 1, "at_most": 1, "or_none": True}]}, 10**6),
    ],
)
def test_only_hard_limits_lessen_envy_and_none_is_measured_beside_burdens_or_payments(change, millionths):
    assert measured(oracle.named([[1, 1], [1, 1]], copies=[1, 3]) | change, [[1, 0], [0, 3]]) == millionths


@pytest.mark.parametrize(("value", "millionths"), [(2**29, 2**29 * 10**6), (2**29 + 1, None)])
def test_a_factor_above_the_limit_on_ratios_is_left_out(value, millionths):
    assert measured(oracle.named([[1, value], [0, 1]], copies=[1, 2]), [[1, 0], [0, 2]]) == millionths


def test_a_factor_just_above_1_is_not_1():
    assert measured(oracle.named([[10**9, 10**9 + 1], [0, 1]], copies=[1, 2]), [[1, 0], [0, 2]]) == 10**6 + 1
