"""The date and the hours of each shift, where the goods' names leave no doubt of them."""

import re
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from ..occasion import Occasion
from .days import MONTH, WEEKDAY, Slot, slots

_CLOCK = r"(\d\d?)(?:[:.h]?(\d\d))?(?::00)? ?([ap]m)?"
_HOURS = re.compile(rf"(?<![\w:.]){_CLOCK}(?: ?(?:-|–|to) ?{_CLOCK})?(?![\w:])", re.IGNORECASE)
_CLOSER = 4  # one order of day and month is taken if it puts the dates so many times closer together


class When(NamedTuple):
    start: date  # a datetime if the name gives the hour
    end: date | None


class Unclear(ValueError):
    """The names hold dates, but not clearly enough for a calendar."""


def times(goods: list[str], occasion: Occasion) -> list[When] | None:
    """None if the names hold no dates. A year that they lack comes from the heading."""
    if not (found := slots(goods)) or not (found[0].fields.get("day") or found[0].fields.get("either")):
        return None
    year = re.search(r"\b20\d\d\b", f"{occasion.date} {occasion.title}")
    if not year and not all(slot.fields["year"] for slot in found):
        raise Unclear("the dates have no year; give it with --date")
    orders = {tuple(days) for first in (True, False) if (days := _dates(found, year and int(year[0]), first))}
    ranked = sorted(orders, key=_span)
    if not ranked:
        raise Unclear("a date does not exist, or does not fall on the weekday that is named beside it")
    if len(ranked) > 1 and _span(ranked[1]) <= _CLOSER * _span(ranked[0]):
        raise Unclear("the dates do not show whether the day or the month comes first; write them as 2027-01-31")
    return [_when(day, slot.shift) for day, slot in zip(ranked[0], found)]


def _span(days: tuple[date, ...]) -> timedelta:
    return max(days) - min(days)


def _dates(found: list[Slot], year: int | None, day_first: bool) -> list[date] | None:
    """None if they cannot be read in this order. Without a year, January after December is of the next."""
    days: list[date] = []
    for fields in (slot.fields for slot in found):
        if either := fields.get("either"):
            day, month = map(int, re.split("[/-]", either)[:: 1 if day_first else -1])
        else:
            day, month = int(fields["day"] or 0), int(fields.get("month") or MONTH.get(_word(fields["name"]), 0))
        if stated := fields["year"]:
            own = int(stated) + 2000 * (len(stated) == 2)
        else:
            own = (year or 0) + bool(days and month < days[0].month - 6)
        try:
            days.append(date(own, month, day))
        except ValueError:
            return None
        if fields["weekday"] and WEEKDAY.get(_word(fields["weekday"])) != days[-1].weekday():
            return None
    return days


def _word(text: str | None) -> str:
    return (text or "").lower()


def _when(day: date, shift: str) -> When:
    """A shift takes the whole day unless its name has clear hours, such as 07:00-15:00 or 7am-3pm."""
    for match in _HOURS.finditer(shift):
        first, last = match.groups()[:3], match.groups()[3:]
        start, end = _clock(*first), _clock(*last) if last[0] else None
        is_clear = (first[2] or not last[2]) and (first[2] or (first[1] and (last[0] or ":" in match[0])))
        if start is None or not is_clear or (last[0] and end is None):
            continue
        begin = datetime.combine(day, start)
        if end is None:
            return When(begin, None)
        is_in_doubt = end <= start and start.hour <= 12 and not last[2] and len(last[0]) == 1  # as in 9:00-5:00
        if not is_in_doubt:
            return When(begin, datetime.combine(day + timedelta(days=end <= start), end))
    return When(day, day + timedelta(days=1))


def _clock(hour: str, minute: str | None, half: str | None) -> time | None:
    hours = int(hour) % 12 + 12 * (half.lower() == "pm") if half else int(hour)
    return time(hours % 24, int(minute or 0)) if hours <= 24 and int(minute or 0) < 60 else None
