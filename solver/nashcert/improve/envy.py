"""Find envy beyond one copy on the original values, and try to end it by moves that keep prices."""

from collections.abc import Iterator

import numpy as np

from ..model.market import Bundles, Market
from .climbing import Climber
from .moves import CALL, Proposals, Proposer

_ROUNDS = 20
_TAKERS = 8


def envious_pairs(market: Market, bundles: Bundles) -> list[tuple[int, int]]:
    """Each agent who envies some bundle less any one copy, with the owner of the most envied. None is empty."""
    goods = np.array([good for bundle in bundles for good in bundle])
    counts = np.array([count for bundle in bundles for count in bundle.values()])
    starts = np.cumsum([0, *map(len, bundles[:-1])])
    several = np.flatnonzero(counts > 1)
    kinds, kind = np.unique(np.stack([goods[several], counts[several]]), axis=1, return_inverse=True)
    slots = goods.copy()  # in a row of first copies, followed by the distinct holdings of several
    slots[several] = market.m + kind.ravel()
    pairs = []
    for agent, (first, cap) in enumerate(zip(market.table(market.pool), market.caps)):
        totals = np.concatenate([first, market.total(market.sums, agent, *kinds)])[slots]
        lasts = np.concatenate([first, market.pool[market.index(agent, *kinds)]])[slots] if len(several) else totals
        worths = np.add.reduceat(totals, starts)
        rests = worths - np.maximum.reduceat(lasts, starts)
        if rests.max() > worths[agent] and (cap is None or int(worths[agent]) < cap):
            pairs.append((agent, int(rests.argmax())))
    return pairs


def end_envy(climber: Climber) -> bool:
    """Give the envious a copy, or take one from the envied. Return whether the result is EF1."""
    ledger, proposer, made = climber.ledger, climber.proposer, set[tuple[int, int]]()
    for _ in range(_ROUNDS):
        if not (pairs := envious_pairs(climber.market, ledger.bundles)) or climber.exhausted():
            return not pairs
        proposer.work += climber.market.n * (len(ledger.last) + CALL) // 4
        touched: set[int] = set()
        for envious, envied in pairs:
            for proposals in _remedies(proposer, envious, envied) if touched.isdisjoint((envious, envied)) else ():
                # Nobody gives back what they took here, or the search would go round in circles.
                fresh = [each for each in proposals if not any(step[:2] in made for step in each[1])]
                for good, giver, taker, _ in (move := climber.make_one(fresh, any_gain=True)):
                    made.add((good, taker))
                    touched.update((giver, taker))
                if move or climber.exhausted():
                    break
        if not touched:
            break
    return False


def _remedies(proposer: Proposer, envious: int, envied: int) -> Iterator[Proposals]:
    yield proposer.short(envious, 0, envied)
    yield proposer.paths(envious, 20)
    yield proposer.short(envious, 6, envied)
    ledger = proposer.ledger
    goods = [good for good in ledger.bundles[envied] if proposer.market.length[envious, good]]
    lasts = ledger.last[[ledger.slot(envied, good) for good in goods]]
    slack = (lasts - ledger.next[:, goods]).min(axis=1) + ledger.alpha - ledger.alpha[envied]
    slack[envied] = np.inf
    for taker in np.lexsort((ledger.value - ledger.alpha, slack))[:_TAKERS].tolist():
        yield [each for each in proposer.short(taker, 2, envied) if each[1][0][0] in goods]
