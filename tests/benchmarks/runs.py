"""What is kept of an instance and of each run on it."""

import json
import math
from pathlib import Path

import attrs

from tests import oracle


@attrs.frozen
class Case:
    label: str
    path: Path  # what nashcert reads, with `flags`
    instance: Path  # the JSON form, which the peers read
    flags: tuple[str, ...] = ()

    def load(self):
        return json.loads(self.instance.read_bytes())


@attrs.frozen
class Ours:
    """`nashcert solve`, then `nashcheck` on its certificate. The ratio and the claims are the checker's."""

    solve_seconds: float
    solve_megabytes: float
    check_seconds: float = 0.0
    check_megabytes: float = 0.0
    ratio: float | None = None
    optimal: bool = False
    allocation: dict | None = None
    failure: str = ""

    @property
    def seconds(self):
        return self.solve_seconds + self.check_seconds

    @property
    def megabytes(self):
        return max(self.solve_megabytes, self.check_megabytes)

    def within(self, ratio):
        return self.ratio is not None and self.ratio <= ratio


@attrs.frozen
class Peer:
    name: str
    seconds: float  # a time-out counts as the limit
    finished: bool = False
    ratio: float | None = None
    utilities: list | None = None
    failure: str = ""  # anything but a time-out


def welfare(instance, utilities):
    """(served weight, the weighted geometric mean of the positive utilities)"""
    served = [(w, u) for w, u in zip(oracle.weights_of(instance), utilities) if u]
    weight = sum(w for w, _ in served)
    return weight, math.exp(math.fsum(w * math.log(u) for w, u in served) / (weight or 1))


def welfare_of(instance, allocation):
    table = oracle.table_of(instance, allocation)
    return welfare(instance, [oracle.utility(instance, i, counts) for i, counts in enumerate(table)])
