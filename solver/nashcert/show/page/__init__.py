"""Offline, printable pages that explain a checked certificate: the report, and a page for each participant."""

from .own_page import own_pages
from .render import render
from .witnesses import allocation_in

__all__ = ["allocation_in", "own_pages", "render"]
