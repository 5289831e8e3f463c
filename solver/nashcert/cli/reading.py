"""Read a command's input file, and tell the user how it was read."""

import sys
from argparse import Namespace
from contextlib import suppress

from .. import inputs
from ..inputs import options
from ..saving import check_distinct
from . import streams
from .job import Job
from .outputs import STANDARD_OUTPUT

_RESULTS = ("output", "table", "csv", "xlsx", "report")


def read(arguments: Namespace, job: Job) -> inputs.Reading:
    reading = load(arguments, job)
    tell(reading, arguments, job)
    return reading


def _paths(arguments: Namespace) -> list[str]:
    return [path for name in _RESULTS if (path := getattr(arguments, name, None))]


def load(arguments: Namespace, job: Job) -> inputs.Reading:
    for limits in arguments.limits or ():
        check_distinct(0 if limits == "-" else limits, [x for x in _paths(arguments) if x not in STANDARD_OUTPUT])
    if arguments.file == "-" and sys.stdin is not None and sys.stdin.isatty():
        job.progress.end()  # the line would overwrite what is being typed
    job.progress.stage("reading the file")
    return inputs.read(arguments.file, options.from_arguments(arguments))


def tell(reading: inputs.Reading, arguments: Namespace, job: Job) -> None:
    if arguments.command != "bounds":
        taken = getattr(arguments, "json", False) or any(path in STANDARD_OUTPUT for path in _paths(arguments))
        _show("".join(f"{line}\n" for line in reading.lines), stdout_taken=taken)
    for note in reading.notes:
        job.progress.tell(f"note: {note}")
    for warning in reading.warnings:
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
