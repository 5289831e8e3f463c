"""What every command gets from the process that runs it."""

import attrs

from .interrupts import Interrupts
from .progress import Progress


@attrs.frozen
class Job:
    started: float  # on the monotonic clock
    progress: Progress
    interrupts: Interrupts
    kept: list[object] = attrs.field(factory=list)
    """Large results, which need not be freed just before the process ends."""
