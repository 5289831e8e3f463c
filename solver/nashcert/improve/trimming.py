"""Mend an allocation that a solver in floats took to keep every maximum, by taking copies back."""

from ..model.market import Bundles
from ..model.rules import Rules


def trim(rules: Rules, bundles: Bundles) -> Bundles:
    """Beside sizes that are many times theirs, floats overlook the smallest goods of a row. So those go first."""
    bundles = [dict(bundle) for bundle in bundles]
    rows = [(each.agents or range(rules.n), each.row) for each in rules.shared]
    for agents, row in rows + [((i,), row) for i, own in enumerate(rules.own) for row in own]:
        if row.hi is not None and row.is_strict and max(row.sizes, default=1) > 1:
            held = sorted((row.size_of[j], i, j) for i in agents for j in bundles[i] if j in row.size_of)
            excess = sum(size * bundles[i][j] for size, i, j in held) - row.hi
            for size, i, j in held:
                count = min(max(0, -(-excess // size)), max(0, bundles[i][j] - int(rules.least[i, j])))
                bundles[i][j] -= count
                excess -= size * count
            for i in agents:
                bundles[i] = {good: count for good, count in bundles[i].items() if count}
    return bundles
