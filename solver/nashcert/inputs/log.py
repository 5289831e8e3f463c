"""What the stages of a reading have to tell the user, and to ask."""

from typing import TYPE_CHECKING

from nashcert.inputs.questions import Question

if TYPE_CHECKING:
    from nashcert.inputs.rules.ruled import Ruled


class Log:
    def __init__(self) -> None:
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.questions: list[Question] = []
        self.left_out: list[str] = []
        """The headings of the rows and columns that play no part."""
        self.scale = "a larger number is better"
        self.title: str | None = None
        self.currency: str | None = None
        self.ruled: Ruled | None = None
        """Where the rules came from."""

    def extend(self, other: "Log") -> None:
        self.notes += other.notes
        self.warnings += other.warnings
        self.questions += other.questions

    def ask(self, question: Question) -> None:
        if question not in self.questions:
            self.questions.append(question)
