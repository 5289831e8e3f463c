"""Exporters that are known by a signature, whatever the size of the file, and how each is read.

HotCRP: src/listactions/la_getallrevpref.php and la_revpref.php. Moodle's Fair Allocation (mod_ratingallocate):
classes/ratings_and_allocations_table.php and its language packs. OpenReview: the CSV files of openreview-matcher.
The others publish no source, and are known from their exports.
"""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from nashcert.inputs.cells.grid import Grid, text
from nashcert.inputs.guess import naming
from nashcert.inputs.guess.candidate import Candidate
from nashcert.inputs.guess.outline import Outline
from nashcert.inputs.guess.survey import ENDS, Survey
from nashcert.inputs.lexicon import words
from nashcert.inputs.recipe.roles import Role, Use

EXACT = "# Values, of which the larger is better. An apostrophe before a name is no part of it."
"""The first line of a table that `convert` wrote."""


class Profile(NamedTuple):
    """A long table with fixed headings."""

    name: str
    signature: tuple[str, ...]
    """The headings that it always has."""
    columns: Mapping[str, str]
    """A heading -> its role. Any other is left out."""
    table: Mapping[str, Any]
    remark: str | None = None


_LONG = (
    Profile(
        "HotCRP",
        ("paper", "email", "preference"),
        {"paper": "good", "email": "id", "preference": "value", "conflict": "conflicts"}
        | dict.fromkeys(("first", "last", "given_name", "family_name", "name"), "participant")
        | dict.fromkeys(("notes", "action"), "conflicts: conflict"),
        {"numbers": "bids", "one_each": True},
        "It lacks reviewers and papers for which nothing was entered; a table of them after --limits adds them",
    ),
    Profile(
        "EasyChair",
        ("member #", "submission #", "bid"),
        {"member #": "id", "member name": "participant", "submission #": "good", "bid": "value"},
        {},
    ),
)
_PROFILE_ID = r"~[^\s,]+\d"
_COMPANIONS = 2  # of each rating in Moodle: its text, and whether it was allocated
_QUALTRICS = {"StartDate", "EndDate", "V1", "ResponseId", "ResponseID", "RecordedDate"}


def with_header(grid: Grid, outline: Outline) -> Outline:
    """Qualtrics has codes above its headings, and often IDs below them. Moodle's row of groups is no header."""
    top, body = outline.header[0], outline.body
    codes = list(map(text, grid.rows[top][:ENDS]))
    if _moodle_choices(dict(enumerate(map(text, grid.rows[top])))):
        return Outline([top], sorted(r for r in (*outline.header, *outline.around, *body) if r > top), [])
    if len(outline.header) > 1 or not body[1:]:
        return outline
    ids = text(grid.entry(body[1], 0)).startswith('{"ImportId"')
    if ids or (len(_QUALTRICS.intersection(codes)) > 1 and words.kind(grid.entry(body[0], 0)) == "text"):
        return Outline(body[:1], body[1 + ids :], [*outline.around, *body[1 : 1 + ids]])
    return outline


def recognise(survey: Survey) -> Candidate | None:
    """The whole reading, if the exporter is known and the user does not say otherwise."""
    readers: tuple[Callable[[Survey], Candidate | None], ...] = (_long, _openreview, _moodle)
    found = next(filter(None, (read(survey) for read in readers)), None)
    if not found or survey.options.layout not in (None, found.layout) or survey.options.transpose:
        return None
    found.columns |= {each.k: each.said for each in survey.columns if each.said}
    return found


def _long(survey: Survey) -> Candidate | None:
    labels = {c: label.casefold() for c, label in survey.headings.items()}
    for profile in _LONG:
        if set(profile.signature) <= set(labels.values()):
            columns = {c: Use.parse(profile.columns.get(label, "ignore")) for c, label in labels.items()}
            named = any(columns[each.k].role is Role.PARTICIPANT and each.filled for each in survey.columns)
            if not named:
                columns = {c: Use(Role.PARTICIPANT) if use.role is Role.ID else use for c, use in columns.items()}
            found = Candidate("long", columns=columns, table=dict(profile.table), options={"nouns": "reviewer,paper"})
            found.log.notes.append(
                f"read as an export of {profile.name}" + f". {profile.remark}" * bool(profile.remark)
            )
            return found
    return None


