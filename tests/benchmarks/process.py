"""Wall time and peak memory of a whole process, killed at a hard limit. Linux and macOS.

A child's peak memory starts from that of its parent, and the benchmark holds large instances. So this file also
runs as a small launcher, which starts the command and measures it.
"""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def run_python(arguments, limit, python=sys.executable):
    """Run an interpreter. Return `seconds`, `megabytes`, `killed`, `status`, `output` and `errors`."""
    threads = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
    command = [sys.executable, "-I", "-S", __file__, str(limit), python, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT, env=os.environ | threads, check=True)
    output, _, figures = done.stdout.rpartition("\n")
    return json.loads(figures) | {"output": output, "errors": done.stderr}


def _launch(limit, command):
    start = time.perf_counter()
    child = os.posix_spawn(command[0], command, os.environ)
    signal.signal(signal.SIGALRM, lambda *_: os.kill(child, signal.SIGKILL))
    signal.setitimer(signal.ITIMER_REAL, limit)
    _, status, usage = os.wait4(child, 0)
    signal.setitimer(signal.ITIMER_REAL, 0)
    seconds, status = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
    megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 10**6
    killed = status == -signal.SIGKILL and seconds >= limit
    print("\n" + json.dumps({"seconds": seconds, "megabytes": megabytes, "killed": killed, "status": status}), end="")


if __name__ == "__main__":
    _launch(float(sys.argv[1]), sys.argv[2:])
