"""The summary that `solve` prints: what matters most, who gets what, and what is proven. Its length is bounded."""

from collections.abc import Collection, Iterator, Sequence
from itertools import islice

from ..model.nouns import PLAIN_NOUNS, Nouns, counted
from ..model.phrases import joined
from . import draw, roster, share_table, tally
from .breaches import unmet
from .changes import under_keep
from .claims import claims, definition
from .concerns import concerns
from .counts import Counts
from .details import capital
from .names import printable
from .occasion import UNKNOWN, Occasion
from .outcome import Outcome
from .payments import transfers
from .rules import in_brief
from .screen import Screen
from .terms import Terms

__all__ = ["Screen", "size", "summary"]

_NAMED = 10  # participants or goods in a line
_LISTED = 12  # rules, or open questions
_ENTRIES = 30  # breaches, changes or payments


def summary(
    outcome: Outcome, notes: Sequence[str], screen: Screen, occasion: Occasion = UNKNOWN, effort: int = draw.BRIEF
) -> str:
    """`effort` bounds the search for ties."""
    parts = _Parts(terms := Terms(outcome, occasion), screen)
    blocks = [[printable(size(len(outcome.agents), outcome.copies, outcome.divisible, terms.nouns))]]
    blocks += [screen.wrap(printable(f"{each.title}. {each.text}")) for each in concerns(terms)]
    blocks += [share_table.lines(terms, screen), parts.payments(), parts.remainder(), parts.changes()]
    blocks += [parts.breaches(), parts.ties(effort), parts.rules(), *parts.claims()]
    blocks += [screen.wrap(printable(definition(terms)))] * bool(outcome.served)
    blocks += [screen.wrap(note, "Note: ", "      ") for note in notes]
    blocks += [screen.wrap(printable(text), "WARNING: ", " " * 9) for text in occasion.warnings(outcome)]
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"


def size(agents: int, copies: Sequence[int], divisible: Collection[int] = (), nouns: Nouns = PLAIN_NOUNS) -> str:
    """The parts of a divisible good are no items, and one that is only there to be paid in is no good.

    >>> size(2, [1, 3]), size(2, [1, 300], [1])
    ('2 participants, 2 goods (4 items)', '2 participants, 2 goods')
    >>> size(2, [1, 3], nouns=Nouns("heir", "heirs", "item", "items"))
    '2 heirs, 4 items (of 2 kinds)'
    """
    goods = len(copies) - copies.count(0)
    items = sum(copies) - sum(max(0, copies[j] - 1) for j in divisible)
    several = counted(items, nouns.copy)
    if items > goods and nouns.copy == nouns.good:
        return f"{nouns.of_people(agents)}, {several} (of {counted(goods, 'kind')})"
    return f"{nouns.of_people(agents)}, {nouns.of_goods(goods)}" + f" ({several})" * (items > goods)


