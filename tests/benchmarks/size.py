"""The groups that measure start-up, and how time and memory grow."""

from itertools import pairwise

from tests.benchmarks import families
from tests.benchmarks.process import ROOT
from tests.benchmarks.section import Section, growth, our_cells

BLOW_UP = 5
ROUNDS = 21


def start_up(bench, options):
    section, certificate = Section("Start-up", f"The median of {ROUNDS} runs."), bench.folder / "estate.json"
    commands = {
        "import numpy": ["-c", "import numpy"],
        "solve the example estate": ["-m", "nashcert", "solve", ROOT / "examples" / "estate.csv", "-o", certificate],
        "nashcheck its certificate": ["-m", "nashcheck", certificate],
    }
    numpy, solve, _ = times = bench.median_seconds("start-up", commands, ROUNDS)
    for name, seconds in zip(commands, times):
        section.add(name, {"Time (s)": f"{seconds:.3f}"}, seconds=seconds)
    text = "The example estate: within 3 times `import numpy`"
    section.target(text, f"{solve / numpy:.1f} times", solve <= 3 * numpy)
    return section


def scale(bench, options):
    section = Section("Growth with size", "Each step has ten times the values, or ten times the copies.")
    values = [bench.generate(families.uniform, *shape) for shape in ((100, 1000), (316, 3165), (1000, 10_000))]
    copies = [bench.generate(families.copies, 1000, 100, total=total) for total in (10_000, 100_000)]
    for case in values + copies:
        section.add(case.label, our_cells(bench.solve(case)), ours=bench.solve(case))

    dense, seats, certificate = bench.solve(values[-1]), bench.solve(copies[-1]), bench.folder / "dense.json"
    commands = {
        "json.load": ["-c", "import json, sys; json.load(open(sys.argv[1]))", values[-1].path],
        "solve": ["-m", "nashcert", "solve", values[-1].path, "-o", certificate, "--json"],
        "nashcheck": ["-m", "nashcheck", certificate, "--json"],
    }
    load, solve, check = bench.median_seconds(values[-1].label, commands, 3)
    for name, seconds, megabytes, most in (
        ("solve", solve, dense.solve_megabytes, 8),
        ("nashcheck", check, dense.check_megabytes, 4),
    ):
        text = f"1,000 x 10,000 dense: {name} within {most} times json.load (medians of 3), and under 2 GB"
        measured = f"{seconds / load:.1f} times its {load:.2f} s, {megabytes:,.0f} MB"
        section.target(
            text, dense.failure or measured, not dense.failure and seconds <= most * load and megabytes < 2000
        )
    for name, cases in (("values", values), ("copies", copies)):
        runs = [bench.solve(case) for case in cases]
        growth(section, f"Ten times the {name}", list(pairwise(runs)), 15)
    text = "1,000 agents, 100 goods, 100,000 copies: no slower than the dense case"
    failure = seats.failure or dense.failure
    measured = failure or f"{seats.seconds / dense.seconds:.2f} times its time"
    section.target(text, measured, not failure and seats.seconds <= dense.seconds)
    return section


def stress(bench, options):
    section = Section("Hard settings", "Each beside uniform values of the same size at the default epsilon.")
    uniform = bench.generate(families.uniform, 100, 1000)
    usual = bench.solve(uniform)
    section.add(uniform.label, our_cells(usual), ours=usual)
    for name, case, flags in (
        ("Identical agents", bench.generate(families.identical, 100, 1000), ()),
        ("Epsilon = 1/1000", uniform, ("--epsilon", "0.001")),
        ("Values up to 10^12", bench.generate(families.huge, 100, 1000), ()),
    ):
        ours = bench.solve(case, *flags)
        section.add(" ".join([case.label, *flags]), our_cells(ours), ours=ours)
        growth(section, f"{name} at 100 x 1,000, against uniform values", [(usual, ours)], BLOW_UP)
    return section
