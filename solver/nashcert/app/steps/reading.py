"""Step 2: the sheet coloured by role, the questions, and anybody read back in a sentence."""

import shlex
from collections.abc import Sequence
from urllib.parse import unquote

import attrs
from flask import Blueprint, abort, jsonify, render_template, request
from werkzeug import Response

from ...errors import InputError
from ...inputs import ReadOptions
from ...inputs.cells.grid import letters
from ...inputs.options import flag_with
from ...inputs.recipe.roles import Role
from ...inputs.rules.stored import paths
from ...inputs.sheet import Sheet
from ...show.names import shortened
from .. import window
from ..desk import change, desk, folder, go, studied
from ..folder import Answer
from ..study import Study
from ..texts import readable

step = Blueprint("reading", __name__)

_HEADING = 30  # characters
CORRECTIONS = {
    "Where are the people?": {
        "Each row is one person": ["--no-transpose"],
        "Each column is one person": ["--transpose"],
    },
    "How is the sheet laid out?": {
        "A table with a cell for each pair": ["--layout", "wide"],
        "A list with a row for each pair": ["--layout", "long"],
        "Each person’s choices, in order": ["--layout", "choices"],
    },
    "What do the numbers mean?": {
        "The largest is the best": ["--scores"],
        "They are ranks: 1 is the best": ["--ranks"],
        "They say how much each minds": ["--burdens"],
    },
}
"""What can be said of any sheet, also where nothing is asked."""


@attrs.frozen
class Line:
    """A row or a column, whose role can be changed."""

    axis: str
    index: int
    name: str
    role: Role
    offers: dict[Role, tuple[str, ...]]


@step.get("/reading")
def page(refused: str = "") -> str:
    study = studied()
    sheet, error = study.shown.sheet, study.shown.error
    wrong = window.place_in(readable(error)) if error and not _names_side_table(study) else None
    number, left = wrong or (0, 0)
    at = request.args.get("row", number, int), request.args.get("left", left or 0, int)
    return render_template(
        "reading.html",
        study=study,
        reading=study.shown.reading,
        window=window.Window.at(sheet, *at) if sheet else None,
        wrong=wrong or (None, None),
        roles=window,
        letters=letters,
        corrections=CORRECTIONS,
        refused=refused,
    )


def _names_side_table(study: Study) -> bool:
    return any(name in str(study.shown.error) for name in study.entries.tables)


@step.get("/reading/sentence")
def read_back() -> Response:
    reading = studied().shown.reading or abort(404)
    typed = request.args.get("name", "").strip().casefold()
    names = [name.casefold() for name in reading.instance.agents]
    found = [i for i, name in enumerate(names) if name == typed] or [i for i, name in enumerate(names) if typed in name]
    return jsonify(sentence=readable(reading.sentence(found[0])) if found else "Nobody has that name.")


@step.post("/reading/answer")
def answer() -> Response:
    for question in studied().questions:
        if question.key == unquote(request.form["question"]):
            for k, option in enumerate(question.options):
                if request.form["option"] == str(k):
                    _add(Answer(question.text, option.label, list(option.flags)))
    return go("rules.page") if request.args.get("back") == "rules" else go(".page", answered=1)


@step.get("/reading/roles")
def roles() -> str:
    study = studied()
    sheet = study.shown.sheet or abort(404)
    lines = [
        _line(sheet, axis, at) for axis in ("column", "row") if (at := request.args.get(axis, type=int)) is not None
    ]
    return render_template("roles.html", lines=lines, nouns=study.nouns, roles=window, view=_view())


@step.post("/reading/roles/<any(row, column):axis>/<int:index>")
def give_role(axis: str, index: int) -> Response:
    study = studied()
    line = _line(study.shown.sheet or abort(404), axis, index)
    for role, flags in line.offers.items():
        if role == request.form["role"] != line.role:
            _add(Answer(line.name, window.label(role, study.nouns), list(flags)))
    return go(".page", **_view(), _anchor=f"{axis}-{index}")


def _view() -> dict[str, str]:
    """Which part of the sheet is in sight."""
    return {"row": request.args.get("top", "0"), "left": request.args.get("left", "0")}


def _line(sheet: Sheet, axis: str, at: int) -> Line:
    if not 0 <= at < (sheet.height if axis == "row" else sheet.width):
        abort(404)
    if axis == "row":
        names = [text for c, text in enumerate(sheet.cells(at)) if sheet.column_role(c) is Role.NAMES]
        name = _named(f"Row {sheet.number(at)}", names)
        return Line(axis, at, name, sheet.row_role(at), sheet.row_flags(at))
    above = (r for r in range(min(sheet.height, window.ROWS)) if sheet.row_role(r) is Role.HEADER)
    name = _named(f"Column {letters(at)}", [text for r in above for text in sheet.cells(r)[at : at + 1]])
    return Line(axis, at, name, sheet.column_role(at), sheet.column_flags(at))


def _named(line: str, texts: Sequence[str]) -> str:
    text = " ".join(texts).strip()
    return f"{line} ({shortened(text, _HEADING)})" if text else line


@step.post("/reading/correct")
def correct() -> Response:
    question, label = request.form["question"], request.form["label"]
    _add(Answer(question, label, CORRECTIONS.get(question, {}).get(label) or abort(404)))
    return go(".page")


@step.post("/reading/nouns")
def name_nouns() -> Response | str:
    nouns = [request.form[side].strip() for side in ("person", "good")]
    return _say("What they are called", " and ".join(nouns), flag_with("--nouns", ",".join(nouns)))


@step.post("/reading/flags")
def give_flags() -> Response | str:
    """A message may name a remedy for which there is no button."""
    typed = request.form["flags"].strip()
    try:
        return _say(f"Setting {typed}", "on", shlex.split(typed))
    except ValueError as error:
        return page(refused=str(error))


def _say(question: str, label: str, flags: Sequence[str]) -> Response | str:
    try:
        if paths(ReadOptions().with_flags(flags).rules):
            raise InputError("a setting cannot name a file here; add the file in step 1")
    except InputError as error:
        return page(refused=str(error))
    if flags:
        _add(Answer(question, label, list(flags)))
    return go(".page")


@step.post("/reading/undo")
def undo() -> Response:
    with desk().lock:
        answers = folder().entries().answers
        change(answers=[each for k, each in enumerate(answers) if str(k) != request.form["answer"]])
    return go(".page")


def _add(answer: Answer) -> None:
    with desk().lock:
        change(answers=[*(each for each in folder().entries().answers if each.question != answer.question), answer])
