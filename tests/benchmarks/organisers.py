"""The groups that measure the jobs that organisers have."""

import statistics

from tests.benchmarks import jobs
from tests.benchmarks.exact import CLOSE
from tests.benchmarks.rules import LOOSE
from tests.benchmarks.section import Section, growth, our_cells, paired_cells, proven, race_cells, time_cells

PROVEN_BY_DEFAULT = ("school 300", "school 1500", "rota 12")
HARD = ("courses 800", "affinity 2000")
DRAWN = ("school 300", "school 1500", "rota 12", "rota 30", *jobs.CANCELLING)


def usual(bench, options):
    limit = options.long_limit
    method = f"""The default mode or, if that stops short of {CLOSE}, `--optimal`, beside the quicker peer. A side that
does not get there counts as {limit:g} s."""
    section, speed_ups, unchecked, failures = Section(f"Organisers' jobs: time to {CLOSE}", method), [], [], []
    for name in jobs.USUAL:
        case = bench.job(name, options.seed)
        default, peer = bench.solve(case), bench.quicker_peer(case, CLOSE, limit)
        ours = default if default.within(CLOSE) else bench.prove(case, limit)
        done = ours.within(CLOSE)
        speed_ups.append(peer.seconds / (min(ours.seconds, limit) if done else limit))
        unchecked.append(peer.seconds / (min(ours.solve_seconds, limit) if done else limit))
        failures.append(peer.failure)
        cells = {"Mode": "default" if ours is default else "`--optimal`"} | race_cells(ours, done, peer)
        section.add(name, cells, default=default, ours=ours, peer=peer)
        section.race(name, ours, done, peer)
    mean, failure = statistics.geometric_mean(speed_ups), max(failures)
    for label, each in (("Geometric mean", speed_ups), ("The same, of `solve` alone", unchecked)):
        figure = f"{statistics.geometric_mean(each):.1f}"
        section.rows.append(dict.fromkeys(section.rows[0], "") | {"Instance": label, "Speed-up": figure})
    text = f"The jobs to {CLOSE}: at least 2 times sooner than the quicker peer in the geometric mean (the aim is 5)"
    section.target(text, failure or f"{mean:.1f} times", not failure and mean >= 2)
    worst = 1 / min(speed_ups)
    section.target("The same: none over 3 times later", failure or f"{worst:.1f} times", not failure and worst <= 3)
    runs = [bench.solve(bench.job(name, options.seed)) for name in PROVEN_BY_DEFAULT]
    _all_optimal(section, f"{', '.join(PROVEN_BY_DEFAULT)}: proven optimal by default", runs)
    return section


def hard(bench, options):
    method = f"The default mode, and `--optimal --time-limit {options.long_limit:g}`."
    section = Section("The hardest jobs", method)
    for name in HARD:
        case = bench.job(name, options.seed)
        runs = {"Default": bench.solve(case), "`--optimal`": (ours := bench.prove(case, options.long_limit))}
        section.add(name, paired_cells(runs), **runs)
        section.target(f"{name} with `--optimal`: proven ratio <= {LOOSE}", proven(ours), ours.within(LOOSE))
    return section


def tenfold(bench, options):
    section = Section("Ten times the pupils or students", "The default mode.")
    for names in (("school 1500", "school 15000"), ("courses 800", "courses 8000")):
        runs = [bench.solve(bench.job(name, options.seed)) for name in names]
        for name, ours in zip(names, runs):
            section.add(name, our_cells(ours), ours=ours)
        growth(section, f"{names[1]}, against {names[0]}", [runs], 15)
    return section


def cancellations(bench, options):
    section, runs = Section("Cancellations and friends", "`--optimal`, beside the quicker peer at zero gap."), []
    for name in jobs.CANCELLING:
        case = bench.job(name, options.seed)
        ours, peer = bench.prove(case, options.long_limit), bench.quicker_peer(case, 1, options.long_limit)
        section.add(name, race_cells(ours, ours.optimal, peer), ours=ours, peer=peer)
        runs.append(ours)
    _all_optimal(section, "Cancellations and friends: proven optimal", runs)
    met = ours.optimal and not peer.failure and ours.seconds < peer.seconds
    section.target(f"{name}: sooner than the peer", f"{ours.seconds:.2f} s against {peer.seconds:.2f} s", met)
    return section


def payments(bench, options):
    section = Section("Estates with payments", f"`--optimal --time-limit {options.long_limit:g}`.")
    runs = [bench.prove(bench.job(name, options.seed), options.long_limit) for name in jobs.PAYING]
    for name, ours in zip(jobs.PAYING, runs):
        section.add(name, time_cells(ours), ours=ours)
    _all_optimal(section, "Estates of 6 heirs and 120 items with payments: proven optimal", runs)
    return section


def full_draw(bench, options):
    method = f"`--optimal --time-limit {options.long_limit:g}`, alone and with a draw that `nashcheck` must accept."
    section, good = Section("The full draw", method), 0
    for name in DRAWN:
        case = bench.job(name, options.seed)
        alone = bench.prove(case, options.long_limit)
        drawn = bench.prove(case, options.long_limit, "--seed", "benchmark", "--full-draw")
        factor = "" if drawn.failure else f"{drawn.seconds / alone.seconds:.1f}"
        runs = {"Optimum": alone, "Full draw": drawn}
        section.add(name, paired_cells(runs) | {"Times as long": factor}, **runs)
        good += not drawn.failure and drawn.seconds <= 3 * alone.seconds
    text = "The full draw: proven, in at most 3 times the time of the optimum alone"
    section.target(text, f"{good} of {len(DRAWN)}", good == len(DRAWN))
    return section


def _all_optimal(section, text, runs):
    done = sum(run.optimal for run in runs)
    section.target(text, f"{done} of {len(runs)}", done == len(runs))
