"""Run a peer on an instance in the JSON form, and print one JSON object.

It has `finished`, and if an allocation was found, its `utilities` and the `ratio` that the solver claims. A finished
run without utilities says that no allocation obeys the limits.
"""

import argparse
import importlib
import json
import math
import time

from tests.benchmarks.peers import assignment
from tests.benchmarks.peers.program import Program, minimums_are_loads, one_good_each


def solve(name, instance, ratio=1.0, deadline=math.inf):
    """By the best formulation that suits the instance.

    Where the only minimums are loads, as in reviewing, worthless copies are left out while everybody can be served
    without them. The bound on that smaller program counts, which can only favour the peer.
    """
    if one_good_each(instance):
        return assignment.solve(instance, getattr(assignment, f"on_{name}"), ratio, deadline)
    peer = importlib.import_module(f"tests.benchmarks.peers.{name}")
    if minimums_are_loads(instance):
        answer = peer.solve(Program(instance, valued_only=True), ratio, deadline)
        if not answer["finished"] or all(answer.get("utilities", [0])):
            return answer
    return peer.solve(Program(instance), ratio, deadline)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.peers", description=__doc__)
    parser.add_argument("peer", choices=("highs", "scip"))
    parser.add_argument("instance", type=argparse.FileType("rb"))
    parser.add_argument("--ratio", type=float, default=1.0, help="stop once the bound is within this of the welfare")
    parser.add_argument("--time-limit", type=float, default=math.inf)
    arguments = parser.parse_args()
    deadline = time.monotonic() + arguments.time_limit
    print(json.dumps(solve(arguments.peer, json.load(arguments.instance), arguments.ratio, deadline)))
