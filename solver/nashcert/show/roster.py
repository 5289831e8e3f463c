"""Each good with its holders, which goods are cancelled, and why copies are left over."""

from collections.abc import Sequence
from itertools import islice
from typing import Literal, NamedTuple

from .counts import Counts
from .outcome import Outcome, last_copy
from .terms import Terms

_HOLDERS = 1_000
_GOODS = 2_000
_NAMES = 20_000  # shared equally between the goods that are listed, if there are more

Cause = Literal["cancelled", "unvalued", "enough", "rules", "wanted"]


class Entry(NamedTuple):
    good: int
    given: int
    left: int
    holders: list[tuple[int, int]]  # the first few, with their counts
    unnamed: int


def roster(outcome: Outcome) -> list[Entry]:
    listed, entries = outcome.holders[:_GOODS], []
    most = _HOLDERS if sum(map(len, listed)) <= _NAMES else min(_HOLDERS, _NAMES // len(listed))
    for j, holders in enumerate(listed):
        given, named = sum(holders.values()), list(islice(holders.items(), most))
        entries.append(Entry(j, given, outcome.copies[j] - given, named, len(holders) - len(named)))
    return entries


def cancelled(outcome: Outcome) -> dict[int, int]:
    """The goods that nobody holds and that may only be handed out from some number on, each with that number."""
    found: dict[int, int] = {}
    for limit in outcome.limits:
        goods = limit.goods_of(len(outcome.goods))
        is_of_one_good = limit.per == "good" or (limit.per == "total" and len(goods) == 1)
        if limit.or_none and is_of_one_good and limit.agents is None and not limit.sizes:
            found |= {j: max(found.get(j, 0), limit.at_least or 0) for j in goods if not outcome.holders[j]}
    return {j: least for j, least in sorted(found.items()) if least > 1 and j not in outcome.divisible}


def causes(outcome: Outcome, goods: Sequence[int]) -> dict[Cause, list[int]]:
    """These goods, of which copies are left, under the cause."""
    if not goods:
        return {}
    counts, dropped = Counts(outcome), cancelled(outcome)
    found: dict[Cause, list[int]] = {}
    for j in goods:
        found.setdefault("cancelled" if j in dropped else _cause(outcome, counts, j), []).append(j)
    return found


def reason(terms: Terms, cause: Cause) -> str:
    """To follow a list of goods and a colon."""
    unvalued = "nobody chose it" if terms.wanted == "one of their choices" else "nobody gives it a positive value"
    capped = ", or has reached their cap" * any(terms.outcome.caps)
    return {
        "cancelled": "cancelled, as it needs its minimum to run.",
        "unvalued": f"{unvalued}, and no {'hard ' * terms.outcome.soft}rule says that it must go to someone.",
        "enough": f"everyone who values it already has all that they want of it{capped}.",
        "rules": "whoever would gain by one more cannot add it to what they have without breaking a rule.",
        "wanted": "someone would gain by one more and could take it, so this division can be improved.",
    }[cause]


def _cause(outcome: Outcome, counts: Counts, j: int) -> Cause:
    valuing = [i for i, row in enumerate(outcome.first) if row[j] > 0]
    wanting = [
        i
        for i in valuing
        if last_copy(outcome.values[i][j], outcome.bundles[i].get(j, 0) + 1) and outcome.utilities[i] != outcome.caps[i]
    ]
    if not wanting:
        return "enough" if valuing else "unvalued"
    gifts = ([(i, j, 1)] for i in wanting)
    is_free = any(counts.allow(gift) and counts.breaches_added(gift).total() <= 0 for gift in gifts)
    return "wanted" if is_free else "rules"
