"""What the stages of a reading have to tell the user."""


class Log:
    def __init__(self) -> None:
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.left_out: list[str] = []
        """The headings of the rows and columns that play no part."""
        self.scale = "a larger number is better"
        self.title: str | None = None
        self.currency: str | None = None
        self.doubt: str | None = None
        """What to suspect if most participants get nothing."""
        self.unheaded = False
        """Whether the heading above the rows is an unknown one."""

    def tell(self, message: str, *, doubtful: bool) -> None:
        (self.warnings if doubtful else self.notes).append(message)
