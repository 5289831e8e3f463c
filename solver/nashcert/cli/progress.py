"""One line on a terminal's standard error that says what a long run is doing."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Self

from . import streams

DELAY = 1.5
"""Seconds before the line first appears."""
_REDRAW = 0.2


class Progress:
    """A thread draws the line, so that the seconds go on counting through a long stage."""

    def __init__(self) -> None:
        self._stage, self._remark, self._drawn = "starting", "", False
        self._is_paused, self.paused_for = False, 0.0  # seconds
        self._lock, self._done = threading.Lock(), threading.Event()

    def __enter__(self) -> Self:
        if sys.stderr is not None and sys.stderr.isatty():
            threading.Thread(target=self._draw, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self.end()

    def stage(self, text: str) -> None:
        self._stage = text

    def remark(self, text: str) -> None:
        """Text that stays after the stage. This takes no lock, so a signal handler may call it."""
        self._remark = f" ({text})"

    def tell(self, message: str) -> None:
        """A message that stays on the screen, also where there is no terminal."""
        with self._lock:
            self._erase()
            streams.tell(message)

    @contextmanager
    def paused(self) -> Iterator[None]:
        """While the user is asked something, which takes no part of a time limit."""
        with self._lock:
            self._is_paused, since = True, time.monotonic()
            self._erase()
        try:
            yield
        finally:
            self._is_paused, self.paused_for = False, self.paused_for + time.monotonic() - since

    def end(self) -> None:
        with self._lock:
            self._done.set()
            self._erase()

    def _draw(self) -> None:
        started, pause = time.monotonic(), DELAY
        while not self._done.wait(pause):
            with self._lock:
                if not self._done.is_set() and not self._is_paused:
                    streams.err(
                        _over_line(f"{time.monotonic() - started - self.paused_for:.0f} s  {self._stage}{self._remark}")
                    )
                    self._drawn, pause = True, _REDRAW

    def _erase(self) -> None:
        if self._drawn:
            streams.err(_over_line(""))
            self._drawn = False


def _over_line(text: str) -> str:
    """Replace the current line with no escape sequence, and without wrapping."""
    room = streams.columns(sys.stderr) - 1
    return f"\r{text[:room]:{room}}\r"
