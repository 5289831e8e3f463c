"""The time limit, interruption and progress. Without a limit or an interrupt, no result depends on the clock."""

import math
import time
from collections.abc import Callable

GRACE = 0.3
"""Seconds between the end of optional work and the end of all work, in which to finish what is begun."""

STEP_SECONDS = 1.6e-6
"""What the checker takes for one step of a proof, with a margin for a busy machine."""

_WRITING = 0.1  # seconds


class Clock:
    def __init__(self, seconds: float | None = None, progress: Callable[[str], None] | None = None) -> None:
        self.deadline = math.inf if seconds is None else time.monotonic() + seconds - GRACE - _WRITING
        self.cut_short = False
        self._progress = progress

    def stop(self) -> None:
        self.deadline = min(self.deadline, time.monotonic())

    def reserve_for_checking(self, steps: float) -> None:
        self.deadline -= steps * STEP_SECONDS

    def expired(self, steps_to_check: float = 0) -> bool:
        """Should optional work end, so that there is time left to check this many further steps?"""
        late = time.monotonic() + steps_to_check * STEP_SECONDS >= self.deadline
        self.cut_short |= late
        return late

    def overdue(self, steps_to_check: float = 0) -> bool:
        """Should even work end that is nearly done, or that the result depends on?"""
        return self.expired(steps_to_check - GRACE / STEP_SECONDS)

    def report(self, text: str) -> None:
        if self._progress:
            self._progress(text)
