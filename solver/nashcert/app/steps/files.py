"""Step 1: the job's files, or the cells that stand in for them."""

from itertools import count, takewhile

from flask import Blueprint, render_template, request
from werkzeug import Response

from ..desk import change, desk, folder, go, search
from ..folder import HEADING
from ..runs import divisions, runs
from .start import uploads

step = Blueprint("files", __name__)


@step.get("/")
def resume() -> Response:
    entries = folder().entries()
    if search():
        return go("solve.page")
    if divisions(folder()):
        return go("result.page")
    return go("rules.page" if entries.rules else "reading.page" if entries.main else ".page")


@step.get("/files")
def page() -> str:
    return render_template("files.html")


@step.post("/files")
def save() -> tuple[str, int]:
    form = request.form
    grid = list(takewhile(bool, (form.getlist(f"row.{r}") for r in count())))
    change(**{key: form.get(key, "").strip() for key in HEADING}, pasted=form.get("pasted"), grid=grid or None)
    return "", 204


@step.post("/files/add")
def add() -> Response:
    with desk().lock:
        change(tables=folder().entries().tables + [folder().add_input(*file) for file in uploads()])
    return go(".page")


@step.post("/files/arrange")
def arrange() -> Response:
    main, removed = request.form.get("main"), request.form.get("remove")
    with desk().lock:
        entries = folder().entries()
        others = [name for name in entries.tables if name not in (main, removed)]
        if main in entries.tables:  # the answers to questions were about the other file
            change(main=main, tables=[entries.main, *others], answers=[])
        elif removed in entries.tables:
            change(tables=others)
            if not runs(folder()):
                folder().input(removed).unlink(missing_ok=True)
    return go(".page")


@step.post("/files/replace")
def replace() -> Response:
    """A later export. The fewest move from the latest result, unless that is changed among the rules."""
    with desk().lock:
        earlier = divisions(folder())
        keep = {"keep": {"0": {"keep": str(earlier[-1].number)}}} if earlier else {}
        change(main=folder().add_input(*uploads()[0]), pasted=None, grid=None, rules=folder().entries().rules | keep)
    return go("reading.page")
