"""The group that measures the spending-restricted equilibrium."""

import time

from nashcert.fisher import compute
from nashcert.inputs import coerce
from tests.benchmarks import families
from tests.benchmarks.section import Section

SHAPES = ((50, 150), (100, 500), (200, 1000))


def bounds(bench, options):
    method = "Processor seconds in one process to find and verify the equilibrium and compute both bounds, on seed 1."
    section, equal = Section("The spending-restricted equilibrium", method), []
    for name in ("uniform", "correlated", "points", "identical", "sparse", "ratings", "huge"):
        seconds = {}
        for agents, goods in SHAPES:
            instance, start = coerce(families.FAMILIES[name](agents, goods, 1)), time.thread_time()
            found = compute(instance)
            seconds[f"{agents:,} x {goods:,}"] = time.thread_time() - start
            equal.append(found.cole_gkatzelis == found.barman_murthy_vaish)
        section.add(name, {shape: f"{each:.2f}" for shape, each in seconds.items()}, seconds=seconds)
    text = "From 50 x 150 up: an exact, verified equilibrium, and two equal bounds"
    section.target(text, f"{sum(equal)} of {len(equal)}", all(equal))
    return section
