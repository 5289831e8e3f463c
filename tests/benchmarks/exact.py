"""The groups that measure `--optimal`."""

import json
import random
import statistics
import sys
import time

import nashcert
from tests import oracle
from tests.benchmarks import families
from tests.benchmarks.section import Section, proof_cells

RANDOM_INSTANCES = 1000
SLOW = 2  # seconds of the baseline, above which an instance counts towards the mean speed-up


def race_to_optimum(bench, section, case, limit):
    ours, milp = bench.prove(case, limit), bench.milp(case, 1, limit)
    section.add(case.label, proof_cells(ours, milp), ours=ours, milp=milp)
    section.race(case.label, ours, ours.optimal, milp)
    return ours, milp


def _zero_gap(options):
    return f"`--optimal` beside the MILP at zero gap, each limited to {options.small_limit:g} s."


def cases(bench, options):
    section = Section("Small hard cases", _zero_gap(options))
    text, good = "Every line of the cases file: equal to enumeration, and proven", []
    for line in options.cases.read_text("utf-8").splitlines() if options.cases else []:
        if line.strip():
            known = json.loads(line)
            case = bench.write(f"{len(good) + 1}. {known['name']}", known["instance"])
            ours, _ = race_to_optimum(bench, section, case, options.small_limit)
            good.append(ours.optimal and ours.score == (known["served"], int(known["product"])))
    section.points.clear()  # these times are all start-up
    section.target(text, f"{sum(good)} of {len(good)}" if good else "needs --cases", all(good) if good else None)
    return section


def enumeration(bench, options):
    method = "Instances with zeros, ties, copies and caps from `tests.oracle`, one for each seed, in one process."
    section, wrong, unproven, times = Section("Random small instances", method), [], [], []
    for seed in range(RANDOM_INSTANCES):
        instance, start = oracle.random_instance(random.Random(seed)), time.perf_counter()
        try:
            result = nashcert.solve(instance, optimal=True, time_limit=options.small_limit)
        except Exception as error:  # one fault should cost a target, not the rest of the run
            print(f"random instance {seed}: {error!r}", file=sys.stderr)
            result = None
        times.append(time.perf_counter() - start)
        if result is None or oracle.score(instance, oracle.table_of(instance, result.allocation)) != oracle.optimum(
            instance
        ):
            wrong.append(seed)
        if result is None or not result.optimal:
            unproven.append(seed)
    cells = {
        "Equal to enumeration": f"{len(times) - len(wrong):,}",
        "Proven": f"{len(times) - len(unproven):,}",
        "Median (s)": f"{statistics.median(times):.3f}",
        "Slowest (s)": f"{max(times):.3f}",
    }
    section.add(f"seeds 0 to {len(times) - 1}", cells, wrong_seeds=wrong, unproven_seeds=unproven)
    good = len(times) - len({*wrong, *unproven})
    text = f"{len(times):,} random small instances: equal to enumeration, and proven"
    section.target(text, f"{good:,} of {len(times):,}", good == len(times))
    return section


def spliddit(bench, options):
    section = Section("Time to the optimum, 1,000 points", _zero_gap(options))
    races = [
        race_to_optimum(bench, section, bench.generate(families.points, *shape, seed), options.small_limit)
        for shape in ((10, 30), (10, 60), (15, 45), (20, 60), (20, 100))
        for seed in (1, 2, 3)
    ]
    proven = sum(ours.optimal for ours, _ in races)
    section.target("1,000 points, 10 x 30 to 20 x 100: all proven", f"{proven} of {len(races)}", proven == len(races))

    slow = [(ours, milp) for ours, milp in races if milp.seconds > SLOW and not milp.failure]
    text = f"Where the MILP needs over {SLOW} s: at least 3 times sooner in the geometric mean (the aim is 10)"
    if not slow:
        section.target(text, "the MILP never does", None)
        return section
    # A time-out of the MILP counts as its limit, and so does any run of ours that ends without a proof.
    mean = statistics.geometric_mean(
        milp.seconds / (ours.seconds if ours.optimal else max(ours.seconds, options.small_limit)) for ours, milp in slow
    )
    stopped = sum(not milp.finished for _, milp in slow)
    section.target(text, f"{mean:.1f} times on {len(slow)} instances; {stopped} MILP time-outs", mean >= 3)
    return section


def limits(bench, options):
    section, limit = Section("Where proofs stop", _zero_gap(options)), options.small_limit
    hard = [
        bench.generate(families.uniform, 10, 100, top=2000),
        bench.generate(families.identical, 4, 12),
        bench.generate(families.identical, 5, 20),
        bench.generate(families.identical, 10, 30),
        bench.generate(families.ratings, 70, 190),
        bench.generate(families.huge, 10, 30),
        bench.generate(families.points, 50, 250),
        bench.generate(families.correlated, 50, 150),
        bench.generate(families.correlated, 40, 400),
        bench.generate(families.correlated, 100, 1000),
        bench.generate(families.capped, 100, 1000),
        bench.generate(families.identical, 6, 30, top=10**6),
        bench.generate(families.identical, 10, 40),
    ]
    runs = [race_to_optimum(bench, section, case, limit)[0] for case in hard]
    valid, longest = sum(not run.failure for run in runs), max(run.solve_seconds for run in runs)
    text = f"With a time limit of {limit:g} s: a valid certificate, written and checked in time"
    measured = f"{valid} of {len(runs)} valid, {sum(run.optimal for run in runs)} proven; longest {longest:.1f} s"
    section.target(text, measured, valid == len(runs) and longest <= limit)
    return section
