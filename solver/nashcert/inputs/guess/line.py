"""A row or a column, judged by its label and a sample of its cells. All guessing sees a table through this."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from nashcert.inputs.cells.grid import Entry, text
from nashcert.inputs.lexicon import headings, words
from nashcert.inputs.messages import quote
from nashcert.inputs.numbers.typed import roughly
from nashcert.inputs.options import flag_with
from nashcert.inputs.recipe.roles import Role, Use

_PHONE = r"(?:\+\d\d? |0[1-9]|\(\d)[\d ()/-]{8,16}|\d{3}-\d{3,4}(?:-\d{4})?"
ANSWERS = ("number", "rank", "word")
"""The kinds of cell that can be a value."""


def share(tests: Iterable[object]) -> float:
    """The part of these that hold, or 0 of none."""
    results = list(map(bool, tests))
    return sum(results) / len(results) if results else 0


def most(tests: Iterable[object]) -> bool:
    return share(tests) > 1 / 2


class Line:
    def __init__(
        self, k: int, label: str, key: str, place: str, sample: Callable[[], Sequence[Entry]], said: Use | None
    ) -> None:
        self.k, self.label, self.place, self.said = k, label, place, said
        self.key = key
        """What --role calls it."""
        self.meaning = headings.meaning(label)
        self._sample = sample

    @property
    def role(self) -> Role | None:
        """The one that the user gave it."""
        return self.said.role if self.said else None

    @property
    def title(self) -> str:
        """How a question names it: by its label, or else by its position and its first cell."""
        return quote(self.label) if self.label else f"{self.key}, with {', '.join(map(quote, self.filled[:2]))}"

    def flags(self, use: Use | Role) -> tuple[str, ...]:
        return flag_with("--role", f"{self.key}={use}")

    @cached_property
    def cells(self) -> list[str]:
        return list(map(text, self._sample()))

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @cached_property
    def stated(self) -> list[str]:
        """The cells that are not empty and say something, unlike NA."""
        return [cell for cell in self.filled if not words.is_missing(cell.casefold())]

    @cached_property
    def numbers(self) -> list[float]:
        return [x for cell in self.stated if (x := roughly(words.without_unit(cell))) is not None]

    @cached_property
    def kinds(self) -> Counter[str]:
        return Counter(words.kind(entry) for entry in self._sample() if text(entry))

    @cached_property
    def kind(self) -> str:
        """The commonest kind of its cells, with ties going to answers."""
        kinds = [kind for kind in self.kinds if kind != "blank"]
        return max(kinds, key=lambda kind: (self.kinds[kind], kind == "number", kind in ANSWERS), default="blank")

    @property
    def is_text(self) -> bool:
        """Whether it holds fewer numbers than other things."""
        return self.kinds["number"] < len(self.stated) - self.kinds["number"]

    @property
    def is_distinct(self) -> bool:
        return len(set(self.filled)) == len(self.filled)

    @property
    def is_full(self) -> bool:
        return most(self.cells)

    @property
    def repeated(self) -> float:
        """The part of its cells that are like an earlier one."""
        return 1 - len(set(self.filled)) / len(self.filled) if self.filled else 0

    @property
    def holds_phones(self) -> bool:
        return len(self.filled) > 1 and all(re.fullmatch(_PHONE, cell) for cell in self.filled)

    @property
    def holds_counts(self) -> bool:
        return 0 < len(self.numbers) == len(self.stated) and all(x >= 0 and x.is_integer() for x in self.numbers)
