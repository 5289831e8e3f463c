"""From the compact LP's fractions to whole bundles, and by a small MILP around them to an allocation."""

from collections import Counter
from typing import Any

import numpy as np

from ....model.market import Array, Bundles
from ....model.rules import Rules
from ... import highs
from ...budget import Budget
from ...problem import Column, Seeds
from .lp import Compact, Fractional


def rounded_down(rules: Rules, taken: Array) -> Bundles:
    """`taken` has the copies of each run."""
    runs, counts = rules.runs, np.floor(taken + 1e-4).astype(np.int64)
    bundles: Bundles = [{} for _ in range(rules.n)]
    for i, good, count in zip(*(each[counts > 0].tolist() for each in (runs.agents, runs.goods, counts))):
        bundles[i][good] = bundles[i].get(good, 0) + count
    return bundles


def fractions(found: Fractional) -> Array:
    return np.asarray(np.abs(found.taken - np.rint(found.taken)) > 1e-6)


def round_by_milp(compact: Compact, found: Fractional, extra: int, nodes: int, budget: Budget) -> Bundles | None:
    """The fractions may change, and so may that many other runs: those that cost least to change."""
    runs, free = compact.rules.runs, fractions(found)
    torn = np.bincount(runs.agents, free, compact.rules.n) > 0
    ties = 1e-6 * (1 - torn[runs.agents] + (found.taken == 0) + np.random.RandomState(0).random_sample(len(free)) / 10)
    free[np.argsort(np.where(free, 0, np.abs(found.gains) + ties), kind="stable")[: free.sum() + extra]] = True
    compact.activate(np.setdiff1d(np.flatnonzero(free), compact.active))
    compact.patterns.add(compact.model, compact.patterns.promising(found.duals, -0.05, extra // 500))
    active, milp = compact.active, highs.create(mip_rel_gap=0.0, mip_abs_gap=1e-7)
    milp.passModel(compact.model.getLp())
    ends = (np.where(free, end, np.rint(found.taken)) / compact.sizes for end in (compact.system.least, runs.counts))
    _bound(milp, compact.columns, *(end[active] for end in ends))
    _bound(milp, compact.misses, 0, 0)
    if compact.goal.serves_all:
        _bound(milp, compact.served, *[np.array(compact.rules.tops, float) > 0] * 2)
    compact.chords.widen(found.totals)
    compact.draw_chords(milp)
    whole = np.append(compact.served, compact.columns[compact.sizes[active] == 1])
    values = highs.solve_milp(milp, whole, nodes, budget)
    return None if values is None else rounded_down(compact.rules, compact.taken(values))


def as_columns(rules: Rules, found: Fractional) -> Seeds:
    """Whole bundles that mix to each agent's fractions, where those keep the agent's own rows.

    The fractions are laid end to end by value, and a comb with teeth 1 apart picks the copies that are rounded up.
    """
    seeds: Seeds = []
    runs, torn = rules.runs, np.flatnonzero(fractions(found))
    torn = torn[np.lexsort((-runs.values[torn].astype(float), runs.agents[torn]))]
    parts = np.split(torn, np.searchsorted(runs.agents[torn], np.arange(1, rules.n)))
    for i, (bundle, part) in enumerate(zip(rounded_down(rules, found.taken), parts)):
        ends = np.append(0, np.cumsum(found.taken[part] % 1))
        for tooth in np.unique(np.round(ends, 6) % 1) + 1e-5:
            more = runs.goods[part[np.diff(np.floor(ends - tooth)) > 0]].tolist()
            holdings = tuple(sorted((Counter(bundle) + Counter(more)).items()))
            if rules.suits(i, holdings):
                seeds.append(((i,), Column(rules.instance.total(i, holdings), holdings)))
    return seeds


def _bound(model: Any, columns: Array, lo: Any, hi: Any) -> None:
    lo, hi = (np.broadcast_to(end, len(columns)).astype(float) for end in (lo, hi))
    model.changeColsBounds(len(columns), columns.astype(np.int32), lo, hi)
