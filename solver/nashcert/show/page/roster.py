"""Each good with its holders, and why copies are left over."""

from itertools import islice
from typing import Literal, NamedTuple

from ..counts import Counts
from ..outcome import Outcome, last_copy
from .people import LISTED

_GOODS = 2_000
_NAMES = 20_000  # shared equally between the goods that are listed, if there are more
_LEFT_OVER = 2_000

Cause = Literal["unvalued", "enough", "rules", "wanted"]


class Entry(NamedTuple):
    good: int
    given: int
    left: int
    holders: list[tuple[int, int]]  # the first few, with their counts
    unnamed: int


def roster(outcome: Outcome) -> list[Entry]:
    listed, entries = outcome.holders[:_GOODS], []
    most = LISTED if sum(map(len, listed)) <= _NAMES else min(LISTED, _NAMES // len(listed))
    for j, holders in enumerate(listed):
        given, named = sum(holders.values()), list(islice(holders.items(), most))
        entries.append(Entry(j, given, outcome.copies[j] - given, named, len(holders) - len(named)))
    return entries


def left_over(outcome: Outcome) -> dict[Cause, list[tuple[int, int]]]:
    """The first goods of which copies are left, with their counts, under the reason."""
    counts = Counts(outcome)
    found: dict[Cause, list[tuple[int, int]]] = {}
    for j, count in islice(outcome.left_over().items(), _LEFT_OVER):
        found.setdefault(_cause(outcome, counts, j), []).append((j, count))
    return found


def _cause(outcome: Outcome, counts: Counts, j: int) -> Cause:
    valuing = [i for i, row in enumerate(outcome.first) if row[j]]
    wanting = [
        i
        for i in valuing
        if last_copy(outcome.values[i][j], outcome.bundles[i].get(j, 0) + 1) and outcome.utilities[i] != outcome.caps[i]
    ]
    if not wanting:
        return "enough" if valuing else "unvalued"
    return "wanted" if any(counts.allow([(i, j, 1)]) for i in wanting) else "rules"
