"""Whether an allocation has prices: a system of difference constraints on the exponents, solved by Bellman-Ford."""

import math

import numpy as np

from ..model.market import Array, Bundles
from ..paper.ledger import Ledger
from ..paper.rounding import CLOSE, Rounded


def supported(rounded: Rounded, bundles: Bundles, alpha: Array) -> Ledger | None:
    """A ledger with prices for an allocation that wastes no copy, if it has any. `alpha` is a first guess."""
    ledger = Ledger(rounded, bundles, alpha)
    found, _ = settle(ledger, np.arange(rounded.market.m), rounded.market.n + 1)
    return ledger if found else None


def settle(ledger: Ledger, goods: Array, rounds: int) -> tuple[bool, int]:
    """Lower scalings until the interval conditions and 4-epsilon-p-EF1 hold. Return success and the work done.

    The ledger's prices must be the lowest that its scalings allow, except for `goods`. They are so again after a
    success, and a failure changes nothing. With n + 1 rounds, a failure means that no prices exist.
    """
    before, factor, work = (ledger.alpha, ledger.price), 4 * ledger.rounded.r - 3, 0
    allowance = math.log(float(factor)) / ledger.rounded.log_r
    everyone = np.ones(len(ledger.alpha), bool)
    for margin in (CLOSE, -CLOSE):  # a close call on spending is first given the benefit of the doubt
        alpha, price = before[0].copy(), before[1].copy()
        bids = ledger.next.take(goods, axis=1)
        bids -= alpha[:, None].astype(np.float32)
        price[goods] = bids.max(axis=0)
        for _ in range(rounds):
            richest = (ledger.rest - alpha).max()
            most = np.where(ledger.capped, np.inf, np.floor(ledger.value + allowance + margin - richest))
            np.minimum.at(most, ledger.holder, ledger.last - price[ledger.held])
            lowered = np.flatnonzero(most < alpha)
            work += len(ledger.last) + len(lowered) * len(price) // 4 + 3000
            if not len(lowered):
                break
            alpha[lowered] = most[lowered]
            if (alpha < before[0]).all():  # the greatest solution below the start keeps some scaling as it was
                return False, work
            np.maximum(price, (ledger.next[lowered] - alpha[lowered, None].astype(np.float32)).max(axis=0), out=price)
        else:
            return False, work
        ledger.alpha, ledger.price = alpha, price
        poorest = ledger.poorest(everyone)
        if poorest is None or not ledger.any_outspends(everyone, poorest, 0, factor):
            return True, work
        ledger.alpha, ledger.price = before
    return False, work
