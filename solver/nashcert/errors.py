"""The failures that a caller can act on. Each message is one line and names the place and the cause."""


class InputError(ValueError):
    """The input or an option is malformed or ambiguous (exit code 2)."""


class LimitError(ValueError):
    """The input is past a stated limit, so that its certificate could not be checked (exit code 3)."""
