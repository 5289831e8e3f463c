"""The summary that `solve` prints: who gets what, and what is proven. Its length is bounded."""

import textwrap
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice

import attrs

from .claims import claims
from .figures import DOWN, counted, exact, rounded
from .names import shortened, width
from .outcome import Bundle, Outcome

ALL_ROWS = 30
"""Up to this many agents are all listed. Of more, `FIRST_ROWS` are."""
FIRST_ROWS = 10
LISTED_GOODS = 300
"""The goods that are named, shared equally between the rows."""


@attrs.frozen
class Screen:
    columns: int = 80
    encoding: str = "utf-8"

    def name(self, name: str, most: int) -> str:
        """Characters that the terminal lacks are spelled out here, so that the columns still line up."""
        return shortened(name, most).encode(self.encoding, "backslashreplace").decode(self.encoding)

    def wrap(self, text: str, first: str = "", rest: str = "") -> list[str]:
        return textwrap.wrap(text, self.columns, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False)


def summary(outcome: Outcome, notes: Sequence[str], screen: Screen) -> str:
    blocks = [[size(len(outcome.agents), outcome.copies)], _table(outcome, screen), _remainder(outcome, screen)]
    found = claims(outcome)
    for heading, proven in (("Proven, and checked in exact arithmetic:", True), ("Not proven:", False)):
        texts = [f"{claim.title}. {claim.text}" for claim in found if claim.proven == proven]
        blocks.append([heading, *(line for text in texts for line in screen.wrap(text, "  - ", "    "))])
    if outcome.served:
        whose = "everyone's utilities" if all(outcome.utilities) else "the utilities of those who are served"
        blocks.append(screen.wrap(f"Nash welfare is the geometric mean of {whose}."))
    blocks += [screen.wrap(note, "Note: ", "      ") for note in notes]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def size(agents: int, copies: Sequence[int]) -> str:
    """
    >>> size(2, [1, 3])
    '2 participants, 2 goods (4 items)'
    """
    items = f" ({sum(copies):,} items)" if sum(copies) > len(copies) else ""
    return f"{counted(agents, 'participant')}, {counted(len(copies), 'good')}{items}"


def _table(outcome: Outcome, screen: Screen) -> list[str]:
    everyone = len(outcome.agents) <= ALL_ROWS
    listed = range(len(outcome.agents) if everyone else FIRST_ROWS)
    most = LISTED_GOODS // len(listed) if everyone else 4
    rows = [("Who", "Utility", ["Gets"])]
    for i in listed:
        utility = _amount(outcome.utilities[i], outcome.scale) + " (cap)" * (outcome.utilities[i] == outcome.caps[i])
        rows.append((screen.name(outcome.agents[i], 28), utility, _goods(outcome, outcome.bundles[i], most, screen)))
    names, utilities = max(width(row[0]) for row in rows), max(len(row[1]) for row in rows)
    lines: list[str] = []
    for name, utility, goods in rows:
        start = f"  {name}{' ' * (names - width(name))}  {utility:>{utilities}}  "
        lines += _flowed(start, goods or ["nothing"], screen)
    if not everyone:
        lines.append(f"  ... and {len(outcome.agents) - FIRST_ROWS:,} more")
    if not everyone or any(len(bundle) > most for bundle in outcome.bundles):
        lines.append("  (--csv FILE or --json gives the whole allocation)")
    return lines


def _remainder(outcome: Outcome, screen: Screen) -> list[str]:
    """The spread of a long list of utilities, who is not served, and what is left over."""
    lines = []
    if len(outcome.agents) > ALL_ROWS:
        ranked = sorted(outcome.utilities)
        low, middle, high = (_amount(ranked[at], outcome.scale) for at in (0, (len(ranked) - 1) // 2, -1))
        lines += screen.wrap(f"Utilities: lowest {low}, median {middle}, highest {high}")
    if unserved := [agent for agent, utility in zip(outcome.agents, outcome.utilities) if not utility]:
        names = [screen.name(agent, 28) for agent in unserved[:10]]
        lines += _flowed("Not served: ", _with_rest(names, len(unserved)), screen)
    if left := outcome.left_over():
        lines += _flowed("Left over, of use to nobody: ", _goods(outcome, left, 10, screen), screen)
    return lines


def _goods(outcome: Outcome, bundle: Bundle, most: int, screen: Screen) -> list[str]:
    named = [
        screen.name(outcome.goods[j], 40) + (f" (x{count:,})" if count > 1 else "")
        for j, count in islice(bundle.items(), most)
    ]
    return _with_rest(named, len(bundle))


def _with_rest(named: list[str], total: int) -> list[str]:
    return [*named, f"and {total - len(named):,} more"] if total > len(named) else named


def _flowed(start: str, entries: list[str], screen: Screen) -> Iterator[str]:
    """A list with commas that breaks between its entries, and hangs under the first."""
    line, indent = start, " " * width(start)
    for at, entry in enumerate(entries):
        text = entry + "," * (at < len(entries) - 1)
        if at and width(line + text) > screen.columns:
            yield line.rstrip()
            line = indent
        line += text + " "
    yield line.rstrip()


def _amount(value: int, scale: int) -> str:
    """Exact, unless too long for a column; then rounded down and marked."""
    text = exact(value, scale, ",")
    return text if len(text) <= 20 else "~" + rounded(Decimal(exact(value, scale)), 9, DOWN)
