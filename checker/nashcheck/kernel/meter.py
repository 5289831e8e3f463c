"""Versions 2 and 3, section 9: the count of work. It can only stop the checker, so no proof depends on it."""

from . import failures
from .failures import within


class Meter:
    """Counts the work that the size of the file does not bound, before it is done. A unit takes about 40 ns."""

    def __init__(self, file_bytes: int) -> None:
        self.limit = min(failures.WORK, failures.WORK_FOR_ANY_FILE + failures.WORK_PER_BYTE * file_bytes)
        self.units = 0

    def spend(self, units: int) -> None:
        self.units += units
        within(self.units, self.limit, "units of work")
