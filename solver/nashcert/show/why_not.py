"""Why an agent did not get a good: the best that any direct move of one copy to them would do.

In a *move*, the agent gets a spare copy or somebody's copy, and may give up one copy of theirs. Whoever loses the copy
may get the one that is given up, or one spare copy. Only moves that leave the agent better off count.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from heapq import nlargest
from itertools import compress, islice
from typing import Literal, NamedTuple

from .counts import Change, Counts
from .effect import NOBODY, Shift, effect, served_gain
from .outcome import Outcome, last_copy

FAVOURITES = 5
_NOTICEABLE = 1_000  # a gain of at most one part in so many of a share is not worth a word
_ASKED = 30  # of a good's holders, and of the spare goods, when a rule is to be named

Cause = Literal["forbidden", "cap", "no room", "blocked", "breach", "worse", "twin", "tie", "near", "better"]
"""After "near", as after "tie", the division is exactly as good, but the agent gains next to nothing."""
Sources = dict[Shift, list[list[Change]]]
"""The ways to free a copy, by what they do to whoever holds it."""


class Answer(NamedTuple):
    good: int
    cause: Cause
    limit: int | None = None  # the one that is in the way, if any; after "worse", in the way of taking a spare copy


class _Merit(NamedTuple):
    """What a move does to the aims, in their order. Of the product, only the sign is kept."""

    served: int
    fewer_breaches: int
    product: int


_SAME = _Merit(0, 0, 0)


def is_noticeable(outcome: Outcome, i: int, utility: int) -> bool:
    """Is this utility above the agent's own by more than the odd part of a divisible good, or a trifle?"""
    if (gain := utility - outcome.utilities[i]) <= 0 or not outcome.utilities[i]:
        return gain > 0
    odd_part = max((abs(outcome.first[i][j]) for j in outcome.divisible), default=0)
    return gain > odd_part and gain * _NOTICEABLE > abs(outcome.utilities[i] - outcome.start(i))


