"""The command `solve`."""

import os
import time
from argparse import Namespace

from ..job import solving
from ..model.clock import Clock
from ..model.settings import Settings, read_seconds
from ..show import conflict, shell
from ..show.names import printable
from ..show.occasion import Occasion
from ..show.terminal import summary
from .job import Job
from .outputs import STANDARD_OUTPUT, written
from .reading import read
from .results import Results


def solve(arguments: Namespace, job: Job) -> int:
    settings, seconds = (
        Settings(arguments.epsilon, arguments.optimal, arguments.plain, arguments.seed, arguments.general_proof),
        read_seconds(arguments.limit),
    )
    clock = Clock(None if seconds is None else seconds - (time.monotonic() - job.started), job.progress.stage)
    results = Results(arguments, job, arguments.report, arguments.output)
    reading = read(arguments, job)
    outputs, source = results.outputs, None if arguments.file == "-" else arguments.file
    results.check(reading.instance.agents, Occasion.of(results.heading, reading))
    clock.reserve_for_checking(results.steps(reading.instance))

    def stop() -> None:
        clock.stop()
        job.progress.remark("Ctrl-C again aborts")

    if settings.optimal:
        job.interrupts.on_first(stop)
        job.progress.remark("Ctrl-C keeps the best")
    saved_as = "CERT.json" if arguments.output in STANDARD_OUTPUT else arguments.output
    found = solving.solve(reading, settings, clock, results.heading, source, saved_as)
    job.kept.append(found)
    if arguments.output:  # first, so that a later failure loses no search
        outputs.write(arguments.output, found.certificate)
    if isinstance(found, solving.Conflict):
        return _infeasible(found, arguments, results)
    files = written({"Certificate": arguments.output}) + results.write(found)
    if not arguments.json:
        text = summary(found.outcome, found.notes, outputs.screen, found.occasion, results.effort)
        outputs.say(f"{text}\n{files}{_to_verify(arguments.output, found.outcome.verdict.seed)}")
    return 0


def _infeasible(found: solving.Conflict, arguments: Namespace, results: Results) -> int:
    """The proof is the only file that is written."""
    verdict, occasion, outputs = found.verdict, found.occasion, results.outputs
    outputs.progress.tell(found.message)
    if arguments.json:
        outputs.write("-", conflict.as_json(verdict, found.message, occasion).encode("ascii"))
    else:
        unwritten = ", ".join(map(printable, results.asked_for.values()))
        unwritten = unwritten and f"Not written, as there is no division: {unwritten}\n"
        files = written({"Proof": arguments.output}) + unwritten
        outputs.say(f"{conflict.as_text(verdict, outputs.screen, occasion)}\n{files}{_to_verify(arguments.output)}")
    return verdict.status


def _to_verify(path: str | None, seed: str | None = None) -> str:
    if not path:
        return "To keep a certificate that anyone can verify, add -o CERT.json\n"
    words = ["nashcheck", shell.path(path), *([] if seed is None else shell.option("--seed", seed))]
    command = (os.name == "nt" and shell.for_cmd(words)) or shell.for_sh(words)
    return "" if path in STANDARD_OUTPUT else f"To verify: {command}\n"
