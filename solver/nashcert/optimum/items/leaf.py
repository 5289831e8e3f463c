"""A proof by item prices, as it goes into a certificate."""

from typing import Any

import attrs
import gmpy2

from ...model.market import Bundles, Market
from ..problem import LagrangianBound, Split

ROUNDING = 1e-7
"""What rounding the prices may add to the log bound of a leaf that does not close."""


@attrs.frozen
class Leaf:
    """Each good's price is its number over `unit`."""

    unit: int
    prices: tuple[int, ...]


@attrs.frozen
class Proof:
    bundles: Bundles  # the best allocation found
    product: int = attrs.field(repr=False)
    tree: list[Split | Leaf]  # in preorder, the side with fewer copies first; empty if there is no bound to show
    complete: bool
    log_bound: float


def round_prices(market: Market, bound: LagrangianBound, target: Any) -> Leaf:
    """With so many decimals that rounding uses under half of the distance between the bound and the target."""
    distance = min(target - bound.value, 1e-4) if bound.below(target) else ROUNDING
    unit = 10 ** int(gmpy2.ceil(gmpy2.log10(2 * (market.n + 1) * int(market.copies.sum()) / gmpy2.mpfr(distance))))
    return Leaf(unit, tuple(max(unit, int(gmpy2.exp(price) * unit)) for price in bound.prices.tolist()))
