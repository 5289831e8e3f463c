"""The commands that verify a result. They run in one folder that holds the files, and overwrite none of them."""

import os
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from .. import shell
from ..occasion import Occasion
from ..outcome import Outcome

_FILE_FLAGS = ("--limits",)


class Command(NamedTuple):
    sh: str
    cmd: str | None  # None if it cannot be typed there


class Steps(NamedTuple):
    certificate: str
    inputs: list[str]  # the file of values, and any that its flags name
    check: Command
    convert: Command
    compare: Command
    redraw: Command


class _Folder:
    """Gives each file its own name, also where capitals do not tell names apart."""

    def __init__(self) -> None:
        self.names: list[str] = []

    def add(self, path: str) -> str:
        taken, (stem, suffix) = {name.casefold() for name in self.names}, os.path.splitext(os.path.basename(path))
        options = (f"{stem}{f'-{k}' * (k > 1)}{suffix}" for k in count(1))
        self.names.append(next(name for name in options if name.casefold() not in taken))
        return shell.path(self.names[-1])


def steps(outcome: Outcome, occasion: Occasion, file_name: str | None) -> Steps:
    folder = _Folder()
    certificate, values = folder.add(file_name or "CERT.json"), folder.add(occasion.source or "VALUES")
    flags = list(_relocated(occasion.reading.flags if occasion.reading else (), folder))
    inputs, agreed, fresh = folder.names[1:], folder.add("as-read.json"), folder.add("fresh.html")
    seed = [] if outcome.verdict.seed is None else shell.option("--seed", outcome.verdict.seed)
    commands = [
        ["nashcheck", certificate],
        ["nashcert", "convert", values, *flags, "-o", agreed],
        ["nashcheck", certificate, "--instance", agreed, *seed],
        ["nashcert", "report", certificate, "-o", fresh],
    ]
    return Steps(folder.names[0], inputs, *(Command(shell.for_sh(each), shell.for_cmd(each)) for each in commands))


def _relocated(flags: tuple[str, ...], folder: _Folder) -> Iterator[str]:
    """A file that a flag names is in the folder too."""
    for before, word in zip(("", *flags), flags):
        flag, _, value = word.partition("=")
        if before in _FILE_FLAGS and os.path.isfile(word):
            yield folder.add(word)
        elif flag in _FILE_FLAGS and os.path.isfile(value):
            yield from (flag, folder.add(value))
        else:
            yield word
