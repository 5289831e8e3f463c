"""The plan of the search where everyone can be served: which methods run, and which allocation is kept."""

import math

import attrs
import numpy as np
from sympy import QQ

from ..settings import Settings
from .auxiliary import Auxiliary, auxiliary_bound
from .clock import Clock
from .envy import end_envy
from .improve import Climber
from .ledger import Ledger, Prices
from .loop import run_loop
from .market import Array, Bundles, Market
from .rounding import Rounded, round_market
from .scalings import best_scalings, even_scalings


@attrs.frozen
class Solution:
    bundles: Bundles
    prices: Prices | None
    bound: Auxiliary
    proof: None = None


def solve_main(market: Market, match: Array, settings: Settings, clock: Clock) -> Solution:
    """`match` gives each agent a good that they value."""
    if not market.n:
        return Solution([], Prices((None,) * market.m, ()), Auxiliary(1))
    rounded = round_market(market, QQ(*settings.epsilon))
    starts = [np.zeros(market.n)]
    if not settings.plain:
        clock.report("tightening the bound")
        starts = [even := even_scalings(market), best_scalings(market, even, clock)]
    clock.report("running the market")
    ledger, ended = run_loop(rounded, np.rint(starts[-1] / rounded.log_r), clock)
    scalings = [ledger.alpha * rounded.log_r, *starts * (not settings.plain)]
    bound = min((auxiliary_bound(market, each) for each in scalings), key=lambda bound: bound.value)
    if not ended:
        return Solution(_serve_everyone(market, ledger.bundles, match), None, bound)
    if not settings.plain:
        climber = Climber(ledger, True, 2e7 + 15 * market.n * market.m, clock)
        climber.climb()
    return Solution(ledger.bundles, ledger.prices(), bound)


def _serve_everyone(market: Market, bundles: Bundles, match: Array) -> Bundles:
    """Give each agent their matched copy, and then as much of what they hold as is left."""
    left = market.copies - np.bincount(match, minlength=market.m)
    served = [{good: 1} for good in match.tolist()]
    for old, new in zip(bundles, served):
        for good, count in old.items():
            if more := min(count - new.get(good, 0), int(left[good])):
                new[good] = new.get(good, 0) + more
                left[good] -= more
    return market.complete(served)
