"""Read a command's input file, and tell the user how it was read."""

import sys
from argparse import Namespace

from .. import inputs
from ..inputs import options
from .job import Job


def read(arguments: Namespace, job: Job) -> inputs.Reading:
    if arguments.file == "-" and sys.stdin is not None and sys.stdin.isatty():
        job.progress.end()  # the line would overwrite what is being typed
    job.progress.stage("reading the file")
    reading = inputs.read(arguments.file, options.from_arguments(arguments))
    for note in reading.notes:
        job.progress.tell(f"note: {note}")
    return reading
