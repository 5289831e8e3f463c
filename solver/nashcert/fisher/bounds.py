"""The Cole-Gkatzelis and the Barman-Murthy-Vaish bound, each by its own formula."""

import math
from collections.abc import Sequence
from decimal import Decimal

import attrs
from sympy import QQ, Rational, integer_nthroot

from nashcert.fisher.equilibrium import Exact, Values, bang_per_buck
from nashcert.fisher.pivoting import find_equilibrium
from nashcert.fisher.scope import market_values
from nashcert.model.instance import Instance

DIGITS = 10


@attrs.frozen
class Bound:
    """No allocation's utilities multiply to more than `product`. `welfare` is its n-th root, rounded up."""

    product: Rational = attrs.field(repr=False)
    welfare: Decimal


@attrs.frozen
class Bounds:
    """An equilibrium and its bounds. Prices and spending are in budgets, and the rest in the user's units."""

    prices: dict[str, Rational] = attrs.field(repr=False)
    spending: dict[str, dict[str, Rational]] = attrs.field(repr=False)
    bang_per_buck: dict[str, Rational] = attrs.field(repr=False)
    cole_gkatzelis: Bound
    barman_murthy_vaish: Bound


def compute(instance: Instance) -> Bounds:
    """Find and verify the equilibrium. Raises `InputError` for copies, caps, or an agent who cannot be served.

    >>> from nashcert.inputs import coerce
    >>> bounds = compute(coerce({"Ann": {"piano": 6, "desk": 2, "lamp": 1}, "Ben": {"piano": 9, "desk": 1, "lamp": 1}}))
    >>> bounds.spending["Ann"], bounds.cole_gkatzelis.product, bounds.cole_gkatzelis.welfare
    ({'desk': 2/3, 'lamp': 1/3}, 27, Decimal('5.196152423'))
    """
    values = market_values(instance)
    equilibrium = find_equilibrium(values)
    alphas = bang_per_buck(values, equilibrium.prices)
    spending: dict[str, dict[str, Rational]] = {agent: {} for agent in instance.agents}
    for (i, j), money in equilibrium.spending.items():
        spending[instance.agents[i]][instance.goods[j]] = QQ.to_sympy(money)

    def bound(product: Exact) -> Bound:
        product /= QQ(instance.scale) ** len(values)
        return Bound(QQ.to_sympy(product), root_rounded_up(product, len(values)))

    return Bounds(
        prices={good: QQ.to_sympy(price) for good, price in zip(instance.goods, equilibrium.prices)},
        spending=spending,
        bang_per_buck={agent: QQ.to_sympy(alpha / instance.scale) for agent, alpha in zip(instance.agents, alphas)},
        cole_gkatzelis=bound(math.prod(price for price in equilibrium.prices if price >= 1) * math.prod(alphas)),
        barman_murthy_vaish=bound(scaled_bound(values, alphas)),
    )


def scaled_bound(values: Values, alphas: Sequence[Exact]) -> Exact:
    """The Barman-Murthy-Vaish product for any positive scalings. An equilibrium's bang per buck minimises it."""
    uniform = sorted(max(value / alpha for value, alpha in zip(column, alphas)) for column in zip(*values))
    product, shared, sharers = math.prod(alphas), sum(uniform), len(alphas)
    while uniform[-1] * sharers > shared:
        product, shared, sharers = product * uniform[-1], shared - uniform[-1], sharers - 1
        uniform.pop()
    return product * (shared / sharers) ** sharers


def root_rounded_up(number: Exact, n: int) -> Decimal:
    """The least decimal of `DIGITS` significant digits that is at least the n-th root of a positive number.

    >>> root_rounded_up(QQ(2), 2), root_rounded_up(QQ(1, 8), 3)
    (Decimal('1.414213563'), Decimal('0.5'))
    """
    size = (math.log10(int(number.numerator)) - math.log10(int(number.denominator))) / n
    places = DIGITS + 1 - math.floor(size)  # a digit or two more than needed, whatever the floats' error
    scaled = number * QQ(10) ** (places * n)
    root, exact = integer_nthroot(-(-int(scaled.numerator) // int(scaled.denominator)), n)
    digits = int(root) + (not exact)
    while digits >= 10**DIGITS or digits % 10 == 0:
        digits, places = -(-digits // 10), places - 1
    return Decimal(f"{digits}e{-places}") if places > 0 else Decimal(digits * 10**-places)
