"""Every file that can be made from a division. The code for each is imported only if it is asked for."""

from collections.abc import Callable, Iterator
from importlib.resources import files

import attrs

from ..errors import InputError
from ..show import exports, tally
from ..show.file_names import page_names
from ..show.occasion import Occasion
from ..show.systems import SYSTEMS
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
    """Those that suit this job, and can be made."""
    is_reviewing = division.occasion.nouns.copy == "review"
    suited = ((kind, handout) for kind, handout in HANDOUTS.items() if is_reviewing or kind not in SYSTEMS)
    return {kind: handout for kind, handout in suited if not handout.lacks(division.occasion)}


def _checker_page(_: Division) -> bytes:
    return files("nashcheck").joinpath("nashcheck.html").read_bytes()


def overview(division: Division) -> bytes:
    """The result as a page without script or link, to be shown within another."""
    from ..show import page

    return page.overview(division.outcome, division.occasion)


def calendar_note(division: Division) -> str | None:
    """Which dates the calendars among the pages cover, or why there are none though the goods have dates."""
    from ..show.rota.dates import Unclear, times

    try:
        found = times(division.outcome.goods, division.occasion)
    except Unclear as cause:
        return f"No calendar files: {cause}."
    days = sorted((f"{when.start:%Y%m%d}", f"{when.start.day} {when.start:%B %Y}") for when in found or ())
    return f"Calendar files are beside the pages, for {days[0][1]} to {days[-1][1]}." if days else None


def _report(division: Division) -> bytes:
    from ..show import page

    return page.render(division.outcome, division.certificate, division.saved_as, division.occasion)


def _lists(division: Division) -> bytes:
    from ..show import page

    return page.lists(division.outcome, division.occasion)


def _pages(division: Division) -> Files:
    from ..show import page
    from ..show.rota.dates import Unclear, times

    outcome, occasion, names = division.outcome, division.occasion, page_names(division.outcome.agents)
    yield from zip(names, page.own_pages(outcome, occasion))
    try:
        found = times(outcome.goods, occasion)
    except Unclear:  # `calendar_note` says so
        return
    if found:
        from ..show.rota.calendars import calendars

        made = zip(names, calendars(outcome, occasion, found))
        yield from ((f"{name.removesuffix('.html')}.ics", content) for name, content in made if content)


def _workbook(division: Division) -> bytes:
    from ..show.workbook import as_workbook

    return as_workbook(division.outcome, division.occasion)


def _json(division: Division) -> bytes:
    outcome, occasion = division.outcome, division.occasion
    read = (*occasion.reading.notes, *map(str, occasion.questions)) if occasion.reading else ()
    notes = [*read, *occasion.warnings(outcome), *division.notes, tally.in_words(division.terms)]
    return exports.as_json(outcome, [note for note in notes if note], occasion).encode("ascii")


def _for_system(kind: str, name: str, how: str, suffix: str) -> Handout:
    def lacks(occasion: Occasion) -> str | None:
        try:
            if reading := occasion.reading:
                SYSTEMS[kind].identifiers(reading.instance.agents, reading.instance.goods, occasion)
        except InputError as error:
            return str(error)
        return None

    def make(division: Division) -> bytes:
        return SYSTEMS[kind].export(division.terms)

    return Handout(f"Assignments for {name}", how, f"{kind}.{suffix}", make, lacks)


HANDOUTS = {
    "report": Handout(
        "Report", "The result and its proof, for you. It shows everyone's answers.", "report.html", _report
    ),
    "lists": Handout(
        "Lists",
        "To print or pass round: the rota's grid, class lists, or the estate's statement.",
        "lists.html",
        _lists,
    ),
    "pages": Handout(
        "Personal pages",
        "A page for each person, with their own answers only, and a calendar file where shifts have dates.",
        "pages",
        _pages,
    ),
    "xlsx": Handout("Workbook", "The result in a spreadsheet, sorted in several ways.", "result.xlsx", _workbook),
    "table": Handout(
        "Assignments",
        "A row for each assignment, for a mail merge.",
        "assignments.csv",
        lambda division: exports.as_table(division.terms),
    ),
    "hotcrp": _for_system("hotcrp", "HotCRP", "To upload as a bulk update of assignments.", "csv"),
    "easychair": _for_system("easychair", "EasyChair", "To upload under Assignment, Upload in CSV.", "csv"),
    "openreview": _for_system("openreview", "OpenReview", "In the form that its matcher writes.", "json"),
    "csv": Handout(
        "Table",
        "The result and the rules as CSV.",
        "result.csv",
        lambda division: exports.as_csv(division.outcome, division.occasion),
    ),
    "json": Handout("JSON", "The result and what is proven, for a program.", "result.json", _json),
    "certificate": Handout(
        "Certificate",
        "The proof. Whoever gets it can read everyone's answers and every rule, such as two people kept apart.",
        "certificate.json",
        lambda division: division.certificate,
    ),
    "checker": Handout(
        "Checker", "A page that verifies the certificate in a browser.", "nashcheck.html", _checker_page
    ),
}
