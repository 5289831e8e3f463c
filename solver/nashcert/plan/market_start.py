"""A start for the general proof on a plain instance, from the paper's methods.

They know that a dear good goes whole to one agent, which the compact LP does not.
"""

import numpy as np
from gmpy2 import mpq

from ..improve.climbing import Climber
from ..improve.scalings import best_scalings, even_scalings, market_prices
from ..model.settings import Settings
from ..optimum.items.bidding import bid_prices
from ..optimum.pieces.prover import Prover
from ..paper.algorithm1 import run_loop
from ..paper.rounding import round_market
from ..scarce.matching import maximum_matching

_WORTH_BIDDING = 0.004  # a gap


def market_start(prover: Prover, settings: Settings) -> bool:
    """Give the prover an allocation that serves everyone, and a proof. False if there is none, or time runs out."""
    market, clock = prover.rules.market, prover.budget.clock
    if (maximum_matching(market) < 0).any():
        return False
    clock.report("running the market")
    rounded = round_market(market, mpq(*settings.epsilon))
    scalings = best_scalings(market, even_scalings(market), clock)
    ledger, ended = run_loop(rounded, np.rint(scalings / rounded.log_r), clock)
    if not ended:
        return False
    clock.report("improving the allocation")
    Climber(ledger, False, 1e7 + min(400 * market.n * market.m, 2e8), clock).climb()
    prover.best.offer(ledger.bundles)
    clock.report("tightening the bound")
    prover.sketch(prices := market_prices(market, scalings), slopes := np.exp(-scalings))
    if prover.gap() > _WORTH_BIDDING and (bid := bid_prices(market, scalings, prices, clock, brief=True)) is not None:
        prover.sketch(bid, slopes)  # the better proof stays: where many values tie, bidding makes prices worse
    return True
