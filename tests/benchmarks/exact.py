"""The groups that measure `--optimal` on seeded families."""

import math
import statistics

from tests.benchmarks import families
from tests.benchmarks.approximate import GENERAL
from tests.benchmarks.section import Section, comparison, our_cells, paired_cells, proven, race_cells

CLOSE = 1.000001
POINTS = ((15, 45), (20, 60), (20, 100), (30, 90), (40, 200))


def race_to_optimum(bench, section, case, limit):
    ours, peer = bench.prove(case, limit), bench.quicker_peer(case, 1, limit)
    cells = race_cells(ours, ours.optimal, peer) | {"Its welfare": comparison(case, ours, peer)}
    section.add(case.label, cells, ours=ours, peer=peer)
    section.race(case.label, ours, ours.optimal, peer)
    return ours, peer


def points(bench, options):
    method = f"`--optimal` beside the quicker peer at zero gap, each limited to {options.limit:g} s."
    section = Section("Time to the optimum, 1,000 points", method)
    cases = [bench.generate(families.points, *shape, seed) for shape in POINTS for seed in (1, 2)]
    races = [race_to_optimum(bench, section, case, options.limit) for case in cases]
    done = sum(ours.optimal for ours, _ in races)
    section.target("1,000 points, 15 x 45 to 40 x 200: all proven", f"{done} of {len(races)}", done == len(races))

    # A peer's time-out counts as its limit, and so does any run of ours that ends without a proof.
    mean = statistics.geometric_mean(
        peer.seconds / (ours.seconds if ours.optimal else max(ours.seconds, options.limit)) for ours, peer in races
    )
    text = "The same: at least 5 times sooner than the quicker peer in the geometric mean (the aim is 10)"
    measured = f"{mean:.1f} times, with {sum(not peer.finished for _, peer in races)} time-outs of both peers"
    failure = max(peer.failure for _, peer in races)
    section.rows.append(dict.fromkeys(section.rows[0], "") | {"Instance": "Geometric mean", "Speed-up": f"{mean:.1f}"})
    section.target(text, failure or measured, not failure and mean >= 5)
    return section


def limits(bench, options):
    section = Section("Where proofs stop", f"`--optimal --time-limit {options.long_limit:g}`.")
    hard = [
        (bench.generate(families.huge, 10, 30),),
        (bench.generate(families.identical, 10, 40),),
        (bench.generate(families.identical, 6, 30, top=10**6),),
        (bench.generate(families.ratings, 70, 190),),
        (bench.generate(families.points, 50, 250),),
        (bench.generate(families.correlated, 50, 150),),
        (bench.generate(families.correlated, 100, 1000),),
        (bench.generate(families.capped, 100, 1000), GENERAL),
        (close := bench.generate(families.correlated, 40, 400),),
        (close, GENERAL),
    ]
    runs = [bench.prove(case, options.long_limit, *flags) for case, *flags in hard]
    for (case, *flags), ours in zip(hard, runs):
        section.add(" ".join([case.label, *flags]), our_cells(ours), ours=ours)
    best = min(runs[-2:], key=lambda run: run.ratio or math.inf)
    section.target(f"{close.label}: proven ratio <= {CLOSE}", proven(best), best.within(CLOSE))
    valid, longest = sum(not run.failure for run in runs), max(run.solve_seconds for run in runs)
    text = f"With a time limit of {options.long_limit:g} s: a valid certificate, written and checked in time"
    measured = f"{valid} of {len(runs)} valid, {sum(run.optimal for run in runs)} proven; longest {longest:.1f} s"
    section.target(text, measured, valid == len(runs) and longest <= options.long_limit)
    return section


def estates(bench, options):
    method = f"`--optimal --time-limit {options.limit:g}`. The median item is worth a hundredth of the cash."
    section, pairs = Section("Estates with unequal shares and cash", method), []
    for heirs, items, cash in ((3, 20, 10**7), (4, 40, 10**5), (6, 60, 20_000), (6, 60, 10**7)):
        runs = {
            heading: bench.prove(
                bench.generate(families.estate, heirs, items, median=cash // 100, **money), options.limit
            )
            for heading, money in (("Items alone", {}), ("With cash", {"cash": cash}))
        }
        section.add(f"{heirs} heirs, {items} items, {cash:,} units of cash", paired_cells(runs), **runs)
        pairs.append(list(runs.values()))
    close = sum(ours.within(CLOSE) for pair in pairs for ours in pair)
    section.target(f"Estates: proven ratio <= {CLOSE}", f"{close} of {2 * len(pairs)}", close == 2 * len(pairs))
    worst = max(with_cash.seconds / without.seconds for without, with_cash in pairs)
    section.target("Estates: with cash, at most 3 times the time without", f"at worst {worst:.1f} times", worst <= 3)
    return section
