"""Run nashcert, nashcheck and the peers on one instance, each as a whole process."""

import json
import math
import statistics
import sys

import attrs

from tests.benchmarks.jobs import JOBS
from tests.benchmarks.process import run_python
from tests.benchmarks.runs import Case, Ours, Peer

HARD_LIMIT = 300  # seconds, for a run of ours that has no time limit
GRACE = 2  # seconds past its time limit, after which a peer is killed


def _failure(run):
    return "killed at the hard limit" if run["killed"] else f"exit code {run['status']}" if run["status"] else ""


class Bench:
    """Keeps instances in a scratch folder, and measures each run once however many groups ask for it."""

    def __init__(self, folder):
        self.folder, self._cases, self._runs = folder, {}, {}

    def write(self, label, instance):
        if label not in self._cases:
            path = self.folder / f"{len(self._cases)}.json"
            path.write_text(instance if isinstance(instance, str) else json.dumps(instance, separators=(",", ":")))
            self._cases[label] = Case(label, path, path)
        return self._cases[label]

    def generate(self, family, agents, goods, seed=1, **shape):
        details = "".join(f", {name} {value:,}" for name, value in shape.items())
        label = f"{family.__name__} {agents:,} x {goods:,}{details}, seed {seed}"
        return self._cases.get(label) or self.write(label, family(agents, goods, seed, **shape))

    def job(self, name, seed):
        return self._cases.get(name) or self.write(name, JOBS[name](seed))

    def solve(self, case, *flags, limit=HARD_LIMIT):
        if (case, flags) not in self._runs:
            self._runs[case, flags] = self._solve(case, flags, limit)
        return self._runs[case, flags]

    def prove(self, case, limit, *flags):
        return self.solve(case, "--optimal", "--time-limit", f"{limit:g}", *flags, limit=limit + 30)

    def peer(self, name, case, ratio, limit):
        command = ["-m", "tests.benchmarks.peers", name.lower(), case.instance, "--ratio", ratio, "--time-limit", limit]
        run = self.run(f"{name} to {ratio}", case.label, command, limit + GRACE)
        if run["status"]:
            return Peer(name, min(run["seconds"], limit), failure=_failure(run) * (not run["killed"]))
        answer = json.loads(run["output"])
        return Peer(
            name,
            seconds=min(run["seconds"], limit),
            finished=answer["finished"] and run["seconds"] <= limit,
            ratio=answer.get("ratio"),
            utilities=answer.get("utilities"),
            failure="gave up" * (not answer["finished"] and run["seconds"] < limit),
        )

    def quicker_peer(self, case, ratio, limit):
        """The likely loser goes second, with the time that the first took. If neither ends, the tighter one counts."""
        names = ("SCIP", "HiGHS") if ratio == 1 else ("HiGHS", "SCIP")
        first = self.peer(names[0], case, ratio, limit)
        second = self.peer(names[1], case, ratio, first.seconds if first.finished else limit)
        if first.finished or second.finished:
            return second if second.finished else first
        return min(first, second, key=lambda peer: (bool(peer.failure), peer.ratio or math.inf))

    def median_seconds(self, label, commands, rounds):
        """For each named command. They take turns, so that a slow spell of the machine hits them all."""
        runs = [[self.run(name, label, each, HARD_LIMIT) for name, each in commands.items()] for _ in range(rounds)]
        times = [[math.inf if run["status"] else run["seconds"] for run in each] for each in zip(*runs)]
        return list(map(statistics.median, times))

    def run(self, what, label, arguments, limit, python=sys.executable):
        run = run_python(arguments, limit, python)
        trouble = f"; {_failure(run)}: {run['errors'][-300:]!r}" if run["status"] else ""
        print(f"{label}: {what}: {run['seconds']:.2f} s{trouble}", file=sys.stderr, flush=True)
        return run

    def _solve(self, case, flags, limit):
        certificate = self.folder / "certificate.json"
        certificate.unlink(missing_ok=True)
        command = ["-m", "nashcert", "solve", case.path, "-o", certificate, "--json", *case.flags, *flags]
        solve = self.run(" ".join(["solve", *flags]), case.label, command, limit)
        ours = Ours(solve["seconds"], solve["megabytes"])
        if solve["status"]:
            return attrs.evolve(ours, failure=f"solve: {_failure(solve)}")
        required = ["--require", "draw"] * ("--full-draw" in flags)
        check = self.run("nashcheck", case.label, ["-m", "nashcheck", certificate, "--json", *required], HARD_LIMIT)
        ours = attrs.evolve(ours, check_seconds=check["seconds"], check_megabytes=check["megabytes"])
        if check["status"]:
            return attrs.evolve(ours, failure=f"nashcheck: {_failure(check)}")
        verdict, allocation = json.loads(check["output"]), json.loads(solve["output"])["allocation"]
        return attrs.evolve(ours, ratio=verdict["ratio"], optimal=verdict["optimal"], allocation=allocation)
