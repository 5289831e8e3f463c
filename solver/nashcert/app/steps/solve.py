"""Step 5: the search, its progress, and the way out of a conflict."""

import time

from flask import Blueprint, abort, jsonify, render_template, request, send_file, url_for
from werkzeug import Response

from ... import job
from ...inputs.rules.record import EVERY_LIMIT
from ...show.figures import excess
from ..blame import standing_conflict
from ..desk import change, desk, folder, go, search, studied
from ..runs import next_run, runs
from ..search import Search

step = Blueprint("solve", __name__)

_GAP = "The gap so far: the best result may be about {} better than the one in hand."


@step.get("/solve")
def page() -> str:
    if running := search():
        return render_template("solving.html", now=_now(running))
    study, latest = studied(), runs(folder())[-1:]
    if conflict := standing_conflict(study):
        return render_template("conflict.html", conflict=conflict, relaxed=EVERY_LIMIT in study.options.rules.relax)
    ending = latest[0].ending if latest else None
    return render_template(
        "solve.html",
        study=study,
        count=job.count(study.ready()) if study.fingerprint else None,
        interrupted=bool(latest) and not ending,
        failure=ending.messages[0] if ending and ending.kind == "failure" else None,
    )


@step.post("/solve")
def start() -> Response:
    study = studied()
    with desk().lock:
        if study.fingerprint and not search():
            run = next_run(folder(), study.questions)
            study.save_recipe(run.recipe)
            desk().searches[folder().path] = Search(run)
    return go(".page")


@step.post("/solve/nearest")
def nearest() -> Response:
    """Let the limit that is named give way, or else all."""
    with desk().lock:
        typed = folder().entries().rules
        if name := request.form.get("limit"):
            change(rules=typed | {"yielding": typed.get("yielding", {}) | {str(time.time_ns()): {"name": name}}})
        else:
            change(rules=typed | {"relax": {"0": {"relax": "on"}}})
    return start()


@step.get("/solve/proof")
def proof() -> Response:
    conflict = standing_conflict(studied()) or abort(404)
    return send_file(conflict.proof, as_attachment=True, download_name="conflict.json")


@step.post("/solve/stop")
def stop() -> Response:
    if running := search():
        running.stop()
    return go(".page" if running else ".ended")


@step.get("/solve/progress")
def progress() -> Response:
    return jsonify(_now(running) if (running := search()) else {"next": url_for(".ended")})


@step.get("/solve/ended")
def ended() -> Response:
    endings = [run.ending for run in runs(folder())[-1:]]
    return go("result.page" if any(ending and ending.kind == "division" for ending in endings) else ".page")


def _now(running: Search) -> dict[str, object]:
    stage = running.stage.partition(":")[0]  # the rest is the gap, in the terminal's words
    return {
        "stage": f"{'Stopping: ' + stage if running.stopping else stage.capitalize()}…",
        "gap": _GAP.format(excess(running.ratio)) if running.ratio else "",
        "seconds": f"{time.monotonic() - running.started:.0f} s",
        "stopping": running.stopping,
    }
