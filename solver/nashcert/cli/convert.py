"""The command `convert`."""

from argparse import Namespace

from ..show.terminal import size
from .job import Job
from .outputs import STANDARD_OUTPUT, Outputs, written
from .reading import load, tell


def convert(arguments: Namespace, job: Job) -> int:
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
    kept = written({"Table": arguments.table, "Instance": output})
    outputs.say(
        f"{size(len(instance.agents), instance.copies, instance.divisible)}\n{kept}SHA-256 {instance.fingerprint}\n"
    )
    return 0
