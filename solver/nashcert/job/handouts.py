"""Every file that can be made from a division. The code for each is imported only if it is asked for."""

from collections.abc import Callable, Iterator
from importlib.resources import files

import attrs

from ..show.occasion import Occasion
from .solving import Division

Files = Iterator[tuple[str, bytes]]
"""The name and the content of each file in a folder."""


@attrs.frozen
class Handout:
    label: str
    purpose: str
    file_name: str
    """A name to offer. That of a folder has no suffix."""
    make: Callable[[Division], bytes | Files]
    """Raises `InputError` if the input lacks what it needs."""
    lacks: Callable[[Occasion], str | None] = lambda _: None
    """What the input lacks for it, in a sentence. That is known before the search."""


def offered(division: Division) -> dict[str, Handout]:
    """Those that can be made for this job."""
    return {kind: handout for kind, handout in HANDOUTS.items() if not handout.lacks(division.occasion)}


def checker_page() -> bytes:
    return files("nashcheck").joinpath("nashcheck.html").read_bytes()


def _report(division: Division) -> bytes:
    from ..show.page import render

    return render(division.outcome, division.certificate, division.saved_as, division.occasion)


def _pages(division: Division) -> Files:
    from ..show.file_names import page_names
    from ..show.page import own_pages

    return zip(page_names(division.outcome.agents), own_pages(division.outcome, division.occasion))


def _workbook(division: Division) -> bytes:
    from ..show.workbook import as_workbook

    return as_workbook(division.outcome, division.occasion)


def _csv(division: Division) -> bytes:
    from ..show.exports import as_csv

    return as_csv(division.outcome, division.occasion)


def _json(division: Division) -> bytes:
    from ..show.exports import as_json

    outcome, occasion = division.outcome, division.occasion
    read = occasion.reading.notes if occasion.reading else ()
    notes = [*read, *occasion.warnings(outcome), *division.notes, occasion.tally(outcome)]
    return as_json(outcome, [note for note in notes if note], occasion).encode("ascii")


HANDOUTS = {
    "report": Handout(
        "Report", "The result and its proof, for you. It shows everyone's answers.", "report.html", _report
    ),
    "pages": Handout("Personal pages", "A page for each person, with their own answers only.", "pages", _pages),
    "xlsx": Handout("Workbook", "The result in a spreadsheet, sorted in several ways.", "result.xlsx", _workbook),
    "csv": Handout("Table", "The result and the rules as CSV.", "result.csv", _csv),
    "json": Handout("JSON", "The result and what is proven, for a program.", "result.json", _json),
    "certificate": Handout(
        "Certificate",
        "The proof. Whoever gets it can read everyone's answers and every rule, such as two people kept apart.",
        "certificate.json",
        lambda division: division.certificate,
    ),
    "checker": Handout(
        "Checker", "A page that verifies the certificate in a browser.", "nashcheck.html", lambda _: checker_page()
    ),
}
