"""A search for multipliers and splits that make the bound of Lemma 5 too low finds none."""

import json
import random
from pathlib import Path

import pytest

from tests import oracle
from tests.nashcheck.web.node import node


def small_numbers(rng):
    """With numbers so small that a blind search can make the bound tight."""
    while True:
        instance = oracle.random_instance_3(rng, 3, 2, 2)
        cells = [cell for row in instance["values"] for cell in row]
        if all(abs(cell if isinstance(cell, int) else cell[0]) <= 4 for cell in cells):
            return instance


def slacks(seeds, steps):
    """How far above the best score the bound ends, for each instance that has a feasible allocation."""
    lines = []
    for seed in seeds:
        instance = small_numbers(random.Random(seed))
        allocations = [
            [table, [oracle.utility(instance, *each) for each in enumerate(table)], oracle.breaches(instance, table)]
            for table in oracle.feasible_tables(instance)
        ]
        if allocations:
            lines.append(json.dumps({"instance": instance, "allocations": allocations}))
    done = node(Path(__file__).with_name("descent.mjs"), steps, input="\n".join(lines), check=True)
    return [int(each) for each in done.stdout.split()]


@pytest.mark.campaign
def test_the_bound_reaches_the_best_score_and_never_passes_it():
    found = slacks(range(200), 1500)
    assert min(found) == 0 and found.count(0) > len(found) / 2
