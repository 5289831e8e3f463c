"""What Ctrl-C does: abort, or first ask a search to finish."""

import signal
from collections.abc import Callable
from contextlib import suppress
from typing import Self


class Interrupts:
    def __init__(self) -> None:
        self.aborted = False
        self._first: Callable[[], None] | None = None
        self._installed = False

    def __enter__(self) -> Self:
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:  # a shell's background job ignores it
            with suppress(ValueError):  # only the main thread gets signals
                signal.signal(signal.SIGINT, self._handle)
                self._installed = True
        return self

    def __exit__(self, *_: object) -> None:
        if self._installed:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def on_first(self, action: Callable[[], None]) -> None:
        """The next Ctrl-C calls this in place of aborting."""
        self._first = action

    def _handle(self, *_: object) -> None:
        action, self._first = self._first, None
        if action is None:
            self.aborted = True
            raise KeyboardInterrupt
        action()
