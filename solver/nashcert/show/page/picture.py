"""The picture on the report's first page, of how well people did."""

from bisect import bisect_right
from collections import Counter
from itertools import pairwise
from typing import Literal, NamedTuple

from ..fair_share import FairShare, percents_of_most
from ..outcome import Outcome
from ..tally import tally
from ..terms import Terms

_NAMED = 12  # up to this many participants each have a bar
_BURDENED = 30  # and as many, where the bars are burdens
_OF_FAIR = (0, 50, 75, 100, 125, 150, 200, 300, 500)
_OF_MOST = (0, 25, 50, 60, 70, 80, 90, 100)


class Bar(NamedTuple):
    label: str
    number: int
    short: bool = False  # of a fair share, or of anything that was asked for


class Picture(NamedTuple):
    kind: Literal["answers", "people", "fair", "most", "burdens"]
    bars: list[Bar]


def picture(terms: Terms, shares: list[FairShare]) -> Picture:
    """By people's own answers where they gave any, or else beside a yardstick."""
    outcome = terms.outcome
    if terms.kind == "burdens" and len(outcome.agents) <= _BURDENED:
        return Picture("burdens", [Bar(agent, terms.result(i)) for i, agent in enumerate(outcome.agents)])
    if found := tally(terms):
        rest = [
            Bar("not chosen" if terms.ranked else "left blank", found.blank, True),
            Bar("no answer given", found.silent, True),
            Bar("nothing", found.empty, True),
        ]
        lead = "answer " * bool(terms.answers and terms.answers.numeric)
        bars = [Bar(lead + band.label, band.number, band.short) for band in found.answered]
        return Picture("answers", [*bars, *(bar for bar in rest if bar.number)])
    if not shares:
        return Picture(
            "most", [] if outcome.signed else _bands(outcome, [*percents_of_most(outcome).values()], _OF_MOST)
        )
    percents = {i: share.percent for i, share in enumerate(shares) if share.percent is not None}
    if len(outcome.agents) <= _NAMED:
        return Picture("people", [Bar(outcome.agents[i], percent, percent < 100) for i, percent in percents.items()])
    if outcome.signed:
        return Picture("fair", _bands(outcome, [x for i, x in percents.items() if outcome.utilities[i]], _OF_FAIR))
    most = percents_of_most(outcome)
    if 2 * sum(percent >= 50 for percent in most.values()) > len(most):  # then a fair share is a low bar
        return Picture("most", _bands(outcome, list(most.values()), _OF_MOST))
    return Picture("fair", _bands(outcome, [percents[i] for i in most if i in percents], _OF_FAIR))


def _bands(outcome: Outcome, percents: list[int], starts: tuple[int, ...]) -> list[Bar]:
    """From the highest band that anyone is in to the lowest, and then those who are not served."""
    bands, fair = Counter(bisect_right(starts, percent) - 1 for percent in percents), starts == _OF_FAIR
    names = [*(f"{low} to {high - 1}%" for low, high in pairwise(starts)), f"{starts[-1]}%" + " or more" * fair]
    used = range(max(bands, default=-1), min(bands, default=0) - 1, -1)
    bars = [Bar(names[at], bands[at], fair and starts[at] < 100) for at in used]
    unserved = len(outcome.agents) - outcome.served
    return bars + [Bar("nothing of value", unserved, True)] * bool(unserved)
