"""Where `solve` and `report` put the handouts that their flags ask for."""

from argparse import Namespace
from collections.abc import Sequence

from ..errors import InputError
from ..job import HANDOUTS, Division, Heading
from ..model.instance import Instance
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
        self._seeded = getattr(arguments, "seed", None) is not None
        self.heading = Heading(arguments.title, arguments.date, arguments.currency)
        paths = {"csv": arguments.csv, "xlsx": arguments.xlsx, "report": report, "pages": self._pages}
        paths["json"] = "-" if getattr(arguments, "json", False) else None
        self.asked_for: dict[str, str] = {kind: path for kind, path in paths.items() if path}
        files = [certificate, *(path for kind, path in paths.items() if kind != "pages")]
        self.outputs = Outputs.checked(job.progress, arguments.file, *files)
        if self._pages in ("", *STANDARD_OUTPUT):
            raise InputError("--pages writes a file for each participant; name a folder")
        if self._pages:
            check_folder(self._pages)
            check_distinct(arguments.file, [*(x for x in files if x and x not in STANDARD_OUTPUT), self._pages])

    @property
    def effort(self) -> int:
        """For the summary's search for ties. Beside a public draw or a handout, it finds what the report would."""
        return draw.THOROUGH if self._seeded or self.asked_for.keys() & {"report", "xlsx", "pages"} else draw.BRIEF

    def steps(self, instance: Instance) -> int:
        """How long the writing takes, in steps of the checker."""
        agents, goods = len(instance.agents), len(instance.goods)
        ties = draw.work(agents, goods, sum(min(copies, agents) for copies in instance.copies))
        overviews = len(self.asked_for.keys() & {"report", "xlsx"}) * (400_000 + agents * goods)
        pages = bool(self._pages) * (400_000 + 1_000 * agents + 2 * ties)
        return overviews + pages + 2 * min(ties, self.effort) * (self.effort > draw.BRIEF)

    def check(self, agents: Sequence[str], occasion: Occasion) -> None:
        """Refuse, before the search, what cannot be made from this input."""
        for kind in self.asked_for:
            if lacking := HANDOUTS[kind].lacks(occasion):
                raise InputError(f"--export {kind}: {lacking}")
        if self._pages:
            check_folder(self._pages, page_names(agents))

    def write(self, division: Division) -> str:
        """Write them all, and give the lines that say so."""
        for kind, path in self.asked_for.items():
            self._job.progress.stage(f"writing {path}")
            if isinstance(made := HANDOUTS[kind].make(division), bytes):
                self.outputs.write(path, made)
            else:
                save_folder(path, made)
        return written({HANDOUTS[kind].label: path for kind, path in self.asked_for.items()})
