"""Step 3: the forms of the rules, with a running count."""

import hashlib
from collections.abc import Mapping
from typing import Any

import attrs
from flask import Blueprint, jsonify, render_template, request
from werkzeug import Response

from ... import job
from ...inputs import Reading
from ...inputs.rules.stored import as_mapping
from ..blame import standing_conflict
from ..desk import change, folder, studied
from ..folder import Row, Typed
from ..forms import FORMS, SECTIONS, Form, Section
from ..runs import divisions
from ..study import Study
from ..texts import sentence

step = Blueprint("rules", __name__)

_LISTED = 30  # up to so many people or goods have a row each from the start
_LISTED_KEY = "name"  # how the key of such a row starts


@attrs.frozen
class Shown:
    key: str
    typed: Row
    stated: Mapping[str, Any] = attrs.field(factory=dict)
    """What the files and answers say for each field."""
    listed: bool = False


@step.get("/rules")
def page() -> str:
    study = studied()
    reading = study.without_forms.reading or study.attempt.reading
    people, goods = (list(reading.instance.agents), list(reading.instance.goods)) if reading else ([], [])
    names = {"people": people, "goods": goods, "both": people + goods}
    nouns = attrs.asdict(study.nouns)
    nouns |= {key.capitalize(): noun[:1].upper() + noun[1:] for key, noun in nouns.items()}
    standing = _standing(study)
    rows = {key: _rows(form, study, reading, names) for key, form in FORMS.items()}
    return render_template(
        "rules.html",
        say=lambda text: text.format_map(nouns),
        sections=_sections(study, amounts=not reading or reading.answers is None),
        rows=rows,
        sides=reading.ruled.sides if reading else (),
        names=names,
        starts={"": "nothing: find the best afresh"}
        | {str(r.number): f"result {r.number}" for r in divisions(folder())},
        **standing,
    )


@step.post("/rules")
def save() -> tuple[str, int]:
    typed: Typed = {}
    for name, text in request.form.items():
        form, _, rest = name.partition(".")
        key, _, field = rest.partition(".")
        if form in FORMS and key.isalnum() and text.strip():
            typed.setdefault(form, {}).setdefault(key, {})[field] = text
    kept = {form: {key: row for key, row in rows.items() if not _is_bare(key, row)} for form, rows in typed.items()}
    change(rules={form: rows for form, rows in kept.items() if rows})
    return "", 204


@step.get("/rules/check")
def check() -> Response:
    standing = _standing(studied())
    above = render_template("standing.html", **standing)
    return jsonify(count=standing["count"], problems=standing["problems"], standing=above)


def _is_bare(key: str, row: Row) -> bool:
    """Does it hold only what the page itself put there?"""
    return row.keys() <= ({"name"} if key.startswith(_LISTED_KEY) else {"way"})


def _standing(study: Study) -> dict[str, Any]:
    """What changes while one types."""
    conflict, reading = standing_conflict(study), study.attempt.reading or study.shown.reading
    blamed = (
        {limit.anchor: f"This conflicts with other rules: {limit.text}" for limit in conflict.limits}
        if conflict
        else {}
    )
    return {
        "study": study,
        "count": job.count(reading) if reading else "Not read yet",
        "conflict": conflict,
        "problems": {row: sentence(problem) for row, problem in (blamed | study.row_problems).items()},
    }


def _sections(study: Study, amounts: bool) -> list[tuple[Section, bool]]:
    """Those that suit the job come first, and each says whether it is open."""
    can_keep = "keep" in study.entries.rules or divisions(folder())
    offered = [section for section in SECTIONS if section.key != "keep" or can_keep]
    offered.sort(key=lambda section: {amounts: 0, None: 1, not amounts: 2}[section.for_amounts])
    return [
        (section, section is offered[0] or any(form.key in study.entries.rules for form in section.forms))
        for section in offered
    ]


def _rows(form: Form, study: Study, reading: Reading | None, names: Mapping[str, list[str]]) -> list[Shown]:
    typed = dict(study.entries.rules.get(form.key, {}))
    if form.fills == "rules":
        recipe = study.without_forms.recipe
        return [Shown("0", typed.get("0", {}), as_mapping(recipe.options.rules) if recipe else {})]
    ruled = reading and reading.ruled
    records = {"good": ruled.goods, "person": ruled.people}.get(form.fills, ()) if ruled else ()
    stated = {record.name: as_mapping(record) for record in records}
    everyone = names[form.lists] if form.lists else []
    listed = []
    for name in everyone if len(everyone) <= _LISTED else []:
        key = _LISTED_KEY + hashlib.sha256(name.encode()).hexdigest()[:12]
        listed.append(Shown(key, typed.pop(key, {}) | {"name": name}, stated.get(name, {}), listed=True))
    return listed + [Shown(key, row, stated.get(row.get("name", ""), {})) for key, row in typed.items()]
