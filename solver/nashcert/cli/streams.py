"""Standard output and standard error, either of which may be closed, full, or unable to show a name."""

import os
import sys
from contextlib import suppress
from typing import TextIO

from ..errors import InputError
from ..show.names import printable


def encoding(stream: TextIO | None) -> str:
    return getattr(stream, "encoding", None) or "utf-8"


def columns(stream: TextIO | None) -> int:
    """The width of the terminal, or 80 for anything else."""
    with suppress(OSError, ValueError):
        return (stream and os.get_terminal_size(stream.fileno()).columns) or 80
    return 80


def out(content: str | bytes) -> None:
    """Write to standard output. A failure is the command's failure."""
    if sys.stdout is None:
        raise InputError("cannot write to standard output: it is closed")
    try:
        _write(sys.stdout, content)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write to standard output: {error.strerror or error}") from None


def err(text: str) -> None:
    """Write to standard error. A failure there has nowhere to be reported."""
    if sys.stderr is not None:
        with suppress(OSError):
            _write(sys.stderr, text)


def tell(message: str) -> None:
    """One line on standard error."""
    err(f"nashcert: {printable(message)}\n")


def _write(stream: TextIO, content: str | bytes) -> None:
    rest = memoryview(content.encode(encoding(stream), "backslashreplace") if isinstance(content, str) else content)
    try:
        while rest:  # an unbuffered stream may take only a part, which its text layer would not notice
            rest = rest[stream.buffer.write(rest) :]
        stream.flush()
    except OSError:
        with open(os.devnull, "wb") as nowhere:  # or Python would fail again on what is buffered, at exit
            os.dup2(nowhere.fileno(), stream.fileno())
        raise
