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
    blamed = {limit.section for limit in standing["conflict"].limits} if standing["conflict"] else set()
    rows = {key: _rows(form, study, reading, names) for key, form in FORMS.items()}
    return render_template(
        "rules.html",
        say=lambda text: text.format_map(nouns),
        sections=_sections(study, not reading or reading.answers is None, blamed),
        rows=rows,
        sides=reading.ruled.sides if reading and reading.ruled else (),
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
    return jsonify({key: standing[key] for key in ("count", "problems", "notices", "mend")} | {"standing": above})


def _is_bare(key: str, row: Row) -> bool:
    """Does it hold only what the page itself put there?"""
    return row.keys() <= ({"name"} if key.startswith(_LISTED_KEY) else {"way"})


def _standing(study: Study) -> dict[str, Any]:
    """What changes while one types."""
    conflict, reading = standing_conflict(study), study.shown.reading
    limits = conflict.limits if conflict else []
    blamed = {row: f"This conflicts with other rules: {limit.text}" for limit in limits for row in limit.rows}
    problems = {row: sentence(problem) for row, problem in (blamed | study.row_problems).items()}
    return {
        "study": study,
        "count": job.count(reading) if reading else "Not read yet",
        "conflict": conflict,
        "problems": problems,
        "notices": _new_names(study),
        "mend": next(iter(problems), "standing" if study.attempt.error or conflict else ""),
    }


def _new_names(study: Study) -> dict[str, str]:
    """A misspelt name would add somebody, or something."""
    before, after = study.without_forms.reading, study.attempt.reading
    if not before or not after:
        return {}
    added = {*after.instance.agents, *after.instance.goods} - {*before.instance.agents, *before.instance.goods}
    return {
        key: sentence(f"“{name}” is not in your files, and is added. Is it spelt right?")
        for key, row in study.typed.rows.items()
        for name in [*(person.name for person in row.person), *(good.name for good in row.good)]
        if name in added
    }


def _sections(study: Study, amounts: bool, blamed: set[str | None]) -> list[tuple[Section, bool]]:
    """Those that suit the job come first, and each says whether it is open."""
    can_keep = "keep" in study.entries.rules or divisions(folder())
    offered = [section for section in SECTIONS if section.key != "keep" or can_keep]
    offered.sort(key=lambda section: section.for_amounts != amounts)
    used = {section.key for section in offered for form in section.forms if form.key in study.entries.rules}
    return [(section, section.key in {offered[0].key, *used, *blamed}) for section in offered]


def _rows(form: Form, study: Study, reading: Reading | None, names: Mapping[str, list[str]]) -> list[Shown]:
    typed = dict(study.entries.rules.get(form.key, {}))
    if form.fills == "rules":
        recipe = study.without_forms.recipe
        return [Shown("0", typed.get("0", {}), as_mapping(recipe.options.rules) if recipe else {})]
    stated = {}
    if reading and reading.ruled:
        records = reading.ruled.goods if form.fills == "good" else reading.ruled.people
        stated = {record.name: as_mapping(record) for record in records}
    everyone = names[form.lists] if form.lists else []
    listed = []
    for name in everyone if len(everyone) <= _LISTED else []:
        key = _LISTED_KEY + hashlib.sha256(name.encode()).hexdigest()[:12]
        listed.append(Shown(key, typed.pop(key, {}) | {"name": name}, stated.get(name, {}), listed=True))
    return listed + [Shown(key, row, stated.get(row.get("name", ""), {})) for key, row in typed.items()]
