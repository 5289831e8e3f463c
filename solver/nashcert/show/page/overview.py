"""The picture of how well people did: by their own answers where they gave any, or else beside a fair share."""

from bisect import bisect_right
from collections import Counter
from itertools import pairwise
from typing import Literal, NamedTuple

from ..fair_share import FairShare
from ..occasion import Occasion
from ..outcome import Outcome

_NAMED = 12  # up to this many participants each have a bar
_ANSWERS = 10  # lower answers share a bar
_BANDS = (0, 50, 75, 100, 125, 150, 200, 300)


class Bar(NamedTuple):
    label: str
    number: int
    short: bool = False  # of a fair share, or of anything that was asked for


class Picture(NamedTuple):
    kind: Literal["answers", "people", "bands"]
    bars: list[Bar]


def picture(outcome: Outcome, occasion: Occasion, shares: list[FairShare]) -> Picture:
    if occasion.reading and (answers := occasion.reading.answers):
        got = Counter(own.get(j) for own, bundle in zip(answers.given, outcome.bundles) for j in bundle)
        labels = answers.labels[: 1 + max((at for at in got if at is not None), default=0)]
        bars = [Bar(label, got[at]) for at, label in enumerate(labels)]
        rest = [
            Bar("lower", sum(bar.number for bar in bars[_ANSWERS:])),
            Bar("not asked for", got[None], True),
            Bar("nothing", outcome.bundles.count({}), True),
        ]
        return Picture("answers", bars[:_ANSWERS] + [bar for bar in rest if bar.number])
    percents = {i: share.percent for i, share in enumerate(shares) if share.percent is not None}
    if len(outcome.agents) <= _NAMED:
        return Picture("people", [Bar(outcome.agents[i], percent, percent < 100) for i, percent in percents.items()])
    bands = Counter(bisect_right(_BANDS, percent) for i, percent in percents.items() if outcome.utilities[i])
    names = [*(f"{low} to {high - 1}%" for low, high in pairwise(_BANDS)), f"{_BANDS[-1]}% or more"]
    used = range(max(bands, default=0), min(bands, default=1) - 1, -1)
    bars = [Bar(names[at - 1], bands[at], _BANDS[at - 1] < 100) for at in used]
    unserved = len(outcome.agents) - outcome.served
    return Picture("bands", bars + [Bar("nothing of value", unserved, True)] * bool(unserved))
