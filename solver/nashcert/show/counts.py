"""The counts that the limits bound, in a division and after a small change to it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from ..model.limits import Limit
from .outcome import Outcome

Key = tuple[int | None, int | None]
"""Which of a limit's counts: that of an agent, of a good, of both or of neither."""
Change = tuple[int, int, int]
"""An agent, a good, and how many copies more."""


def key_of(limit: Limit, i: int, j: int) -> Key:
    return i if limit.per in ("agent", "pair") else None, j if limit.per in ("good", "pair") else None


def miss(limit: Limit, count: int) -> int:
    """By how many units a count misses the bounds."""
    under = 0 if limit.at_least is None else limit.at_least - count
    over = 0 if limit.at_most is None else count - limit.at_most
    return 0 if limit.or_none and not count else max(0, under, over)


class Counts:
    """A limit is never expanded into its agents times its goods: counts of 0 are not kept."""

    def __init__(self, outcome: Outcome) -> None:
        self._limits = limits = outcome.limits
        self._cash = outcome.cash
        self._sizes = [dict(zip(each.goods or (), each.sizes_of(len(outcome.goods)))) for each in limits]
        self._naming: dict[Key, list[int]] = defaultdict(list)  # each limit under its agents, or else its goods
        for at, limit in enumerate(limits):
            keys: list[Key] = [(i, None) for i in limit.agents or ()] or [(None, j) for j in limit.goods or ()]
            for key in keys or [(None, None)]:
                self._naming[key].append(at)
        self.covering = cache(self._covering)
        self.held: list[Counter[Key]] = [Counter() for _ in limits]
        for i, bundle in enumerate(outcome.bundles if limits else ()):
            for j, count in bundle.items():
                for at, size in self.covering(i, j):
                    self.held[at][key_of(limits[at], i, j)] += size * count

    def size(self, at: int, j: int) -> int:
        """What a copy counts as in this limit; 0 if the limit leaves the good out."""
        limit = self._limits[at]
        if limit.goods is None:
            return limit.sizes[j] if limit.sizes else 1
        return self._sizes[at].get(j, 0)

    def _covering(self, i: int, j: int) -> list[tuple[int, int]]:
        """The limits that count this agent's copies of this good, each with the size of a copy."""
        named = (at for key in ((i, None), (None, j), (None, None)) for at in self._naming.get(key, ()))
        return [(at, size) for at in sorted(named) if (size := self.size(at, j))]

    def broken(self, changes: Iterable[Change], own: bool = False) -> Iterator[int]:
        """The hard limits that these changes would break; with `own`, only those per agent or pair."""
        for (at, key), more in self._moved(changes).items():
            limit = self._limits[at]
            if not limit.soft and not (own and key[0] is None) and miss(limit, self.held[at][key] + more):
                yield at

    def breaches_added(self, changes: Iterable[Change]) -> Counter[int]:
        """For each soft limit that these changes touch: how many more breaches it would have."""
        added: Counter[int] = Counter()
        for (at, key), more in self._moved(changes).items():
            if soft := (limit := self._limits[at]).soft:
                added[at] += soft * (miss(limit, self.held[at][key] + more) - miss(limit, self.held[at][key]))
        return added

    def _moved(self, changes: Iterable[Change]) -> dict[tuple[int, Key], int]:
        moved: dict[tuple[int, Key], int] = {}
        for i, j, more in changes:
            for at, size in self.covering(i, j):
                count = at, key_of(self._limits[at], i, j)
                moved[count] = moved.get(count, 0) + size * more
        return moved

    def allow(self, changes: Iterable[Change], own: bool = False) -> bool:
        return next(self.broken(changes, own), None) is None

    def ceilings(self, i: int, j: int) -> Iterator[tuple[int, int]]:
        """Each hard limit that bounds this agent's copies of this good whatever else happens, with that bound."""
        for at, size in self.covering(i, j):
            limit = self._limits[at]
            may_be_offset = self._cash is not None and self.size(at, self._cash) and limit.per != "pair"
            if limit.at_most is not None and not limit.soft and not may_be_offset:
                yield at, limit.at_most // size

    def top(self, i: int, j: int, copies: int) -> int:
        """The most of a good's copies that the agent's own limits let it hold."""
        own = (most for at, most in self.ceilings(i, j) if self._limits[at].per in ("agent", "pair"))
        return min([copies, *own])

    def barred(self, i: int) -> dict[int, int]:
        """The goods that a hard limit which names the agent allows them none of, each with that limit."""
        limits = ((at, self._limits[at]) for at in self._naming.get((i, None), ()))
        return {j: at for at, limit in limits if limit.at_most == 0 and not limit.soft for j in limit.goods or ()}

    def load(self, i: int) -> int | None:
        """The tightest hard limit on all that an agent holds."""
        limits = (self._limits[at] for at, _ in self.covering(i, 0))
        loads = [each.at_most for each in limits if each.per == "agent" and each.goods is None and not each.soft]
        return min((load for load in loads if load is not None), default=None)
