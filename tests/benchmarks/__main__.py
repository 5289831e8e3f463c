"""Measure nashcert against its targets, beside SCIP, HiGHS and fairpyx. Run it on a quiet machine.

The tables are printed, and saved with the raw measurements and a plot as results.md, results.json and results.png.
Groups that an earlier run left in the output folder are kept. The exit code is 1 if this run missed a target.
"""

import argparse
import compileall
import importlib.util
import json
import shutil
import sys
import tempfile
import time
from pathlib import Path

import attrs

import nashcert
import nashcheck
from tests.benchmarks import (
    approximate,
    enumeration,
    exact,
    families,
    folder,
    manual,
    market,
    organisers,
    plot,
    report,
    rules,
    size,
)
from tests.benchmarks.bench import Bench
from tests.benchmarks.process import ROOT

GROUPS = {
    "start-up": size.start_up,
    "jobs": organisers.usual,
    "jobs-optimal": organisers.hard,
    "jobs-scale": organisers.tenfold,
    "cancellations": organisers.cancellations,
    "payments": organisers.payments,
    "full-draw": organisers.full_draw,
    "rules": rules.rules,
    "rules-highs": rules.rules_highs,
    "rules-fairpyx": rules.rules_fairpyx,
    "rules-scale": rules.rules_scale,
    "estates": exact.estates,
    "ratio": approximate.ratio,
    "scale": size.scale,
    "stress": size.stress,
    "general": approximate.general,
    "peers": approximate.peers,
    "points": exact.points,
    "limits": exact.limits,
    "files": folder.files,
    "files-optimal": folder.files_optimal,
    "enumeration": enumeration.enumeration,
    "bounds": market.bounds,
}


def _options():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    add = parser.add_argument
    add("--only", nargs="*", default=list(GROUPS), metavar="GROUP", help=f"any or none of: {', '.join(GROUPS)}")
    add("--files", type=Path, metavar="FOLDER", help="instances in any supported format, solved without their rules")
    add("--rules", type=Path, metavar="FOLDER", help="instances that are solved under their rules")
    add("--proven", nargs="+", default=["*"], metavar="GLOB", help="files that must be proven optimal (default: all)")
    add("--loose", nargs="+", default=[], metavar="GLOB", help=f"files with rules for which {rules.LOOSE} will do")
    add("--fairpyx", default=sys.executable, metavar="PYTHON", help="a Python that has fairpyx (default: this one)")
    add("--output", type=Path, default=ROOT / "build" / "benchmarks", metavar="DIR", help="default: build/benchmarks")
    add("--manual", action="store_true", help="put the tables and the plot into docs/")
    add("--seed", type=int, default=1, help="of the organisers' jobs (default: 1)")
    add("--limit", type=float, default=20, metavar="S", help="the time for each side of a race (default: 20)")
    add("--long-limit", type=float, default=30, metavar="S", help="the time for hard optima (default: 30)")
    options = parser.parse_args()
    if unknown := [name for name in options.only if name not in GROUPS]:
        parser.error(f"--only: there is no group {unknown[0]}; choose from {', '.join(GROUPS)}")
    if not options.only and not (options.output / "results.json").exists():
        parser.error(f"--only names no group, and {options.output} has no earlier results")
    for path in (options.files, options.rules):
        if path and not path.is_dir():
            parser.error(f"{path} is not a folder")
    if not (python := shutil.which(options.fairpyx)):
        parser.error(f"--fairpyx: {options.fairpyx} is not a program")
    options.fairpyx = str(Path(python).absolute())
    if not (options.limit > 0 and options.long_limit > 0):
        parser.error("time limits must be positive")
    if not all(map(importlib.util.find_spec, ("matplotlib", "pyscipopt"))):
        parser.error("matplotlib and pyscipopt are needed: pip install -e '.[test,benchmark]'")
    return options


def _warm_up(bench):
    """Compile all sides, as an installation does, and have the system read their libraries once."""
    for file in (nashcert.__file__, nashcheck.__file__, __file__):
        compileall.compile_dir(Path(file).parent, quiet=1)
    case = bench.write("warm-up", families.uniform(3, 6, 0))
    bench.solve(case)
    bench.quicker_peer(case, 1, 10)


def main():
    options = _options()
    options.output.mkdir(parents=True, exist_ok=True)
    saved = options.output / "results.json"
    results = json.loads(saved.read_bytes()) if saved.exists() else {}
    with tempfile.TemporaryDirectory() as scratch:
        _warm_up(bench := Bench(Path(scratch)))
        for name in options.only:
            start, section = time.monotonic(), GROUPS[name](bench, options)
            if section.rows or name not in results:  # a group run without its input keeps its earlier results
                results[name] = attrs.asdict(section) | report.machine() | {"seconds": time.monotonic() - start}
            results = {name: results[name] for name in GROUPS if name in results}
            saved.write_text(json.dumps(results, indent=1) + "\n")
            (options.output / "results.md").write_text(report.markdown(results), "utf-8")
    print(report.markdown(results), end="")
    drawn = plot.draw(results, options.output / "results.png")
    if options.manual:
        manual.update(ROOT / "docs", results)
        if drawn:
            shutil.copy(options.output / "results.png", ROOT / "docs" / "benchmarks.png")
    return int(any("missed" in target["Result"] for name in options.only for target in results[name]["targets"]))


if __name__ == "__main__":
    sys.exit(main())
