"""Run nashcert, nashcheck and the baseline on one instance, each as a whole process."""

import json
import math
import statistics
import sys
from pathlib import Path

import attrs

import nashcheck
from tests.benchmarks.process import run_python

HARD_LIMIT = 300  # seconds, for a run of ours that has no time limit
GRACE = 5  # seconds past its time limit, after which the baseline is killed


@attrs.frozen
class Case:
    label: str
    path: Path  # what nashcert reads, with `flags`
    instance: Path  # the JSON form, which the baseline reads
    flags: tuple[str, ...] = ()


@attrs.frozen
class Ours:
    """`nashcert solve`, then `nashcheck` on its certificate. The ratio and the claims are the checker's."""

    solve_seconds: float
    solve_megabytes: float
    check_seconds: float = 0.0
    check_megabytes: float = 0.0
    ratio: float | None = None
    optimal: bool = False
    score: tuple[int, int] | None = None  # (served, product), for --optimal
    failure: str = ""

    @property
    def seconds(self):
        return self.solve_seconds + self.check_seconds

    @property
    def megabytes(self):
        return max(self.solve_megabytes, self.check_megabytes)

    def within(self, ratio):
        return self.ratio is not None and self.ratio <= ratio


@attrs.frozen
class Baseline:
    seconds: float  # a time-out counts as the limit
    megabytes: float
    finished: bool = False
    ratio: float | None = None
    score: tuple[int, int] | None = None
    failure: str = ""  # anything but a time-out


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

    def solve(self, case, *flags, limit=HARD_LIMIT):
        if (case, flags) not in self._runs:
            self._runs[case, flags] = self._solve(case, flags, limit)
        return self._runs[case, flags]

    def prove(self, case, limit):
        return self.solve(case, "--optimal", "--time-limit", f"{limit:g}", limit=limit + 30)

    def milp(self, case, ratio, limit):
        command = ["-m", "tests.benchmarks.milp", case.instance, "--ratio", ratio, "--time-limit", limit]
        run = self._run(f"MILP to {ratio}", case, command, limit + GRACE)
        if run["status"]:
            return Baseline(min(run["seconds"], limit), run["megabytes"], failure=_failure(run) * (not run["killed"]))
        answer = json.loads(run["output"])
        positive = [utility for utility in answer.get("utilities", ()) if utility]
        return Baseline(
            seconds=min(run["seconds"], limit),
            megabytes=run["megabytes"],
            finished=answer["finished"] and run["seconds"] <= limit,
            ratio=answer.get("ratio"),
            score=(len(positive), math.prod(positive)) if "utilities" in answer else None,
            failure="gave up" * (not answer["finished"] and run["seconds"] < limit),
        )

    def load_seconds(self, case):
        """The median of three processes that only parse the instance."""
        command = ["-c", "import json, sys; json.load(open(sys.argv[1]))", case.instance]
        return statistics.median(self._run("json.load", case, command, HARD_LIMIT)["seconds"] for _ in range(3))

    def _solve(self, case, flags, limit):
        certificate = self.folder / "certificate.json"
        certificate.unlink(missing_ok=True)
        command = ["-m", "nashcert", "solve", case.path, "-o", certificate, "--json", *case.flags, *flags]
        solve = self._run(" ".join(["solve", *flags]), case, command, limit)
        ours = Ours(solve["seconds"], solve["megabytes"])
        if solve["status"]:
            return attrs.evolve(ours, failure=f"solve: {_failure(solve)}")
        check = self._run("nashcheck", case, ["-m", "nashcheck", certificate, "--json"], HARD_LIMIT)
        ours = attrs.evolve(ours, check_seconds=check["seconds"], check_megabytes=check["megabytes"])
        if check["status"]:
            return attrs.evolve(ours, failure=f"nashcheck: {_failure(check)}")
        if "--optimal" in flags:
            whole = nashcheck.check(certificate)
            ours = attrs.evolve(ours, score=(whole.served, whole.product))
        verdict = json.loads(check["output"])
        return attrs.evolve(ours, ratio=verdict["ratio"], optimal=verdict["optimal"])

    def _run(self, what, case, arguments, limit):
        run = run_python(arguments, limit)
        trouble = f"; {_failure(run)}: {(run['errors'] or run['output'])[-300:]!r}" if run["status"] else ""
        print(f"{case.label}: {what}: {run['seconds']:.2f} s{trouble}", file=sys.stderr, flush=True)
        return run