class Questions:
    def __init__(self, outcome: Outcome) -> None:
        self._outcome, self._counts = outcome, Counts(outcome)
        self._left = outcome.left_over()
        self._totals = [outcome.start(i) + outcome.value(i, bundle) for i, bundle in enumerate(outcome.bundles)]
        self._others_matter = outcome.soft or any(limit.per in ("good", "total") for limit in outcome.limits)
        self._returning, self._refilling = cache(self._returned), cache(self._refilled)
        self._best_twins = cache(self._best_of_each_kind)

    def favourites(self, i: int) -> list[int]:
        """The goods that an agent values most, of those that they lack and would add or take in exchange."""
        outcome, first = self._outcome, self._outcome.first[i]
        bundle = outcome.bundles[i]
        least = min((last_copy(outcome.values[i][j], count) for j, count in bundle.items() if count > 0), default=0)
        missed = (j for j in compress(range(len(first)), first) if first[j] > 0 and j not in bundle)
        best = nlargest(FAVOURITES, (j for j in missed if j != outcome.cash), key=first.__getitem__)
        return [j for j in best if first[j] > least or self._counts.allow([(i, j, 1)], own=True)]

    def answer(self, i: int, j: int) -> Answer:
        """The agent values the good, which is not cash, and holds none of it."""
        outcome = self._outcome
        for at, most in self._counts.ceilings(i, j):
            if not most:
                return Answer(j, "forbidden", at)
        if outcome.utilities[i] == outcome.caps[i]:
            return Answer(j, "cap")
        if is_noticeable(
            outcome, i, self._best_twins(j).get(outcome.first_alike[i], 0)
        ):  # they could swap whole shares
            return Answer(j, "twin")
        gains = list(self._gains(i, j))
        if not (takings := [each for each in gains if self._counts.allow(each[1], own=True)]):
            return Answer(j, "no room", self._most_broken((changes for _, changes, _ in gains), own=True))
        best: tuple[_Merit, Shift, list[Change]] | None = None
        for given_up, taking, gain in takings:
            for sources in (self._refilling(j), self._returning(j, given_up)):
                for loss, ways in sources.items():
                    best = self._improved(best, gain, loss, (taking + way for way in ways))
            if best and best[0] > _SAME:
                return Answer(j, "better")
        if best is None:
            return Answer(j, "blocked", self._most_broken(self._some_moves(j, takings)))
        merit, gain, move = best
        if merit == _SAME:
            return Answer(j, "tie" if is_noticeable(outcome, i, gain.after) else "near")
        if not merit.served and merit.fewer_breaches:
            return Answer(j, "breach", self._counts.breaches_added(move).most_common(1)[0][0])
        return Answer(j, "worse", self._most_broken(self._some_moves(j, takings)) if j in self._left else None)

    def _improved(
        self, best: tuple[_Merit, Shift, list[Change]] | None, gain: Shift, loss: Shift, moves: Iterable[list[Change]]
    ) -> tuple[_Merit, Shift, list[Change]] | None:
        """The best so far, or one of these moves if it is allowed and better. In a tie, the larger gain counts."""
        served, soft = served_gain(gain, loss), self._outcome.soft
        for move in moves if loss.after >= 0 else ():
            merit = _Merit(served, -self._counts.breaches_added(move).total() if soft else 0, effect(gain, loss))
            if best and (merit, gain.after) <= (best[0], best[1].after):
                if not soft:  # then the others have the same merit
                    break
            elif self._counts.allow(move):
                best = merit, gain, move
        return best

    def _most_broken(self, moves: Iterable[list[Change]], own: bool = False) -> int | None:
        """The limit that stands in the way of most of these moves. Of several, the one on the fewest cells."""
        outcome, n, m = self._outcome, len(self._outcome.agents), len(self._outcome.goods)
        times = Counter(at for move in moves for at in set(self._counts.broken(move, own)))
        cells = {at: len(outcome.limits[at].agents_of(n)) * len(outcome.limits[at].goods_of(m)) for at in times}
        return min(times, key=lambda at: (-times[at], cells[at], at), default=None)

    def _some_moves(self, j: int, takings: list[tuple[int | None, list[Change], Shift]]) -> Iterator[list[Change]]:
        """Whether they obey the rules or not. If there is a spare copy, nobody would think of taking a holder's."""
        spare = [None, *islice(self._left, _ASKED)]
        for given_up, taking, _ in takings:
            if j in self._left:
                yield taking
                continue
            for k in islice(self._outcome.holders[j], _ASKED):
                yield from (taking + _exchange(k, good, j) for good in {given_up, *spare})

    def _best_of_each_kind(self, j: int) -> dict[int, int]:
        """The highest utility among the good's holders who are alike."""
        outcome = self._outcome
        ranked = sorted(outcome.holders[j], key=outcome.utilities.__getitem__)
        return {outcome.first_alike[k]: outcome.utilities[k] for k in ranked}

    def _shift(self, i: int, gets: int | None, loses: int | None) -> Shift:
        outcome = self._outcome
        row, bundle, total = outcome.values[i], outcome.bundles[i], self._totals[i]
        if gets is not None:
            total += last_copy(row[gets], bundle.get(gets, 0) + 1)
        if loses is not None:
            total -= last_copy(row[loses], bundle[loses])
        return Shift(outcome.utilities[i], outcome.capped(i, total), outcome.weight(i))

    def _gains(self, i: int, j: int) -> Iterator[tuple[int | None, list[Change], Shift]]:
        """What the agent could give up for a copy, if anything, and still gain."""
        for given_up in (None, *(good for good, count in self._outcome.bundles[i].items() if count > 0)):
            if (gain := self._shift(i, j, given_up)).after > gain.before:
                yield given_up, _exchange(i, j, given_up), gain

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
                    if not self._others_matter:  # then nothing can stand in the way of the best
                        break
        return sources


def _exchange(i: int, gets: int | None, loses: int | None) -> list[Change]:
    return [(i, j, more) for j, more in ((gets, 1), (loses, -1)) if j is not None]
