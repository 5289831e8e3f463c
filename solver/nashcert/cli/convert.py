"""The command `convert`."""

from argparse import Namespace

from ..show.terminal import size
from .job import Job
from .outputs import Outputs, written
from .reading import read


def convert(arguments: Namespace, job: Job) -> int:
    outputs = Outputs.checked(job.progress, arguments.file, arguments.output)
    instance = read(arguments, job).instance
    outputs.write(arguments.output, instance.text.encode("ascii"))
    kept = written({"Instance": arguments.output})
    outputs.say(f"{size(len(instance.agents), instance.copies)}\n{kept}SHA-256 {instance.fingerprint}\n")
    return 0
