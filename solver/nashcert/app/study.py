"""Read a job's files as its entries say."""

import csv
import hashlib
import io
import os
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

import attrs

from .. import inputs
from ..errors import InputError
from ..inputs import Reading, ReadOptions
from ..inputs.attempts import Attempt
from ..inputs.nouns import Nouns
from ..inputs.questions import Question
from ..inputs.recipe import stored
from ..inputs.recipe.record import Recipe
from ..inputs.rules.record import Rules
from ..inputs.rules.ruled import origin_of
from ..saving import save
from .folder import Entries, Folder
from .typed_rules import TypedRules, typed_rules

_KEPT_READINGS = 3  # one with the forms' rules, one without, and the one before the latest change


@attrs.frozen
class Study:
    folder: Folder
    entries: Entries
    typed: TypedRules
    options: ReadOptions
    attempt: Attempt

    @classmethod
    def of(cls, folder: Folder, entries: Entries) -> "Study":
        typed = typed_rules(entries.rules, folder)
        options = _options(folder, entries, typed.rules)
        return cls(folder, entries, typed, options, _read(folder, entries, options))

    @property
    def without_forms(self) -> Attempt:
        """What the files and the answers say by themselves."""
        return _read(self.folder, self.entries, _options(self.folder, self.entries, Rules()))

    @property
    def shown(self) -> Attempt:
        """A mistake in a form does not hide the reading."""
        return self.without_forms if self.attempt.error and self.without_forms.reading else self.attempt

    @property
    def questions(self) -> tuple[Question, ...]:
        return self.attempt.questions or self.shown.questions

    @property
    def nouns(self) -> Nouns:
        return self.shown.reading.nouns if self.shown.reading else Nouns()

    @property
    def row_problems(self) -> dict[str, str]:
        """What is wrong with rows of the forms, by their ids."""
        origin = origin_of(self.attempt.error)
        row = origin and self.typed.row_of(self.options.rules, origin)
        if not origin or not row:
            return dict(self.typed.problems)
        return {**self.typed.problems, row: str(self.attempt.error).rpartition(f"{origin.place}: ")[2]}

    @property
    def fingerprint(self) -> str | None:
        """None unless the job can be solved."""
        reading = self.attempt.reading
        return reading.instance.fingerprint if reading and not self.typed.problems else None

    def ready(self) -> Reading:
        if not self.attempt.reading or self.typed.problems:
            raise self.attempt.error or InputError("a rule needs mending first")
        return self.attempt.reading

    def save_recipe(self, path: Path) -> None:
        """Where the job cannot be solved, no recipe stays to say otherwise."""
        if not self.fingerprint or not self.attempt.recipe:
            path.unlink(missing_ok=True)
            return
        seed, title = self.entries.seed, self.entries.title
        settings: dict[str, str | bool] = {"optimal": True, "seed": seed, "full_draw": bool(seed), "title": title}
        recipe = attrs.evolve(self.attempt.recipe, solve={key: value for key, value in settings.items() if value})
        content = stored.dumps(recipe, path.parent)
        if not path.is_file() or path.read_bytes() != content:
            save(path, content)


def _options(folder: Folder, entries: Entries, typed: Rules) -> ReadOptions:
    """The forms have the last word: an answer that says the opposite is passed over."""
    forms = ReadOptions(rules=typed)
    options = ReadOptions(limits=[str(folder.input(name)) for name in entries.tables])
    for answer in entries.answers:
        with suppress(InputError):
            (answered := options.with_flags(answer.flags)).merged(forms)
            options = answered
    return options.merged(forms)


def _read(folder: Folder, entries: Entries, options: ReadOptions) -> Attempt:
    try:
        return attempted(Recipe(file=str(_main_file(folder, entries)), options=options))
    except InputError as error:
        return Attempt(error=error)


def attempted(recipe: Recipe) -> Attempt:
    """Always by a record, never by a path: a dropped file must not pass for a recipe, which could name any file."""
    return _attempted(recipe, repr(recipe), tuple(map(_stamp, recipe.files)))


@lru_cache(_KEPT_READINGS)
def _attempted(recipe: Recipe, *_: object) -> Attempt:
    return inputs.attempt(recipe)


def _stamp(path: str) -> int | None:
    """Somebody may edit a file in the folder."""
    return os.stat(path).st_mtime_ns if os.path.exists(path) else None


def _main_file(folder: Folder, entries: Entries) -> Path:
    if entries.grid is not None:
        kind, text = "typed", _as_csv(entries.grid)
    elif entries.pasted is not None:
        kind, text = "pasted", entries.pasted
    else:
        return folder.input(entries.main)
    if not text.strip():
        raise InputError(f"nothing is {kind} in yet; go back to step 1")
    content = text.encode()
    path = folder.input(f"{kind}-{hashlib.sha256(content).hexdigest()[:8]}.csv")
    if not path.exists():
        save(path, content)
    return path


def _as_csv(grid: list[list[str]]) -> str:
    """Without the rows and columns that were left empty."""
    columns = [column for column in zip(*grid) if any(map(str.strip, column))]
    rows = [row for row in zip(*columns) if any(map(str.strip, row))]
    csv.writer(text := io.StringIO(), lineterminator="\n").writerows(rows if rows[1:] else [])
    return text.getvalue()
