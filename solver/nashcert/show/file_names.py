"""File names made from users' text."""

import re
import unicodedata
from collections.abc import Sequence

_LENGTH = 40  # characters of at most 4 bytes each; most file systems allow 255 bytes


def page_names(agents: Sequence[str]) -> list[str]:
    """The number keeps names distinct however a system folds capitals and accents, and off Windows's reserved names.

    >>> page_names(["Zoë O'Neil", "../CON", "???"])
    ['1-Zoë-O-Neil.html', '2-CON.html', '3.html']
    """
    digits = len(str(len(agents)))
    return [f"{at:0{digits}}-{_letters(agent)}".rstrip("-") + ".html" for at, agent in enumerate(agents, 1)]


def _letters(name: str) -> str:
    kept = (char if unicodedata.category(char)[0] in "LMN" else "-" for char in unicodedata.normalize("NFKC", name))
    return re.sub("-+", "-", "".join(kept)).lstrip("-")[:_LENGTH]
