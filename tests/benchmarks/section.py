"""What one group reports: a table, targets, the points of its chart, and the raw measurements."""

import math

import attrs

from tests.benchmarks.bench import Baseline, Ours


@attrs.define
class Section:
    title: str
    method: str
    rows: list = attrs.Factory(list)
    targets: list = attrs.Factory(list)
    points: list = attrs.Factory(list)
    measurements: list = attrs.Factory(list)

    def add(self, label, cells, **runs):
        """A row of the table, by heading, and the runs behind it."""
        self.rows.append({"Instance": label, **cells})
        self.measurements.append({"instance": label} | {name: _raw(run) for name, run in runs.items()})

    def target(self, text, measured, met):
        """`met` is None for a target that this run could not measure."""
        self.targets.append({"Target": text, "Measured": measured, "Result": _RESULTS[met]})

    def point(self, label, series, seconds, finished=True):
        self.points.append({"label": label, "series": series, "seconds": seconds, "finished": finished})

    def race(self, label, ours, done, baseline):
        self.point(label, "nashcert", ours.seconds, done)
        self.point(label, "MILP", baseline.seconds, baseline.finished)


_RESULTS = {True: "met", False: "**missed**", None: "not measured"}


def _raw(run):
    if not isinstance(run, Ours | Baseline):
        return run
    return attrs.asdict(run, filter=lambda field, _: field.name != "score")


def ratio_text(ratio):
    """Six decimals, rounded up."""
    return "none" if ratio is None else f"{math.ceil(round(ratio * 10**6, 6)) / 10**6:.6f}"


def worst_ratio(runs):
    return "a run failed" if any(run.failure for run in runs) else f"worst {ratio_text(max(r.ratio for r in runs))}"


def our_cells(ours):
    return {
        "Proven ratio": ours.failure or ("optimal" if ours.optimal else ratio_text(ours.ratio)),
        "solve (s)": f"{ours.solve_seconds:.2f}",
        "nashcheck (s)": f"{ours.check_seconds:.2f}",
        "Peak (MB)": f"{ours.megabytes:,.0f}",
    }


def race_cells(ours, done, baseline):
    """Our run beside the baseline's. There is a speed-up only where we reached the goal."""
    more = "" if baseline.finished else "> "
    return our_cells(ours) | {
        "MILP (s)": baseline.failure or f"{more}{baseline.seconds:.2f}",
        "MILP (MB)": f"{baseline.megabytes:,.0f}",
        "MILP's ratio": ratio_text(baseline.ratio),
        "Speed-up": f"{more}{baseline.seconds / ours.seconds:.1f}" if done and not baseline.failure else "",
    }


def proof_cells(ours, baseline):
    """`race_cells` for the optimum, and how the baseline's allocation compares with ours in exact arithmetic."""
    if baseline.score is None or ours.score is None:
        product = "none" if baseline.score is None else ""
    else:
        product = "equal" if baseline.score == ours.score else "lower" if baseline.score < ours.score else "higher"
    return race_cells(ours, ours.optimal, baseline) | {"MILP's product": product}
