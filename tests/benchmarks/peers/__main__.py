"""Run a peer on an instance in the JSON form, and print one JSON object.

It has `finished`, and if an allocation was found, its `utilities` and the `ratio` that the solver claims. A finished
run without utilities says that no allocation obeys the limits.
"""

import argparse
import importlib
import json
import math
import time

from tests.benchmarks.peers.program import Program

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.peers", description=__doc__)
    parser.add_argument("peer", choices=("highs", "scip"))
    parser.add_argument("instance", type=argparse.FileType("rb"))
    parser.add_argument("--ratio", type=float, default=1.0, help="stop once the bound is within this of the welfare")
    parser.add_argument("--time-limit", type=float, default=math.inf)
    arguments = parser.parse_args()
    deadline = time.monotonic() + arguments.time_limit
    peer = importlib.import_module(f"tests.benchmarks.peers.{arguments.peer}")
    print(json.dumps(peer.solve(Program(json.load(arguments.instance)), arguments.ratio, deadline)))
