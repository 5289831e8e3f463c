"""One job, as the command and the app both run it: a reading and settings in, a certificate and handouts out."""

from ..show.occasion import Heading
from .handouts import HANDOUTS, Handout, calendar_note, offered, overview
from .solving import Conflict, Division, Rejected, changes, count, reopen, solve
from .stored import heading_of, settings_of

__all__ = [
    "HANDOUTS",
    "Conflict",
    "Division",
    "Handout",
    "Heading",
    "Rejected",
    "calendar_note",
    "changes",
    "count",
    "heading_of",
    "offered",
    "overview",
    "reopen",
    "settings_of",
    "solve",
]
