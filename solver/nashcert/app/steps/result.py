"""Step 6: the overview, what changed, and the downloads."""

import io
import zipfile

from flask import Blueprint, abort, render_template, request, send_file
from werkzeug import Response

from ... import job
from ..desk import folder, studied
from ..runs import Run, divisions, reopened

step = Blueprint("result", __name__)

_MOVES = 500  # that are listed


def _chosen(number: int | None) -> Run:
    found = [run for run in divisions(folder()) if number in (None, run.number)]
    return found[-1] if found else abort(404)


def _division(run: Run) -> job.Division:
    found = reopened(run, folder().entries())
    return found if isinstance(found, job.Division) else abort(404)


@step.get("/result")
def page() -> str:
    if not (every := divisions(folder())):
        return render_template("no_result.html")
    run = _chosen(request.args.get("number", type=int))
    division, study, ending = _division(run), studied(), run.ending
    before = [each for each in every if each.number < run.number][-1:]
    assert ending
    return render_template(
        "result.html",
        study=study,
        run=run,
        every=every,
        ending=ending,
        current=(ending.fingerprint, ending.seed) == (study.fingerprint, folder().entries().seed),
        before=before[0] if before else None,
        changes=job.changes(_division(before[0]), division) if before else None,
        most_moves=_MOVES,
        handouts=job.offered(division),
        calendars=job.calendar_note(division),
        folder=folder().path,
    )


@step.get("/result/<int:number>/overview")
def overview(number: int) -> bytes:
    return job.overview(_division(_chosen(number)))


@step.get("/result/<int:number>/download/<kind>")
def download(number: int, kind: str) -> Response:
    division = _division(_chosen(number))
    handout = job.offered(division).get(kind) or abort(404)
    made = handout.make(division)
    if isinstance(made, bytes):
        return send_file(io.BytesIO(made), as_attachment=True, download_name=handout.file_name)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in made:
            archive.writestr(name, content)
    packed.seek(0)
    return send_file(packed, as_attachment=True, download_name=f"{handout.file_name}.zip")
