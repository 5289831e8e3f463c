"""The labels that mark a row or column as other than a participant or a good, and what its content must then show.

The first cue that fits a line decides. A word that may be a name, such as Max or Share, needs fitting numbers too.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from nashcert.inputs.guess.content import Compared as Is
from nashcert.inputs.guess.line import Line
from nashcert.inputs.lexicon import headings, phrases
from nashcert.inputs.recipe.roles import Role


class Belief(Enum):
    SURE = "the role is given"
    LIKELY = "the role is assumed, and the owner is asked"
    POSSIBLE = "the line is assumed to be an ordinary one, and the owner is asked"
    OPEN = "the reading waits for the owner's answer"


class Cue(NamedTuple):
    labels: str
    """Meanings of a whole heading, or of `phrases`, between commas. With "*", any label."""
    role: Role
    belief: Belief
    needs: Sequence[Callable[[Is], bool]] = ()
    """One of these must hold, if there are any."""
    anywhere: bool = False
    """Otherwise it counts only at an edge of the table."""


SURE, LIKELY, POSSIBLE, OPEN = Belief
_MAXIMUM, _MINIMUM = "max, max of, limit, capacity", "min, min of"

TOTALS = (
    Cue("total", Role.IGNORE, SURE, [Is.no_numbers, Is.among_words, Is.sums_up]),
    Cue("count", Role.IGNORE, SURE, [Is.no_numbers, Is.among_words]),
    Cue("total", Role.IGNORE, OPEN, anywhere=True),
)
AMONG_PEOPLE = (
    Cue("copies", Role.COPIES, SURE, anywhere=True),
    Cue("cap", Role.SEATS, OPEN, anywhere=True),
    Cue("divisible", Role.DIVISIBLE, SURE),
    Cue("also a name", Role.SEATS, POSSIBLE, [Is.counts]),
    Cue("quantity, stock", Role.COPIES, SURE, [Is.numeric]),
    Cue("seats, places, capacity, limit", Role.SEATS, SURE, [Is.numeric]),
    Cue("fewest agents", Role.MIN_COPIES, SURE),
    Cue("price, value, an appraisal", Role.APPRAISAL, SURE),
    Cue("*", Role.IGNORE, SURE, [Is.describes]),
    Cue("good id, a statistic", Role.IGNORE, SURE),
    Cue("a result", Role.IGNORE, SURE, [Is.no_numbers]),
    Cue("max, max of, most", Role.IGNORE, LIKELY, [Is.greatest]),
    Cue("of seats", Role.SEATS, SURE, [Is.counts]),
    Cue("of stock", Role.COPIES, SURE, [Is.counts]),
    Cue("most, a maximum", Role.SEATS, SURE, [Is.counts]),
    Cue("least, a minimum", Role.MIN_COPIES, SURE, [Is.counts]),
    Cue("max, max of, with a maximum", Role.SEATS, SURE, [Is.among_words, Is.phrase]),
    Cue("min, min of, with a minimum", Role.MIN_COPIES, SURE, [Is.among_words, Is.phrase]),
    Cue("max", Role.SEATS, POSSIBLE, [Is.constant, Is.off_scale, Is.narrow, Is.tiny]),
    Cue("min", Role.MIN_COPIES, POSSIBLE, [Is.constant, Is.narrow, Is.tiny]),
    Cue("with a price", Role.APPRAISAL, SURE, [Is.phrase]),
    Cue("with a fact", Role.IGNORE, SURE, [Is.phrase]),
    Cue("*", Role.APPRAISAL, SURE, [Is.priced_alone]),
    Cue("count", Role.IGNORE, SURE, [Is.no_numbers, Is.among_words]),
    Cue("count, no", Role.IGNORE, LIKELY, [Is.sums_up]),
    Cue("count, no", Role.COPIES, LIKELY, [Is.counts]),
    Cue("size, attribute, share", Role.IGNORE, LIKELY),
    Cue("quantity, stock", Role.COPIES, POSSIBLE, [Is.numeric], anywhere=True),
    Cue("seats, places, capacity, limit", Role.SEATS, POSSIBLE, [Is.numeric], anywhere=True),
    Cue("price, price of, weight, entitlement, budget", Role.IGNORE, POSSIBLE, anywhere=True),
)
AMONG_GOODS = (
    Cue("cap", Role.CAP, SURE, anywhere=True),
    Cue("copies", Role.IGNORE, OPEN, anywhere=True),
    Cue("budget", Role.CAP, OPEN, anywhere=True),
    Cue("most", Role.MAX_LOAD, SURE, anywhere=True),
    Cue("least", Role.MIN_LOAD, SURE, anywhere=True),
    Cue("weight", Role.WEIGHT, SURE, anywhere=True),
    Cue("entitlement", Role.WEIGHT, SURE),
    Cue("conflict", Role.CONFLICTS, SURE, [Is.worded], anywhere=True),
    Cue("share, entitlement", Role.WEIGHT, SURE, [Is.parts], anywhere=True),
    Cue("a share", Role.WEIGHT, SURE, [Is.shares]),
    Cue("share", Role.WEIGHT, SURE, [Is.among_words]),
    Cue("share", Role.WEIGHT, LIKELY, [Is.shares]),
    Cue("a share", Role.WEIGHT, LIKELY, [Is.few]),
    Cue("a share, entitlement", Role.WEIGHT, LIKELY, [Is.shares], anywhere=True),
    Cue("*", Role.WEIGHT, SURE, [Is.parts_of_a_whole]),
    Cue("of a share", Role.WEIGHT, SURE, [Is.positive]),
    Cue("of a load", Role.MAX_LOAD, SURE, [Is.loads]),
    Cue("about a person", Role.IGNORE, SURE),
    Cue(_MAXIMUM, Role.IGNORE, LIKELY, [Is.greatest]),
    Cue(_MAXIMUM, Role.MAX_LOAD, SURE, [Is.among_words]),
    Cue(_MINIMUM, Role.MIN_LOAD, SURE, [Is.among_words]),
    Cue("a maximum", Role.MAX_LOAD, SURE, [Is.loads]),
    Cue("a minimum", Role.MIN_LOAD, SURE, [Is.loads]),
    Cue("max, limit, capacity", Role.MAX_LOAD, LIKELY, [Is.loads]),
    Cue("min", Role.MIN_LOAD, LIKELY, [Is.loads]),
    Cue("headcount", Role.WEIGHT, LIKELY, [Is.positive]),
    Cue("attribute, rank", Role.IGNORE, SURE, [Is.among_words, Is.no_numbers]),
    Cue("attribute, rank", Role.IGNORE, LIKELY, [lambda line: line.leads and line.stands_apart()]),
    Cue("maybe a load", Role.MAX_LOAD, LIKELY, [lambda line: line.narrow() and line.loads()]),
    Cue("maybe a share", Role.WEIGHT, LIKELY, [Is.tiny, Is.alone_in_adding_up]),
    Cue("maybe about a person", Role.IGNORE, LIKELY, [Is.narrow, Is.off_scale]),
    Cue("max, limit, capacity, a maximum", Role.MAX_LOAD, POSSIBLE, [Is.counts], anywhere=True),
    Cue("count", Role.MAX_LOAD, POSSIBLE, [Is.loads]),
    Cue("a share, entitlement", Role.WEIGHT, POSSIBLE, anywhere=True),
    Cue("attribute, rank, headcount, quantity, seats, price, fewest agents, size", Role.IGNORE, POSSIBLE),
)
RULE_HEADINGS = (
    *("copies", "cap", "total", "count", "seats", "places", "capacity", "quantity", "stock", "most", "least"),
    *("weight", "share", "entitlement", "price", "fewest agents", "size", "divisible"),
)
"""The meanings of a heading that hardly ever stands above answers."""
_SPOKEN = ("most", "least", "seats", "capacity", "copies", "cap", "divisible", "conflict")  # may hold words


@lru_cache(maxsize=4096)
def _senses(label: str) -> frozenset[str | None]:
    return frozenset([headings.meaning(label), *phrases.senses(label)])


def named_by(cues: Sequence[Cue], label: str) -> Iterator[Cue]:
    """The cues that this label fits, those for any label included."""
    return (cue for cue in cues if cue.labels == "*" or not _senses(label).isdisjoint(cue.labels.split(", ")))


def is_cued(cues: Sequence[Cue], label: str) -> bool:
    return any(cue.labels != "*" for cue in named_by(cues, label))


def speaks_of_rules(label: str) -> bool:
    return any(cue.labels != "*" and cue.role is not Role.IGNORE for cue in named_by(AMONG_PEOPLE + AMONG_GOODS, label))


def may_hold_rules(column: Line, *, turned: bool) -> bool:
    """Whether a column is to be judged by the cues, whatever the other columns hold."""
    counted = not column.is_text or (
        column.meaning != "attribute" and re.search(r"\d|[¼-¾⅐-⅞]", "".join(column.filled))
    )
    cued = is_cued(TOTALS + (AMONG_PEOPLE if turned else AMONG_GOODS), column.label)
    fractions = column.filled and all(re.fullmatch(r"\d/[2-9]|\d/1\d", cell) for cell in column.filled)
    return bool(fractions) or (cued and (column.meaning in _SPOKEN or bool(counted)))
