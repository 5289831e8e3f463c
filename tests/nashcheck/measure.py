"""Measure the command under a 2 GB memory cap, on Linux: `python -m tests.nashcheck.measure limits|dense [CASE...]`.

`limits` runs a file past each limit. `dense` has the solver certify 1,000 x 10,000 instances, and compares checking
them with a bare json.load of the instance.
"""

import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from tests import oracle
from tests.nashcheck.samples import certificate, edited, general, leaf, prices, split

# A fresh small process starts the command, since a child's peak memory begins at its parent's.
CAPPED = """
import resource, subprocess, sys
resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))
done = subprocess.run([sys.executable, *sys.argv[1:]], stdout=subprocess.PIPE, text=True)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(done.returncode, used.ru_utime + used.ru_stime, used.ru_maxrss * 1024 // 10**6, done.stdout.strip() or "-")
"""
ONE = certificate(oracle.named([[1]]), [[1]], prices=prices([0], [0]))


def shared(row, counts, **parts):
    """Identical agents with one row of values, of whom agent i holds counts[i] copies of each good."""
    instance = oracle.named([row] * len(counts), copies=[sum(counts)] * len(row))
    return certificate(instance, [[count] * len(row) for count in counts], **parts)


def many_nodes():
    def tree(i):
        return [leaf(1)] if i == 17 else [split(f"a{i + 1}", "g1", 0), *tree(i + 1) * 2]

    return shared([1], [2] * 17, item_prices=tree(0))


def long_frontier():
    values = [random.Random(j).randint(10**11, 10**12) for j in range(80)]
    unit = sum(values)  # a price is about e^(value / half the total), so that many bundles all but tie
    return shared(values, [1], item_prices=[leaf(*(unit + 2 * v + 2 * v * v // unit for v in values), unit=unit)])


def long_scaled_values():
    return edited(shared([1] * 1000, [1] * 1000), ["bound", "weights", "a1"], str(10**3999))


def ruled(values, tree=({"slope": 0},), unit=1, **rules):
    """A certificate of version 2, with one inner tree for all agents."""
    one = {"unit": unit, "prices": [0] * len(values[0]), "agents": [list(tree)] * len(values)}
    copies = [len(values)] * len(values[0])
    return general(oracle.named(values, copies=copies, **rules), [[1]] * len(values), [one])


def chain(depth, piece):
    return [{"goods": [0], "at_most": 0}, piece] * depth + [piece]


LOAD = {"per": "agent", "at_most": 9}
LIMITS = {
    "FILE_BYTES": lambda: b" " * (2**28 + 1),
    "COMMAS": lambda: b"[" + b"1," * 25_000_001,
    "CONTAINERS": lambda: b"[" + b"[]," * 5_000_000,
    "AGENTS": lambda: shared([1], [1] * 20_001),
    "GOODS": lambda: shared([1] * 1_000_001, [1]),
    "COPIES": lambda: shared([1], [10**9 + 1]),
    "NAME": lambda: edited(ONE, ["instance", "agents", 0], "x" * 10**8),
    "VALUE_DIGITS": lambda: edited(ONE, ["instance", "values", 0, 0], "9" * 10**8),
    "EPSILON_DIGITS": lambda: edited(ONE, ["prices", "epsilon"], "1/" + "9" * 10**8),
    "EXPONENT_DIGITS": lambda: edited(ONE, ["prices", "goods", "g1"], 10**10),
    "DIGITS": lambda: b"[" + b"9" * 10**8 + b"]",
    "PRODUCT_BITS": lambda: shared([10**99], [1] * 20_000),
    "SCALED_BITS": long_scaled_values,
    "RATIO": lambda: certificate(oracle.named([[1, 10**30], [10**30, 1]]), [[1, 0], [0, 1]]),
    "STEPS:copies": lambda: shared([1], [10**9], item_prices=[leaf(10**15 + 1, unit=10**15)]),
    "STEPS:nodes": many_nodes,
    "STEPS:frontier": long_frontier,
    "STEPS:powers": lambda: shared(
        [10**15], [1], prices=prices([0], [0], "950771137494160552100549731/950093947601653582659589187788")
    ),
    "LIMITS": lambda: ruled([[1]], limits=[LOAD] * 200_001),
    "RULE_DIGITS": lambda: ruled([[1]], weights=["9" * 10**8]),
    "DEPTH": lambda: ruled([[1]], chain(2001, {"slope": 0})),
    "WORK:limits": lambda: ruled([[1] * 1000] * 100, limits=[LOAD] * 100_000),
    "WORK:pieces": lambda: ruled([[1] * 10_000] * 50, chain(1000, {"slope": 0})),
    "WORK:long": lambda: ruled([[1] * 1000] * 500, chain(1000, {"slope": 0})),
    "WORK:pairs": lambda: ruled([[1] * 10_000], [{"slope": 0, "rows": [[0, 1]] * 200_000}], limits=[LOAD]),
    "WORK:logarithms": lambda: ruled([[random.Random(i).getrandbits(330)] for i in range(999)], unit=str(10**3999)),
    "memory": lambda: b"[" + b'"text",' * 24_000_000 + '"😀"]'.encode(),
}
DENSE = {"plain": {}, "general": {}, "caps": {"caps": [900, 5000] * 500}, "copies": {"copies": [1, 3] * 5000}}


def run(*arguments):
    """(exit code, CPU seconds, peak megabytes, output)"""
    done = subprocess.run([sys.executable, "-c", CAPPED, *arguments], capture_output=True, text=True, check=True)
    status, seconds, megabytes, output = done.stdout.strip().split(" ", 3)
    return int(status), float(seconds), int(megabytes), output


def limits(folder, names):
    for name in names or LIMITS:
        data = LIMITS[name]()
        (path := folder / "certificate").write_bytes(data if isinstance(data, bytes) else json.dumps(data).encode())
        status, seconds, megabytes, output = run("-m", "nashcheck", path)
        print(f"{name}: exit {status}, {seconds:.1f} s, {megabytes} MB, {output.partition(': ')[2]}", flush=True)


def dense(folder, names):
    import nashcert

    rng = random.Random(0)
    values = [rng.choices(range(1, 1001), k=10_000) for _ in range(1000)]
    for name in names or DENSE:
        instance = oracle.named(values, **DENSE[name])
        (folder / "instance").write_text(json.dumps(instance, separators=(",", ":")))
        (folder / "certificate").write_bytes(nashcert.solve(instance, general_proof=name == "general").certificate)
        bare = "import json, sys; json.load(open(sys.argv[1]))"
        load = min(run("-c", bare, folder / "instance") for _ in range(3))[1]
        status, seconds, megabytes, _ = min(run("-m", "nashcheck", folder / "certificate") for _ in range(3))
        print(
            f"{name}: exit {status}, {seconds:.2f} s, {megabytes} MB; {seconds / load:.1f} x {load:.2f} s", flush=True
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        {"limits": limits, "dense": dense}[sys.argv[1]](Path(scratch), sys.argv[2:])
