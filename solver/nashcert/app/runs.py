"""A run: the recipe as it was solved, the certificate, and how the search ended."""

import json
import os
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Literal

import attrs

from .. import inputs, job
from ..errors import InputError
from ..inputs import Reading
from ..inputs.questions import Option, Question
from ..saving import save
from .folder import RESULTS, Entries, Folder, make

CERTIFICATE = "certificate.json"
_ENDING, _QUESTIONS = "ending.json", "questions.json"


@attrs.frozen
class Ending:
    kind: Literal["division", "conflict", "failure"]
    messages: list[str]
    """The search's notes, the counts behind the conflict, or the cause of the failure."""
    fingerprint: str = ""
    seed: str = ""
    stopped: bool = False


@attrs.frozen
class Run:
    path: Path

    @property
    def number(self) -> int:
        return int(self.path.name)

    @property
    def recipe(self) -> Path:
        """Beside the job's own, so that it names the inputs alike."""
        return self.path.parents[1] / f"job-{self.number}.toml"

    @property
    def certificate(self) -> Path:
        return self.path / CERTIFICATE

    def reading(self) -> Reading:
        found = inputs.attempt(self.recipe)
        if found.error:
            raise found.error
        assert found.reading
        return attrs.evolve(found.reading, questions=self._questions())

    def _questions(self) -> tuple[Question, ...]:
        """Those that were open. The recipe has settled them as assumed, but the handouts must still warn of them."""
        file = self.path / _QUESTIONS
        stored = json.loads(file.read_bytes()) if file.exists() else []
        return tuple(Question(each["text"], [Option(**option) for option in each["options"]]) for each in stored)

    @property
    def ending(self) -> Ending | None:
        """None while the search runs, and if it died. It is written last."""
        try:
            return Ending(**json.loads((self.path / _ENDING).read_bytes()))
        except (OSError, ValueError, TypeError):
            return None

    def end(self, ending: Ending) -> None:
        save(self.path / _ENDING, json.dumps(attrs.asdict(ending), indent=1).encode())


def runs(folder: Folder) -> list[Run]:
    """The earliest first."""
    results = folder.path / RESULTS
    names = os.listdir(results) if results.is_dir() else []
    return sorted((Run(results / name) for name in names if name.isdecimal()), key=lambda run: run.number)


def divisions(folder: Folder) -> list[Run]:
    return [run for run in runs(folder) if (end := run.ending) and end.kind == "division" and run.certificate.exists()]


def next_run(folder: Folder, questions: Iterable[Question]) -> Run:
    """A run that gave no division gives up its number."""
    earlier = divisions(folder)
    run = Run(folder.path / RESULTS / str(earlier[-1].number + 1 if earlier else 1))
    make(run.path)
    for name in (_ENDING, CERTIFICATE):
        (run.path / name).unlink(missing_ok=True)
    save(run.path / _QUESTIONS, json.dumps([question.as_json() for question in questions], indent=1).encode())
    return run


def reopened(run: Run, entries: Entries) -> job.Division | job.Conflict:
    """The run's certificate, checked again."""
    return _reopened(run, job.heading_of(entries.heading), run.certificate.stat().st_mtime_ns)


@lru_cache(2)  # a result and the one before it
def _reopened(run: Run, heading: job.Heading, _: int) -> job.Division | job.Conflict:
    certificate = run.certificate.read_bytes()
    try:
        return job.reopen(certificate, run.reading(), heading, str(run.recipe), CERTIFICATE)
    except InputError:  # an input was edited or removed: the certificate still tells all but people's own words
        return job.reopen(certificate, None, heading, None, CERTIFICATE)
