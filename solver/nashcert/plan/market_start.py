"""A start for the general proof on a plain instance, from the paper's methods.

They know that a dear good goes whole to one agent, which the compact LP does not.
"""

import numpy as np
from gmpy2 import mpq

from ..improve.climbing import Climber
from ..improve.scalings import best_scalings, even_scalings, market_prices
from ..model.clock import Clock
from ..model.market import Array, Bundles, Market
from ..model.settings import Settings
from ..optimum.items.bidding import bid_prices
from ..paper.algorithm1 import run_loop
from ..paper.rounding import round_market
from ..scarce.matching import maximum_matching


def market_start(market: Market, settings: Settings, clock: Clock) -> tuple[Bundles, Array] | None:
    """An allocation that serves everyone, and a price for each good. None if there is none, or time runs out."""
    if (maximum_matching(market) < 0).any():
        return None
    clock.report("running the market")
    rounded = round_market(market, mpq(*settings.epsilon))
    scalings = best_scalings(market, even_scalings(market), clock)
    ledger, ended = run_loop(rounded, np.rint(scalings / rounded.log_r), clock)
    if not ended:
        return None
    clock.report("improving the allocation")
    Climber(ledger, False, 1e7 + min(400 * market.n * market.m, 2e8), clock).climb()
    prices = market_prices(market, scalings)
    bid = bid_prices(market, scalings, prices, clock, brief=True)
    return ledger.bundles, prices if bid is None else bid
