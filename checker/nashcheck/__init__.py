"""Verify a nashcert certificate in exact arithmetic, with the standard library alone."""

from .api import check
from .kernel.draw import draw_costs
from .kernel.verdict import Verdict

__all__ = ["Verdict", "check", "draw_costs"]
