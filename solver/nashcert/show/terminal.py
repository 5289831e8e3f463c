"""The summary that `solve` prints: who gets what, and what is proven. Its length is bounded."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from itertools import islice

from ..model.amounts import exact
from . import draw
from .claims import claims, measure
from .counts import Counts
from .figures import DOWN, counted, rounded
from .names import printable, width
from .occasion import UNKNOWN, Occasion
from .outcome import Bundle, Outcome
from .screen import Screen

__all__ = ["Screen", "size", "summary"]

ALL_ROWS = 30
"""Up to this many agents are all listed. Of more, `FIRST_ROWS` are."""
FIRST_ROWS = 10
LISTED_GOODS = 300
"""The goods that are named, shared equally between the rows."""
LISTED_RULES = 12


def summary(
    outcome: Outcome, notes: Sequence[str], screen: Screen, occasion: Occasion = UNKNOWN, effort: int = draw.BRIEF
) -> str:
    """`effort` bounds the search for ties."""
    parts = _Parts(outcome, screen, occasion)
    blocks = [[size(len(outcome.agents), outcome.copies, outcome.divisible)], parts.table(), parts.remainder()]
    blocks += [parts.ties(effort), parts.rules()]
    found = claims(outcome)
    for heading, proven in (("Proven, and checked in exact arithmetic:", True), ("Not proven:", False)):
        texts = [f"{claim.title}. {claim.text}" for claim in found if claim.proven == proven]
        blocks.append([heading, *(line for text in texts for line in screen.wrap(text, "  - ", "    "))])
    if outcome.served:
        whose = "everyone's utilities" if all(outcome.utilities) else "the utilities of those who are served"
        name, weighted = measure(outcome), ", each counted by its weight" * bool(outcome.weights)
        blocks.append(screen.wrap(f"{name[0].upper()}{name[1:]} is the geometric mean of {whose}{weighted}."))
    blocks += [screen.wrap(note, "Note: ", "      ") for note in notes]
    blocks += [screen.wrap(printable(text), "WARNING: ", " " * 9) for text in occasion.warnings(outcome)]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def size(agents: int, copies: Sequence[int], divisible: Collection[int] = ()) -> str:
    """The parts of a divisible good are no items.

    >>> size(2, [1, 3]), size(2, [1, 300], [1])
    ('2 participants, 2 goods (4 items)', '2 participants, 2 goods')
    """
    items = sum(copies) - sum(copies[j] - 1 for j in divisible)
    several = f" ({items:,} items)" if items > len(copies) else ""
    return f"{counted(agents, 'participant')}, {counted(len(copies), 'good')}{several}"


class _Parts:
    def __init__(self, outcome: Outcome, screen: Screen, occasion: Occasion) -> None:
        self.outcome, self.screen, self.occasion = outcome, screen, occasion

    def table(self) -> list[str]:
        outcome, everyone = self.outcome, len(self.outcome.agents) <= ALL_ROWS
        listed = range(len(outcome.agents) if everyone else FIRST_ROWS)
        most = LISTED_GOODS // len(listed) if everyone else 4
        names = ["Who", *(self.screen.name(outcome.agents[i], 28) for i in listed)]
        figures = [["Weight", *(f"{outcome.weights[i]:,}" for i in listed)]] if outcome.weights else []
        figures.append(["Utility", *map(self._utility, listed)])
        starts = [f"  {name}{' ' * (max(map(width, names)) - width(name))}  " for name in names]
        for column in figures:
            starts = [f"{start}{cell:>{max(map(len, column))}}  " for start, cell in zip(starts, column)]
        lines = [starts[0] + "Gets"]
        for i, start, bundle in zip(listed, starts[1:], outcome.bundles):
            lines += self.screen.flow(start, list(islice(self._goods(bundle, i), most)) or ["nothing"], len(bundle))
        if not everyone:
            lines.append(f"  ... and {len(outcome.agents) - FIRST_ROWS:,} more")
        if not everyone or any(len(bundle) > most for bundle in outcome.bundles):
            lines.append("  (--csv FILE or --json gives the whole allocation)")
        return lines

    def remainder(self) -> list[str]:
        """The result in the user's terms, the spread of many utilities, who is not served, and what is left over."""
        outcome, screen, lines = self.outcome, self.screen, []
        if tally := self.occasion.tally(outcome):
            lines += screen.wrap(f"{printable(tally)}.")
        if len(outcome.agents) > ALL_ROWS:
            ranked = sorted(outcome.utilities)
            low, middle, high = (_amount(ranked[at], outcome.scale) for at in (0, (len(ranked) - 1) // 2, -1))
            lines += screen.wrap(f"Utilities: lowest {low}, median {middle}, highest {high}")
        lines += self._agents("Not served: ", [i for i, utility in enumerate(outcome.utilities) if not utility])
        if left := outcome.left_over():  # only the paper's form proves that nobody could use them
            start = "Left over: " if outcome.general else "Left over, of use to nobody: "
            lines += screen.flow(start, list(islice(self._goods(left), 10)), len(left))
        if self._could_fill():
            lines += screen.wrap("To give those with nothing a place that they did not ask for, add --min-load 1.")
        return lines

    def _could_fill(self) -> bool:
        """After choices or ranks: can each agent with nothing be given a spare copy, within the rules?"""
        outcome, reading = self.outcome, self.occasion.reading
        empty = [i for i, bundle in enumerate(outcome.bundles) if not bundle]
        if not (empty and reading and reading.answers and reading.answers.ranked) or outcome.divisible:
            return False
        spare = (j for j, count in outcome.left_over().items() for _ in range(count))
        gifts = [(i, j, 1) for i, j in zip(empty, spare)]
        return len(gifts) == len(empty) and Counts(outcome).allow(gifts)

    def ties(self, effort: int) -> list[str]:
        outcome, occasion = self.outcome, self.occasion
        found = draw.ties(outcome, occasion, effort)
        lines = self.screen.wrap(draw.account(outcome, occasion, found))
        return lines + self._agents("Lost the draw: ", found.by_draw) + self._agents("Lost a tie: ", found.others)

    def rules(self) -> list[str]:
        """Those that bind come first, but for mere exclusions."""
        if not self.outcome.limits:
            return []

        from .rules import rules

        found = sorted(rules(self.outcome, self.occasion), key=lambda rule: (rule.limit.at_most == 0, not rule.binds))
        lines = [f"Rules ({sum(rule.binds for rule in found):,} of {len(found):,} binding):"]
        for rule in found[:LISTED_RULES]:
            standing = f"{'Binds' if rule.binds else 'Does not bind'}: {rule.standing}"
            text = f"{self.screen.name(rule.name, 80)}: {self.screen.name(rule.demand, 400)}. {standing}."
            lines += self.screen.wrap(text, "  - ", "    ")
        if len(found) > LISTED_RULES:
            lines.append(f"  ... and {len(found) - LISTED_RULES:,} more (--csv FILE or --json gives them all)")
        return lines

    def _utility(self, i: int) -> str:
        utility = self.outcome.utilities[i]
        return _amount(utility, self.outcome.scale) + " (cap)" * (utility == self.outcome.caps[i])

    def _agents(self, start: str, agents: list[int]) -> list[str]:
        names = [self.screen.name(self.outcome.agents[i], 28) for i in agents[:10]]
        return list(self.screen.flow(start, names, len(agents))) if agents else []

    def _goods(self, bundle: Bundle, holder: int | None = None) -> Iterator[str]:
        for j, count in bundle.items():
            quantity = f"x{count:,}" * (count > 1)
            if j in self.outcome.divisible:
                quantity = self.occasion.quantity(self.outcome, j, count)
            answer = None if holder is None else self.occasion.answer(holder, j)
            remarks = ", ".join(self.screen.name(each, 40) for each in (quantity, answer) if each)
            yield self.screen.name(self.outcome.goods[j], 40) + (f" ({remarks})" if remarks else "")


def _amount(value: int, scale: int) -> str:
    """Exact, unless too long for a column; then rounded down and marked."""
    text = exact(value, scale, ",")
    return text if len(text) <= 20 else "~" + rounded(Decimal(exact(value, scale)), 9, DOWN)
