"""The four commands. Each imports the heavy libraries that it needs, and only after its arguments are checked."""

import os
import shlex
import time
from argparse import Namespace

import nashcheck

from ..errors import InputError
from ..model.clock import Clock
from ..model.settings import Settings, read_seconds
from ..show.exports import as_csv, as_json
from ..show.names import printable
from ..show.outcome import Outcome
from ..show.terminal import summary
from . import streams
from .convert import convert
from .job import Job
from .outputs import STANDARD_OUTPUT, Outputs, written
from .reading import read


def solve(arguments: Namespace, job: Job) -> int:
    settings, seconds = (
        Settings(arguments.epsilon, arguments.optimal, arguments.plain, arguments.seed, arguments.general_proof),
        read_seconds(arguments.limit),
    )
    clock = Clock(None if seconds is None else seconds - (time.monotonic() - job.started), job.progress.stage)
    files = {"Certificate": arguments.output, "Table": arguments.csv, "Report": arguments.report}
    outputs = Outputs.checked(job.progress, arguments.file, *files.values(), "-" if arguments.json else None)
    reading = read(arguments, job)
    if arguments.report:  # a page takes about as long as checking the instance and a small proof
        clock.reserve_for_checking(400_000 + len(reading.instance.agents) * len(reading.instance.goods))

    from ..run import run

    def stop() -> None:
        clock.stop()
        job.progress.remark("Ctrl-C again aborts")

    if settings.optimal:
        job.interrupts.on_first(stop)
        job.progress.remark("Ctrl-C keeps the best")
    result = run(reading.instance, settings, clock)
    outcome = Outcome.of(result.verdict, result.allocation)
    if arguments.output:  # first, so that a later failure loses no search
        outputs.write(arguments.output, result.certificate)
    if arguments.csv:
        outputs.write(arguments.csv, as_csv(outcome))
    if arguments.report:
        outputs.write(arguments.report, _page(outcome, result.certificate, arguments.output, job))
    if arguments.json:
        outputs.write("-", as_json(outcome, [*reading.notes, *result.notes]).encode("ascii"))
    else:
        kept = "" if arguments.output else "To keep a certificate that anyone can verify, add -o CERT.json\n"
        if arguments.output and arguments.output not in STANDARD_OUTPUT:
            kept = f"To verify: nashcheck {printable(shlex.quote(arguments.output))}\n"
        outputs.say(f"{summary(outcome, result.notes, outputs.screen)}\n{written(files)}{kept}")
    return 0


def report(arguments: Namespace, job: Job) -> int:
    outputs = Outputs.checked(job.progress, arguments.file, arguments.output, arguments.csv)
    job.progress.stage("checking the certificate")
    verdict = nashcheck.check(certificate := _content(arguments.file))
    if not verdict:
        job.progress.tell(f"{arguments.file}: not accepted, so nothing was written: {verdict.reason}")
        return verdict.status

    from ..show.page import allocation_in

    outcome = Outcome.of(verdict, allocation_in(certificate))
    outputs.write(arguments.output, _page(outcome, certificate, arguments.file, job))
    if arguments.csv:
        outputs.write(arguments.csv, as_csv(outcome))
    outputs.say(f"The certificate is valid.\n{written({'Table': arguments.csv, 'Report': arguments.output})}")
    return 0


def bounds(arguments: Namespace, job: Job) -> int:
    instance = read(arguments, job).instance
    job.progress.stage("computing the equilibrium")

    from .. import fisher

    found = fisher.compute(instance)
    job.progress.end()
    streams.out((fisher.as_json if arguments.json else fisher.as_text)(found) + "\n")
    return 0


COMMANDS = {command.__name__: command for command in (solve, convert, report, bounds)}


def _content(path: str) -> bytes:
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            return file.read()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror or error}); check the path") from None


def _page(outcome: Outcome, certificate: bytes, path: str | None, job: Job) -> bytes:
    job.progress.stage("writing the report")

    from ..show.page import render

    name = path and ("CERT.json" if path in STANDARD_OUTPUT else os.path.basename(path))
    return render(outcome, certificate, name)
