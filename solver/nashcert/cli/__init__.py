"""The `nashcert` command, and the exit code of each way in which it can end."""

import gc
import os
import sys
import time

from ..errors import InputError, LimitError
from . import streams
from .arguments import parse
from .interrupts import Interrupts

__all__ = ["main"]

_NO_CHECKER = (
    "its checker, nashcheck, is missing or incomplete, as after `pip uninstall nashcheck`;"
    " install nashcert again, with `pip install --force-reinstall`"
)


def main(argv: list[str] | None = None) -> int:
    """Run one command. Without `argv`, it is the whole of this process."""
    started = time.monotonic()
    if argv is None:
        started -= time.process_time()  # Python's own start counts towards a time limit
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # threads only slow the small products down
        sys.set_int_max_str_digits(sys.int_info.default_max_str_digits)  # the environment must not move a limit
        gc.set_threshold(100_000)  # imports and instances make many objects, and few of them are garbage
    with Interrupts() as interrupts:
        try:
            return _run(argv, started, interrupts)
        except (Exception, KeyboardInterrupt) as error:
            # An extension module turns an interrupt during its import into an error of its own.
            status, message = _explain(KeyboardInterrupt() if interrupts.aborted else error)
        finally:
            if argv is None:
                gc.freeze()  # spares a last collection at exit
        if message:  # by now the failed work's memory is free
            streams.tell(message)
        return status


def _run(argv: list[str] | None, started: float, interrupts: Interrupts) -> int:
    try:
        arguments = parse(argv)
    except SystemExit as done:  # after --help or --version
        return int(done.code or 0)

    from . import commands, suffixes
    from .job import Job
    from .progress import Progress

    with Progress() as progress:
        job = Job(started, progress, interrupts)
        if argv is None:
            job.kept.append(job)  # a cycle, which is never freed once the collector is frozen
        status = commands.COMMANDS[arguments.command](arguments, job)
    for warning in suffixes.warnings(arguments) if status in (0, 5) else ():  # last, where it is seen
        streams.tell(f"warning: {warning}")
    return status


def _explain(error: BaseException) -> tuple[int, str]:
    match error:
        case KeyboardInterrupt():
            return 130, "interrupted"
        case BrokenPipeError():  # the reader left, as `head` does, and needs no message
            return 2, ""
        case InputError():
            return 2, str(error)
        case LimitError():
            return 3, str(error)
        case ImportError(name=str(name)) if name.partition(".")[0] == "nashcheck":
            return 4, _NO_CHECKER
        case MemoryError():
            return 3, "the memory ran out"
    return 4, f"internal error: {type(error).__name__}: {error}"
