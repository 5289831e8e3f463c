"""The EF1 factor, as versions 2 and 3 define it in section 8. Without weights and limits, that is version 1's.

Nothing is claimed: the checker measures it. `_R` is the definition. The rest only avoids computing it for the many
pairs of an agent and a bundle that cannot raise the factor.
"""

from bisect import bisect_right
from collections.abc import Sequence
from contextlib import suppress
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from .arithmetic import root
from .failures import PastLimit
from .instance import Bundle, Cell, Instance, capped, runs, value, worth
from .meter import Meter
from .reading import Rational

Holding = tuple[int, int]  # (good, count)


class Share(NamedTuple):
    """A bundle, and the weight of an agent who holds it."""

    size: int  # its number of copies
    weight: int
    holdings: tuple[Holding, ...]


class Reach(NamedTuple):
    """What an agent may hold at most: of each good, and in all."""

    top: list[int]
    load: int | None


def ef1_factor(
    instance: Instance, x: list[Bundle], utilities: list[int], reaches: list[Reach], meter: Meter
) -> int | None:
    """In millionths, rounded up. It is None if there is none, if it is above RATIO, or if the work runs out."""
    with suppress(PastLimit):
        f = _least_factor(instance, x, utilities, reaches, meter)
        if f is not None:
            return root(f.top, f.bottom, 1)
    return None


def _least_factor(
    instance: Instance, x: list[Bundle], utilities: list[int], reaches: list[Reach], meter: Meter
) -> Rational | None:
    """The least f >= 1 with min(c_i, R_ik) / w_k <= f u_i / w_i for all i and k."""
    f = Rational(1, 1)
    shares = _shares(instance, x)
    if not shares:
        return f
    search = _Search(instance, shares, meter)
    for i, (u, w) in enumerate(zip(utilities, instance.weights)):
        most = search.most_envied(i, reaches[i], Rational(f.top * u, f.bottom * w))
        if most is None:
            continue
        if u == 0:
            return None
        f = Rational(most.top * w, most.bottom * u)
    return f


def _shares(instance: Instance, x: list[Bundle]) -> list[Share]:
    """The distinct shares of two or more copies, by rising size. The others leave nothing to envy."""
    every = (Share(sum(y.values()), w, tuple(sorted(y.items()))) for w, y in zip(instance.weights, x))
    return [share for share, _ in groupby(sorted(every)) if share.size > 1]


def _R(cells: list[Cell], reach: Reach, share: Share) -> int:
    struck, _ = max(share.holdings, key=lambda holding: _last_copy(cells, reach, *holding))
    remaining = []
    for j, count in share.holdings:
        remaining += runs(cells[j], 0, min(count - 1 if j == struck else count, reach.top[j]))
    R = 0
    room = capped(share.size, reach.load)
    for v, copies in sorted(remaining, reverse=True):
        R += v * min(copies, room)
        room -= min(copies, room)
    return R


def _last_copy(cells: list[Cell], reach: Reach, j: int, count: int) -> int:
    return value(cells[j], count) if count <= reach.top[j] else 0


class _Search:
    """An agent gets a row of what each holding is worth to it, from which a share's entries are picked in one call.

    The row has a slot for one copy of each good, then one for each holding of several copies, and then a 0. A set of
    shares is an integer, with bit k for share k.
    """

    def __init__(self, instance: Instance, shares: list[Share], meter: Meter) -> None:
        self.instance = instance
        self.shares = shares
        self.meter = meter
        self.lightest = min(share.weight for share in shares)
        self.sizes = [share.size for share in shares]
        self.several = sorted({(j, count) for share in shares for j, count in share.holdings if count > 1})
        slots = {holding: len(instance.goods) + at for at, holding in enumerate(self.several)}
        self.pickers = []
        self.holders: dict[int, int] = {}  # good -> the shares that have it
        self.of_several: dict[int, int] = {}  # good -> the shares that have more than one copy of it
        for k, share in enumerate(shares):
            picked = [j if count == 1 else slots[j, count] for j, count in share.holdings]
            self.pickers.append(itemgetter(*picked, -1))  # with the 0, since a single slot would give no tuple
            for j, count in share.holdings:
                self.holders[j] = self.holders.get(j, 0) | 1 << k
                self.of_several[j] = self.of_several.get(j, 0) | (count > 1) << k

    def most_envied(self, i: int, reach: Reach, threshold: Rational) -> Rational | None:
        """The largest min(c_i, R_ik) / w_k, if it is above the threshold."""
        cells = self.instance.values[i]
        cap = self.instance.caps[i]
        harmless = threshold.top * self.lightest // threshold.bottom  # an R up to this is not above the threshold
        if cap is not None and cap <= harmless:
            return None
        singles = self.instance.first[i]
        if not all(reach.top):
            singles = [v if top > 0 else 0 for v, top in zip(singles, reach.top)]
        suspects = self._suspects(i, singles, reach, harmless)
        if not suspects:
            return None

        lengths = {j: len(cell) for j in self.holders if isinstance(cell := cells[j], list)} if self.several else {}
        self.meter.spend(sum(30 + min(count, lengths.get(j, 0)) for j, count in self.several))
        worths = [*singles, *(worth(cells[j], min(count, reach.top[j])) for j, count in self.several), 0]
        last_copies = worths
        if self.several:
            last_copies = [*singles, *(_last_copy(cells, reach, j, count) for j, count in self.several), 0]

        self.meter.spend(sum(30 + 2 * len(self.shares[k].holdings) for k in suspects))
        most = None
        for k in suspects:
            whole = sum(self.pickers[k](worths))
            if whole <= harmless:
                continue
            share = self.shares[k]
            without_a_load = capped(whole - max(self.pickers[k](last_copies)), cap)  # at least min(c_i, R)
            if without_a_load * threshold.bottom <= threshold.top * share.weight:
                continue
            self.meter.spend(sum(100 + 20 * min(count, lengths.get(j, 0)) for j, count in share.holdings))
            R = capped(_R(cells, reach, share), cap)
            if R * threshold.bottom > threshold.top * share.weight:
                most = threshold = Rational(R, share.weight)
        return most

    def _suspects(self, i: int, singles: list[int], reach: Reach, harmless: int) -> Sequence[int]:
        """The largest shares first. None of R's terms is above the second most valuable copy of the share."""
        if len(self.shares) <= len(self.holders):  # look at the shares or at the goods, whichever are fewer
            return range(self._too_small(max(1, self.instance.tops[i]), harmless), len(self.shares))[::-1]
        terms = capped(self.sizes[-1] - 1, reach.load)
        valuable = [j for j in self.holders if singles[j] * terms > harmless]
        self.meter.spend(len(valuable) * (20 + len(self.shares) // 200))
        suspects = 0
        with_a_better_good = 0
        for j in sorted(valuable, key=singles.__getitem__, reverse=True):
            small = self._too_small(singles[j], harmless)
            suspects |= (self.holders[j] & with_a_better_good | self.of_several[j]) >> small << small
            with_a_better_good |= self.holders[j]
        return _members(suspects)

    def _too_small(self, v: int, harmless: int) -> int:
        """How many shares are harmless if no term is above v. R has fewer terms than the share has copies."""
        return bisect_right(self.sizes, harmless // v + 1)


def _members(shares: int) -> list[int]:
    """From the highest bit down."""
    members = []
    while shares:
        members.append(shares.bit_length() - 1)
        shares ^= 1 << members[-1]
    return members
