"""Point from the limits of a proven conflict to where they can be changed."""

from pathlib import Path

import attrs

from .. import job
from ..inputs.rules.purposes import Purpose, purpose
from ..model.limits import Limit
from .runs import reopened, runs
from .study import Study


@attrs.frozen
class Blamed:
    name: str
    text: str
    rows: list[str]
    """The rows of the forms that state it."""
    section: str | None
    """One whose forms can overrule it."""
    place: str | None
    """Where it stands, if that is in a file."""
    may_yield: bool

    @property
    def anchor(self) -> str | None:
        return self.rows[0] if self.rows else self.section


@attrs.frozen
class Conflict:
    limits: list[Blamed]
    counts: str
    proof: Path


def standing_conflict(study: Study) -> Conflict | None:
    """That of the latest run, if nothing has changed since."""
    for run in runs(study.folder)[-1:]:
        if (ending := run.ending) and ending.kind == "conflict" and ending.fingerprint == study.fingerprint:
            found = reopened(run, study.entries)
            assert isinstance(found, job.Conflict)
            limits = [_blamed(study, *limit) for limit in found.limits]
            return Conflict(limits, ending.messages[0], run.certificate)
    return None


def _blamed(study: Study, position: int, name: str, text: str) -> Blamed:
    reading = study.ready()
    assert reading.ruled
    instance, origin = reading.instance, reading.ruled.origins[position]
    limit = instance.limits[position]
    about = {instance.agents[i] for i in limit.agents or ()} | {instance.goods[j] for j in limit.goods or ()}
    rows = study.typed.rows_of(study.options.rules, origin, about)
    place = (origin.place or study.entries.main) if origin.field in (None, "limits") else None
    may_yield = origin.field is not None and name not in study.options.rules.relax
    return Blamed(name, text, rows, _section(limit), place, may_yield)


def _section(limit: Limit) -> str | None:
    if purpose(limit) is Purpose.BEQUEST:
        return "bequests"
    if limit.per == "good" and limit.agents is None:
        return "places"
    return "loads" if limit.per == "agent" and limit.goods is None else None
