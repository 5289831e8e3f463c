"""What the stages of a reading have to tell the user, and to ask."""

from typing import Any

from nashcert.inputs.questions import Question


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
        self.ruled: Any = None
        """Where the rules came from."""
        self.doubt: str | None = None
        self.unheaded = False

    def tell(self, message: str, *, doubtful: bool) -> None:
        (self.warnings if doubtful else self.notes).append(message)

    def ask(self, question: Question) -> None:
        if question not in self.questions:
            self.questions.append(question)
