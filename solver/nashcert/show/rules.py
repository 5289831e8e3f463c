"""The limits in words, and which of them bind."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model.limits import Limit
from ..model.phrases import describe, label
from .counts import Counts
from .figures import counted
from .occasion import Occasion
from .outcome import Outcome

_COUNTED = {"agent": "participant", "good": "good", "pair": "pair"}


class Rule(NamedTuple):
    """The texts hold the users' names as they are."""

    limit: Limit
    name: str
    demand: str
    binds: bool  # whether some count has no room for one more copy, or cannot spare one
    standing: str


def rules(outcome: Outcome, occasion: Occasion) -> list[Rule]:
    counts = Counts(outcome)
    return [
        Rule(limit, label(limit, at), demand(outcome, occasion, limit), *_standing(outcome, counts, at))
        for at, limit in enumerate(outcome.limits)
    ]


def demand(outcome: Outcome, occasion: Occasion, limit: Limit) -> str:
    """A limit counts parts of money, so what a part is worth is added where that is not 1."""
    text = describe(limit, outcome.agents, outcome.goods)
    for j, value in sorted(outcome.part_values.items()):
        if value != outcome.scale and limit.at_most != 0 and j in limit.goods_of(len(outcome.goods)):
            text += f" ({outcome.goods[j]} is counted in parts of {occasion.amount(value, outcome.scale)})"
    return text


def _standing(outcome: Outcome, counts: Counts, at: int) -> tuple[bool, str]:
    limit, held = outcome.limits[at], counts.held[at]
    if limit.at_most == 0:
        return True, "it allows none"
    agents = len(limit.agents_of(len(outcome.agents))) if limit.per in ("agent", "pair") else 1
    sizes = limit.sizes_of(len(outcome.goods))
    steps: Sequence[int] = sizes if limit.per in ("good", "pair") else [min(sizes)]
    stepped = [(count, steps[0] if j is None else counts.size(at, j)) for (_, j), count in held.items()]
    full, number = 0, agents * len(steps)
    if (most := limit.at_most) is not None:  # a copy that is too large even for an empty count is never held
        full = sum(count + step > most for count, step in stepped) + agents * sum(step > most for step in steps)
    bare = sum(count - step < (limit.at_least or 0) for count, step in stepped)
    if not full and not bare:
        low, high = min(held.values()) if len(held) == number else 0, max(held.values(), default=0)
        return False, f"the count is {high:,}" if low == high else f"the counts run from {low:,} to {high:,}"
    if limit.at_least == limit.at_most:
        return True, "it is met exactly"
    reached = [(end, many) for end, many in (("maximum", full), ("minimum", bare)) if many]
    if number == 1:
        return True, f"it is at its {' and its '.join(end for end, _ in reached)}"
    of = counted(number, _COUNTED[limit.per])
    return True, " and ".join(f"at the {end} for {many:,}" for end, many in reached) + f" of {of}"
