"""Step 2: the sheet coloured by role, the questions, and anybody read back in a sentence."""

import shlex
from collections.abc import Mapping
from urllib.parse import unquote

from flask import Blueprint, abort, jsonify, render_template, request
from werkzeug import Response

from ...errors import InputError
from ...inputs import ReadOptions
from ...inputs.cells.grid import letters
from ...inputs.nouns import parse
from ...inputs.rules.stored import paths
from ...inputs.sheet import Sheet
from ...model.nouns import Nouns
from .. import window
from ..desk import change, desk, folder, go, studied
from ..folder import Answer
from ..lines import Line
from ..study import Study
from ..texts import readable

step = Blueprint("reading", __name__)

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


@step.get("/reading")
def page(refused: Mapping[str, str] | None = None) -> str:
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
        refused=refused or {},
        usual=Nouns(),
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
                    _add(Answer(question.text, option.label, list(option.flags)), replacing=False)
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
    for role in line.offers:
        if role == request.form["role"] != line.role:
            _add(line.given(role, window.label(role, study.nouns), study.file))
    return go(".page", **_view(), changed=f"{axis}-{index}")


def _view() -> dict[str, str]:
    """Which part of the sheet is in sight."""
    return {"row": request.args.get("top", "0"), "left": request.args.get("left", "0")}


def _line(sheet: Sheet, axis: str, at: int) -> Line:
    return Line(sheet, axis, at) if 0 <= at < (sheet.height if axis == "row" else sheet.width) else abort(404)


@step.post("/reading/correct")
def correct() -> Response:
    question, label = request.form["question"], request.form["label"]
    _add(Answer(question, label, CORRECTIONS.get(question, {}).get(label) or abort(404)))
    return go(".page")


@step.post("/reading/nouns")
def name_nouns() -> Response | str:
    nouns = ",".join(request.form[side].strip() for side in ("person", "good"))
    try:
        parse(nouns)
    except InputError:
        return page(refused={"nouns": "give one word for each, or its two forms, as in child/children"})
    change(nouns=nouns)
    return go(".page")


@step.post("/reading/flags")
def give_flags() -> Response | str:
    """A message may name a remedy for which there is no button."""
    typed = request.form["flags"].strip()
    try:
        if paths(ReadOptions().with_flags(flags := shlex.split(typed)).rules):
            raise InputError("a setting cannot name a file here; add the file in step 1")
    except ValueError as error:
        return page(refused={"flags": str(error)})
    if flags:
        _add(Answer(f"Setting {typed}", "on", flags))
    return go(".page")


@step.post("/reading/undo")
def undo() -> Response:
    with desk().lock:
        answers = folder().entries().answers
        change(answers=[each for k, each in enumerate(answers) if str(k) != request.form["answer"]])
    return go(".page")


def _add(answer: Answer, replacing: bool = True) -> None:
    with desk().lock:
        earlier = folder().entries().answers
        change(answers=[*(each for each in earlier if not replacing or each.question != answer.question), answer])
