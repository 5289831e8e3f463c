"""Where `solve` and `report` put the handouts that their flags ask for."""

from argparse import Namespace
from collections.abc import Sequence

from ..errors import InputError
from ..job import HANDOUTS, Division, calendar_note
from ..model.instance import Instance
from ..model.settings import Settings
from ..saving import check_distinct, check_folder, save_folder
from ..show import draw
from ..show.file_names import page_names
from ..show.occasion import Occasion
from .job import Job
from .outputs import STANDARD_OUTPUT, Outputs, written


class Results:
    def __init__(self, arguments: Namespace, job: Job, report: str | None, certificate: str | None = None) -> None:
        """Refuse what could not be written."""
        self._job, self._pages = job, arguments.pages
        paths = {"csv": arguments.csv, "xlsx": arguments.xlsx, "lists": arguments.lists, "report": report}
        files = [(kind, path) for kind, path in (*arguments.export, *paths.items()) if path is not None]
        self.outputs = Outputs.checked(
            job.progress, arguments.file, certificate, *(path for _, path in files), "-" if arguments.json else None
        )
        self.asked_for = files + [("pages", self._pages)] * bool(self._pages) + [("json", "-")] * arguments.json
        self._kinds = {kind for kind, _ in self.asked_for}
        if self._pages in ("", *STANDARD_OUTPUT):
            raise InputError("--pages writes a file for each participant; name a folder")
        if self._pages:
            check_folder(self._pages)
            paths_taken = (certificate, *(path for _, path in self.asked_for))
            check_distinct(arguments.file, [path for path in paths_taken if path and path not in STANDARD_OUTPUT])

    def effort(self, settings: Settings) -> int:
        """For the summary's search for ties. Beside a public draw or a handout, it finds what the report would."""
        return draw.THOROUGH if settings.seed is not None or self._kinds & {"report", "xlsx", "pages"} else draw.BRIEF

    def steps(self, instance: Instance, settings: Settings) -> int:
        """How long the writing takes, in steps of the checker."""
        agents, goods, effort = len(instance.agents), len(instance.goods), self.effort(settings)
        ties = draw.work(agents, goods, sum(min(copies, agents) for copies in instance.copies))
        overviews = len(self._kinds & {"report", "xlsx", "lists"}) * (400_000 + agents * goods)
        pages = bool(self._pages) * (400_000 + 1_000 * agents + 2 * ties)
        return overviews + pages + 2 * min(ties, effort) * (effort > draw.BRIEF)

    def check(self, agents: Sequence[str], occasion: Occasion) -> None:
        """Refuse, before the search, what cannot be made from this input."""
        for kind, _ in self.asked_for:
            if lacking := HANDOUTS[kind].lacks(occasion):
                raise InputError(f"--export {kind}: {lacking}")
        if self._pages:
            check_folder(self._pages, page_names(agents))

    def write(self, division: Division) -> str:
        """Write them all, and give the lines that say so."""
        lines = ""
        for kind, path in self.asked_for:
            self._job.progress.stage(f"writing: {HANDOUTS[kind].label}")
            if isinstance(made := HANDOUTS[kind].make(division), bytes):
                self.outputs.write(path, made)
            else:
                save_folder(path, made)
            lines += written({HANDOUTS[kind].label: path})
            if kind == "pages" and (note := calendar_note(division)):
                lines += f"{note}\n"
        return lines
