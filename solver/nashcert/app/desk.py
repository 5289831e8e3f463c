"""What the server holds between requests, and the job that a request is about."""

import threading
from pathlib import Path
from typing import Any, cast

import attrs
from flask import current_app, g, redirect, url_for
from werkzeug import Response

from .folder import RECIPE, Folder, Library
from .search import Search
from .study import Study, answers_for_its_file


@attrs.frozen
class Desk:
    library: Library
    searches: dict[Path, Search] = attrs.field(factory=dict)
    """The latest of each job."""
    lock: threading.RLock = attrs.field(factory=threading.RLock)
    """Held while anything is written, so that two requests do not undo each other."""


def desk() -> Desk:
    return cast(Desk, current_app.extensions["desk"])


def folder() -> Folder:
    return cast(Folder, g.folder)


def search() -> Search | None:
    """The job's search, if it is running."""
    found = desk().searches.get(folder().path)
    return found if found and found.running else None


def studied() -> Study:
    """The job as it reads now. This keeps its `job.toml` up to date."""
    entries = folder().entries()
    if (answers := answers_for_its_file(folder(), entries)) != entries.answers:
        change(answers=answers)
    study = Study.of(folder(), folder().entries())
    with desk().lock:
        if study.entries == folder().entries():
            study.save_recipe(folder().path / RECIPE)
    return study


def change(**changes: Any) -> None:
    with desk().lock:
        folder().store(attrs.evolve(folder().entries(), **changes))


def go(endpoint: str, **values: Any) -> Response:
    return redirect(url_for(endpoint, **values), 303)
