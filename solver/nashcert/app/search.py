"""The server's side of a search, which runs in a process of its own: see `worker`."""

import json
import subprocess
import sys
import threading
import time
from contextlib import suppress

from .runs import Ending, Run


class Search:
    def __init__(self, run: Run) -> None:
        self.run, self.started = run, time.monotonic()
        self.stage, self.stopping = "starting", False
        self.ratio: float | None = None
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.worker", str(run.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            start_new_session=True,  # Ctrl-C is for the server
        )
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    @property
    def running(self) -> bool:
        return self._listener.is_alive()

    def stop(self) -> None:
        """Ask for the best result so far."""
        assert self._process.stdin
        self.stopping = True
        with suppress(OSError, ValueError):  # it has just ended
            self._process.stdin.write(b"\n")

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process:
            for line in self._process.stdout:
                with suppress(ValueError, TypeError):  # a library's own output
                    self.stage, self.ratio = json.loads(line)
            status = self._process.wait()
        if not self.run.ending:
            self.run.end(Ending("failure", [f"the search died (status {status}); the memory may have run out"]))
