"""Step 4: the fingerprint to publish, and then the seed."""

import io

from flask import Blueprint, render_template, request, send_file
from werkzeug import Response

from ..desk import change, studied

step = Blueprint("draw", __name__)


@step.get("/draw")
def page() -> str:
    study = studied()
    return render_template("draw.html", study=study, fingerprint=study.fingerprint)


@step.post("/draw")
def save() -> tuple[str, int]:
    change(seed=request.form["seed"].strip(), drawn_for=request.form["fingerprint"])
    studied()
    return "", 204


@step.get("/agreed.json")
def agreed() -> Response:
    text = studied().ready().instance.text
    return send_file(io.BytesIO(text.encode("ascii")), as_attachment=True, download_name="agreed.json")
