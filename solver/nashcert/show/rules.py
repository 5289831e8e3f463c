"""The limits in words, and which of them bind."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model.limits import Limit
from ..model.phrases import describe, label, quantity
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
        Rule(limit, label(limit, at), demand(outcome, occasion, limit), *_standing(outcome, occasion, counts, at))
        for at, limit in enumerate(outcome.limits)
    ]


def demand(outcome: Outcome, occasion: Occasion, limit: Limit) -> str:
    return describe(limit, outcome.agents, outcome.goods, occasion.money(outcome.part_values, outcome.scale))


def _standing(outcome: Outcome, occasion: Occasion, counts: Counts, at: int) -> tuple[bool, str]:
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
        ends = min(held.values()) if len(held) == number else 0, max(held.values(), default=0)
        money = occasion.money(outcome.part_values, outcome.scale)
        low, high = (quantity(limit, len(outcome.goods), money, end) for end in ends)
        return False, f"it comes to {high}" if low == high else f"it comes to between {low} and {high}"
    if limit.at_least == limit.at_most:
        return True, "it is met exactly"
    reached = [(end, many) for end, many in (("maximum", full), ("minimum", bare)) if many]
    if number == 1:
        return True, f"it is at its {' and its '.join(end for end, _ in reached)}"
    of = counted(number, _COUNTED[limit.per])
    return True, " and ".join(f"at the {end} for {many:,}" for end, many in reached) + f" of {of}"
