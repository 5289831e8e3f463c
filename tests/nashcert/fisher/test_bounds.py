import itertools
import math
import random
from decimal import Context
from fractions import Fraction

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import linprog
from scipy.special import xlogy
from sympy import QQ, Rational

from nashcert.fisher import compute
from nashcert.fisher.bounds import root_rounded_up, scaled_bound
from nashcert.inputs import coerce
from tests import oracle
from tests.nashcert.fisher import markets


def convex_program(values):
    """The logarithm of max prod u^b / prod q^q, by cutting planes: linear programs with t_j >= tangents of q log q."""
    table = np.array(values, float)
    (n, m), (agents, goods) = table.shape, np.nonzero(table)
    k, logs = len(agents), np.log(table[agents, goods])
    spent = sparse.csr_array((np.ones(k), (agents, np.arange(k))), shape=(n, k + m))
    earned = sparse.csr_array((np.ones(k), (goods, np.arange(k))), shape=(m, k + m))
    t = sparse.eye(m, k + m, k)
    rows, limits, q = [earned], [np.ones(m)], np.full(m, 0.5)
    for _ in range(100):
        at = np.maximum(q, 1e-9)
        rows.append(sparse.diags(1 + np.log(at)) @ earned - t)
        limits.append(at)
        cost, bounds = np.append(-logs, np.ones(m)), [(0, None)] * k + [(None, None)] * m
        result = linprog(cost, sparse.vstack(rows), np.concatenate(limits), spent, np.ones(n), bounds)
        q = np.maximum(earned @ result.x, 0)
        reached = logs @ result.x[:k] - xlogy(q, q).sum()
        if -result.fun - reached < 1e-5:
            return reached
    raise AssertionError("the cutting planes did not converge")


def test_the_two_bounds_are_equal_and_at_least_the_enumerated_optimum():
    for seed in range(150):
        instance = oracle.named(markets.small(seed))
        bounds = compute(coerce(instance))
        assert bounds.cole_gkatzelis == bounds.barman_murthy_vaish
        assert bounds.cole_gkatzelis.product >= oracle.optimum(instance)[1]


@pytest.mark.parametrize("family", markets.LARGE)
def test_the_two_bounds_are_equal_on_every_family(family):
    bounds = compute(coerce(markets.LARGE[family](20, 60, 3)))
    assert bounds.cole_gkatzelis == bounds.barman_murthy_vaish


@pytest.mark.parametrize(
    "values",
    [pytest.param(markets.small(seed), id=f"small {seed}") for seed in range(25)]
    + [pytest.param(family(8, 20, 1)["values"], id=name) for name, family in markets.LARGE.items()],
)
def test_the_bound_is_the_optimum_of_the_convex_program(values):
    product = compute(coerce(values)).cole_gkatzelis.product
    assert math.log(product.p) - math.log(product.q) == pytest.approx(convex_program(values), abs=2e-5)


def test_other_scalings_follow_the_definition_and_never_give_less():
    rng = random.Random(0)
    for seed in range(60):
        values = markets.small(seed)
        n, alphas = len(values), [Fraction(rng.randint(1, 40), 7) * max(row) for row in values]
        uniform = [max(value / alpha for value, alpha in zip(column, alphas)) for column in zip(*values)]
        products = [
            math.prod(alphas) * math.prod(outside) * share ** (n - size)
            for size in range(n)
            for outside in itertools.combinations(uniform, size)
            for share in [(sum(uniform) - sum(outside)) / (n - size)]
            if all(value > share for value in outside)
        ]
        bound = scaled_bound(values, [QQ(alpha.numerator, alpha.denominator) for alpha in alphas])
        assert markets.fraction(bound) == min(products)
        assert min(products) >= markets.fraction(compute(coerce(values)).barman_murthy_vaish.product)


def test_results_are_by_name_and_in_the_users_units():
    # Ben takes the piano. Ann is left with 0.2 + 0.1, and no fractional division does better.
    bounds = compute(coerce({"Ann": {"piano": 0.6, "desk": 0.2, "lamp": 0.1, "junk": 0}, "Ben": {"piano": 0.9}}))
    assert bounds.cole_gkatzelis.product == Rational(27, 100)
    assert str(bounds.cole_gkatzelis.welfare) == "0.5196152423"
    assert bounds.spending == {"Ann": {"desk": Rational(2, 3), "lamp": Rational(1, 3)}, "Ben": {"piano": 1}}
    assert bounds.bang_per_buck["Ann"] == Rational(3, 10)
    assert bounds.prices["junk"] == 0
    assert all(isinstance(price, Rational) for price in bounds.prices.values())


def test_roots_are_rounded_up_to_the_next_decimal_of_ten_digits():
    rng = random.Random(0)
    cases = [(Fraction(10) ** (3 * k) * (1 + Fraction(d, 10**50)), 3) for k in (-20, 0, 20) for d in (-1, 0, 1)]
    cases += [(Fraction(rng.randint(1, 9**k), rng.randint(1, 9**30)), rng.randint(1, 9)) for k in range(100)]
    for number, n in cases:
        root = root_rounded_up(QQ(number.numerator, number.denominator), n)
        assert Context(prec=10).plus(root) == root
        assert Fraction(Context(prec=10).next_minus(root)) ** n < number <= Fraction(root) ** n
