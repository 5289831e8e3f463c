"""The time limit, interruption and progress. Without a limit or an interrupt, no result depends on the clock."""

import math
import time
from collections.abc import Callable

GRACE = 0.5
"""Seconds past the limit that the loop may take, so that a small instance keeps its prices under any limit."""


class Clock:
    def __init__(self, seconds: float | None = None, progress: Callable[[str], None] | None = None) -> None:
        self.deadline = math.inf if seconds is None else time.monotonic() + seconds
        self.cut_short = False
        self._progress = progress

    def stop(self) -> None:
        self.deadline = min(self.deadline, time.monotonic())

    def remaining(self) -> float:
        return self.deadline - time.monotonic()

    def expired(self, reserve: float = 0) -> bool:
        """Should optional work end? `reserve` is the time that must be left for what follows it."""
        late = self.remaining() <= reserve
        self.cut_short |= late
        return late

    def overdue(self) -> bool:
        return self.expired(-GRACE)

    def report(self, text: str) -> None:
        if self._progress:
            self._progress(text)
