"""The web application: a blueprint for each step, and what they share."""

from typing import Any

from flask import Flask, abort, g, jsonify, render_template, request, url_for
from jinja2 import StrictUndefined
from werkzeug import Response
from werkzeug.exceptions import HTTPException, InternalServerError, RequestEntityTooLarge

from ..errors import InputError, LimitError
from .desk import Desk, desk, folder
from .folder import Library
from .steps import draw, files, reading, result, rules, solve, start
from .texts import capital, readable, sentence, without_flags

UPLOAD_LIMIT = 100 * 10**6
"""Bytes in one request. Ten million values take about half of that."""
_ENVELOPE = 10**5  # bytes around the files of an upload
_TOO_LARGE = f"That is more than {UPLOAD_LIMIT // 10**6} MB. For a larger file, use the command nashcert solve."
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; style-src 'self' 'unsafe-inline'; base-uri 'none'; form-action 'self';"
        " frame-ancestors 'self'"
    ),
    "Referrer-Policy": "same-origin",  # the address holds the secret
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def site(library: Library) -> Flask:
    app = Flask(__package__)
    app.extensions["desk"] = Desk(library)
    app.config.update(MAX_CONTENT_LENGTH=UPLOAD_LIMIT + _ENVELOPE, MAX_FORM_MEMORY_SIZE=None)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(upload_limit=UPLOAD_LIMIT, too_large=_TOO_LARGE)
    app.jinja_env.filters.update(
        printable=readable, capital=capital, sentence=sentence, without_flags=without_flags, number="{:,}".format
    )
    app.register_blueprint(start.step)
    for module in (files, reading, rules, draw, solve, result):
        app.register_blueprint(module.step, url_prefix="/jobs/<job>")
    app.url_value_preprocessor(_find_job)
    app.url_defaults(_same_job)
    app.context_processor(lambda: {"entries": folder().entries()} if "folder" in g else {})
    app.after_request(_protect)
    for kind in (InputError, LimitError, OSError, HTTPException):
        app.register_error_handler(kind, _failure)
    return app


def _find_job(_: str | None, values: dict[str, Any] | None) -> None:
    if values and "job" in values:
        g.folder = desk().library.find(values.pop("job")) or abort(404)


def _same_job(endpoint: str, values: dict[str, Any]) -> None:
    if "folder" in g and endpoint.partition(".")[0] not in ("static", start.step.name):
        values.setdefault("job", folder().path.name)


def _protect(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


def _failure(error: Exception) -> tuple[Response | str, int]:
    status, problem = 400, str(error)
    if isinstance(error, InternalServerError) and (cause := error.original_exception):
        status, problem = 500, f"internal error: {type(cause).__name__}: {cause}"
    elif isinstance(error, HTTPException):
        status = error.code or status
        problem = _TOO_LARGE if isinstance(error, RequestEntityTooLarge) else error.description or error.name
    if request.accept_mimetypes.best != "text/html":
        return jsonify(problem=sentence(problem)), status
    came_from, home = request.referrer or "", url_for("start.home", _external=True)
    g.pop("folder", None)  # its entries may be what cannot be read
    return render_template(
        "failure.html", problem=problem, back=came_from if came_from.startswith(home) else home
    ), status
