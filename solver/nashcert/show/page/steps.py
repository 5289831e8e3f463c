"""The commands that verify a result. They run in one folder that holds the files, and overwrite none of them."""

import os
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from .. import shell
from ..occasion import Occasion
from ..outcome import Outcome


class Command(NamedTuple):
    sh: str
    cmd: str | None  # None if it cannot be typed there


class File(NamedTuple):
    name: str
    was: str | None  # the name that it had, which may be taken here; None for standard input


class Steps(NamedTuple):
    certificate: str
    inputs: list[File]  # the file of values, and any that its flags name
    beside_recipe: list[str]  # if that file is a recipe: the files that it names
    check: Command
    convert: Command
    compare: Command
    redraw: Command


class _Folder:
    """Gives each file its own name, also where capitals do not tell names apart."""

    def __init__(self) -> None:
        self.files: list[File] = []
        self._inputs: dict[str, str] = {}

    def add_input(self, path: str) -> str:
        """One workbook may hold both the values and the limits."""
        if (real := os.path.realpath(path)) not in self._inputs:
            self._inputs[real] = self.add(path)
        return self._inputs[real]

    def add(self, path: str | None) -> str:
        was = path and os.path.basename(path)
        taken, (stem, suffix) = {file.name.casefold() for file in self.files}, os.path.splitext(was or "VALUES")
        options = (f"{stem}{f'-{k}' * (k > 1)}{suffix}" for k in count(1))
        self.files.append(File(next(name for name in options if name.casefold() not in taken), was))
        return shell.path(self.files[-1].name)


def steps(outcome: Outcome, occasion: Occasion, file_name: str | None) -> Steps:
    folder = _Folder()
    certificate = folder.add(file_name or "CERT.json")
    values = folder.add_input(occasion.source) if occasion.source else folder.add(None)
    reading, is_recipe = occasion.reading, values.lower().endswith(".toml")
    read = reading.recipe.files if reading and reading.recipe else ()
    flags = list(_relocated(reading.flags if reading else (), read, folder))
    named = [os.path.relpath(path, os.path.dirname(occasion.source or "") or ".") for path in read if is_recipe]
    inputs, agreed, fresh = folder.files[1:], folder.add("as-read.json"), folder.add("fresh.html")
    seed = [] if outcome.verdict.seed is None else shell.option("--seed", outcome.verdict.seed)
    seed += ["--require", "draw"] * outcome.verdict.draw
    commands = [
        ["nashcheck", certificate],
        ["nashcert", "convert", values, *flags, "-o", agreed],
        ["nashcheck", certificate, "--instance", agreed, *seed],
        ["nashcert", "report", certificate, *["--recipe", values] * is_recipe, "-o", fresh],
    ]
    return Steps(
        folder.files[0].name, inputs, named, *(Command(shell.for_sh(each), shell.for_cmd(each)) for each in commands)
    )


def _relocated(flags: tuple[str, ...], read: tuple[str, ...], folder: _Folder) -> Iterator[str]:
    """A file that a flag names is in the folder too."""
    for before, word in zip(("", *flags), flags):
        flag, _, value = word.partition("=")
        if before.startswith("--") and word in read and os.path.isfile(word):
            yield folder.add_input(word)
        elif flag.startswith("--") and value in read and os.path.isfile(value):
            yield from (flag, folder.add_input(value))
        else:
            yield word
