"""A user's text, made safe to show and short enough to fit."""

import unicodedata

_JOINERS = "\u200c\u200d"  # part of the spelling in Persian and in Indic scripts


def printable(text: str) -> str:
    r"""Spell out whatever could break a line, move the cursor or reorder text.

    >>> print(printable("Zoë\x1b[2J\n"))
    Zoë\x1b[2J\n
    """
    if text.isprintable():
        return text
    return "".join(char if _is_harmless(char) else ascii(char)[1:-1] for char in text)


def _is_harmless(char: str) -> bool:
    return char.isprintable() or char in _JOINERS or unicodedata.category(char) == "Zs"


def shortened(name: str, most: int) -> str:
    """A printable name of at most so many characters. The end stays, as it often tells names apart.

    >>> shortened("dining chair number 12", 15)
    'dining ch... 12'
    """
    text, tail = printable(name), most // 4
    return text if len(text) <= most else f"{text[: most - tail - 3]}...{text[-tail:]}"


def width(text: str) -> int:
    """The columns that printable text takes on a terminal.

    >>> width("土地"), width("land")
    (4, 4)
    """
    visible = (char for char in text if unicodedata.category(char) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in visible)
