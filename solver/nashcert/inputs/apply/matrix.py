"""A table's entries by participant and good, whatever its layout was."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import attrs

from nashcert.inputs.cells.grid import Entry
from nashcert.inputs.messages import quote
from nashcert.inputs.numbers import bulk
from nashcert.inputs.reading import About
from nashcert.inputs.rules import columns
from nashcert.inputs.rules.columns import Column


class Axis(NamedTuple):
    """The participants, or the goods."""

    names: Sequence[str]
    place: Callable[[int], str]
    about: About


@attrs.frozen(slots=False)
class Matrix:
    people: Axis
    goods: Axis
    cells: Sequence[list[Entry]]
    address: Callable[[int, int], str]
    delimiter: str | None
    stated: Sequence[Column] = ()
    """The lines of rules and appraisals, each with an entry for every participant or for every good."""
    listed: bool = False
    """Whether the goods were collected from cells, so that some may be missing."""
    closed: Sequence[Sequence[int]] = ()
    """For each participant, the goods that are kept for other groups."""
    slots: Mapping[str, tuple[str, str]] = attrs.field(factory=dict)
    """A good's activity and period."""

    @cached_property
    def plain(self) -> bulk.Bulk | None:
        """The numbers, if a program wrote them all."""
        return bulk.read(self.cells, columns.numerals(self.stated))

    @cached_property
    def entries(self) -> Mapping[Entry, None]:
        """The distinct ones."""
        return dict.fromkeys(chain.from_iterable(self.cells))

    def place(self, entry: Entry) -> str:
        """Where an entry first stands."""
        for i, row in enumerate(self.cells):
            if entry in row:
                j = row.index(entry)
                return f"{self.address(i, j)} (agent {quote(self.people.names[i])}, good {quote(self.goods.names[j])})"
        return columns.place(self.stated, entry)
