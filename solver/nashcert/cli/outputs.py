"""Where a command's results go: files, and standard output for at most one of them."""

import sys

import attrs

from ..errors import InputError
from ..saving import check_distinct, check_writable, save
from ..show.names import printable
from ..show.terminal import Screen
from . import streams
from .progress import Progress

STANDARD_OUTPUT = ("-", "/dev/stdout")


@attrs.frozen
class Outputs:
    progress: Progress
    stdout_taken: bool

    @classmethod
    def checked(cls, progress: Progress, source: str, *paths: str | None) -> "Outputs":
        """Refuse, before any work, what could not be written or would destroy the input or another result."""
        given = [path for path in paths if path is not None]
        files = [path for path in given if path not in STANDARD_OUTPUT]
        if len(given) - len(files) > 1:
            raise InputError("only one result can go to standard output; give the others a file name")
        for path in files:
            check_writable(path)
        check_distinct(0 if source == "-" else source, files)
        return cls(progress, len(given) > len(files))

    def write(self, path: str, content: bytes) -> None:
        if path in STANDARD_OUTPUT:
            self.progress.end()
            streams.out(content)
        else:
            save(path, content)

    def say(self, text: str) -> None:
        """Text for people. It gives way to a result on standard output."""
        self.progress.end()
        (streams.err if self.stdout_taken else streams.out)(text)

    @property
    def screen(self) -> Screen:
        stream = sys.stderr if self.stdout_taken else sys.stdout
        return Screen(max(40, min(streams.columns(stream) - 1, 100)), streams.encoding(stream))


def written(files: dict[str, str | None]) -> str:
    named = {kind: path for kind, path in files.items() if path and path not in STANDARD_OUTPUT}
    return "".join(f"{kind} written to {printable(path)}\n" for kind, path in named.items())
