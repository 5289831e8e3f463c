"""One job, as the command and the app both run it: a reading and settings in, a certificate and handouts out."""

from ..show.occasion import Heading
from .handouts import HANDOUTS, Handout, offered
from .solving import Conflict, Division, Rejected, reopen, solve

__all__ = ["HANDOUTS", "Conflict", "Division", "Handout", "Heading", "Rejected", "offered", "reopen", "solve"]
