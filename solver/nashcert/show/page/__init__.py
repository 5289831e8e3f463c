"""The report: one offline, printable page that explains a checked certificate to the participants."""

from .render import render
from .witnesses import allocation_in

__all__ = ["allocation_in", "render"]
