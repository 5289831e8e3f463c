"""A job's folder, which holds everything: the server keeps nothing that it could not read again.

app.json      what was entered, also where it makes no sense yet
inputs/       the files as they were given. None is ever changed, so each result's recipe stays true.
job.toml      the recipe, whenever the entries can be read
results/1/    the recipe as it was solved, and the certificate
"""

import json
import os
from pathlib import Path
from typing import Any

import attrs

from ..errors import InputError
from ..saving import save
from . import names

RECIPE, INPUTS, RESULTS = "job.toml", "inputs", "results"
HEADING = ("title", "date", "currency")
_ENTRIES = "app.json"
_VERSION = 1

Row = dict[str, str]
"""What was typed into each field of one row of a form."""
Typed = dict[str, dict[str, Row]]
"""For each form, its rows by their keys."""


@attrs.frozen
class Click:
    """The line of a sheet that was given a role. The flags name it by its position, which holds in this file alone."""

    file: str
    axis: str
    text: str
    role: str


@attrs.frozen
class Answer:
    """A question that was answered, or a role that was clicked."""

    question: str
    label: str
    flags: list[str]
    click: Click | None = None


@attrs.frozen(kw_only=True)
class Entries:
    title: str = ""
    date: str = ""
    currency: str = ""
    main: str = ""
    """The file in `inputs/` that holds people's answers."""
    tables: list[str] = attrs.field(factory=list)
    pasted: str | None = None
    grid: list[list[str]] | None = None
    """Either of these stands in for the main file."""
    nouns: str = ""
    answers: list[Answer] = attrs.field(factory=list)
    rules: Typed = attrs.field(factory=dict)
    seed: str = ""
    drawn_for: str = ""
    """The fingerprint when the seed was entered."""

    @property
    def heading(self) -> dict[str, str]:
        """Of the handouts, by its keys in a recipe."""
        return {key: text for key in HEADING if (text := getattr(self, key))}

    @property
    def name(self) -> str:
        return self.title or self.main or ("Pasted cells" if self.grid is None else "An estate")


@attrs.frozen
class Folder:
    path: Path

    @property
    def exists(self) -> bool:
        return os.path.isfile(self.path / _ENTRIES)

    @property
    def changed(self) -> float:
        return (self.path / _ENTRIES).stat().st_mtime

    def entries(self) -> Entries:
        file = self.path / _ENTRIES
        try:
            stored: dict[str, Any] = json.loads(file.read_bytes())
            if stored.pop("version") != _VERSION:
                raise InputError(f"{file}: a later nashcert wrote this job; install that to open it")
            for answer in stored["answers"]:
                answer["click"] = answer.get("click") and Click(**answer["click"])
            stored["answers"] = [Answer(**answer) for answer in stored["answers"]]
            return Entries(**stored)
        except InputError:
            raise
        except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
            raise InputError(f"{file}: cannot be read ({error}); the job's files are still in {INPUTS}/") from None

    def store(self, entries: Entries) -> None:
        save(self.path / _ENTRIES, json.dumps({"version": _VERSION} | attrs.asdict(entries), indent=1).encode())

    def input(self, name: str) -> Path:
        if not name or Path(name).name != name or name == "..":
            raise InputError(f"{name!r} is not the name of a file in the job's folder")
        return self.path / INPUTS / name

    def add_input(self, name: str, content: bytes) -> str:
        """Keep a file under a name that is safe and new, and give that name."""
        kept = names.unused(names.safe(name, "file"), os.listdir(self.path / INPUTS))
        save(self.input(kept), content)
        return kept


@attrs.frozen
class Library:
    """The folder that holds the jobs."""

    path: Path

    def prepare(self) -> None:
        make(self.path)

    def jobs(self) -> list[Folder]:
        """The latest first."""
        found = (Folder(path) for path in self.path.iterdir())
        return sorted((folder for folder in found if folder.exists), key=lambda folder: -folder.changed)

    def find(self, name: str) -> Folder | None:
        """A name counts only if the listing has it, so none leads elsewhere."""
        folder = Folder(self.path / name)
        return folder if name in os.listdir(self.path) and folder.exists else None

    def new(self, name: str, entries: Entries) -> Folder:
        folder = Folder(self.path / names.unused(names.safe(name, "job").replace(" ", "-"), os.listdir(self.path)))
        make(folder.path)
        make(folder.path / INPUTS)
        folder.store(entries)
        return folder


def make(path: Path) -> None:
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)  # people's answers are private
    except OSError as error:
        raise InputError(f"cannot make the folder {str(path)!r}: {error.strerror or error}") from None
