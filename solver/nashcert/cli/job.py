"""What every command gets from the process that runs it."""

import attrs

from .interrupts import Interrupts
from .progress import Progress


@attrs.frozen
class Job:
    started: float  # on the monotonic clock
    progress: Progress
    interrupts: Interrupts
