"""The heat map of envy: a table for a few participants, and a picture of bounded size for many."""

from itertools import groupby

import attrs
import numpy as np

from .envy import FAR_BELOW, OWN
from .people import ALL_COMPARED, Person

LABELLED = 24
"""Up to this many participants, the map is a table with their names."""
_SIDE = 170


@attrs.frozen
class Picture:
    block: int  # each square stands for this many viewers, and as many holders
    side: int
    paths: dict[int, str]  # SVG path data for each level: a stroke of width 1 along each run of squares


def table(people: list[Person]) -> list[list[tuple[int, str]]]:
    """Each cell's level, and its text where there is room for it."""
    rows = []
    for person in people:
        values = {each.holder: each.value for each in person.comparisons} if len(people) <= ALL_COMPARED else {}
        texts = {holder: _percent(value, person.utility) for holder, value in values.items()}
        rows.append([(level, texts.get(holder, "")) for holder, level in enumerate(person.levels.tolist())])
    return rows


def _percent(value: int, own: int) -> str:
    """Rounded up, so that it is over 100 exactly where there is envy.

    >>> _percent(1001, 1000), _percent(5, 0), _percent(0, 0)
    ('101%', 'more', '')
    """
    if not own:
        return "more" if value else ""
    percent = -(-100 * value // own)
    return f"{percent}%" if percent < 1000 else ">999%"


def picture(people: list[Person]) -> Picture:
    """A square shows the worst of its pairs, so that no envy is lost from sight."""
    levels = np.array([person.levels[: len(people)] for person in people])
    block = -(-len(people) // _SIDE)
    if block > 1:
        levels[levels == OWN] = FAR_BELOW
        starts = np.arange(0, len(people), block)
        levels = np.maximum.reduceat(np.maximum.reduceat(levels, starts, axis=0), starts, axis=1)
    strokes: dict[int, list[str]] = {}
    for y, row in enumerate(levels.tolist()):
        x = 0
        for level, run in groupby(row):
            length = len(list(run))
            if level != FAR_BELOW:  # the background
                strokes.setdefault(level, []).append(f"M{x} {y}h{length}")
            x += length
    return Picture(block, len(levels), {level: "".join(strokes[level]) for level in sorted(strokes)})
