"""What a file cannot tell is asked. Each answer is a few flags, and so a change to the recipe."""

import shlex

import attrs

MOST_OPTIONS = 6


def _words(flags: "tuple[str, ...] | list[str]") -> tuple[str, ...]:
    return tuple(flags)


@attrs.frozen
class Option:
    label: str
    flags: tuple[str, ...] = attrs.field(converter=_words)
    """The command-line words that settle the question this way."""


def _few(options: "tuple[Option, ...] | list[Option]") -> tuple[Option, ...]:
    return tuple(options)[:MOST_OPTIONS]


@attrs.frozen
class Question:
    text: str
    options: tuple[Option, ...] = attrs.field(converter=_few)
    """The assumed one comes first."""
    on_rules: bool = False
    """Whether it is about places, loads and the like, and not about what the sheet says."""
    blocking: bool = False
    """Whether no answer is likely enough to go on with."""

    @property
    def key(self) -> str:
        """The same for as long as the question stays open."""
        return min(shlex.join(option.flags) for option in self.options)

    def as_json(self) -> dict[str, object]:
        return {"text": self.text, "options": [{"label": x.label, "flags": list(x.flags)} for x in self.options]}

    def __str__(self) -> str:
        """One printable line, with the flags as they can be pasted into a shell."""
        answers = [f"{option.label} ({shlex.join(option.flags)})" for option in self.options]
        line = f"{self.text} {'Answer' if self.blocking else 'Assumed'}: {'; or '.join(answers)}"
        return "".join(char if char.isprintable() else repr(char)[1:-1] for char in line)
