"""The EF1 factor, as version 2 defines it in section 8. Without weights and limits, that is version 1's.

Nothing is claimed: the checker measures it. `_R` is the definition. The rest only avoids computing it for the many
pairs of an agent and a bundle that cannot raise the factor.
"""

from collections.abc import Iterable
from operator import itemgetter
from typing import NamedTuple

from .instance import Bundle, Cell, Instance, capped, runs, value, worth
from .reading import Rational

Holding = tuple[int, int]  # (good, count)


class Share(NamedTuple):
    """A bundle, and the weight of an agent who holds it."""

    weight: int
    holdings: tuple[Holding, ...]


class Reach(NamedTuple):
    """What an agent may hold at most: of each good, and in all."""

    top: list[int]
    load: int | None


def shares_of(instance: Instance, x: list[Bundle]) -> list[Share]:
    """The distinct shares of two or more copies. The others leave nothing to envy."""
    shares = {Share(w, tuple(sorted(bundle.items()))) for w, bundle in zip(instance.weights, x)}
    return sorted(share for share in shares if _copies(share) > 1)


def of_several_copies(shares: list[Share]) -> list[Holding]:
    return sorted({(j, count) for share in shares for j, count in share.holdings if count > 1})


def ef1_factor(instance: Instance, shares: list[Share], utilities: list[int], reaches: list[Reach]) -> Rational | None:
    """The least f >= 1 with min(c_i, R_ik) / w_k <= f u_i / w_i for all i and k, or None if there is none."""
    f = Rational(1, 1)
    if not shares:
        return f
    search = _Search(instance, shares)
    for i, (u, w) in enumerate(zip(utilities, instance.weights)):
        most = search.most_envied(i, reaches[i], Rational(f.top * u, f.bottom * w))
        if most is None:
            continue
        if u == 0:
            return None
        f = Rational(most.top * w, most.bottom * u)
    return f


def _R(cells: list[Cell], reach: Reach, share: Share) -> int:
    struck, _ = max(share.holdings, key=lambda holding: _last_copy(cells, reach, *holding))
    remaining = []
    for j, count in share.holdings:
        remaining += runs(cells[j], 0, min(count - 1 if j == struck else count, reach.top[j]))
    R = 0
    room = capped(_copies(share), reach.load)
    for v, copies in sorted(remaining, reverse=True):
        R += v * min(copies, room)
        room -= min(copies, room)
    return R


def _last_copy(cells: list[Cell], reach: Reach, j: int, count: int) -> int:
    return value(cells[j], count) if count <= reach.top[j] else 0


def _copies(share: Share) -> int:
    return sum(count for _, count in share.holdings)


class _Search:
    """An agent gets a row of what each holding is worth to it, from which a share's entries are picked in one call.

    The row has a slot for one copy of each good, then one for each holding of several copies, and then a 0.
    """

    def __init__(self, instance: Instance, shares: list[Share]) -> None:
        self.instance = instance
        self.shares = shares
        self.lightest = min(share.weight for share in shares)
        self.sizes = [_copies(share) for share in shares]
        self.longest = max(self.sizes)
        self.several = of_several_copies(shares)
        slots = {holding: len(instance.goods) + at for at, holding in enumerate(self.several)}
        self.pickers = []
        self.holders: dict[int, list[int]] = {}  # good -> the shares that have it
        for k, share in enumerate(shares):
            picked = [j if count == 1 else slots[j, count] for j, count in share.holdings]
            self.pickers.append(itemgetter(*picked, -1))  # with the 0, since a single slot would give no tuple
            for j, _ in share.holdings:
                self.holders.setdefault(j, []).append(k)

    def most_envied(self, i: int, reach: Reach, threshold: Rational) -> Rational | None:
        """The largest min(c_i, R_ik) / w_k, if it is above the threshold."""
        cap = self.instance.caps[i]
        harmless = threshold.top * self.lightest // threshold.bottom  # an R up to this is not above the threshold
        if cap is not None and cap <= harmless:
            return None
        cells = self.instance.values[i]
        singles = self.instance.first[i]
        if not all(reach.top):
            singles = [v if top > 0 else 0 for v, top in zip(singles, reach.top)]
        worths = [*singles, *(worth(cells[j], min(count, reach.top[j])) for j, count in self.several), 0]
        last_copies = worths
        if self.several:
            last_copies = [*singles, *(_last_copy(cells, reach, j, count) for j, count in self.several), 0]

        most = None
        for k in self._suspects(i, singles, reach, harmless):
            whole = sum(self.pickers[k](worths))
            if whole <= harmless:
                continue
            share = self.shares[k]
            without_a_load = whole - max(self.pickers[k](last_copies))  # at least R
            if without_a_load * threshold.bottom <= threshold.top * share.weight:
                continue
            R = capped(_R(cells, reach, share), cap)
            if R * threshold.bottom > threshold.top * share.weight:
                most = threshold = Rational(R, share.weight)
        return most

    def _suspects(self, i: int, singles: list[int], reach: Reach, harmless: int) -> Iterable[int]:
        """R is a sum of fewer terms than the share has copies, so the share needs many copies or a valuable good."""
        if len(self.shares) <= len(self.holders):  # look at the shares or at the goods, whichever are fewer
            top = self.instance.tops[i]
            return [k for k, size in enumerate(self.sizes) if (size - 1) * top > harmless]
        terms = capped(self.longest - 1, reach.load)
        suspects: set[int] = set()
        for j, holders in self.holders.items():
            if singles[j] * terms > harmless:
                suspects.update(holders)
        return suspects
