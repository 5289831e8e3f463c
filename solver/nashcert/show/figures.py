"""Numbers in the user's units: exact, or rounded in a stated direction."""

import math
from collections import Counter
from collections.abc import Iterable
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal, localcontext

from gmpy2 import iroot

from ..model.amounts import exact

DOWN, UP, NEAREST = ROUND_FLOOR, ROUND_CEILING, ROUND_HALF_EVEN
_WELFARE_DIGITS = 7
_SHORT_PRODUCT = 10**6  # bits


def context(digits: int, rounding: str = NEAREST) -> Context:
    """Decimal arithmetic in which no product of a certificate overflows."""
    return Context(prec=digits, rounding=rounding, Emax=MAX_EMAX, Emin=MIN_EMIN)


def rounded(number: Decimal, digits: int, rounding: str) -> str:
    """So many significant digits, with an exponent only where the number would be hard to read without.

    >>> rounded(Decimal("1234.561"), 6, UP), rounded(Decimal(10**30 - 1), 3, DOWN)
    ('1,234.57', '9.99e+29')
    """
    short = context(digits, rounding).normalize(number)
    return f"{short:,f}" if -7 < short.adjusted() < 15 else f"{short:e}"


def welfare(product: int, served: int, scale: int, rounding: str) -> str:
    """The geometric mean of `served` utilities with this product.

    >>> welfare(2, 2, 1, DOWN), welfare(2, 2, 1, UP), welfare(400, 2, 10, UP)
    ('1.414213', '1.414214', '2')
    """
    root, is_exact = iroot(product * 10 ** (_WELFARE_DIGITS * served), served)
    digits = root + (rounding == UP and not is_exact)
    return rounded(Decimal(f"{digits}e-{_WELFARE_DIGITS + len(str(scale)) - 1}"), _WELFARE_DIGITS, rounding)


def weighted_welfare(shares: Iterable[tuple[int, int]], scale: int, rounding: str, ratio: float = 1) -> str:
    """The geometric mean of (utility, weight) pairs, times a verdict's ratio. Their product may be far too long.

    >>> weighted_welfare([(8, 2), (1, 1)], 1, DOWN), weighted_welfare([(8, 2), (1, 1)], 1, UP, 1.25)
    ('4', '5')
    >>> weighted_welfare([(8, 2 * 10**12), (1, 10**12 + 1)], 1, DOWN)
    '3.999999'
    """
    powers: Counter[int] = Counter()
    for utility, weight in shares:
        powers[utility * _millionths(ratio)] += weight
    common = math.gcd(*powers.values())
    total = powers.total() // common
    if total * max(powers).bit_length() < _SHORT_PRODUCT:
        return welfare(math.prod(u ** (w // common) for u, w in powers.items()), total, scale * 10**6, rounding)
    with localcontext(context(40)):  # far more digits than the margin needs
        mean = (sum(Decimal(u).ln() * w for u, w in powers.items()) / Decimal(powers.total())).exp()
        margin = Decimal("1e-25" if rounding == UP else "-1e-25")
        return rounded(mean * (1 + margin) / (scale * 10**6), _WELFARE_DIGITS, rounding)


def _millionths(factor: float) -> int:
    """The checker has rounded its factors up to six decimals."""
    return int(f"{factor:.6f}".replace(".", ""))


def excess(factor: float | None) -> str:
    """By how much a verdict's factor exceeds 1.

    >>> excess(1.000118), excess(2.5)
    ('0.0118%', '150%')
    """
    return exact(_millionths(factor or 1) - 10**6, 10**4, ",") + "%"
