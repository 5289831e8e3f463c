"""Find envy beyond one copy on the original values, and try to end it by moves that keep prices."""

import numpy as np

from .improve import Climber
from .market import Bundles, Market

_ROUNDS = 20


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
        totals = lasts = first[slots] if not len(several) else first
        if len(several):
            totals = np.concatenate([first, market.total(market.sums, agent, *kinds)])[slots]
            lasts = np.concatenate([first, market.pool[market.index(agent, *kinds)]])[slots]
        worths = np.add.reduceat(totals, starts)
        rests = worths - np.maximum.reduceat(lasts, starts)
        if rests.max() > worths[agent] and (cap is None or int(worths[agent]) < cap):
            pairs.append((agent, int(rests.argmax())))
    return pairs


def end_envy(climber: Climber) -> bool:
    """Let envious agents take a copy, from the envied if possible. Return whether the result is EF1."""
    ledger, made = climber.ledger, set[tuple[int, int, int]]()
    for _ in range(_ROUNDS):
        if not (pairs := envious_pairs(climber.market, ledger.bundles)) or climber.exhausted():
            return not pairs
        climber.work -= climber.market.n * (len(ledger.last) + 3000) // 2
        touched: set[int] = set()
        for taker, envied in pairs:
            if taker in touched or envied in touched or climber.exhausted():
                continue
            for giver, breadth in ((envied, 0), (None, 0), (None, 6)):
                moves = climber.moves(taker, breadth, -100, giver)
                fresh = (move for move in moves if not any((good, to, by) in made for good, by, to, _ in move))
                if move := next((move for move in fresh if climber.attempt(move, any_gain=True)), None):
                    made.update(step[:3] for step in move)
                    touched.update(agent for step in move for agent in step[1:3])
                    break
        if not touched:
            break
    return False
