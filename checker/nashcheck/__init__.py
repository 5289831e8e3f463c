"""Verify a nashcert certificate in exact arithmetic, with the standard library alone."""

from .verdict import Verdict, check

__all__ = ["Verdict", "check"]
