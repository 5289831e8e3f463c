"""When the search for a proof must end: by counted work, which keeps a run reproducible, or by the clock."""

from ..model.clock import Clock

STEP_LIMIT = 11_000_000
"""Format 1 allows the checker 12 million steps. The rest is for the other claims, and for errors in our count."""
MOST_BITS = 12_000
"""Of the numbers in a search: a certificate's integers have at most 4,000 digits."""


class OutOfReach(Exception):
    """The budget is spent, or one agent's choice has too many candidates."""


class Budget:
    """A unit of work takes about a microsecond. The proof may have no more steps than the search has units."""

    def __init__(self, work: float, clock: Clock, assured: float = 0) -> None:
        """The `assured` part of the work is done even if the time is up."""
        self.work, self.clock, self.assured = work, clock, assured
        self.done = 0.0
        self.reserve = 0.0  # work that must still fit in the time when the search ends
        self.step_limit = min(work, STEP_LIMIT)
        self.steps_to_check = 0.0  # of the proof so far

    def allow(self, work: float) -> None:
        """In place of what was left."""
        self.work, self.step_limit = work, min(self.steps_to_check + work, STEP_LIMIT)

    def charge(self, work: float) -> None:
        self.work -= work
        self.done += work

    def spent(self) -> bool:
        return self.work <= 0 or (self.done >= self.assured and self.clock.expired(self.steps_to_check + self.reserve))

    def overdue(self, steps: float) -> bool:
        """Is there no time left to check this many further steps?"""
        return self.done >= self.assured and self.clock.overdue(self.steps_to_check + steps)
