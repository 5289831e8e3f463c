"""Seeded forged certificates for small instances, honest and not. It needs no solver and asks no checker.

python -m tests.nashcheck.forging.forger VERSION FIRST_SEED SEEDS    prints one certificate a line
"""

import json
import random
import sys
from functools import partial

from tests.nashcheck.forging import witnesses1, witnesses2
from tests.nashcheck.forging.edits import tampered

ORIGINALS = {1: witnesses1.originals, 2: witnesses2.originals, 3: partial(witnesses2.originals, version=3)}


def forgeries(version, seed, edits=6, room=10**9):
    """A few certificates for one random instance, each followed by so many tampered copies, or `room` bytes."""
    rng = random.Random(seed)
    for original in ORIGINALS[version](rng):
        yield original
        for _ in range(min(edits, 2 + room // len(json.dumps(original)))):
            yield tampered(original, rng)


if __name__ == "__main__":
    version, first, seeds = map(int, sys.argv[1:])
    for seed in range(first, first + seeds):
        for forged in forgeries(version, seed):
            print(json.dumps(forged))
