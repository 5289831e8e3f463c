"""A division in the organiser's terms: their nouns, each person's own answers, and the figures that mean something."""

from collections.abc import Iterator
from functools import cached_property
from typing import Literal

from ..model.amounts import exact
from .occasion import Occasion
from .outcome import Bundle, Outcome

Kind = Literal["amounts", "answers", "burdens"]
"""What people stated. The values of "answers" only stand for choices, words or the points of a scale."""


class Terms:
    def __init__(self, outcome: Outcome, occasion: Occasion) -> None:
        self.outcome, self.occasion, self.nouns = outcome, occasion, occasion.nouns
        self.answers = occasion.reading.answers if occasion.reading else None
        self.kind: Kind = "burdens" if outcome.burdens else "answers" if self.answers else "amounts"
        self.ranked = bool(self.answers and self.answers.ranked)

    @cached_property
    def has_fair_share(self) -> bool:
        """A certificate does not say whether its values are amounts. Beside a load, they mostly are not."""
        if self.kind != "amounts" or self.occasion.reading:
            return self.kind == "amounts"
        loads = (each for each in self.outcome.limits if each.per == "agent" and each.goods is None)
        return not any(each.at_most for each in loads)

    @cached_property
    def wanted(self) -> str:
        """What it takes for a participant's total to be positive, to follow "gets"."""
        if self.outcome.signed:
            return "a burden below their allowance" if self.kind == "burdens" else "a total above 0"
        return "one of their choices" if self.values_are_choices and not self._content else "something that they value"

    @cached_property
    def values_are_choices(self) -> bool:
        """Do all who answered value exactly the goods that they chose?"""
        if not (self.answers and self.ranked):
            return False
        barring, first = self.answers.barring, self.outcome.first
        chosen = ([j for j, at in own.items() if at not in barring] for own in self.answers.given)
        return all(
            len(row) - row.count(0) == len(js) and all(row[j] for j in js) for row, js in zip(first, chosen) if js
        )

    @cached_property
    def silent(self) -> set[int]:
        """Those who gave no answer, other than to rule goods out."""
        answers = self.answers
        return {i for i, own in enumerate(answers.given) if answers.barring >= {*own.values()}} if answers else set()

    @property
    def _content(self) -> bool:
        """Is anybody who gave no answer taken to be content with any good?"""
        return any(max(self.outcome.first[i]) > 0 for i in self.silent)

    @cached_property
    def indifferent(self) -> list[int]:
        """Those whose total is 0, and who gain by no good, as when they never answered."""
        outcome = self.outcome
        return [i for i, utility in enumerate(outcome.utilities) if not utility and max(outcome.first[i]) <= 0]

    @cached_property
    def passed_over(self) -> list[int]:
        """Those whose total is 0, though they would gain by some good."""
        outcome = self.outcome
        return [i for i, utility in enumerate(outcome.utilities) if not utility and max(outcome.first[i]) > 0]

    @property
    def stated(self) -> str:
        return "values" if self.kind == "amounts" else "answers"

    @property
    def figure(self) -> str:
        """What `result` is called."""
        return "burden" if self.kind == "burdens" else "total" if self.outcome.signed else "worth"

    def answer(self, i: int, j: int) -> str | None:
        """What a participant said of a good, as they gave it. None for a blank, and where values are amounts."""
        if self.answers:
            return self.answers.label(i, j)
        return exact(-self.outcome.first[i][j], self.outcome.scale, ",") if self.kind == "burdens" else None

    def result(self, i: int) -> int:
        """The one figure for a participant: their total, or the burden that they take on."""
        utility = self.outcome.utilities[i]
        return self.outcome.start(i) - utility if self.kind == "burdens" else utility

    def earlier(self, i: int) -> int:
        """What counts from before: a gift, or a burden. The latter is only part of a base, so only the input has it."""
        if self.kind != "burdens":
            return self.outcome.start(i)
        ruled = self.occasion.reading.ruled if self.occasion.reading else None
        return int(ruled.carried[i]) if ruled and ruled.carried else 0

    @cached_property
    def has_earlier(self) -> bool:
        return any(map(self.earlier, range(len(self.outcome.base))))

    def amount(self, value: int) -> str:
        return self.occasion.amount(value, self.outcome.scale)

    def quantity(self, j: int, count: int) -> str:
        return self.occasion.quantity(self.outcome, j, count)

    def holding(self, j: int, count: int) -> str:
        """Such as "piano", "chair (x2)", "cash ($300)" or "pays $300"."""
        name = self.outcome.goods[j]
        if count < 0:
            return f"pays {self.quantity(j, -count)}" + f" of {name}" * (j not in self.outcome.part_values)
        if j in self.outcome.divisible:
            return f"{name} ({self.quantity(j, count)})"
        return f"{name} (x{count:,})" if count > 1 else name

    def items(self, i: int) -> Bundle:
        """A share without its divisible goods."""
        return {j: count for j, count in self.outcome.bundles[i].items() if j not in self.outcome.divisible}

    def assignments(self) -> Iterator[tuple[int, int, int]]:
        """Each participant, with each good that they hold and its count."""
        return ((i, j, count) for i, bundle in enumerate(self.outcome.bundles) for j, count in bundle.items())
