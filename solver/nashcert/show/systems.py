"""The assignments as conference systems take them back.

HotCRP's bulk assignment reads `paper` as a search and `email` as a pattern, in which "all" or "#pc" stand for many.
So only a plain number and a plain address are written, and no such cell can be a formula either.
"""

import json
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..errors import InputError
from ..model.amounts import exact
from ..model.phrases import listed
from .details import Columns, columns
from .names import shortened
from .occasion import Occasion
from .terms import Terms

_NUMBER = r"#?([0-9]{1,15})"
_ADDRESS = r"""(\w[^\s@,;"<>]*@[\w.-]+)"""
_PROFILE = r"(~\S+)"
_WORD = r"(\S+)"
_SCORE = re.compile(r"[-+]?[0-9]+(\.[0-9]+)?")


class Need(NamedTuple):
    """An ID, and where it may stand: in a field of `Columns` or in the "name", with the pattern that it must fit."""

    what: str
    places: tuple[tuple[str, str], ...]


class System(NamedTuple):
    person: Need
    good: Need
    write: Callable[[Terms, Sequence[str], Sequence[str]], str]

    def identifiers(self, agents: Sequence[str], goods: Sequence[str], occasion: Occasion) -> list[list[str]]:
        """Raises `InputError` that names all that is lacking."""
        nouns, found, lacking = occasion.nouns, [], []
        for need, names, own, noun in zip(self[:2], (agents, goods), columns(occasion), (nouns.person, nouns.good)):
            found.append(ids := _identifiers(need, names, own))
            without = [shortened(name, 60) for name, each in zip(names, ids) if not each]
            if without:
                lacking.append(f"{need.what} of {f'each {noun}' if len(without) == len(names) else listed(without)}")
        if lacking and not occasion.reading:
            raise InputError(f"the certificate lacks {' and '.join(lacking)}; add --recipe, or export with `solve`")
        if lacking:
            raise InputError(
                f"the input lacks {' and '.join(lacking)}; add that as a column, or use the export `table`"
            )
        return found

    def export(self, terms: Terms) -> bytes:
        people, goods = self.identifiers(terms.outcome.agents, terms.outcome.goods, terms.occasion)
        return self.write(terms, people, goods).encode()


def _identifiers(need: Need, names: Sequence[str], own: Columns) -> list[str]:
    """From the first place that serves. Empty for one who has none."""
    found = [""] * len(names)
    for place, pattern in need.places:
        for at, text in enumerate(names if place == "name" else getattr(own, place)):
            if not found[at] and text.isprintable() and (match := re.fullmatch(pattern, text.strip())):
                found[at] = match[1]
    return found


def _pairs(terms: Terms) -> list[tuple[int, int]]:
    """Good by good."""
    return [(i, j) for j, holders in enumerate(terms.outcome.holders) for i, count in holders.items() if count > 0]


def _hotcrp(terms: Terms, emails: Sequence[str], papers: Sequence[str]) -> str:
    return "paper,action,email\n" + "".join(f"{papers[j]},primary,{emails[i]}\n" for i, j in _pairs(terms))


def _easychair(terms: Terms, members: Sequence[str], submissions: Sequence[str]) -> str:
    """Its upload has no header."""
    return "".join(f"{members[i]},{submissions[j]}\n" for i, j in _pairs(terms))


def _openreview(terms: Terms, users: Sequence[str], papers: Sequence[str]) -> str:
    """As the matcher's assignments.json. A score is the one that was read, also if it is negative."""
    assigned: dict[str, list[dict[str, object]]] = {}
    for i, j in _pairs(terms):
        answer = terms.answer(i, j) or ""
        score = answer if _SCORE.fullmatch(answer) else exact(terms.outcome.first[i][j], terms.outcome.scale)
        assigned.setdefault(papers[j], []).append({"aggregate_score": float(score), "user": users[i]})
    return json.dumps(assigned, indent=2) + "\n"


_NUMBERED = (("id", _NUMBER), ("name", _NUMBER))
_ADDRESSED = (("email", _ADDRESS), ("name", _ADDRESS))
SYSTEMS = {
    "hotcrp": System(Need("the e-mail address", _ADDRESSED), Need("the paper number", _NUMBERED), _hotcrp),
    "easychair": System(Need("the member number", _NUMBERED), Need("the submission number", _NUMBERED), _easychair),
    "openreview": System(
        Need("the profile ID or e-mail address", (("id", _PROFILE), ("name", _PROFILE), *_ADDRESSED, ("name", _WORD))),
        Need("the paper ID", (("id", _WORD), ("name", _WORD))),
        _openreview,
    ),
}
