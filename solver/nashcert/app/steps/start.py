"""The first page: start a job, or open one."""

import time
from contextlib import suppress
from pathlib import PurePath

import attrs
from flask import Blueprint, abort, render_template, request
from werkzeug import Response

from ...errors import InputError
from .. import example_jobs, names
from ..desk import desk, go
from ..folder import Entries, Folder

step = Blueprint("start", __name__)

_HEIRS, _ITEMS = 3, 6  # in an empty grid


@step.get("/")
def home() -> str:
    library = desk().library
    jobs = [_listed(folder) for folder in library.jobs()]
    return render_template("home.html", jobs=jobs, library=library.path, examples=example_jobs.EXAMPLES)


def _listed(folder: Folder) -> dict[str, str]:
    title = folder.path.name
    with suppress(InputError):  # opening the job says what is wrong with it
        title = folder.entries().name
    changed = time.strftime("%d %b %Y, %H:%M", time.localtime(folder.changed)).lstrip("0")
    return {"name": folder.path.name, "title": title, "changed": changed}


def uploads() -> list[tuple[str, bytes]]:
    found = [(file.filename, file.read()) for file in request.files.getlist("files") if file.filename]
    if not found:
        raise InputError("no file came; choose one, and try again")
    return found


@step.post("/upload")
def upload() -> Response:
    """The largest file is offered as the one with the answers. With several, the next page lets that be changed."""
    files = sorted(uploads(), key=lambda file: -len(file[1]))
    name = _new(PurePath(names.safe(files[0][0], "job")).stem, Entries(), files)
    return go("files.page" if files[1:] else "reading.page", job=name)


@step.post("/example")
def example() -> Response:
    key = request.form["example"]
    chosen = example_jobs.EXAMPLES.get(key) or abort(404)
    entries = Entries(title=chosen.title, nouns=chosen.nouns)
    return go("reading.page", job=_new(key, entries, list(example_jobs.files(key).items())))


@step.post("/paste")
def paste() -> Response:
    return go("files.page", job=_new("pasted", Entries(pasted=""), []))


@step.post("/type")
def type_in() -> Response:
    grid = [["Item" if not r else "", *[""] * _HEIRS] for r in range(1 + _ITEMS)]
    return go("files.page", job=_new("estate", Entries(grid=grid, nouns="heir,item"), []))


def _new(name: str, entries: Entries, files: list[tuple[str, bytes]]) -> str:
    with desk().lock:
        for folder in [] if files else desk().library.jobs():
            with suppress(InputError):
                if folder.entries() == entries:  # an empty one, left from an earlier click
                    return folder.path.name
        folder = desk().library.new(name, entries)
        if kept := [folder.add_input(*file) for file in files]:
            folder.store(attrs.evolve(entries, main=kept[0], tables=kept[1:]))
    return folder.path.name
