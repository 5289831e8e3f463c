"""Names for files and folders, made from users' text."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import count

_STEM = 50  # characters of at most 4 bytes each; most file systems allow 255 bytes
_DEVICES = re.compile(r"(?i)con|prn|aux|nul|(com|lpt)\d")  # on Windows, with any ending


def safe(name: str, otherwise: str) -> str:
    r"""One part of a path, which is neither hidden nor mistaken for a flag.

    >>> [safe(name, "file") for name in ("Wünsche 7A (2).xlsx", "../../.bashrc", r"C:\x\con.csv", "<b>.tar.gz", "..")]
    ['Wünsche 7A (2).xlsx', 'bashrc', 'con-.csv', 'b-tar.gz', 'file']
    """
    last = re.split(r"[/\\]", unicodedata.normalize("NFC", name))[-1].strip(". ")
    stem, ending = _split(last)
    kept = (char if unicodedata.category(char)[0] in "LMN" or char in " _()" else "-" for char in stem)
    stem = re.sub("-+", "-", "".join(kept))[:_STEM].strip("- ") or otherwise
    return stem + "-" * bool(_DEVICES.fullmatch(stem)) + ending


def unused(name: str, taken: Iterable[str]) -> str:
    """The name, with a number if it is taken. Some file systems ignore capitals.

    >>> unused("form.csv", ["Form.csv", "form-2.csv"])
    'form-3.csv'
    """
    (stem, ending), folded = _split(name), {each.casefold() for each in taken}
    tries = (f"{stem}-{number}{ending}" if number > 1 else name for number in count(1))
    return next(each for each in tries if each.casefold() not in folded)


def _split(name: str) -> tuple[str, str]:
    found = re.fullmatch(r"(?s)(.+)(\.[A-Za-z0-9]{1,8})", name)
    return (found[1], found[2]) if found else (name, "")
