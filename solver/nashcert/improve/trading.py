"""Local search under limits, for few copies: give one copy away, or swap two, while that raises the product."""

import numpy as np

from ..model.market import Array, Bundles
from ..model.rules import Rules
from .settling import Tally

_MOST = 400  # holdings; the swaps are their square
_TRIES = 30  # of the best moves, which a limit may forbid
_LEAST = 1e-13  # a gain that floats can be sure of

Step = tuple[int, int, int]  # good, giver, taker


def trade(rules: Rules, bundles: Bundles) -> tuple[Bundles, float]:
    """Whoever is served stays so, and no limit that held is broken. Also returns the work, in about microseconds."""
    holdings = sum(map(len, bundles))
    if not 0 < holdings <= _MOST or rules.n > _MOST:
        return bundles, 0
    tally, rounds = Tally(rules, bundles), 1
    while rounds <= holdings and any(_make(tally, move) for move in _best_moves(rules, tally.bundles)):
        rounds += 1
    return tally.bundles, rounds * (300 + holdings * (holdings + rules.n) / 15)


def _best_moves(rules: Rules, bundles: Bundles) -> list[list[Step]]:
    market, counts = rules.market, np.zeros((rules.n, rules.m), np.int64)
    for i, bundle in enumerate(bundles):
        counts[i, list(bundle)] = list(bundle.values())
    (holders, goods), everyone = counts.nonzero(), np.arange(rules.n)
    totals = np.array([float(rules.instance.total(i, bundle.items())) for i, bundle in enumerate(bundles)])
    weights, caps = np.array(rules.weights) / rules.unit, market.real_caps

    def gain(agents: Array, change: Array) -> Array:
        before = np.minimum(totals[agents], caps[agents])
        share = (np.minimum(totals[agents] + change, caps[agents]) - before) / np.maximum(before, 1)
        return np.where(
            (share > -1 + 1e-9) & (before > 0), weights[agents] * np.log1p(np.maximum(share, -1 + 1e-9)), -np.inf
        )

    lost = market.real[market.index(holders, goods, counts[holders, goods])]
    got = market.real[market.index(everyone, goods[:, None], counts[:, goods].T + 1)]  # by holding and taker
    if rules.negatives is not None:
        lost = lost + rules.negatives[holders, goods].astype(float)
        got = got + rules.negatives[:, goods].T.astype(float)
    gifts = gain(holders, -lost)[:, None] + gain(everyone, got)
    gifts[(holders[:, None] == everyone) | (counts >= rules.most)[:, goods].T] = -np.inf
    halves = gain(holders, got[:, holders] - lost)  # the holder of the column takes the row's good for its own
    swaps = np.where((holders[:, None] < holders) & (goods[:, None] != goods), halves + halves.T, -np.inf)

    moves = []
    for at, taker in _best(gifts):
        moves.append((gifts[at, taker], [(int(goods[at]), int(holders[at]), taker)]))
    for one, other in _best(swaps):
        i, k = int(holders[one]), int(holders[other])
        moves.append((swaps[one, other], [(int(goods[one]), i, k), (int(goods[other]), k, i)]))
    return [move for _, move in sorted(moves, reverse=True)]


def _best(gains: Array) -> list[tuple[int, int]]:
    rows, columns = (gains > _LEAST).nonzero()
    order = np.argsort(-gains[rows, columns], kind="stable")[:_TRIES]
    return list(zip(rows[order].tolist(), columns[order].tolist()))


def _make(tally: Tally, move: list[Step]) -> bool:
    """Unless it breaks a limit."""
    for good, giver, taker in move:
        tally.add(giver, good, -1)
        tally.add(taker, good, 1)
    if all(tally.spare(giver, good) >= 0 and tally.room(taker, good) >= 0 for good, giver, taker in move):
        return True
    for good, giver, taker in move:
        tally.add(taker, good, -1)
        tally.add(giver, good, 1)
    return False
