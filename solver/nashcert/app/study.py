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
from ..inputs.nouns import parse
from ..inputs.questions import Question
from ..inputs.recipe import stored
from ..inputs.rules.record import Rules
from ..inputs.rules.ruled import origin_of
from ..inputs.rules.stored import paths
from ..model.nouns import Nouns
from ..saving import save
from .folder import Answer, Entries, Folder
from .lines import carried_over
from .typed_rules import TypedRules, typed_rules

_KEPT_READINGS = 3  # one with the forms' rules, one without, and the one before the latest change
_GRID = ("--layout", "wide", "--transpose", "--header-row", "1", "--scores")
"""What the page of the grid has told the user."""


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
    def file(self) -> str:
        return _main_file(self.entries)[0]

    @property
    def without_forms(self) -> Attempt:
        """What the files and the answers say by themselves, of all who take part."""
        named = Rules(participants=self.typed.rules.participants)
        return _read(self.folder, self.entries, _options(self.folder, self.entries, named))

    @property
    def shown(self) -> Attempt:
        """A mistake in a form does not hide the reading."""
        return self.without_forms if self.attempt.error and self.without_forms.reading else self.attempt

    @property
    def questions(self) -> tuple[Question, ...]:
        return self.attempt.questions or self.shown.questions

    @property
    def problem(self) -> str | None:
        """Why the files cannot be read as things stand."""
        if any(question.blocking for question in self.attempt.questions):
            return "a question about the file needs your answer first"
        return str(self.attempt.error) if self.attempt.error else None

    @property
    def nouns(self) -> Nouns:
        return self.shown.reading.nouns if self.shown.reading else parse(self.entries.nouns)

    @property
    def row_problems(self) -> dict[str, str]:
        """What is wrong with rows of the forms, by their ids."""
        message = str(self.attempt.error or "")
        if origin := origin_of(self.attempt.error):
            found = dict.fromkeys(
                self.typed.rows_of(self.options.rules, origin), message.rpartition(f"{origin.place}: ")[2]
            )
        else:
            found = self.typed.named_in(message.partition(": ")[2]) if message and self.without_forms.reading else {}
        return found | dict(self.typed.problems)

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
        settings: dict[str, str | bool] = {"optimal": True, **self.entries.heading}
        if self.entries.seed:
            settings |= {"seed": self.entries.seed, "full_draw": True}
        content = stored.dumps(attrs.evolve(self.attempt.recipe, solve=settings), path.parent)
        if not path.is_file() or path.read_bytes() != content:
            save(path, content)


def answers_for_its_file(folder: Folder, entries: Entries) -> list[Answer]:
    """After the main file has changed, each click follows its row or column, or is dropped."""
    file, kept = _main_file(entries)[0], list[Answer]()
    for answer in entries.answers:
        if not answer.click or answer.click.file == file:
            kept.append(answer)
            continue
        sheet = _read(folder, entries, _options(folder, attrs.evolve(entries, answers=kept), Rules())).sheet
        kept += filter(None, [carried_over(answer, sheet, file) if sheet else answer])
    return kept


def _options(folder: Folder, entries: Entries, typed: Rules) -> ReadOptions:
    """An answer is passed over if a form or a later answer says the opposite."""
    options = ReadOptions(limits=[str(folder.input(name)) for name in entries.tables], nouns=entries.nouns or None)
    if entries.grid is not None:
        options = options.with_flags(_GRID)
    later = ReadOptions(rules=typed)
    for answered in [ReadOptions().with_flags(answer.flags) for answer in reversed(entries.answers)]:
        with suppress(InputError):
            later = answered.merged(later)
    return options.merged(later)


def _read(folder: Folder, entries: Entries, options: ReadOptions) -> Attempt:
    try:
        name, typed = _main_file(entries)
        main = str(folder.input(name))
        if typed is not None and not typed.strip():
            raise InputError("there are no cells yet; type or paste them in step 1")
        if typed and not os.path.exists(main):
            save(main, typed)
        if stored.is_recipe(main):  # it could name any file on this computer
            raise InputError(f"{entries.main}: this is a recipe; give the file that holds the answers")
    except InputError as error:
        return Attempt(error=error)
    return _attempted(main, options, tuple(map(_stamp, [main, *paths(options.rules)])))


@lru_cache(_KEPT_READINGS)
def _attempted(main: str, options: ReadOptions, _: object) -> Attempt:
    return inputs.attempt(main, options)


def _stamp(path: str) -> int | None:
    """Somebody may edit a file in the folder."""
    return os.stat(path).st_mtime_ns if os.path.exists(path) else None


def _main_file(entries: Entries) -> tuple[str, bytes | None]:
    """Its name, and its content if that was typed or pasted."""
    if entries.grid is None and entries.pasted is None:
        return entries.main, None
    kind, text = ("pasted", entries.pasted or "") if entries.grid is None else ("typed", _as_csv(entries.grid))
    return f"{kind}-{hashlib.sha256(text.encode()).hexdigest()[:8]}.csv", text.encode()


def _as_csv(grid: list[list[str]]) -> str:
    """Without the rows and columns that were left empty."""
    columns = [column for column in zip(*grid) if any(map(str.strip, column))]
    rows = [row for row in zip(*columns) if any(map(str.strip, row))]
    csv.writer(text := io.StringIO(), lineterminator="\n").writerows(rows if rows[1:] else [])
    return text.getvalue()
