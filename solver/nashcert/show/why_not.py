"""Why an agent did not get a good: the best that any direct move of one copy to them would do.

In a *move*, the agent gets a spare copy or somebody's copy, and may give up one copy of theirs. Whoever loses the copy
may get the one that is given up, or one spare copy. Only moves that leave the agent better off count.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from heapq import nlargest
from itertools import compress
from typing import Literal, NamedTuple

from .counts import Change, Counts
from .effect import NOBODY, Shift, effect
from .outcome import Outcome, last_copy

FAVOURITES = 5

Cause = Literal["forbidden", "cap", "no room", "blocked", "worse", "twin", "tie", "better"]
Sources = dict[Shift, list[list[Change]]]
"""The ways to free a copy, by what they do to whoever holds it."""


class Answer(NamedTuple):
    good: int
    cause: Cause
    limit: int | None = None  # for "forbidden", "no room" and "blocked"


class Questions:
    def __init__(self, outcome: Outcome) -> None:
        self._outcome, self._counts, self._left = outcome, Counts(outcome), outcome.left_over()
        self._totals = [outcome.value(i, bundle) for i, bundle in enumerate(outcome.bundles)]
        self._shared_limits = any(limit.per in ("good", "total") for limit in outcome.limits)
        self._returning, self._refilling = cache(self._returned), cache(self._refilled)
        self._best_twins = cache(self._best_of_each_kind)

    def favourites(self, i: int) -> list[int]:
        """Of the goods that an agent values and has none of, those valued most."""
        first, bundle = self._outcome.first[i], self._outcome.bundles[i]
        missed = (j for j in compress(range(len(first)), first) if j not in bundle)
        return nlargest(FAVOURITES, missed, key=first.__getitem__)

    def answer(self, i: int, j: int) -> Answer:
        """The agent values the good, and holds none of it."""
        outcome, counts = self._outcome, self._counts
        for at, size in counts.covering(i, j):
            if (most := outcome.limits[at].at_most) is not None and size > most:
                return Answer(j, "forbidden", at)
        if outcome.utilities[i] == outcome.caps[i]:
            return Answer(j, "cap")
        if self._best_twins(j).get(outcome.kinds[i], 0) > outcome.utilities[i]:  # the two could swap whole shares
            return Answer(j, "twin")
        takings = list(self._takings(i, j))
        if not takings:  # a clash tells more than a full load
            broken = counts.broken([(i, j, 1)], own=True)
            return Answer(j, "no room", min(broken, key=lambda at: len(outcome.limits[at].goods or outcome.goods)))
        best = -2
        for given_up, taking, gain in takings:
            for sources in (self._refilling(j), self._returning(j, given_up)):
                for loss, ways in sources.items():
                    if (found := effect(gain, loss)) > best and any(counts.allow(taking + way) for way in ways):
                        best = found
            if best > 0:
                break
        if best == -2:
            holder = [] if j in self._left else [(next(iter(outcome.holders[j])), j, -1)]
            return Answer(j, "blocked", next(counts.broken(takings[0][1] + holder)))
        return Answer(j, "worse" if best < 0 else "better" if best else "tie")

    def _best_of_each_kind(self, j: int) -> dict[int, int]:
        """The highest utility among the good's holders who are alike."""
        outcome = self._outcome
        ranked = sorted(outcome.holders[j], key=outcome.utilities.__getitem__)
        return {outcome.kinds[k]: outcome.utilities[k] for k in ranked}

    def _shift(self, i: int, gets: int | None, loses: int | None) -> Shift:
        outcome = self._outcome
        row, bundle, total = outcome.values[i], outcome.bundles[i], self._totals[i]
        if gets is not None:
            total += last_copy(row[gets], bundle.get(gets, 0) + 1)
        if loses is not None:
            total -= last_copy(row[loses], bundle[loses])
        return Shift(outcome.utilities[i], outcome.capped(i, total), outcome.weight(i))

    def _takings(self, i: int, j: int) -> Iterator[tuple[int | None, list[Change], Shift]]:
        """What the agent could give up for a copy, if anything, and so gain within their own limits."""
        for given_up in (None, *self._outcome.bundles[i]):
            gain = self._shift(i, j, given_up)
            if gain.after > gain.before and self._counts.allow(changes := _exchange(i, j, given_up), own=True):
                yield given_up, changes, gain

    def _returned(self, j: int, given_up: int | None) -> Sources:
        """A holder gets what is given up."""
        sources: Sources = defaultdict(list)
        for k in self._outcome.holders[j] if given_up is not None else ():
            sources[self._shift(k, given_up, j)].append(_exchange(k, given_up, j))
        return sources

    def _refilled(self, j: int) -> Sources:
        """The copy is spare, or a holder gets a spare one or nothing."""
        sources: Sources = defaultdict(list, {NOBODY: [[]]} if j in self._left else {})
        spare = [None, *(good for good in self._left if good != j)]
        for k in self._outcome.holders[j]:
            ways = sorted(((self._shift(k, good, j), good) for good in spare), key=lambda way: -way[0].after)
            for loss, good in ways:
                if self._counts.allow(changes := _exchange(k, good, j), own=True):
                    sources[loss].append(changes)
                    if not self._shared_limits:  # then nothing can stand in the way of the best
                        break
        return sources


def _exchange(i: int, gets: int | None, loses: int | None) -> list[Change]:
    return [(i, j, more) for j, more in ((gets, 1), (loses, -1)) if j is not None]
