"""Take copies back until an allocation keeps every maximum."""

from collections.abc import Sequence

from ..model.market import Bundles
from ..model.rows import Row
from ..model.rules import Rules


def trim(rules: Rules, bundles: Bundles) -> Bundles:
    """Beside sizes that are many times theirs, floats overlook the smallest goods of a row. So those go first."""
    bundles = [dict(bundle) for bundle in bundles]
    for each in rules.shared:
        _trim_row(rules, bundles, each.agents or range(rules.n), each.row)
    for i, own in enumerate(rules.own):
        for row in own:
            _trim_row(rules, bundles, (i,), row)
    return [{good: count for good, count in bundle.items() if count} for bundle in bundles]


def _trim_row(rules: Rules, bundles: Bundles, agents: Sequence[int], row: Row) -> None:
    if row.hi is None or not row.is_strict:
        return
    sizes = row.size_of
    held = sorted((sizes[j], i, j) for i in agents for j in bundles[i] if j in sizes)
    excess = sum(size * bundles[i][j] for size, i, j in held) - row.hi
    for size, i, j in held if excess > 0 else ():
        count = min(max(0, -(-excess // size)), max(0, bundles[i][j] - int(rules.least[i, j])))
        bundles[i][j] -= count
        excess -= size * count
