"""What is known of a division beyond its certificate: what the user gave, and what the input file showed."""

from typing import TYPE_CHECKING, NamedTuple

from ..model.amounts import Money
from ..model.nouns import PLAIN_NOUNS, Nouns, counted
from .names import shortened
from .outcome import Outcome

if TYPE_CHECKING:
    from ..inputs import Reading
    from ..inputs.questions import Question


class Heading(NamedTuple):
    """What the organiser adds to the pages. The title and the currency default to the input's own."""

    title: str | None = None
    date: str | None = None
    currency: str | None = None


NO_HEADING = Heading()


class Occasion(NamedTuple):
    title: str | None = None
    date: str | None = None
    currency: str | None = None
    reading: "Reading | None" = None
    """Only `solve` has read the input. It also knows that the search ran in a drawn order."""
    source: str | None = None
    """The path of the input file; None for standard input."""

    @classmethod
    def of(cls, heading: Heading, reading: "Reading | None" = None, source: str | None = None) -> "Occasion":
        if reading is None:
            return cls(*heading)
        return cls(heading.title or reading.title, heading.date, heading.currency or reading.currency, reading, source)

    def amount(self, value: int, scale: int) -> str:
        return self.money({}, scale).spell(value)

    def money(self, parts: dict[int, int], scale: int) -> Money:
        return Money(parts, scale, self.currency and shortened(self.currency, 12))

    def quantity(self, outcome: Outcome, j: int, count: int) -> str:
        """So many copies of a good: an amount if it is like money, parts if it is otherwise divisible, or a count."""
        if j in outcome.part_values:
            return self.amount(count * outcome.part_values[j], outcome.scale)
        return counted(count, "part") if j in outcome.divisible else f"{count:,}"

    @property
    def nouns(self) -> Nouns:
        return self.reading.nouns if self.reading else PLAIN_NOUNS

    @property
    def questions(self) -> "tuple[Question, ...]":
        """Those about the input that nobody answered."""
        return self.reading.questions if self.reading else ()

    @property
    def ignored(self) -> tuple[str, ...]:
        """The notes on rules of the file that were left aside."""
        if not self.reading or "--ignore-constraints" not in self.reading.flags:
            return ()
        return tuple(note for note in self.reading.notes if "ignored" in note)

    def warnings(self, outcome: Outcome) -> tuple[str, ...]:
        """Reasons to think that the file was misread, apart from the open questions."""
        return (*self.reading.cautions, *self.reading.doubts(outcome.verdict.allocation)) if self.reading else ()


UNKNOWN = Occasion()
