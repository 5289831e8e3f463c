"""The command `convert`."""

import json
from argparse import Namespace

from ..show.terminal import size
from . import streams
from .job import Job
from .outputs import STANDARD_OUTPUT, Outputs, written
from .reading import attempt, load, tell


def convert(arguments: Namespace, job: Job) -> int:
    if arguments.questions:
        return _questions(arguments, job)
    table_instead = arguments.table in STANDARD_OUTPUT and arguments.output in STANDARD_OUTPUT
    output = None if table_instead else arguments.output
    outputs = Outputs.checked(job.progress, arguments.file, output, arguments.table)
    reading = load(arguments, job)
    instance = reading.instance
    if arguments.table:
        from ..inputs.formats import clean_table

        outputs.write(arguments.table, clean_table.write(instance))
    if output:
        outputs.write(output, instance.text.encode("ascii"))
    job.progress.end()
    tell(reading, arguments, job)  # after the instance, which would push it off the screen
    kept = written({"Table": arguments.table, "Instance": output, "Recipe": arguments.save_recipe})
    counted = size(len(instance.agents), instance.copies, instance.divisible, reading.nouns)
    outputs.say(f"{counted}\n{kept}SHA-256 {instance.fingerprint}\n")
    return 0


def _questions(arguments: Namespace, job: Job) -> int:
    """A file that cannot be read yet is no failure here. Its fault is told beside the list."""
    found = attempt(arguments, job)
    job.progress.end()
    if found.error:
        streams.tell(str(found.error))
    streams.out(json.dumps([question.as_json() for question in found.questions], indent=1) + "\n")
    return 0
