"""The failures that a caller can act on. Each message is one line and names the place and the cause."""


class InputError(ValueError):
    """The input or an option is malformed or ambiguous (exit code 2)."""


class LimitError(ValueError):
    """A stated limit, of size or of time, was reached before anything could be certified (exit code 3)."""


class InfeasibleError(ValueError):
    """No allocation obeys the limits, and the checker has confirmed the proof of that (exit code 5)."""

    def __init__(
        self,
        message: str,
        certificate: bytes = b"",
        limits: tuple[str, ...] = (),
        positions: tuple[int, ...] = (),
        counts: str = "",
    ) -> None:
        super().__init__(message)
        self.certificate = certificate
        """The proof, as the bytes of a certificate."""
        self.limits = limits
        """The names of a few limits that cannot hold together."""
        self.positions = positions
        """Where those limits stand among the instance's, from 0."""
        self.counts = counts
        """The message's last sentence, if it has one on the counts that rule out every allocation."""
