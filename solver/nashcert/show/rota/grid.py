"""A rota as a grid of days by shifts."""

from typing import NamedTuple

from ..outcome import Outcome
from .days import slots

_MOST_SHIFTS = 12  # more columns than this are no grid that anybody could read
_MOST_GOODS = 5_000


class Grid(NamedTuple):
    shifts: list[str]
    days: dict[str, list[int | None]]  # for each shift, the good if there is one


def grid(outcome: Outcome) -> Grid | None:
    """None unless the goods' names make one. Days and shifts keep the order of the file."""
    if len(outcome.goods) > _MOST_GOODS or not (found := slots(outcome.goods)):
        return None
    goods = {(slot.day, slot.shift): j for j, slot in enumerate(found)}
    days, shifts = (list(dict.fromkeys(each)) for each in zip(*goods))
    if len(goods) < len(found) or len(days) < 2 or len(shifts) > _MOST_SHIFTS:
        return None
    return Grid(shifts, {day: [goods.get((day, shift)) for shift in shifts] for day in days})
