"""Where agents go by the same values, such as an appraiser's, two of them divide their goods anew by subset sums."""

import math
from itertools import combinations

from ..model.market import Bundles
from ..model.rules import Rules

_AGENTS, _SUMS, _COPIES = 30, 1_000_000, 300  # the most agents, and the most sums and copies of a pair


def repartition(rules: Rules, bundles: Bundles) -> Bundles:
    """Until no pair gains. It knows no limits or caps, so its result must be tested."""
    values, bundles = rules.instance.values, [dict(bundle) for bundle in bundles]
    pairs = [(i, k) for i, k in combinations(range(rules.n if rules.n <= _AGENTS else 0), 2) if values[i] == values[k]]
    for _ in range(4 * rules.n):
        if not [pair for pair in pairs if _divide(rules, bundles, *pair)]:
            break
    return bundles


def _divide(rules: Rules, bundles: Bundles, one: int, other: int) -> bool:
    """Was there a better way?"""
    held, step, cells = [*bundles[one].items(), *bundles[other].items()], rules.steps[one], rules.instance.values[one]
    if sum(count for _, count in held) > _COPIES or rules.bases[one] or rules.bases[other]:
        return False
    goods = [good for good, count in held for _ in range(count)]
    sizes = [cell // step for good in goods if isinstance(cell := cells[good], int) and cell >= 0]
    if len(sizes) < len(goods) or not 2 <= (total := sum(sizes)) <= _SUMS:
        return False
    reached = [1]  # bit s of the k-th number: do some of the first k copies add up to s?
    for size in sizes:
        reached.append(reached[-1] | reached[-1] << size)

    def score(part: int) -> float:
        is_shared = 0 < part < total
        return rules.weights[one] * math.log(part) + rules.weights[other] * math.log(total - part) if is_shared else -1

    ideal = total * rules.weights[one] // (rules.weights[one] + rules.weights[other])
    lower, upper = reached[-1] % (2 << ideal), reached[-1] >> (ideal + 1)
    part = max(lower.bit_length() - 1, ideal + (upper & -upper).bit_length(), key=score)
    if score(part) <= score(sum(sizes[: sum(bundles[one].values())])) * (1 + 1e-14):
        return False
    bundles[one], bundles[other] = {}, {}
    for at in reversed(range(len(sizes))):
        holder = other if reached[at] >> part & 1 else one
        part -= sizes[at] * (holder == one)
        bundles[holder][goods[at]] = bundles[holder].get(goods[at], 0) + 1
    return True
