"""The participants, or the goods, as a table of rules may name them: loosely, by an ID, by pattern or by a column."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from fnmatch import translate
from functools import cached_property, lru_cache
from itertools import product
from typing import NamedTuple

from nashcert.errors import InputError
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.lexicon import headings
from nashcert.inputs.messages import listing, quote, suggestion
from nashcert.inputs.names import Names

EVERYTHING = "everything"
_ALL = ("", "all", "any", "each", "*", "everyone", "everybody", "anyone", "all goods", "all participants", EVERYTHING)
_IDENTIFYING = ("email", "id", "agent id", "good id", "agent", "good", "name", "description")
_REMEMBERED = 2**15  # spellings: as many as there may be participants
_SAMPLE = 20
_PARTS_OF_A_NAME = 10  # between commas or semicolons, as in "Reed, Ann - baker, owner"


@lru_cache(maxsize=_REMEMBERED)
def loosely(label: str) -> str:
    """
    >>> loosely(" Zoë  O'Neill. ")
    "zoë o'neill"
    """
    return " ".join(unicodedata.normalize("NFKC", label).casefold().replace("’", "'").rstrip(" .,;:").split())


@lru_cache(maxsize=_REMEMBERED)
def _in_any_order(label: str) -> str:
    """One spelling of "Müller, Zoë" and "Zoe Muller". Numbers keep their order, and lose leading zeros."""
    plain = re.sub("[\u0300-\u036f']", "", unicodedata.normalize("NFKD", loosely(label)))
    digits = [number.lstrip("0") for number in re.findall(r"\d+", plain)]
    return " ".join([*sorted(re.findall(r"[^\W\d_]+|[+#@]", plain)), *digits])


class Group(NamedTuple):
    """Those whom a cell selects; None for all. `each Class` gives several groups, with their labels."""

    label: str
    members: tuple[int, ...] | None


class Directory:
    def __init__(self, kind: str, labels: Sequence[str], about: Mapping[str, Sequence[str]]) -> None:
        self.kind, self.labels, self.about = kind, labels, about
        self.members: dict[str, tuple[int, ...]] = {label: (k,) for k, label in enumerate(labels)}
        """What each name stands for: an activity has a good in each period, and a good that is closed has none."""
        self.same: Mapping[str, str] = {}

    @classmethod
    def of_people(cls, draft: Draft, same: Mapping[str, str]) -> "Directory":
        people = cls("participant", draft.agents, draft.about_people)
        people.same = same
        return people

    @classmethod
    def of_goods(cls, draft: Draft, same: Mapping[str, str], closed: Collection[str] = ()) -> "Directory":
        slots = dict(zip(("Activity", "Period"), zip(*draft.slots)))
        goods = cls("good", draft.goods, {**draft.about_goods, **slots})
        goods.members = dict.fromkeys(closed, ()) | _by_text(slots.get("Activity", ())) | goods.members
        goods.same = same
        return goods

    @cached_property
    def _spellings(self) -> list[dict[str, str]]:
        """Of other spellings, only those that one name alone has."""
        aliases = [pair for each in self.about.items() if _identifies(*each) for pair in zip(each[1], self.labels)]
        own = [(name, name) for name in self.members]
        return [_unique(aliases, spell) | _unique(own, spell) for spell in (loosely, _in_any_order)]

    def find(self, text: str) -> str | None:
        """The name that this text stands for."""
        text = self.same.get(text, text)
        if text in self.members:
            return text
        return self._spellings[0].get(loosely(text)) or self._spellings[1].get(_in_any_order(text))

    def named(self, text: str) -> str:
        return self.find(text) or self.labels[Names(self.kind, self.labels).position(text)]

    def starts(self, cell: str) -> str | None:
        """The name that a cell's list starts with."""
        return next(map(self.find, self.pieces(cell)), None)

    def nearest(self, text: str) -> list[str]:
        from difflib import get_close_matches

        names = {loosely(name): name for name in self.members}
        return [names[near] for near in get_close_matches(loosely(text), names)]

    def pieces(self, cell: str) -> list[str]:
        """Split at semicolons, commas and line breaks. A name may hold those too: the longest wins."""
        if cell in self.members:
            return [cell]
        parts, found, start = re.split(r"([;,\n])", cell), [], 0
        while start < len(parts):
            ends = range(min(start + 2 * _PARTS_OF_A_NAME + 1, len(parts)), start, -2)
            spans = {end: "".join(parts[start:end]).strip() for end in ends}
            known = (end for end, span in spans.items() if span in self.members)
            loose = (end for end, span in spans.items() if ";" not in span and self.find(span))
            end = next(known, None) or next(loose, start + 1)
            found.append(spans[end])
            start = end + 1
        return [piece for piece in found if piece]

    def groups(self, cell: str) -> list[Group]:
        """Read names, patterns such as `Mon*`, `Class = 7A` and `each Class`. Conditions are joined by ` & `.

        >>> people = Directory("participant", ["Al", "Bo", "Ana"], {"Class": ["7A", "7B", "7B"]})
        >>> [[group.members for group in people.groups(cell)] for cell in ("bo; A*", "class = 7B", "each Class & A*")]
        [[(1, 0, 2)], [(1, 2)], [(0,), (2,)]]
        """
        if cell not in self.members and cell.casefold() in _ALL:
            return [Group("", None)]
        cell = cell if cell in self.members else cell.removeprefix("'")
        is_condition = re.search(r"(?i)=|\beach ", cell) and not all(map(self.find, self.pieces(cell)))
        first, *others = map(self._term, cell.split(" & ") if is_condition else [cell])
        if not others:
            return [Group(label, members) for label, members in first.items()]
        groups = []
        for combination in product(first.items(), *(other.items() for other in others)):
            labels, members = zip(*combination)
            if common := set(members[0]).intersection(*members[1:]):
                groups.append(Group(" ".join(filter(None, labels)), tuple(sorted(common))))
        if not groups:
            raise InputError(f"no {self.kind} meets all of {quote(cell)}; loosen it")
        return groups

    def names_in(self, cell: str) -> list[tuple[str, ...]]:
        """The names in each of the cell's groups."""
        groups = (range(len(self.labels)) if members is None else members for _, members in self.groups(cell))
        return [tuple(self.labels[k] for k in members) for members in groups]

    def column(self, heading: str) -> Sequence[str]:
        for own, texts in self.about.items():
            if loosely(own) == loosely(heading):
                return texts
        hint = suggestion(heading, list(self.about), "column") if self.about else "add one, or list the names"
        raise InputError(f"the {self.kind}s have no column {quote(heading)}; {hint}")

    def _term(self, term: str) -> dict[str, tuple[int, ...]]:
        if (each := re.fullmatch(r"(?i)each (.+)", term.strip())) and not self.find(term):
            return _by_text(self.column(each[1]))
        pieces, found = self.pieces(term), dict[int, None]()
        named = [name for name in map(self.find, filter(self._is_name, pieces)) if name]
        if len(set(named)) < len(named):
            raise InputError(f"{quote(next(x for x in named if named.count(x) > 1))} is listed twice; remove one")
        heading = None  # in "Class = 7A, 7B" it holds for both
        for piece in pieces:
            if self._is_name(piece) and (name := self.find(piece)):
                found |= dict.fromkeys(self.members[name])
                continue
            if "=" in piece:
                heading, _, piece = map(str.strip, piece.partition("="))
            elif heading is None and "*" not in piece:
                Names(self.kind, self.labels).position(piece)
            found |= dict.fromkeys(self._matching(heading, piece))
        return {"": tuple(found)}

    def _is_name(self, piece: str) -> bool:
        return piece in self.members or not {"*", "="} & set(piece)

    def _matching(self, heading: str | None, pattern: str) -> list[int]:
        texts = self.labels if heading is None else self.column(heading)
        fits = re.compile(translate(re.sub(r"[\[?]", r"[\g<0>]", loosely(pattern)))).match
        if found := [k for k, text in enumerate(map(loosely, texts)) if fits(text)]:
            return found
        has = "is named like" if heading is None else f"has the {quote(heading)}"
        raise InputError(f"no {self.kind} {has} {quote(pattern)}; there are {listing(list(_by_text(texts)))}")


def _identifies(heading: str, texts: Sequence[str]) -> bool:
    """Whether a column holds other names for the same, such as addresses, IDs or titles."""
    return headings.meaning(heading) in _IDENTIFYING or any("@" in text for text in texts[:_SAMPLE])


def _unique(pairs: Iterable[tuple[str, str]], spell: Callable[[str], str]) -> dict[str, str]:
    names: dict[str, set[str]] = {}
    for text, name in pairs:
        names.setdefault(spell(text), set()).add(name)
    return {spelled: own.pop() for spelled, own in names.items() if spelled and len(own) == 1}


def _by_text(texts: Sequence[str]) -> dict[str, tuple[int, ...]]:
    """The positions of each text, under the spelling that comes first. Blanks belong to none."""
    positions: dict[str, list[int]] = {}
    for k, text in enumerate(texts):
        if text:
            positions.setdefault(loosely(text), []).append(k)
    return {texts[own[0]]: tuple(own) for own in positions.values()}
