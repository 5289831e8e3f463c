"""Each participant's part of the page: their share, and how the other shares look to them."""

from itertools import islice

import attrs
import numpy as np
from numpy.typing import NDArray

from ..outcome import Outcome, worth
from .envy import ENDED_BY_ONE, REMAINS, RuledShares, Shares, View

LISTED = 1_000
"""The page describes this many participants, the first in the instance."""
ALL_COMPARED = 9
"""Up to this many participants, each is compared with all others. Of more, with the envied or the best three."""
_COMPARED_UNDER_RULES = 24
_NAMED_GOODS = 20_000  # this and the next are shared equally between those listed
_COMPARISONS = 8_000
_WANTED = 6
_NO_VIEW = View(*[np.zeros(0, np.int8)] * 3)


@attrs.frozen
class Comparison:
    """Another's share, in one participant's eyes."""

    holder: int
    value: int
    level: int
    item: int | None  # where there is envy: the good to take one copy of, and what the rest is worth
    rest: int


@attrs.frozen
class Person:
    position: int
    utility: int
    uncapped: int
    percent: int | None  # the share's part in their value of everything, rounded down; None under limits
    goods: list[tuple[int, int]]  # the first few goods held, with their counts
    wanted: list[int]  # for someone who is not served: the first few goods that they value
    wanted_count: int
    envied: int  # how many shares they prefer to their own
    envied_beyond_one: int
    comparisons: list[Comparison]
    levels: NDArray[np.int8]  # of every holder's share, if they are `compared`

    @property
    def top(self) -> int:
        """The value of the longest bar."""
        return max(1, self.utility, *(each.value for each in self.comparisons))


def compared(outcome: Outcome) -> bool:
    """Does the page compare shares with each other? Under weights or limits, only those of a few.

    Where totals are signed, envy is not defined.
    """
    ruled = outcome.weights or outcome.limits
    if outcome.signed or (ruled and len(outcome.agents) > _COMPARED_UNDER_RULES):
        return False
    return bool(outcome.served) and len(outcome.agents) > 1


def people(outcome: Outcome) -> list[Person]:
    shares = RuledShares(outcome) if outcome.weights or outcome.limits else Shares(outcome)
    listed = min(len(outcome.agents), LISTED)
    return [_person(outcome, i, shares, listed) for i in range(listed)]


def _person(outcome: Outcome, i: int, shares: Shares | RuledShares, listed: int) -> Person:
    view = shares.seen_by(i) if compared(outcome) else _NO_VIEW
    utility, uncapped = outcome.utilities[i], outcome.value(i, outcome.bundles[i])
    everything = sum(map(worth, outcome.values[i], outcome.copies))
    wanted = [] if utility else [j for j, value in enumerate(outcome.first[i]) if value > 0]
    beyond_one = int((view.levels == REMAINS).sum())
    envied = int((view.levels == ENDED_BY_ONE).sum()) + beyond_one
    most = ALL_COMPARED if listed <= ALL_COMPARED else max(3, min(envied, _COMPARISONS // listed))
    others = _rivals(i, view, most) if everything and compared(outcome) else []
    return Person(
        position=i,
        utility=utility,
        uncapped=uncapped,
        percent=100 * uncapped // everything if everything and not (outcome.limits or outcome.signed) else None,
        goods=list(islice(outcome.bundles[i].items(), min(200, _NAMED_GOODS // listed))),
        wanted=wanted[:_WANTED],
        wanted_count=len(wanted),
        envied=envied,
        envied_beyond_one=beyond_one,
        comparisons=[_comparison(shares, i, k, view) for k in others],
        levels=view.levels,
    )


def _rivals(i: int, view: View, most: int) -> list[int]:
    """The holders of the shares valued most. The share with the worst envy beyond one item is always among them."""
    ranked = [k for k in np.argsort(-view.whole, kind="stable")[: most + 1].tolist() if k != i][:most]
    worst = int(np.argmax(view.less_one))
    return [*ranked, worst] if view.levels[worst] == REMAINS and worst not in ranked else ranked


def _comparison(shares: Shares | RuledShares, i: int, holder: int, view: View) -> Comparison:
    level = int(view.levels[holder])
    item = shares.best_item(i, holder) if level >= ENDED_BY_ONE else None
    return Comparison(holder, int(view.whole[holder]), level, item, int(view.less_one[holder]))
