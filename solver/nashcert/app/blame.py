"""Point from the limits of a proven conflict to where they can be changed."""

from pathlib import Path

import attrs

from .. import job
from .forms import section_of
from .runs import reopened, runs
from .study import Study


@attrs.frozen
class Blamed:
    name: str
    text: str
    anchor: str
    """The row of a form that states it, or else the section whose forms can overrule it."""
    place: str | None
    """Where it stands, if not in a form."""


@attrs.frozen
class Conflict:
    limits: list[Blamed]
    counts: str
    proof: Path


def standing_conflict(study: Study) -> Conflict | None:
    """That of the latest run, if nothing has changed since."""
    for run in runs(study.folder)[-1:]:
        if (ending := run.ending) and ending.kind == "conflict" and ending.fingerprint == study.fingerprint:
            found = reopened(run, study.entries.title)
            assert isinstance(found, job.Conflict)
            limits = [_blamed(study, limit.position, limit.name, limit.text) for limit in found.limits]
            return Conflict(limits, ending.messages[0].rpartition("). ")[2], run.certificate)
    return None


def _blamed(study: Study, position: int, name: str, text: str) -> Blamed:
    origin = study.ready().ruled.origins[position]
    row = study.typed.row_of(study.options.rules, origin)
    return Blamed(
        name, text, row or section_of(origin.field), None if row or origin.place.startswith("--") else origin.place
    )
