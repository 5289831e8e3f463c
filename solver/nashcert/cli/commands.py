"""The commands. Each imports the heavy libraries that it needs, and only after its arguments are checked."""

from argparse import Namespace
from collections.abc import Callable

from .. import inputs
from ..errors import InputError
from ..job import Conflict, Rejected, heading_of, reopen
from ..saving import check_distinct
from ..show import conflict
from . import streams
from .convert import convert
from .job import Job
from .outputs import STANDARD_OUTPUT, Outputs, written
from .reading import read
from .results import Results
from .solve import solve


def report(arguments: Namespace, job: Job) -> int:
    results = Results(arguments, job, arguments.output)
    if not results.asked_for:
        raise InputError(
            "nothing to write: give -o HTML, --pages, --lists, --csv, --xlsx or --export; see nashcert report --help"
        )
    reading = _by_recipe(arguments, job) if arguments.recipe else None
    heading = heading_of({**(reading.recipe.solve if reading and reading.recipe else {}), **arguments.solve_options})
    job.progress.stage("checking the certificate")
    saved_as = "CERT.json" if arguments.file == "-" else arguments.file
    try:
        found = reopen(_content(arguments.file), reading, heading, arguments.recipe, saved_as)
    except Rejected as error:
        job.progress.tell(f"{arguments.file}: not accepted, so nothing was written: {error}")
        return error.status
    if isinstance(found, Conflict):
        job.progress.tell(f"{arguments.file}: proves that no division obeys the rules, so nothing was written")
        results.outputs.say(conflict.as_text(found.verdict, results.outputs.screen, found.occasion))
        return found.verdict.status
    results.check(found.outcome.agents, found.occasion)
    results.outputs.say(f"The certificate is valid.\n{results.write(found)}")
    return 0


def _by_recipe(arguments: Namespace, job: Job) -> inputs.Reading:
    job.progress.stage("reading the file")
    if not arguments.recipe.lower().endswith(".toml"):
        raise InputError("--recipe: give the .toml file that --save-recipe wrote")
    found = inputs.attempt(arguments.recipe)
    if not (reading := found.reading):
        raise found.error or InputError(f"{arguments.recipe}: cannot be read")
    for name in (arguments.recipe, *(reading.recipe.files if reading.recipe else ())):
        check_distinct(name, [path for path in arguments.outputs if path not in STANDARD_OUTPUT])
    return reading


def bounds(arguments: Namespace, job: Job) -> int:
    instance = read(arguments, job).instance
    if not instance.plain:
        found_rules = {"limits": instance.limits, "weights": instance.weights, "a divisible good": instance.divisible}
        rules = next((name for name, stated in found_rules.items() if stated), "a base, payments or negative values")
        raise InputError(f"the instance has {rules}, and the market knows no rules; `nashcert solve` proves a bound")
    job.progress.stage("computing the equilibrium")

    from .. import fisher

    found = fisher.compute(instance)
    job.progress.end()
    streams.out((fisher.as_json if arguments.json else fisher.as_text)(found) + "\n")
    return 0


def checker_page(arguments: Namespace, job: Job) -> int:
    from importlib.resources import files

    page = files("nashcheck").joinpath("nashcheck.html")
    outputs = Outputs.checked(job.progress, str(page), arguments.output)
    outputs.write(arguments.output, page.read_bytes())
    outputs.say(f"{written({'Checker': arguments.output})}Open it in a browser, and drop a certificate on it.\n")
    return 0


def app(arguments: Namespace, job: Job) -> int:
    job.progress.end()

    from ..app import serve

    return serve(arguments.folder, arguments.port, not arguments.no_browser)


COMMANDS: dict[str, Callable[[Namespace, Job], int]] = {
    "solve": solve,
    "convert": convert,
    "report": report,
    "bounds": bounds,
    "checker-page": checker_page,
    "app": app,
}


def _content(path: str) -> bytes:
    try:
        with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
            return file.read()
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror or error}); check the path") from None
