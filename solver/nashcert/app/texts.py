"""Messages as a page shows them. The templates escape them."""

import os

from flask import g

from ..show.names import printable
from .folder import INPUTS


def readable(message: object) -> str:
    """A file goes by its name alone."""
    text = str(message)
    if "folder" in g:
        text = text.replace(f"{g.folder.path / INPUTS}{os.sep}", "")
    return printable(text)


def capital(text: str) -> str:
    """A file's name or an address at the start stays as it is."""
    return text if "." in text.partition(" ")[0] else text[:1].upper() + text[1:]


def sentence(message: object) -> str:
    text = capital(readable(message))
    return text if text.endswith((".", "?")) else f"{text}."
