"""The groups that measure the default mode on seeded families."""

import math

from tests.benchmarks import families
from tests.benchmarks.section import Section, our_cells, paired_cells, proven, race_cells, worst_ratio

RATIO = 1.01
SEEDS = 10
GENERAL = "--general-proof"


def ratio(bench, options):
    method = f"The default mode. Of {SEEDS} seeds at 100 x 1,000, the worst and the slowest are shown."
    section, runs = Section("Proven ratios", method), []

    def show(case):
        ours = bench.solve(case)
        section.add(case.label, our_cells(ours), ours=ours)

    for family in (families.uniform, families.correlated, families.points):
        seeds = [bench.generate(family, 100, 1000, seed) for seed in range(1, SEEDS + 1)]
        larger = bench.generate(family, 1000, 10_000)
        runs += map(bench.solve, [*seeds, larger])
        worst = max(seeds, key=lambda case: bench.solve(case).ratio or math.inf)
        slowest = max(seeds, key=lambda case: bench.solve(case).seconds)
        for case in dict.fromkeys([worst, slowest, larger]):
            show(case)
    text = f"100 x 1,000 and 1,000 x 10,000; uniform, correlated, points: proven ratio <= {RATIO}"
    section.target(text, worst_ratio(runs), all(run.within(RATIO) for run in runs))
    return section


def general(bench, options):
    method = f"Where the paper's bound stays above {RATIO}: the default mode without and with `{GENERAL}`."
    section = Section("The general proof on plain instances", method)
    for family, agents, goods, seconds in (
        (families.correlated, 50, 150, 2),
        (families.correlated, 300, 900, 20),
        (families.capped, 1000, 10_000, None),
    ):
        case = bench.generate(family, agents, goods)
        runs = {"Default": bench.solve(case), f"`{GENERAL}`": bench.solve(case, GENERAL)}
        section.add(case.label, paired_cells(runs), **runs)
        if seconds:
            best = min(runs.values(), key=lambda run: (not run.within(RATIO), run.seconds))
            text, met = f"proven ratio <= {RATIO} within {seconds} s", best.within(RATIO) and best.seconds <= seconds
            section.target(f"{case.label}: {text}", f"{proven(best)} in {best.seconds:.1f} s", met)
    return section


def peers(bench, options):
    method = f"The quicker peer stops at a ratio of {RATIO} between its bound and its allocation, or after "
    section = Section(f"Time to a ratio of {RATIO}", f"{method}{options.limit:g} s.")

    def race(case, *variants):
        """The speed-up of the best variant, or 0."""
        peer, speed_ups = bench.quicker_peer(case, RATIO, options.limit), []
        for flags in ((), *variants):
            ours, label = bench.solve(case, *flags), " ".join([case.label, *flags])
            section.add(label, race_cells(ours, ours.within(RATIO), peer), ours=ours, peer=peer)
            section.race(label, ours, ours.within(RATIO), peer)
            speed_ups.append(peer.seconds / ours.seconds if ours.within(RATIO) and not peer.failure else 0)
        return max(speed_ups)

    for family in (families.uniform, families.correlated, families.sparse):
        race(bench.generate(family, 100, 1000))
    race(bench.generate(families.copies, 100, 20))
    for family, least, variants in ((families.points, 10, []), (families.capped, 3, [(GENERAL,)])):
        speed_up = race(bench.generate(family, 100, 1000), *variants)
        text = f"{family.__name__} 100 x 1,000 to {RATIO}: at least {least} times sooner than the quicker peer"
        section.target(text, f"{speed_up:.1f} times", speed_up >= least)
    return section
