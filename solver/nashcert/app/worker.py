"""The process that solves one run's recipe: `python -m nashcert.app.worker FOLDER`.

It reports its progress on standard output. A line on standard input stops the search and keeps the best result. The end
of standard input ends the process, so it does not outlive the server, however that dies.
"""

import json
import math
import os
import sys
import threading
from pathlib import Path

from .. import job
from ..errors import InputError, LimitError
from ..model.clock import Clock
from ..saving import save
from .runs import Ending, Run


def main(run: Run) -> None:
    clock: Clock = Clock(None, lambda stage: _report(stage, clock.ratio))
    threading.Thread(target=_obey, args=[clock], daemon=True).start()
    try:
        ending = _solve(run, clock)
    except (InputError, LimitError) as error:
        ending = Ending("failure", [str(error)])
    except MemoryError:
        ending = Ending("failure", ["the memory ran out"])
    except Exception as error:
        ending = Ending("failure", [f"internal error: {type(error).__name__}: {error}"])
    run.end(ending)


def _solve(run: Run, clock: Clock) -> Ending:
    clock.report("reading the file")
    reading = run.reading()
    assert reading.recipe
    settings = job.settings_of(reading.recipe.solve)
    found, seed = job.solve(reading, settings, clock), settings.seed or ""
    save(run.certificate, found.certificate)
    if isinstance(found, job.Conflict):
        return Ending("conflict", [found.counts], reading.instance.fingerprint, seed)
    return Ending("division", list(found.notes), reading.instance.fingerprint, seed, bool(clock.cut_short))


def _report(stage: str, ratio: float | None) -> None:
    try:
        print(json.dumps([stage, float(ratio) if ratio and math.isfinite(ratio) else None]), flush=True)
    except OSError:  # the server is gone
        os._exit(1)


def _obey(clock: Clock) -> None:
    while os.read(sys.stdin.fileno(), 1):
        clock.stop()
    os._exit(1)


if __name__ == "__main__":
    main(Run(Path(sys.argv[1])))
