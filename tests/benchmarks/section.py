"""What one group reports: a table, targets, the points of its chart, and the raw measurements."""

import math

import attrs

from tests.benchmarks.runs import Ours, Peer, welfare, welfare_of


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

    def race(self, label, ours, done, peer):
        """Two points of the chart."""
        self.points.append({"label": label, "series": "nashcert", "seconds": ours.seconds, "finished": done})
        self.points.append({"label": label, "series": peer.name, "seconds": peer.seconds, "finished": peer.finished})


_RESULTS = {True: "met", False: "**missed**", None: "not measured"}


def _raw(run):
    if not isinstance(run, Ours | Peer):
        return run
    return attrs.asdict(run, filter=lambda field, _: field.name not in ("allocation", "utilities"))


def ratio_text(ratio):
    """Six decimals, rounded up."""
    return "none" if ratio is None else f"{math.ceil(round(ratio * 10**6, 6)) / 10**6:.6f}"


def worst_ratio(runs):
    return "a run failed" if any(run.failure for run in runs) else f"worst {ratio_text(max(r.ratio for r in runs))}"


def proven(ours):
    return ours.failure or ("optimal" if ours.optimal else ratio_text(ours.ratio))


def time_cells(ours):
    seconds = {"solve (s)": f"{ours.solve_seconds:.2f}", "nashcheck (s)": f"{ours.check_seconds:.2f}"}
    return {"Proven ratio": proven(ours), **seconds}


def our_cells(ours):
    return time_cells(ours) | {"Peak (MB)": f"{ours.megabytes:,.0f}"}


def paired_cells(runs):
    """Runs side by side, each under its heading."""
    cells = {}
    for heading, ours in runs.items():
        cells[f"{heading}: ratio"] = proven(ours)
        cells[f"{heading}: solve + nashcheck (s)"] = f"{ours.solve_seconds:.2f} + {ours.check_seconds:.2f}"
    return cells


def peer_cells(peer):
    return {
        "Peer": peer.name,
        "Its time (s)": peer.failure or f"{'' if peer.finished else '> '}{peer.seconds:.2f}",
        "Its ratio": ratio_text(peer.ratio),
    }


def race_cells(ours, done, peer):
    """Our run beside the peer's. There is a speed-up only where we reached the goal."""
    speed_up = f"{'' if peer.finished else '> '}{peer.seconds / ours.seconds:.1f}" if done and not peer.failure else ""
    return time_cells(ours) | peer_cells(peer) | {"Speed-up": speed_up}


def comparison(case, ours, peer):
    """How the peer's allocation compares with ours."""
    if peer.utilities is None or ours.allocation is None:
        return "none" if peer.utilities is None else ""
    instance = case.load()
    theirs, mine = welfare(instance, peer.utilities), welfare_of(instance, ours.allocation)
    if theirs[0] == mine[0] and math.isclose(theirs[1], mine[1], rel_tol=1e-13):
        return "equal"
    return "lower" if theirs < mine else "higher"


def growth(section, name, pairs, most):
    """A target on how much longer, and larger, the second run of each pair may be."""
    time = max(after.seconds / before.seconds for before, after in pairs)
    memory = max(after.megabytes / before.megabytes for before, after in pairs)
    failure = max(run.failure for pair in pairs for run in pair)
    measured = failure or f"{time:.1f} times the time, {memory:.1f} times the memory"
    met = not failure and max(time, memory) <= most
    section.target(f"{name}: at most {most} times the time and the memory", measured, met)
