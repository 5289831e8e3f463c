"""Section 9: the EF1 factor, on the original values. Nothing is claimed: the checker measures it.

A *holding* is a pair (good, count), and a *share* is the holdings of a bundle. Each agent gets a row of what the
holdings are worth to it, from which a share's entries are picked in one call.
"""

from collections.abc import Callable
from operator import itemgetter

from ..instance import Bundle, Instance, capped, value, worth
from ..reading import Rational
from .work import limit_envy

Holding = tuple[int, int]
Picker = Callable[[list[int]], tuple[int, ...]]


def ef1_factor(instance: Instance, x: list[Bundle], utilities: list[int]) -> Rational:
    """The least f >= 1 with u_i(x_k less one copy) <= f * u_i(x_i) for all i and k."""
    distinct = {tuple(sorted(bundle.items())) for bundle in x}
    shares = [list(share) for share in distinct if sum(count for _, count in share) > 1]  # others leave nothing
    several = sorted({(j, count) for share in shares for j, count in share if count > 1})
    limit_envy(instance, shares, several)
    pickers = _pickers(shares, several, len(instance.goods))

    f = Rational(1, 1)
    for i, own in enumerate(utilities):
        envied = capped(_most_envied(instance, i, own, several, pickers), instance.caps[i])
        if envied * f.bottom > f.top * own:  # never for own = 0, by Lemma 1
            f = Rational(envied, own)
    return f


def _pickers(shares: list[list[Holding]], several: list[Holding], m: int) -> list[Picker]:
    """A row has a slot for one copy of each good, then one for each holding of several copies, and then a 0."""
    slots = {holding: m + at for at, holding in enumerate(several)}
    pickers: list[Picker] = []
    for share in shares:
        picked = [j if count == 1 else slots[j, count] for j, count in share]
        pickers.append(itemgetter(*picked, -1))  # with the 0, since a single slot would give no tuple
    return pickers


def _most_envied(instance: Instance, i: int, own: int, several: list[Holding], pickers: list[Picker]) -> int:
    """The most that a share is worth to i without the copy whose loss costs most, or `own` if that is more."""
    cells = instance.values[i]
    worths = [*instance.first[i], *(worth(cells[j], count) for j, count in several), 0]
    last_copies = [*instance.first[i], *(value(cells[j], count) for j, count in several), 0]
    most = own
    for pick in pickers:
        whole = sum(pick(worths))
        if whole > most:
            most = max(most, whole - max(pick(last_copies)))
    return most
