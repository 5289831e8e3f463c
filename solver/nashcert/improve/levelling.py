"""Share out a good of many equal copies, such as cash, to the last copy."""

import math

import numpy as np

from ..model.market import Bundles
from ..model.rules import Rules
from .settling import Tally

MANY = 16  # copies that one agent may hold
_MOVES = 60  # for each agent who values the good


def level(rules: Rules, bundles: Bundles) -> Bundles:
    """Move copies from who loses least to who gains most, while that raises the product and keeps the limits."""
    runs = rules.runs
    liquid = np.flatnonzero((runs.counts >= MANY) & (runs.values > 0))
    if not len(liquid) or len(liquid) * rules.n > 100_000:
        return bundles
    tally, totals = Tally(rules, bundles), [rules.instance.total(i, each.items()) for i, each in enumerate(bundles)]
    for good in np.unique(runs.goods[liquid]).tolist():
        mine = liquid[runs.goods[liquid] == good]
        values = {i: int(value) for i, value in zip(runs.agents[mine].tolist(), runs.values[mine]) if totals[i]}
        for _ in range(_MOVES * len(values)):
            if not _move(tally, totals, good, values):
                break
    return tally.bundles


def _move(tally: Tally, totals: list[int], good: int, values: dict[int, int]) -> bool:
    """Is there anything left to try? An agent at whom a limit stops a move is taken out of `values`."""
    rules = tally.rules

    def gain(i: int, count: int) -> float:
        cap = rules.instance.caps[i] or math.inf
        before, after = min(totals[i], cap), min(totals[i] + count * values[i], cap)
        return rules.weights[i] * math.log1p((after - before) / before) if after > before * 1e-15 else -math.inf

    givers = [i for i in values if tally.bundles[i].get(good, 0) > rules.least[i, good]]
    if not givers:
        return False
    giver, taker = max(givers, key=lambda i: gain(i, -1)), max(values, key=lambda i: gain(i, 1))
    if gain(taker, 1) + gain(giver, -1) * (1 + 1e-12) <= 0:
        return False
    (w, v, t), (w2, v2, t2) = ((rules.weights[i], values[i], totals[i]) for i in (giver, taker))
    ideal, most = (
        (w2 * v2 * t - w * v * t2) // ((w + w2) * v * v2),
        tally.bundles[giver][good] - int(rules.least[giver, good]),
    )
    counts = {min(max(count, 1), most) for count in (ideal, ideal + 1, *(most >> half for half in range(0, 30, 2)), 1)}
    count = max(sorted(counts), key=lambda each: gain(taker, each) + gain(giver, -each))
    tally.add(giver, good, -count)
    tally.add(taker, good, count)
    if tally.spare(giver, good) < 0 or tally.room(taker, good) < 0:
        del values[giver if tally.spare(giver, good) < 0 else taker]
        tally.add(taker, good, -count)
        tally.add(giver, good, count)
    else:
        totals[giver], totals[taker] = t - count * v, t2 + count * v2
    return True