def _openreview(survey: Survey) -> Candidate | None:
    """A paper's ID, a reviewer's profile and their affinity."""
    if (
        survey.headed
        or len(survey.columns) != 3
        or not all(re.fullmatch(_PROFILE_ID, x) for x in survey.columns[1].cells)
    ):
        return None
    columns = dict(zip(survey.headings, map(Use, (Role.GOOD, Role.PARTICIPANT, Role.VALUE))))
    table = {"numbers": "amounts", "one_each": True}
    return Candidate("long", columns=columns, table=table, options={"nouns": "reviewer,paper"})


def _moodle_choices(labels: Mapping[int, str]) -> dict[int, list[str]]:
    """Each choice has its rating, and then columns that add a translated suffix to its heading."""
    choices = {}
    for c, label in labels.items() if any("-" in label for label in labels.values()) else ():
        following = (labels.get(c + k, "") for k in range(1, _COMPANIONS + 1))
        suffixes = [x.removeprefix(label) for x in following if label and x.startswith(label)]
        if suffixes and all(re.fullmatch(r" ?- ?\D+", suffix) for suffix in suffixes):
            choices[c] = suffixes
    kinds = set(map(tuple, choices.values()))
    sure = len(kinds) == 1 and (len(own := kinds.pop()) == _COMPANIONS or own[0].endswith("Text"))
    return choices if sure and len(choices) > 1 else {}


def _moodle(survey: Survey) -> Candidate | None:
    if not (choices := _moodle_choices(labels := survey.headings)):
        return None
    first, rows = min(choices), survey.outline.body
    leading = [each for each in survey.columns if each.k < first]
    named = naming.of_people(leading) or leading[-1:]
    restricted = not any(text(survey.grid.entry(rows[0], each.k)) for each in leading)
    texts = {c: survey.column(c + 1, rows[restricted:]) for c in choices}
    ranked = {each.kind for each in texts.values()} - {"blank"} == {"rank"}
    found = Candidate("wide", columns={c + ranked: Use(Role.GOOD, name=labels[c] if ranked else None) for c in choices})
    found.give(naming.identity(survey, leading), Role.ID)
    found.name_by(named)
    if restricted:
        found.rows[rows[0]] = Use(Role.GROUPS)
        found.give([x for x in leading[-1:] if x not in named and x.kind != "email"], Role.GROUPS)
    one_good = len(choices[first]) == _COMPANIONS
    found.table = {"numbers": "ranks" if ranked else "scores", "one_good": one_good, "zero_forbids": not ranked}
    found.options["nouns"] = "student,choice"
    return found


def prefer_completion(survey: Survey, found: Candidate) -> None:
    """Of a form's times, the one at which it was completed counts."""
    timed = [each for each in survey.columns[:3] if each.kind == "time" and not each.said]
    if len(timed) > 1 and timed[0] is survey.clock and found.columns.get(timed[0].k) == Use(Role.TIME):
        found.columns |= {timed[0].k: Use(Role.IGNORE), timed[1].k: Use(Role.TIME)}


def is_exact(grid: Grid) -> bool:
    first = " ".join(filter(None, map(text, grid.rows[0][:3]))) if grid.rows else ""
    return first.replace(",", "") == EXACT.replace(",", "")


def exact(survey: Survey) -> Candidate:
    """Our own table, in which nothing is open to doubt."""
    found = Candidate("wide", table={"exact": True, "numbers": "amounts"})
    beside = {"cap": Role.CAP, "entitlement": Role.WEIGHT, "earlier": Role.EARLIER, "pays": Role.PAYS}
    below = {"copies": Role.COPIES, "divisible": Role.DIVISIBLE}
    first, *rest = survey.headings
    found.columns = {first: Use(Role.NAMES)} | {c: Use(beside.get(survey.headings[c], Role.GOOD)) for c in rest}
    found.columns |= {each.k: each.said for each in survey.columns if each.said}
    labels = {r: survey.grid.label(r, first) for r in survey.outline.body}
    found.rows = {r: Use(below[label]) for r, label in labels.items() if label in below}
    return found
