"""The names of agents and goods, and how many of them there may be."""

import numbers
import re
from collections.abc import Callable, Iterable, Sequence

from nashcert.errors import InputError, LimitError
from nashcert.inputs.messages import describe, placed, quote, suggestion
from nashcert.model.instance import MAX_AGENTS, MAX_GOODS, MAX_NAME, MAX_NUMBERS

LONGEST_NUMBER = 20  # digits of a name that is sorted as a number
_SURROGATE = re.compile("[\ud800-\udfff]")


def numbered(kind: str, count: int) -> tuple[str, ...]:
    """The default names: a1, a2, ... for agents and g1, g2, ... for goods."""
    return tuple(f"{kind[0]}{k}" for k in range(1, count + 1))


def name(label: object) -> str:
    """Read a name. A whole number is spelled out."""
    if not isinstance(label, str):
        if isinstance(label, bool) or not isinstance(label, numbers.Integral):
            raise InputError(f"expected a name, found {describe(label)}; write the name as text")
        if abs(int(label)) >= 10**MAX_NAME:
            raise LimitError(f"the name has more than {MAX_NAME:,} digits; shorten it")
        label = str(label)
    if not label.strip():
        raise InputError("the name is empty; fill it in")
    if len(label) > MAX_NAME:
        raise LimitError(f"the name {quote(label)} has more than {MAX_NAME:,} characters; shorten it")
    if not label.isascii() and _SURROGATE.search(label):
        raise InputError(f"the name {quote(label)} holds half a Unicode character (a lone surrogate); retype it")
    return str.__str__(label)


def distinct(labels: Iterable[object], kind: str, place: Callable[[int], str] | None = None) -> tuple[str, ...]:
    """Read the names of all agents or all goods."""
    where = place or (lambda k: f"{kind} {k + 1}")
    seen: dict[str, int] = {}
    for k, label in enumerate(labels):
        try:
            text = name(label)
        except (InputError, LimitError) as error:
            raise placed(where(k), error) from None
        if seen.setdefault(text, k) != k:
            raise InputError(
                f"{where(k)}: duplicate {kind} name {quote(text)}, also at {where(seen[text])}; rename one of them"
            )
    return tuple(seen)


def check_size(agents: int, goods: int, entries: int = 0, *, slack: bool = False) -> None:
    """Stop at an empty or oversized instance. Sparse formats call this before they build their table.

    With `slack`, the counts may still include rows and columns of copies, caps and totals.
    """
    if not agents or not goods:
        raise InputError(f"there are no {'goods' if agents else 'agents'}; give at least one agent and one good")
    for count, most, what in (
        (agents, MAX_AGENTS, "agents"),
        (goods, MAX_GOODS, "goods"),
        (agents * goods + entries, MAX_NUMBERS, "numbers (agents x goods, plus list entries)"),
    ):
        if count > (most * 2 if slack else most):
            raise LimitError(f"there are {count:,} {what} and the limit is {most:,}; split the problem")


class Names:
    """The positions of the agents, or of the goods, by name."""

    def __init__(self, kind: str, labels: Sequence[str]) -> None:
        self.kind, self.labels = kind, labels
        self.positions = {label: k for k, label in enumerate(labels)}

    def position(self, label: object) -> int:
        text = name(label)
        if text not in self.positions:
            raise InputError(f"there is no {self.kind} {quote(text)}; {suggestion(text, self.labels, self.kind)}")
        return self.positions[text]

    def all_of(self, labels: Iterable[object]) -> tuple[int, ...]:
        found: dict[int, None] = {}
        for k in map(self.position, labels):
            if k in found:
                raise InputError(f"{quote(self.labels[k])} is listed twice; remove one")
            found[k] = None
        return tuple(found)

    def listed_in(self, cell: str) -> tuple[int, ...]:
        """Read names separated by semicolons, commas or line breaks. A name may hold those too: the longest wins.

        >>> Names("agent", ["Lee", "Lee, Al", "Bo"]).listed_in("Lee, Al; Bo, Lee")
        (1, 2, 0)
        """
        pieces, labels, start = re.split(r"([;,\n])", cell), [], 0
        while start < len(pieces):
            spans = {end: "".join(pieces[start:end]).strip() for end in range(start + 21, start, -2)}
            end = next((end for end, label in spans.items() if label in self.positions), start + 1)
            labels.append(spans[end])
            start = end + 1
        return self.all_of(filter(None, labels))
