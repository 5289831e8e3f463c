"""Offline, printable pages that explain a checked certificate: the report, the lists, and one for each participant."""

from .own_page import own_pages
from .render import lists, overview, render
from .witnesses import allocation_in

__all__ = ["allocation_in", "lists", "overview", "own_pages", "render"]
