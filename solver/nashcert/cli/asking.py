"""Put a reading's open questions to the person at the terminal, one at a time."""

import shlex
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from ..show.names import printable
from . import streams

if TYPE_CHECKING:
    from ..inputs.attempts import Attempt
    from ..inputs.questions import Option, Question


def at_terminal() -> bool:
    return all(stream is not None and stream.isatty() for stream in (sys.stdin, sys.stderr))


def settled(found: "Attempt", again: Callable[[tuple[str, ...]], "Attempt"]) -> "Attempt":
    """Ask until nothing is open or the input ends. The file is read anew, as an answer may change later questions."""
    answers: tuple[str, ...] = ()
    asked = set()
    while question := next((each for each in found.questions if each.key not in asked), None):
        if (option := _ask(question)) is None:
            break
        asked.add(question.key)
        found = again(answers := answers + option.flags)
    if answers:
        streams.err(f"\nNext time, add --save-recipe job.toml, or these answers: {printable(shlex.join(answers))}\n\n")
    return found


def _ask(question: "Question") -> "Option | None":
    options = {str(k): option for k, option in enumerate(question.options, 1)}
    streams.err(
        f"\n{printable(question.text)}\n" + "".join(f"  {k}. {printable(x.label)}\n" for k, x in options.items())
    )
    default = "" if question.blocking else "1"
    while True:
        streams.err(f"Type 1 to {len(options)}{', or Enter for 1' * bool(default)}: ")
        if not (line := sys.stdin.buffer.readline()):
            streams.err("\n")
            return None
        if option := options.get(line.decode("ascii", "replace").strip().rstrip(".") or default):
            return option
