"""Measure nashcert against its targets, beside Spliddit's MILP on HiGHS. Run it on a quiet machine.

The tables are printed, and saved with the raw measurements and a plot as results.md, results.json and results.png.
Groups that an earlier run left in the output folder are kept. The exit code is 1 if this run missed a target.
"""

import argparse
import importlib.util
import json
import sys
import tempfile
import time
from pathlib import Path

import attrs

from tests.benchmarks import approximate, exact, families, folder, market, plot, report
from tests.benchmarks.bench import Bench
from tests.benchmarks.process import ROOT

GROUPS = {
    "ratio": approximate.ratio,
    "baseline": approximate.baseline,
    "scale": approximate.scale,
    "stress": approximate.stress,
    "files": folder.files,
    "bounds": market.bounds,
    "cases": exact.cases,
    "enumeration": exact.enumeration,
    "files-optimal": folder.files_optimal,
    "spliddit": exact.spliddit,
    "limits": exact.limits,
}


def _options():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    add = parser.add_argument
    add("--only", nargs="+", choices=GROUPS, default=list(GROUPS), metavar="GROUP", help=", ".join(GROUPS))
    add("--files", type=Path, metavar="FOLDER", help="a folder of instances, in any supported format")
    add("--ratio-files", nargs="+", default=["*"], metavar="GLOB", help="those that must reach 1.01 (default: all)")
    add("--optimal-files", nargs="+", default=["*"], metavar="GLOB", help="those that must be proven (default: all)")
    add("--cases", type=Path, metavar="FILE", help="JSON lines with name, instance, and the optimum's served, product")
    add("--output", type=Path, default=ROOT / "build" / "benchmarks", metavar="DIR", help="default: build/benchmarks")
    add("--limit", type=float, default=60, metavar="S", help="the MILP's time on the large families (default: 60)")
    add("--small-limit", type=float, default=30, metavar="S", help="the time for files and for optima (default: 30)")
    options = parser.parse_args()
    if options.files and not options.files.is_dir():
        parser.error(f"--files: {options.files} is not a folder")
    if options.cases and not options.cases.is_file():
        parser.error(f"--cases: {options.cases} is not a file")
    if not (options.limit > 0 and options.small_limit > 0):
        parser.error("time limits must be positive")
    if not importlib.util.find_spec("matplotlib"):
        parser.error("the plot needs matplotlib: pip install -e '.[test,benchmark]'")
    return options


def main():
    options = _options()
    options.output.mkdir(parents=True, exist_ok=True)
    saved = options.output / "results.json"
    results = json.loads(saved.read_bytes()) if saved.exists() else {}
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch))
        warm_up = bench.write("warm-up", families.uniform(3, 6, 0))
        bench.solve(warm_up)
        bench.milp(warm_up, 1, options.small_limit)
        for name in options.only:
            start, section = time.monotonic(), GROUPS[name](bench, options)
            if section.rows or name not in results:  # a group run without its input keeps its earlier results
                results[name] = attrs.asdict(section) | report.machine() | {"seconds": time.monotonic() - start}
            results = {name: results[name] for name in GROUPS if name in results}
            saved.write_text(json.dumps(results, indent=1) + "\n")
    text = report.markdown(results)
    (options.output / "results.md").write_text(text, "utf-8")
    print(text, end="")
    plot.draw(results, options.output / "results.png")
    return int(any("missed" in target["Result"] for name in options.only for target in results[name]["targets"]))


if __name__ == "__main__":
    sys.exit(main())
