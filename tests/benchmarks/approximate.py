"""The groups that measure the default mode on seeded families."""

import math
from itertools import pairwise

from tests.benchmarks import families
from tests.benchmarks.section import Section, our_cells, race_cells, worst_ratio

RATIO = 1.01
BLOW_UP = 5
SEEDS = 20


def ratio(bench, options):
    method = f"The default mode. Of {SEEDS} seeds at 100 x 1,000, the first, the worst and the slowest are shown."
    section, runs = Section("Proven ratios", method), []

    def show(case):
        ours = bench.solve(case)
        section.add(case.label, our_cells(ours), ours=ours)

    for family in (families.uniform, families.correlated, families.points):
        seeds = [bench.generate(family, 100, 1000, seed) for seed in range(1, SEEDS + 1)]
        larger = [bench.generate(family, *shape) for shape in ((316, 3165), (1000, 10_000))]
        runs += map(bench.solve, seeds + larger)
        worst = max(seeds, key=lambda case: bench.solve(case).ratio or math.inf)
        slowest = max(seeds, key=lambda case: bench.solve(case).seconds)
        for case in dict.fromkeys([seeds[0], worst, slowest, *larger]):
            show(case)
    for beyond in ((families.correlated, 50, 150), (families.correlated, 300, 900), (families.capped, 1000, 10_000)):
        show(bench.generate(*beyond))  # outside the target, to show where it stops holding
    text = f"100 x 1,000 and larger; uniform, correlated, points: proven ratio <= {RATIO}"
    section.target(text, worst_ratio(runs), all(run.within(RATIO) for run in runs))
    return section


def baseline(bench, options):
    method = f"The MILP stops at an absolute gap of n log {RATIO} on the sum of logs, or after {options.limit:g} s."
    section = Section(f"Time to a ratio of {RATIO}", method)

    def race(case):
        ours, milp = bench.solve(case), bench.milp(case, RATIO, options.limit)
        section.add(case.label, race_cells(ours, ours.within(RATIO), milp), ours=ours, milp=milp)
        section.race(case.label, ours, ours.within(RATIO), milp)
        return milp.seconds / ours.seconds if ours.within(RATIO) and not milp.failure else 0

    least = min(race(bench.generate(families.points, 100, 1000, seed)) for seed in (1, 2, 3))
    for family in (families.uniform, families.correlated, families.identical, families.sparse, families.capped):
        race(bench.generate(family, 100, 1000))
    race(bench.generate(families.copies, 100, 20))
    text = f"100 x 1,000 points: at least 10 times sooner than the MILP proves {RATIO}"
    section.target(text, f"{least:.1f} times on the worst seed", least >= 10)
    return section


def scale(bench, options):
    section = Section("Growth with size", "Each step has ten times the values, or ten times the copies.")
    values = [bench.generate(families.uniform, *shape) for shape in ((100, 1000), (316, 3165), (1000, 10_000))]
    copies = [bench.generate(families.copies, 1000, 100, total=total) for total in (10_000, 100_000)]
    loads = {}
    for case in values + copies:
        ours, loads[case] = bench.solve(case), bench.load_seconds(case)
        cells = our_cells(ours) | {"json.load (s)": f"{loads[case]:.2f}"}
        section.add(case.label, cells, ours=ours, load_seconds=loads[case])
        section.point(case.label, "solve alone", ours.solve_seconds, not ours.failure)
        section.point(case.label, "nashcheck alone", ours.check_seconds, not ours.failure)
        section.point(case.label, "json.load", loads[case])

    dense, seats, load = bench.solve(values[-1]), bench.solve(copies[-1]), loads[values[-1]]
    for name, seconds, megabytes, most in (
        ("solve", dense.solve_seconds, dense.solve_megabytes, 25),
        ("nashcheck", dense.check_seconds, dense.check_megabytes, 8),
    ):
        text = f"1,000 x 10,000 dense: {name} within {most} times json.load, and under 2 GB"
        met = not dense.failure and seconds <= most * load and megabytes < 2000
        section.target(text, dense.failure or f"{seconds / load:.1f} times, {megabytes:,.0f} MB", met)
    for name, cases in (("values", values), ("copies", copies)):
        runs = [bench.solve(case) for case in cases]
        _growth(section, f"Ten times the {name}", list(pairwise(runs)), 15)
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
        _growth(section, f"{name} at 100 x 1,000, against uniform values", [(usual, ours)], BLOW_UP)
    return section


def _growth(section, name, pairs, most):
    time = max(after.seconds / before.seconds for before, after in pairs)
    memory = max(after.megabytes / before.megabytes for before, after in pairs)
    failure = max(run.failure for pair in pairs for run in pair)
    measured = failure or f"{time:.1f} times the time, {memory:.1f} times the memory"
    met = not failure and max(time, memory) <= most
    section.target(f"{name}: at most {most} times the time and the memory", measured, met)
