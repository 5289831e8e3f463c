"""Lay text out for a terminal."""

import textwrap
from collections.abc import Iterator

import attrs

from ..model.phrases import separator
from .names import shortened, width


@attrs.frozen
class Screen:
    columns: int = 80
    encoding: str = "utf-8"

    def name(self, name: str, most: int) -> str:
        """Characters that the terminal lacks are spelled out here, so that the columns still line up."""
        return shortened(name, most).encode(self.encoding, "backslashreplace").decode(self.encoding)

    def wrap(self, text: str, first: str = "", rest: str = "") -> list[str]:
        return textwrap.wrap(text, self.columns, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False)

    def flow(self, start: str, entries: list[str], total: int = 0) -> Iterator[str]:
        """A list that breaks between its entries, and hangs under the first. It may be the head of more."""
        if total > len(entries):
            entries = [*entries, f"and {total - len(entries):,} more"]
        line, indent, mark = start, " " * width(start), separator(entries)
        for at, entry in enumerate(entries):
            text = entry + mark * (at < len(entries) - 1)
            if at and width(line + text) > self.columns:
                yield line.rstrip()
                line = indent
            line += text + " "
        yield line.rstrip()
