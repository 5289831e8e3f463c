"""The command `solve`."""

import os
import time
from argparse import Namespace

from ..job import solving, stored
from ..model.clock import Clock
from ..model.settings import read_seconds
from ..show import conflict, shell
from ..show.disclosure import disclosure
from ..show.names import printable
from ..show.occasion import Occasion
from ..show.terminal import summary
from .job import Job
from .outputs import STANDARD_OUTPUT, written
from .reading import read
from .results import Results


def solve(arguments: Namespace, job: Job) -> int:
    seconds, given = read_seconds(arguments.limit), arguments.solve_options
    stored.settings_of(given | {"full_draw": False})  # fail before a long reading; the recipe may bring the seed
    results = Results(arguments, job, arguments.report, arguments.output)
    reading = read(arguments, job)
    options = {**(reading.recipe.solve if reading.recipe else {}), **given}
    settings, heading = stored.settings_of(options), stored.heading_of(options)
    results.check(reading.instance.agents, Occasion.of(heading, reading))
    spent = time.monotonic() - job.started - job.progress.paused_for
    clock = Clock(None if seconds is None else seconds - spent, job.progress.stage)
    clock.reserve_for_checking(results.steps(reading.instance, settings))

    def stop() -> None:
        clock.stop()
        job.progress.remark("Ctrl-C again aborts")

    if settings.optimal or settings.full_draw:
        job.interrupts.on_first(stop)
        job.progress.remark("Ctrl-C keeps the best")
    outputs, source = results.outputs, None if arguments.file == "-" else arguments.file
    saved_as = "CERT.json" if arguments.output in STANDARD_OUTPUT else arguments.output
    found = solving.solve(reading, settings, clock, heading, source, saved_as)
    job.kept.append(found)
    if arguments.output:  # first, so that a later failure loses no search
        outputs.write(arguments.output, found.certificate)
    if isinstance(found, solving.Conflict):
        return _infeasible(found, arguments, results)
    files = written({"Recipe": arguments.save_recipe, "Certificate": arguments.output}) + results.write(found)
    if not arguments.json:
        text = summary(found.outcome, found.notes, outputs.screen, found.occasion, results.effort(settings))
        private = outputs.screen.wrap(printable(disclosure(found.terms))) if arguments.output else []
        verify = _to_verify(arguments.output, found.outcome.verdict.seed, found.outcome.verdict.draw)
        outputs.say(f"{text}\n{files}" + "".join(f"{line}\n" for line in private) + verify)
    return 0


def _infeasible(found: solving.Conflict, arguments: Namespace, results: Results) -> int:
    """The proof is the only file that is written."""
    verdict, occasion, outputs = found.verdict, found.occasion, results.outputs
    outputs.progress.tell(message := f"{found.message} {conflict.RELAX}")
    if arguments.json:
        outputs.write("-", conflict.as_json(verdict, message, occasion).encode("ascii"))
    else:
        unwritten = ", ".join(printable(path) for _, path in results.asked_for)
        unwritten = unwritten and f"Not written, as there is no division: {unwritten}\n"
        files = written({"Proof": arguments.output}) + unwritten
        outputs.say(f"{conflict.as_text(verdict, outputs.screen, occasion)}\n{files}{_to_verify(arguments.output)}")
    return verdict.status


def _to_verify(path: str | None, seed: str | None = None, full_draw: bool = False) -> str:
    if not path:
        return "To keep a certificate that anyone can verify, add -o CERT.json\n"
    words = ["nashcheck", shell.path(path), *([] if seed is None else shell.option("--seed", seed))]
    words += ["--require", "draw"] * full_draw
    command = (os.name == "nt" and shell.for_cmd(words)) or shell.for_sh(words)
    return "" if path in STANDARD_OUTPUT else f"To verify: {command}\n"
