"""The time limit, interruption and progress. Without a limit or an interrupt, no result depends on the clock."""

import enum
import math
import time
import timeit
from collections.abc import Callable

GRACE = 0.3
"""Seconds between the end of optional work and the end of all work, in which to finish what is begun."""

_WRITING = 0.1  # seconds
_USABLE = 0.95  # of a time limit; the rest covers a machine that slows down during the run
_MARGIN = 9  # a step of the checker takes 3 to 9 times as long as one of the sample, the most in long lists


class Obstacle(enum.Enum):
    """What ended a search for a proof, other than time. Each value completes "It was not proven, since ..."."""

    CHECKER = "a proof would be past the checker's limits"
    DIGITS = "the product has more digits than a certificate can use to tell it from its rivals"
    NEAR_TIES = "one participant has too many bundles that nearly tie"
    PRECISION = "the numbers in the limits are too far apart in size for the search"
    STALL = "the gap had stopped closing"


def _step_seconds() -> float:
    """What to allow on this machine for one step of the checker, from a few milliseconds of similar work."""
    cost, unit = 3**200, 7**20
    sample = timeit.repeat(lambda: sorted((k * cost // unit, k) for k in range(1000)), number=1, repeat=9)
    return _MARGIN * min(sample) / 1000


class Clock:
    def __init__(self, seconds: float | None = None, progress: Callable[[str], None] | None = None) -> None:
        self.deadline = math.inf if seconds is None else time.monotonic() + _USABLE * seconds - GRACE - _WRITING
        self.cut_short = False
        self.obstacle: Obstacle | None = None  # in the last search
        self.ratio: float | None = None  # about what the search could prove so far
        self._step = 1e-6 if seconds is None else _step_seconds()  # without a limit, it matters only after stop()
        self._progress = progress

    @property
    def why(self) -> str:
        """A proof that was found, or never begun, is left out only because of the checker's limits."""
        return (self.obstacle or Obstacle.CHECKER).value

    def stop(self) -> None:
        self.deadline = min(self.deadline, time.monotonic())

    def reserve_for_checking(self, steps: float) -> None:
        self.deadline -= steps * self._step

    def expired(self, steps_to_check: float = 0) -> bool:
        """Should optional work end, so that there is time left to check this many further steps?"""
        late = time.monotonic() + steps_to_check * self._step >= self.deadline
        self.cut_short |= late
        return late

    def overdue(self, steps_to_check: float = 0) -> bool:
        """Should even work end that is nearly done, or that the result depends on?"""
        return self.expired(steps_to_check - GRACE / self._step)

    def report(self, text: str, ratio: float | None = None) -> None:
        self.ratio = ratio or self.ratio
        if self._progress:
            self._progress(text)
