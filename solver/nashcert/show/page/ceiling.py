"""The picture of the auxiliary bound: the agents' scaled utilities under the most even spread of the goods."""

import attrs

from ..figures import DOWN, UP, welfare
from ..outcome import Outcome
from .witnesses import Witnesses

_COLUMNS = 80
_TALLEST = 3
"""Times the middle column. A few large items would otherwise flatten all the rest."""


@attrs.frozen
class Column:
    agent: int
    reached: float  # both in percent of the picture's height
    ideal: float
    cut: bool  # whether it is too tall for the picture


@attrs.frozen
class Ceiling:
    """Nash welfare, of all who are served."""

    proven: str  # the lowest ceiling
    even: str  # the ceiling that the even spread gives
    lowered: bool  # whether item prices bring the ceiling below that of the even spread
    main_product: int = attrs.field(repr=False)
    columns: list[Column]


def ceiling(outcome: Outcome, witnesses: Witnesses) -> Ceiling:
    """Somebody must be served."""
    verdict, assigned = outcome.verdict, 1
    for i in witnesses.scarce_agents:
        assigned *= outcome.utilities[i] or 1
    even = outcome.auxiliary * assigned
    achieved = welfare(verdict.product, outcome.served, outcome.scale, DOWN)

    def shown(bound: int) -> str:
        return achieved if bound == verdict.product else welfare(bound, outcome.served, outcome.scale, UP)

    return Ceiling(
        proven=shown(verdict.bound),
        even=shown(even),
        lowered=verdict.bound < even,
        main_product=verdict.product // assigned,
        columns=_columns(outcome, witnesses),
    )


def _columns(outcome: Outcome, witnesses: Witnesses) -> list[Column]:
    """Largest first. Of many agents, some at even steps from the first to the last."""
    agents, utilities = witnesses.main_agents, outcome.utilities
    if witnesses.weights is None:
        triples = sorted(
            ((i, 10**6 * utilities[i] // cap, 10**6) for i, cap in zip(agents, outcome.heights)),
            key=lambda triple: -triple[1],
        )
    else:  # the checker's heights carry the number of agents who share evenly as a factor
        scaled = {i: utilities[i] * weight * witnesses.sharers for i, weight in zip(agents, witnesses.weights)}
        ranked = zip(sorted(agents, key=lambda i: -scaled[i]), sorted(outcome.heights, reverse=True))
        triples = [(i, scaled[i], height) for i, height in ranked]
    if len(triples) > _COLUMNS:
        triples = [triples[at * (len(triples) - 1) // (_COLUMNS - 1)] for at in range(_COLUMNS)]
    if not triples:
        return []
    top = min(max(max(pair) for _, *pair in triples), _TALLEST * triples[len(triples) // 2][2])

    def percent(height: int) -> float:
        return 1000 * min(height, top) // top / 10

    return [Column(i, percent(reached), percent(ideal), max(reached, ideal) > top) for i, reached, ideal in triples]
