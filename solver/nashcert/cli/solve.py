"""The command `solve`."""

import os
import time
from argparse import Namespace
from collections.abc import Sequence

import nashcheck

from ..errors import InfeasibleError
from ..model.clock import Clock
from ..model.settings import Settings, read_seconds
from ..show import shell
from ..show.names import printable
from ..show.occasion import Occasion
from ..show.outcome import Outcome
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
    results = Results(arguments, job, arguments.report, arguments.output, "-" if arguments.json else None)
    reading = read(arguments, job)
    instance, outputs = reading.instance, results.outputs
    results.check_pages(instance.agents)
    source = None if arguments.file == "-" else arguments.file
    occasion = Occasion(
        arguments.title or reading.title, arguments.date, arguments.currency or reading.currency, reading, source
    )
    clock.reserve_for_checking(results.steps(instance))

    from ..run import run

    def stop() -> None:
        clock.stop()
        job.progress.remark("Ctrl-C again aborts")

    if settings.optimal:
        job.interrupts.on_first(stop)
        job.progress.remark("Ctrl-C keeps the best")
    try:
        result = run(instance, settings, clock)
    except InfeasibleError as error:
        return _infeasible(error, arguments, results, occasion, [*reading.notes, *reading.warnings])
    job.kept.append((reading, result))
    outcome = Outcome.of(result.verdict)
    if arguments.output:  # first, so that a later failure loses no search
        outputs.write(arguments.output, result.certificate)
    files = written({"Certificate": arguments.output})
    files += results.write(outcome, occasion, result.certificate, arguments.output)
    if arguments.json:
        from ..show.exports import as_json

        notes = [*reading.notes, *occasion.warnings(outcome), *result.notes, occasion.tally(outcome)]
        outputs.write("-", as_json(outcome, [note for note in notes if note], occasion).encode("ascii"))
    else:
        verify = _to_verify(arguments.output, result.verdict.seed)
        outputs.say(f"{summary(outcome, result.notes, outputs.screen, occasion, results.effort)}\n{files}{verify}")
    return 0


def _infeasible(
    error: InfeasibleError, arguments: Namespace, results: Results, occasion: Occasion, notes: Sequence[str]
) -> int:
    """The proof is the only file that is written."""
    from ..show import conflict

    verdict, outputs = nashcheck.check(error.certificate), results.outputs
    if arguments.output:
        outputs.write(arguments.output, error.certificate)
    outputs.progress.tell(str(error))
    if arguments.json:
        outputs.write("-", conflict.as_json(verdict, str(error), notes, occasion).encode("ascii"))
    else:
        unwritten = ", ".join(map(printable, results.asked_for))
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
