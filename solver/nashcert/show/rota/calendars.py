"""A calendar file for each participant. Times have no zone, so that they show as the rota states them."""

from collections.abc import Iterator
from datetime import UTC, datetime
from hashlib import sha256

from icalendar import Calendar, Event

from ..names import printable
from ..occasion import Occasion
from ..outcome import Outcome
from .dates import When


def calendars(outcome: Outcome, occasion: Occasion, times: list[When]) -> Iterator[bytes | None]:
    """In the order of the participants. None for one without a shift, since a calendar must hold something."""
    for agent, bundle in zip(outcome.agents, outcome.bundles):
        calendar = Calendar()
        calendar.add("prodid", "-//nashcert//rota//EN")
        calendar.add("version", "2.0")
        for j in bundle:
            calendar.add_component(_event(agent, outcome.goods[j], times[j], occasion.title))
        yield calendar.to_ical() if bundle else None


def _event(agent: str, good: str, when: When, title: str | None) -> Event:
    """The same shift gets the same ID in a later run, so that importing it again does not double it."""
    event, start = Event(), when.start
    event.add("uid", sha256(ascii((agent, good, str(start))).encode()).hexdigest()[:32] + "@nashcert")
    event.add("dtstamp", datetime(2000, 1, 1, tzinfo=UTC))  # so that the same division gives the same bytes
    event.add("summary", printable(f"{title}: {good}" if title else good))
    event.add("dtstart", start)
    if when.end:
        event.add("dtend", when.end)
    return event
