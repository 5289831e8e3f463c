"""The files that `solve` and `report` make from a checked division. Each form is imported only if it is asked for."""

from argparse import Namespace
from collections.abc import Sequence

from ..errors import InputError
from ..model.instance import Instance
from ..saving import check_distinct, check_folder, save_folder
from ..show import draw
from ..show.occasion import Occasion
from ..show.outcome import Outcome
from .job import Job
from .outputs import STANDARD_OUTPUT, Outputs, written


class Results:
    def __init__(self, arguments: Namespace, job: Job, report: str | None, *others: str | None) -> None:
        """Refuse what could not be written. `others` are the paths that the command itself writes."""
        self._job, self._report = job, report
        self._csv, self._xlsx, self._pages = arguments.csv, arguments.xlsx, arguments.pages
        self._seeded = getattr(arguments, "seed", None) is not None
        paths = [*others, self._csv, self._xlsx, report]
        self.outputs = Outputs.checked(job.progress, arguments.file, *paths)
        if self._pages in ("", *STANDARD_OUTPUT):
            raise InputError("--pages writes a file for each participant; name a folder")
        if self._pages:
            check_folder(self._pages)
            check_distinct(
                arguments.file, [*(path for path in paths if path and path not in STANDARD_OUTPUT), self._pages]
            )

    @property
    def asked_for(self) -> list[str]:
        return [path for path in (self._csv, self._xlsx, self._report, self._pages) if path]

    @property
    def effort(self) -> int:
        """For the summary's search for ties. Beside a public draw or a handout, it finds what the report would."""
        return draw.THOROUGH if self._seeded or self._report or self._xlsx or self._pages else draw.BRIEF

    def steps(self, instance: Instance) -> int:
        """How long the writing takes, in steps of the checker."""
        agents, goods = len(instance.agents), len(instance.goods)
        ties = draw.work(agents, goods, sum(min(copies, agents) for copies in instance.copies))
        overviews = (bool(self._report) + bool(self._xlsx)) * (400_000 + agents * goods)
        pages = bool(self._pages) * (400_000 + 1_000 * agents + 2 * ties)
        return overviews + pages + 2 * min(ties, self.effort) * (self.effort > draw.BRIEF)

    def check_pages(self, agents: Sequence[str]) -> None:
        if self._pages:
            from ..show.file_names import page_names

            check_folder(self._pages, page_names(agents))

    def write(self, outcome: Outcome, occasion: Occasion, certificate: bytes, certificate_path: str | None) -> str:
        """Write them all, and give the lines that say so."""
        stage, write = self._job.progress.stage, self.outputs.write
        if self._csv:
            from ..show.exports import as_csv

            write(self._csv, as_csv(outcome, occasion))
        if self._xlsx:
            stage("writing the workbook")
            from ..show.workbook import as_workbook

            write(self._xlsx, as_workbook(outcome, occasion))
        if self._report:
            stage("writing the report")
            from ..show.page import render

            name = "CERT.json" if certificate_path in STANDARD_OUTPUT else certificate_path
            write(self._report, render(outcome, certificate, name, occasion))
        if self._pages:
            stage("writing a page for each participant")
            from ..show.file_names import page_names
            from ..show.page import own_pages

            save_folder(self._pages, page_names(outcome.agents), own_pages(outcome, occasion))
        files = {"Table": self._csv, "Workbook": self._xlsx, "Report": self._report}
        return written(files | {"A page for each participant": self._pages})
