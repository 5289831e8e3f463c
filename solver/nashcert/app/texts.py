"""Messages as a page shows them. The templates escape them."""

import os
import re

from flask import g

from ..show.names import printable
from .folder import INPUTS


def readable(message: object) -> str:
    """A file goes by its name alone."""
    text = str(message)
    if "folder" in g:
        inputs = f"{g.folder.path / INPUTS}{os.sep}"
        text = text.replace(f"--limits {inputs}", "").replace(inputs, "")
    return printable(text)


def without_flags(line: str) -> str:
    """Leave out an aside such as "(--max-load N changes that)"."""
    return re.sub(r" \(--[a-z][^()]*\)", "", readable(line))


def capital(text: str) -> str:
    """A file's name or an address at the start stays as it is."""
    return text if "." in text.partition(" ")[0] else text[:1].upper() + text[1:]


def sentence(message: object) -> str:
    text = capital(readable(message))
    return text if text.endswith((".", "?")) else f"{text}."
