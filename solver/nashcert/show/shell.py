"""A command as it must be typed, in sh and in the Windows Command Prompt."""

import re
import shlex
from collections.abc import Sequence

from .names import printable

_BARE = re.compile(r"[\w./:+-][\w./:+=-]*", re.ASCII)
_SPECIAL = re.compile(r'["$`\\%!]')  # within double quotes, to one shell or the other


def for_sh(words: Sequence[str]) -> str:
    r"""Double quotes are preferred, as Windows reads them in the same way.

    >>> print(for_sh(["nashcheck", "my estate.json", "$5", "a\tb"]))
    nashcheck "my estate.json" '$5' a"$(printf '\011')"b
    """
    return " ".join(_for_both(word) or "".join(map(_for_sh, _pieces(word))) for word in words)


def for_cmd(words: Sequence[str]) -> str | None:
    """None if a word has a character that cannot be typed there.

    >>> print(for_cmd(["nashcheck", "my estate.json", "$5", '50% "off"']))
    nashcheck "my estate.json" "$5" ^"50^%^ \\^"off\\^"^"
    """
    if any(printable(word) != word for word in words):
        return None
    return " ".join(_for_both(word) or _for_cmd(word) for word in words)


def path(name: str) -> str:
    """A file's name must not look like a flag."""
    return "./" * name.startswith("-") + name


def option(flag: str, value: str) -> list[str]:
    return [f"{flag}={value}"] if value.startswith("-") else [flag, value]


def _for_both(word: str) -> str | None:
    if _BARE.fullmatch(word):
        return word
    return f'"{word}"' if printable(word) == word and not _SPECIAL.search(word) else None


def _pieces(word: str) -> list[str]:
    """Runs of characters that can be typed, and each other character alone."""
    odd = "".join(char for char in set(word) if printable(char) != char)
    return [piece for piece in re.split(f"([{odd}])", word) if piece] if odd else [word]


def _for_sh(piece: str) -> str:
    if printable(piece) == piece or piece == "\n":  # a substitution would lose a line break
        return shlex.quote(piece)
    octal = "".join(f"\\{byte:03o}" for byte in piece.encode("utf-8", "surrogateescape"))
    return f"\"$(printf '{octal}')\""


def _for_cmd(word: str) -> str:
    """Quote for the program's own parser. Then, where quotes are not enough, hide all marks from cmd.exe.

    Variables are expanded before carets are read, so a caret follows each %: no variable's name begins with one.
    """
    quoted = '"' + re.sub(r'(\\*)("|$)', lambda run: 2 * run[1] + "\\" * len(run[2]) + run[2], word) + '"'
    return re.sub(r'["%!^&|<>()]|(?<=%).', r"^\g<0>", quoted) if re.search('["%!]', word) else quoted
