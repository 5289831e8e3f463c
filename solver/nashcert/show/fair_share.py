"""A yardstick for each agent: what their own part of every good would be worth, if goods could be cut."""

from itertools import compress
from operator import mul
from typing import NamedTuple

from .counts import Counts
from .outcome import Outcome, best_of


class FairShare(NamedTuple):
    value: int  # rounded up, in units of 1 / scale
    scale: int
    percent: int | None  # the agent's utility beside it, rounded down; None if it is worth nothing


def fair_shares(outcome: Outcome) -> list[FairShare]:
    """What anybody starts from is counted in with the goods, as an earlier gift is with an estate."""
    counts, whole, given_earlier, shares = Counts(outcome), outcome.total_weight, sum(outcome.base), []
    for i, (utility, cap) in enumerate(zip(outcome.utilities, outcome.caps)):
        share = max(0, _uncapped(outcome, counts, i, outcome.weight(i), whole) + outcome.weight(i) * given_earlier)
        share = share if cap is None else min(share, cap * whole)
        finer = 10 ** max(0, 3 - len(str(share // whole)))  # so that a small share keeps a few digits
        percent = 100 * utility * whole // share if share else None
        shares.append(FairShare(-(-share * finer // whole), outcome.scale * finer, percent))
    return shares


def percents_of_most(outcome: Outcome) -> dict[int, int]:
    """Each positive utility beside what the agent could hold with no rival, rounded down. Clashes are left aside.

    The outcome must not be `signed`.
    """
    counts = Counts(outcome)
    return {
        i: 100 * utility // outcome.capped(i, _uncapped(outcome, counts, i, 1, 1))
        for i, utility in enumerate(outcome.utilities)
        if utility
    }


def _uncapped(outcome: Outcome, counts: Counts, i: int, weight: int, whole: int) -> int:
    """`whole` times the worth of weight / whole of every good, within the agent's limits on each and on the load."""
    row, first = outcome.values[i], outcome.first[i]
    if not outcome.limits and row == first:
        return weight * sum(map(mul, first, outcome.copies))
    pieces, debts = [], 0
    for j in compress(range(len(row)), first):
        cell, copies = row[j], outcome.copies[j]
        amount = min(copies * weight, counts.top(i, j, copies) * whole) if outcome.limits else copies * weight
        if first[j] < 0:  # a load does not free anybody of their part of it
            debts += first[j] * amount
        elif isinstance(cell, int):
            pieces.append((cell, amount))
        else:
            pieces += [(value, min(whole, amount - taken)) for value, taken in zip(cell, range(0, amount, whole))]
    load = counts.load(i)
    return debts + best_of(pieces, load and load * whole)
