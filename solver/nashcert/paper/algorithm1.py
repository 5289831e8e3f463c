"""Algorithm 1 of the paper, from any scalings. Everyone can be served, so a finite price step always exists."""

import itertools
import math

import numpy as np

from ..model.clock import Clock
from ..model.market import Array
from .greedy import greedy
from .ledger import Ledger
from .rounding import CLOSE, Rounded

BULK = 4
"""From this many copies on, what the paper would move along one edge one by one is moved at once."""


def run_loop(rounded: Rounded, alpha: Array, clock: Clock, iterations: float = math.inf) -> tuple[Ledger, bool]:
    """Return the allocation, and whether the loop ended, which makes it (r**3 - 1)-p-EF1."""
    ledger = Ledger(rounded, greedy(rounded, alpha), alpha)
    everyone = np.ones(rounded.market.n, bool)
    assured = min(300, 300_000 // len(rounded.market.pool))  # so that a small instance has prices under any time limit
    for done in itertools.count():
        if done >= iterations or (done >= assured and clock.overdue()):
            break
        poorest = ledger.poorest(everyone)
        if poorest is None or not ledger.any_outspends(everyone, poorest, 1) or _help(ledger, poorest):
            return ledger, True
    return ledger, False


def _help(ledger: Ledger, poorest: int) -> bool:
    """Search the tight graph from a least spender and raise prices, until a path improves or another spends less.

    A price step only adds edges that leave the reached set, so the search goes on after it. Returns whether the
    last step, beta_3, was taken.
    """
    market, alpha, price = ledger.market, ledger.alpha, ledger.price
    depth, entry = np.full(market.n, np.inf), np.zeros(market.n, np.int64)  # when, and by which good, reached
    reached = np.zeros(market.m, bool)
    gaps = np.full(market.m, np.inf)  # how far each good is from being tight for a reached agent
    frontier, level = np.array([poorest]), 0
    while True:
        if len(frontier):
            depth[frontier], level = level, level + 1
            bids = ledger.next[frontier]
            bids -= alpha[frontier, None].astype(np.float32)
            np.minimum(gaps, price - bids.max(axis=0), out=gaps)
        reached |= gaps == 0
        outside = depth == np.inf
        slots = np.flatnonzero(reached[ledger.held] & outside[ledger.holder])
        slack = ledger.last[slots] - price[ledger.held[slots]] - alpha[ledger.holder[slots]]
        tight = slots[slack == 0]
        frontier = np.flatnonzero(np.bincount(ledger.holder[tight]))
        if len(tight):
            entry[ledger.holder[tight]] = ledger.held[tight]
            rest = ledger.spending_without(ledger.holder[tight], ledger.last[tight])
            limit = ledger.value[poorest] - alpha[poorest] + 1
            for slot in tight[np.argsort(-rest, kind="stable")][: np.count_nonzero(rest > limit - CLOSE)].tolist():
                if ledger.outspends(agent := int(ledger.holder[slot]), ledger.last[slot], poorest, 1):
                    entry[agent] = ledger.held[slot]
                    _swap(ledger, poorest, agent, entry, depth)
                    return False
            continue

        growth = min(gaps[~reached].min(initial=np.inf), slack.min(initial=np.inf))  # beta_1 and beta_2
        happy, overtaken = _spending_steps(ledger, poorest, outside)  # beta_3 and beta_4
        step = min(growth, max(0, happy), overtaken)
        if step == np.inf:
            raise RuntimeError("no finite price step, although everyone can be served")
        price[reached] += step
        alpha[~outside] -= step
        gaps[~reached] -= step
        if happy <= min(growth, overtaken):
            return True
        if step == overtaken:
            return False


def _spending_steps(ledger: Ledger, poorest: int, outside: Array) -> tuple[float, float]:
    """The exponents of beta_3, rounded up, and of beta_4."""
    spending = ledger.value[poorest] - ledger.alpha[poorest]
    if spending == -np.inf:
        return np.inf, np.inf
    # Each is the least step s that passes a test. The nearest integer to the float estimate is s or s - 1.
    happy = overtaken = np.inf
    if (richest := np.where(outside, ledger.rest - ledger.alpha, -np.inf).max()) == -np.inf:
        happy = 0
    else:
        near = round(richest - spending)
        happy = near + ledger.any_outspends(outside, poorest, near) - 2
    if (second := ledger.poorest(outside)) is not None:
        near = round(ledger.value[second] - ledger.alpha[second] - spending)
        overtaken = near + (not ledger.outspends(poorest, None, second, -near))
    return happy, overtaken


def _swap(ledger: Ledger, poorest: int, agent: int, entry: Array, depth: Array) -> None:
    """Pass copies back along the path for as long as the giver still outspends the least spender by r."""
    path = []
    while agent != poorest:
        good = int(entry[agent])
        tight = ledger.next[:, good] - ledger.alpha == ledger.price[good]
        path.append((good, agent, agent := int(np.where(tight, depth, np.inf).argmin())))
    for at, (good, giver, taker) in enumerate(path):
        if not ledger.outspends(giver, ledger.last[ledger.slot(giver, good)], poorest, 1):
            break
        count = 1
        if ledger.bundles[giver][good] >= BULK and not ledger.market.stride[[giver, taker], good].any():
            count = _bulk(ledger, path[at:], poorest, is_end=at == 0)
        ledger.move(good, giver, taker, count)


def _bulk(ledger: Ledger, path: list[tuple[int, int, int]], poorest: int, is_end: bool) -> int:
    """How many copies of one value to move along the path's first edge, which stays tight.

    As with a single copy, the giver goes on outspending the least spender by r. The path's end gives half of its
    lead over what the taker has besides the copy that the taker would pass on. Others give what they have to spare.
    """
    good, giver, taker = path[0]
    spending = ledger.value[[giver, taker, poorest]] - ledger.alpha[[giver, taker, poorest]]
    if taker != poorest:
        spending[1] = ledger.spending_without(taker, ledger.last[ledger.slot(taker, path[1][0])])
    gives, takes, least = np.exp(np.minimum((spending - ledger.price[good]) * ledger.rounded.log_r, 700))  # in copies
    spare = gives * (1 - 1e-10) - float(ledger.rounded.r) * least - 1
    count = min(ledger.bundles[giver][good], math.floor(min(spare, (gives - takes) / 2) if is_end else spare))
    return count if count >= BULK else 1
