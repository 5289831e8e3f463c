"""Apostrophes that keep a spreadsheet from taking a user's text for a formula."""

import re

# A spreadsheet may take a semicolon or a tab for the list separator. It then starts a cell after one, or after a line
# break, even within quotes. Apostrophes that are there already are passed over, so that the guard can be undone.
_SIGN = r"""(?=['\s"]*[-=+@－＝＋＠])"""
_INSIDE = re.compile(rf"(?<=[;\t\r\n]){_SIGN}")
_GUARD = re.compile(rf"(?<=[;\t\r\n])'{_SIGN}")
_START = re.compile(r"""[\s"]*[-=+@－＝＋＠]""")


def guarded_inside(text: str) -> str:
    """
    >>> guarded_inside("Ann;=1+1"), guarded_inside("Ann; Ben")
    ("Ann;'=1+1", 'Ann; Ben')
    """
    return _INSIDE.sub("'", text)


def unguarded(cell: str) -> str:
    """The text that `guarded_inside` was given.

    >>> unguarded(guarded_inside("a;=1;'=2"))
    "a;=1;'=2"
    """
    return _GUARD.sub("", cell)


def guarded(text: str) -> str:
    """
    >>> guarded("=1+1"), guarded("Anne-Marie")
    ("'=1+1", 'Anne-Marie')
    """
    return "'" * bool(_START.match(text)) + guarded_inside(text)