class _Parts:
    def __init__(self, terms: Terms, screen: Screen) -> None:
        self.terms, self.outcome, self.occasion, self.screen = terms, terms.outcome, terms.occasion, screen

    def payments(self) -> list[str]:
        outcome, found = self.outcome, transfers(self.outcome)
        if outcome.cash is None or all(payer is None for payer, _, _ in found):
            return ["Nobody pays anybody."] * (outcome.cash is not None)
        texts = []
        for payer, receiver, parts in found:
            to, amount = outcome.agents[receiver], self.terms.quantity(outcome.cash, parts)
            from_cash = f"{to} gets {amount} from {outcome.goods[outcome.cash]}"
            texts.append(from_cash if payer is None else f"{outcome.agents[payer]} pays {to} {amount}")
        return self._list("Who pays whom:", texts, _ENTRIES)

    def remainder(self) -> list[str]:
        """The result in people's own answers, who goes without, and what is left over."""
        terms, outcome, screen, lines = self.terms, self.outcome, self.screen, []
        if words := tally.in_words(terms):
            lines += screen.wrap(f"{printable(words)}.")
        if terms.kind == "burdens" or (terms.kind == "amounts" and len(outcome.agents) > share_table.ALL_ROWS):
            lines += screen.wrap(share_table.spread(terms))
        if not outcome.burdens:
            lines += self._agents(f"Without {terms.wanted}: ", terms.passed_over)
            lines += self._agents("Asked for nothing: ", terms.indifferent)
        lines += self._left_over()
        if self._could_fill():
            lines += screen.wrap("To give those with nothing a place that they did not ask for, add --min-load 1.")
        return lines

    def _left_over(self) -> Iterator[str]:
        """Only a good that goes to nobody at all needs its reason here."""
        outcome, left = self.outcome, self.outcome.left_over()
        dropped = roster.cancelled(outcome)
        if entries := [f"{self.screen.name(outcome.goods[j], 40)} (it needs {dropped[j]:,})" for j in dropped]:
            yield from self.screen.flow("Cancelled: ", entries[:_ENTRIES], len(entries))
        left = {j: count for j, count in left.items() if j not in dropped}
        unheld = [j for j in left if not outcome.holders[j]]
        explained = roster.causes(outcome, unheld[:_NAMED])
        for cause, goods in explained.items():
            names = joined([self.screen.name(outcome.goods[j], 40) for j in goods])
            remedy = " --min-copies all hands out everything." * (cause == "unvalued" and self.terms.has_fair_share)
            yield from self.screen.wrap(f"Nobody gets {names}: {roster.reason(self.terms, cause)}{remedy}")
        if rest := [j for j in left if j not in unheld[:_NAMED]]:
            entries = [self.screen.name(self.terms.holding(j, left[j]), 60) for j in rest[:_NAMED]]
            yield from self.screen.flow("Left over: ", entries, len(rest))

    def _could_fill(self) -> bool:
        """After choices or ranks: can each agent with nothing be given a spare copy, within the rules?"""
        outcome = self.outcome
        empty = [i for i, bundle in enumerate(outcome.bundles) if not bundle]
        if not (empty and self.terms.ranked) or outcome.divisible:
            return False
        spare = (j for j, count in outcome.left_over().items() for _ in range(count))
        gifts = [(i, j, 1) for i, j in zip(empty, spare)]
        return len(gifts) == len(empty) and Counts(outcome).allow(gifts)

    def changes(self) -> list[str]:
        found = under_keep(self.terms)
        return self._list(f"Changes: {found.summary}", found.moves, _ENTRIES) if found else []

    def breaches(self) -> list[str]:
        found = unmet(self.terms)
        return self._list(f"Rules and wishes that are broken ({len(found):,}):", found, _ENTRIES) if found else []

    def ties(self, effort: int) -> list[str]:
        outcome, occasion = self.outcome, self.occasion
        found = draw.ties(outcome, occasion, effort)
        advice = " For a draw that settles every tie, provably, use --seed TEXT --full-draw."
        is_open = bool(found.losers) and not outcome.verdict.draw
        lines = self.screen.wrap(printable(draw.account(outcome, occasion, found) + advice * is_open))
        return lines + self._agents("Lost the draw: ", found.by_draw) + self._agents("Lost a tie: ", found.others)

    def rules(self) -> list[str]:
        """Those that leave no room come first, but for mere exclusions."""
        if not self.outcome.limits:
            return []
        found = in_brief(self.outcome, self.occasion)
        found.sort(key=lambda rule: (bool(rule.limit and rule.limit.at_most == 0), not rule.binds))
        name = self.screen.name
        texts = [f"{name(rule.name, 80)}: {name(rule.demand, 400)}. {capital(rule.standing)}." for rule in found]
        return self._list("Rules:", texts, _LISTED)

    def claims(self) -> Iterator[list[str]]:
        found, asked = claims(self.terms), self.occasion.questions
        for heading, proven in (("Proven, and checked in exact arithmetic:", True), ("Not proven:", False)):
            lines = [heading]
            for claim in (claim for claim in found if claim.proven == proven):
                caveat = f" That is for the file as it was read, with {counted(len(asked), 'open question')}:"
                questions = asked[:_LISTED] if claim.is_central else ()
                text = f"{claim.title}. {claim.text}{caveat * bool(questions)}"
                lines += self.screen.wrap(printable(text), "  - ", "    ")
                lines += (line for each in questions for line in self.screen.wrap(str(each), "    WARNING: ", " " * 6))
            yield lines

    def _list(self, heading: str, entries: Sequence[object], most: int) -> list[str]:
        lines = self.screen.wrap(printable(heading))
        for entry in entries[:most]:
            lines += self.screen.wrap(self.screen.name(str(entry), 600), "  - ", "    ")
        return lines + [f"  ... and {len(entries) - most:,} more (--xlsx FILE or --json has all)"] * (
            len(entries) > most
        )

    def _agents(self, start: str, agents: list[int]) -> list[str]:
        names = [self.screen.name(self.outcome.agents[i], 28) for i in islice(agents, _NAMED)]
        return list(self.screen.flow(start, names, len(agents))) if agents else []
