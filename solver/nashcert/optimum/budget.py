"""When the search for a proof must end: by counted work, which keeps a run reproducible, or by the clock."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from ..model.clock import Clock, Obstacle
from .parameters import PARAMETERS

_PROGRESS = 0.9  # a gap that is not below this share of an earlier one has stalled


class OutOfReach(Exception):
    """The budget is spent, or something else stands in the way."""

    def __init__(self, obstacle: Obstacle = Obstacle.NEAR_TIES) -> None:
        super().__init__()
        self.obstacle = obstacle


class Budget:
    """A unit of work takes about a microsecond. The proof may have no more steps than the search has units."""

    def __init__(self, work: float, clock: Clock, assured: float = 0) -> None:
        """The `assured` part of the work is done even if the time is up."""
        self.work, self.clock, self.assured = work, clock, assured
        self.done = 0.0
        self.reserve = 0.0  # work that must still fit in the time when the search ends
        self.step_limit = min(work, PARAMETERS.steps)
        self.steps_to_check = 0.0  # of the proof so far
        self._patience, self._gap, self._since = math.inf, math.inf, 0.0

    @contextmanager
    def limited(self, work: float) -> Iterator[None]:
        """Meanwhile, with this much work in place of what is left."""
        left, step_limit, before = self.work, self.step_limit, self.done
        self.work, self.step_limit = work, min(self.steps_to_check + work, PARAMETERS.steps)
        try:
            yield
        finally:
            self.work, self.step_limit = left - (self.done - before), step_limit

    @contextmanager
    def patient(self, work: float) -> Iterator[None]:
        """Meanwhile, it is spent once the gap has stalled for this much work."""
        self._patience, self._gap, self._since = work, math.inf, self.done
        try:
            yield
        finally:
            self._patience = math.inf

    def note_gap(self, gap: float) -> None:
        if gap < _PROGRESS * self._gap:
            self._gap, self._since = gap, self.done

    def charge(self, work: float) -> None:
        self.work -= work
        self.done += work

    @property
    def has_stalled(self) -> bool:
        return self.done - self._since > self._patience

    def spent(self) -> bool:
        if self.work <= 0 or self.has_stalled:
            return True
        return self.done >= self.assured and self.clock.expired(self.steps_to_check + self.reserve)

    def overdue(self, steps: float) -> bool:
        """Is there no time left to check this many further steps?"""
        return self.done >= self.assured and self.clock.overdue(self.steps_to_check + steps)
