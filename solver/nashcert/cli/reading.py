"""Read a command's input file, ask what it cannot tell, and say how it was read."""

import os
import sys
from argparse import Namespace
from contextlib import suppress
from typing import TYPE_CHECKING

import attrs

from .. import inputs
from ..errors import InputError
from ..inputs import options
from ..saving import check_distinct, check_writable, save
from . import asking, streams
from .job import Job
from .outputs import STANDARD_OUTPUT

if TYPE_CHECKING:
    from ..inputs.attempts import Attempt
    from ..inputs.recipe.record import Recipe


def read(arguments: Namespace, job: Job) -> inputs.Reading:
    reading = load(arguments, job)
    tell(reading, arguments, job)
    return reading


def attempt(arguments: Namespace, job: Job, answers: tuple[str, ...] = ()) -> "Attempt":
    if arguments.file == "-" and sys.stdin is not None and sys.stdin.isatty():
        job.progress.end()  # the line would overwrite what is being typed
    job.progress.stage("reading the file")
    given = options.from_arguments(arguments)
    return inputs.attempt(_source(arguments), given.with_flags(answers) if answers else given)


def load(arguments: Namespace, job: Job) -> inputs.Reading:
    if arguments.questions:
        raise InputError("--questions belongs to `nashcert convert`; run that with the same file and flags")
    if arguments.save_recipe:
        check_writable(arguments.save_recipe)
    found = attempt(arguments, job)
    if found.questions and not arguments.strict and arguments.file != "-" and asking.at_terminal():
        with job.progress.paused():
            found = asking.settled(found, lambda answers: attempt(arguments, job, answers))
    if found.error:
        raise found.error
    assert found.reading and found.recipe
    if found.questions and arguments.strict:
        more = f" {len(found.questions) - 1} more are open; `convert --questions` lists all." * bool(
            found.questions[1:]
        )
        raise InputError(f"--strict: {attrs.evolve(found.questions[0], blocking=True)}.{more}")
    _check_outputs(arguments, found.recipe)
    if arguments.save_recipe:
        _save(found.recipe, arguments)
    return found.reading


def _source(arguments: Namespace) -> "str | Recipe":
    if arguments.recipe is None:
        return str(arguments.file)
    from ..inputs.messages import at
    from ..inputs.recipe import stored

    with at(f"--recipe {arguments.recipe}"):
        return attrs.evolve(stored.load(arguments.recipe), file=arguments.file)


def _check_outputs(arguments: Namespace, recipe: "Recipe") -> None:
    """No output may replace a file that was read, though a recipe may be saved over itself."""
    outputs = [path for path in arguments.outputs if path not in STANDARD_OUTPUT]
    for name in recipe.files:
        check_distinct(0 if name == "-" else name, [*outputs, *filter(None, [arguments.save_recipe])])
    if arguments.recipe:
        check_distinct(arguments.recipe, outputs)


def _save(recipe: "Recipe", arguments: Namespace) -> None:
    from ..inputs.recipe import stored

    if not stored.is_recipe(path := arguments.save_recipe):
        raise InputError("--save-recipe: a recipe is known by its name; give it one that ends in .toml")
    recipe = attrs.evolve(recipe, solve={**recipe.solve, **getattr(arguments, "solve_options", {})})
    save(path, stored.dumps(recipe, os.path.dirname(os.path.realpath(path))))


def tell(reading: inputs.Reading, arguments: Namespace, job: Job) -> None:
    if arguments.command != "bounds":
        taken = getattr(arguments, "json", False) or any(path in STANDARD_OUTPUT for path in arguments.outputs)
        _show("".join(f"{line}\n" for line in reading.lines), stdout_taken=taken)
    for note in reading.notes:
        job.progress.tell(f"note: {note}")
    for question in reading.questions:
        job.progress.tell(f"WARNING: open question: {question}")
    for warning in reading.cautions:
        job.progress.tell(f"WARNING: {warning}")


def _show(text: str, *, stdout_taken: bool) -> None:
    """A standard output that fails is left to fail with the result, by when the files are written."""
    if stdout_taken:
        streams.err(text)
    elif sys.stdout is not None:
        with suppress(OSError):
            sys.stdout.buffer.write(f"{text}\n".encode(streams.encoding(sys.stdout), "backslashreplace"))
            if sys.stdout.isatty():
                sys.stdout.flush()
