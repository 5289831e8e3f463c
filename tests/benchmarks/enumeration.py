"""The group that compares `--optimal` with enumeration, in one process."""

import json
import random
import statistics
import sys
import time

import nashcert
import nashcheck
from tests import oracle
from tests.benchmarks.process import ROOT
from tests.benchmarks.section import Section

RANDOM_INSTANCES = 1000


def _known(name):
    """Each line's instance, and its (served weight, product) or None if it is infeasible."""
    for line in (ROOT / "tests" / "nashcert" / name).read_text("utf-8").splitlines():
        case = json.loads(line)
        best = None if case.get("infeasible") else (case.get("served_weight", case.get("served")), int(case["product"]))
        yield case["instance"], best


def _random(generator, enumerate_):
    for seed in range(RANDOM_INSTANCES):
        yield (instance := generator(random.Random(seed))), enumerate_(instance)


def judge(instance, best, limit):
    """Whether the answer equals `best`, and whether it is proven."""
    try:
        result = nashcert.solve(instance, optimal=True, time_limit=limit)
    except nashcert.InfeasibleError as error:
        return best is None, nashcheck.check(error.certificate).infeasible
    except Exception as error:  # one fault should cost a target, not the rest of the run
        print(f"{instance}: {error!r}", file=sys.stderr)
        return False, False
    table = oracle.table_of(instance, result.allocation)
    return oracle.obeys(instance, table) and oracle.weighted_score(instance, table) == best, result.optimal


def enumeration(bench, options):
    section = Section("Small instances against enumeration", "The random ones come from `tests.oracle`, by seed.")
    for label, cases in {
        "Hard cases": _known("cases.jsonl"),
        "Hard cases with rules": _known("ruled_cases.jsonl"),
        "Random instances with zeros, ties, copies and caps": _random(oracle.random_instance, oracle.optimum),
        "Random instances with every kind of rule": _random(oracle.random_ruled_instance, oracle.best),
    }.items():
        verdicts, times, infeasible = [], [], 0
        for instance, best in cases:
            start = time.perf_counter()
            verdicts.append(judge(instance, best, options.limit))
            times.append(time.perf_counter() - start)
            infeasible += best is None
        bad = [position for position, verdict in enumerate(verdicts) if not all(verdict)]
        cells = {
            "Infeasible": f"{infeasible:,}",
            "Equal to enumeration": f"{sum(equal for equal, _ in verdicts):,}",
            "Proven": f"{sum(proven for _, proven in verdicts):,}",
            "Median (s)": f"{statistics.median(times):.3f}",
            "Slowest (s)": f"{max(times):.3f}",
        }
        section.add(label, cells, failed_positions=bad)
        measured = f"{len(verdicts) - len(bad):,} of {len(verdicts):,}"
        section.target(f"{label}: equal to enumeration, and proven", measured, not bad)
    return section
