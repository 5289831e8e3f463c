"""Numbers in the user's units: exact, or rounded in a stated direction."""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal

from gmpy2 import iroot

DOWN, UP, NEAREST = ROUND_FLOOR, ROUND_CEILING, ROUND_HALF_EVEN
_WELFARE_DIGITS = 7


def exact(value: int, scale: int, separator: str = "") -> str:
    """Every digit of value / scale, where the scale is a power of ten.

    >>> exact(123450, 100), exact(123400, 100, ","), exact(5, 1000)
    ('1234.5', '1,234', '0.005')
    """
    whole, part = divmod(value, scale)
    return f"{whole:{separator}}.{str(scale + part)[1:]}".rstrip("0").rstrip(".")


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


def excess(factor: float | None) -> str:
    """By how much a verdict's factor exceeds 1. The checker has rounded it up to six decimals.

    >>> excess(1.000118), excess(2.5)
    ('0.0118%', '150%')
    """
    return exact(int(f"{factor or 1:.6f}".replace(".", "")) - 10**6, 10**4, ",") + "%"


def counted(number: int, one: str, many: str = "") -> str:
    """A number with its noun."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"
