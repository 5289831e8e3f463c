"""From the compact LP's fractions to whole bundles, and by a small MILP around them to an allocation."""

import math
from collections import Counter

import numpy as np

from ....model.market import Array, Bundles
from ....model.rules import Rules
from ...problem import Weights
from .frame import jitter
from .lp import Compact, Fractional


def rounded_down(rules: Rules, taken: Array) -> Bundles:
    """`taken` has the copies of each run."""
    runs, held = rules.runs, np.flatnonzero(taken > 0.99)
    counts = np.floor(taken[held] + 1e-4).astype(np.int64)
    bundles: Bundles = [{} for _ in range(rules.n)]
    for i, good, count in zip(runs.agents[held].tolist(), runs.goods[held].tolist(), counts.tolist()):
        if count:
            bundles[i][good] = bundles[i].get(good, 0) + count
    return bundles


def fractions(numbers: Array) -> Array:
    return np.asarray(np.abs(numbers - np.rint(numbers)) > 1e-6)


def round_by_milp(compact: Compact, found: Fractional, extra: int, nodes: int, gap: float) -> Bundles | None:
    """The fractions may change, and so may that many other columns: those that cost least to change."""
    compact.widen(found, extra, math.inf)
    lp, values, duals = compact.lp, compact.values(found), compact.duals(found)
    columns, rows, amounts = lp.entries()
    losses = np.abs(lp.scores - np.bincount(columns, duals[rows] * amounts, len(values)))
    is_torn = fractions(values) & lp.is_whole
    torn_rows = np.bincount(rows, is_torn[columns], len(duals)) > 0
    apart = np.bincount(columns, ~torn_rows[rows], len(values))  # of equal losses, those near a fraction go first
    ranks = losses + 1e-7 * (apart + jitter(np.arange(len(values))))
    is_free = is_torn | ~lp.is_whole | (losses < 1e-9) & (values > lp.least) & (values < lp.most) & (extra > 0)
    is_free[compact.frame.extras] = True
    is_free[np.argsort(np.where(is_free | (lp.least == lp.most), math.inf, ranks), kind="stable")[:extra]] = True
    least, most = (np.where(is_free, end, np.rint(values)) for end in (lp.least, lp.most))
    most[compact.frame.misses], least[compact.by_runs.must_be_served] = 0, 1
    whole = lp.solve_whole(least, most, nodes, gap, compact.budget)
    return None if whole is None else rounded_down(compact.case.rules, compact.taken(whole))


def as_weights(compact: Compact, found: Fractional) -> Weights:
    """Whole bundles that mix to each agent's fractions. Those of an agent who is not listed may break its own rows.

    Its fractions are laid end to end by value, and a comb with teeth 1 apart picks the copies that are rounded up.
    """
    case, rules, runs = compact.case, compact.case.rules, compact.case.rules.runs
    mixed = [*compact.by_bundles.mixtures(compact.values(found))]
    if len(others := np.flatnonzero(~compact.by_bundles.is_member)):
        torn, bundles = np.flatnonzero(fractions(found.taken)), rounded_down(rules, found.taken)
        torn = torn[np.lexsort((-compact.agents.values[torn], runs.agents[torn]))]
        parts = np.split(torn, np.searchsorted(runs.agents[torn], np.arange(1, rules.n)))
        for i in others.tolist():
            ends = np.append(0, np.cumsum(found.taken[parts[i]] % 1))
            teeth = sorted(set((np.round(ends, 6) % 1).tolist()))
            for tooth, end in zip(teeth, [*teeth[1:], 1]):
                more = runs.goods[parts[i][np.diff(np.floor(ends - tooth - 1e-6)) > 0]].tolist()
                mixed.append((i, Counter(bundles[i]) + Counter(more), end - tooth))
    group_of = {i: at for at, group in enumerate(case.groups) for i in group.agents}
    subproblems = compact.agents.subproblems
    return [(group_of[i], subproblems[i].column(tuple(sorted(bundle.items()))), share) for i, bundle, share in mixed]
