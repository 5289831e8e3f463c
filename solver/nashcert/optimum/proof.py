"""A proof by item prices, as it goes into a certificate."""

import attrs

from ..model.market import Bundles


@attrs.frozen
class Split:
    """Either all of these twins hold at most so many copies of the good, or the first of them holds more."""

    agents: tuple[int, ...]
    good: int
    at_most: int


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
