"""What reading a file gives: the instance, and an account of how it was read."""

from collections import Counter
from collections.abc import Mapping
from typing import TYPE_CHECKING

import attrs

from nashcert.inputs.questions import Question
from nashcert.model.instance import Instance
from nashcert.model.nouns import Nouns

if TYPE_CHECKING:
    from nashcert.inputs.details import Details
    from nashcert.inputs.recipe.record import Recipe
    from nashcert.inputs.rules.ruled import Ruled

Allocation = Mapping[str, Mapping[str, int]]
About = Mapping[str, tuple[str, ...]]
"""A heading -> a text for each participant, or for each good."""


@attrs.frozen
class Answers:
    """What people said, where the file holds choices, ranks, words or the points of a scale, and not amounts."""

    ranked: bool
    labels: tuple[str, ...]
    """From the best down: "first choice", "second choice", ... if ranked, or else the file's words or numbers."""
    given: tuple[Mapping[int, int], ...] = attrs.field(repr=False, hash=False)
    """For each agent: a good's position -> that of its label. A good without an answer is absent."""
    barring: frozenset[int] = frozenset()
    """The positions of the labels that forbid a pair, which come last."""
    numeric: bool = False
    """Whether the labels are the points of a scale."""

    def label(self, agent: int, good: int) -> str | None:
        return self.labels[self.given[agent][good]] if good in self.given[agent] else None


@attrs.frozen
class Reading:
    """An instance, and what the user should be told about how it was read."""

    instance: Instance
    notes: tuple[str, ...] = ()
    """What was skipped or inferred, each with its place."""
    lines: tuple[str, ...] = ()
    """The reading in brief: participants, goods, which way is better, rules, what was left out, and an example."""
    warnings: tuple[str, ...] = ()
    """Reasons to think that the file means something else: each open question as a line, and the `cautions`."""
    flags: tuple[str, ...] = ()
    """The command-line words with which `nashcert convert` gives this reading."""
    title: str | None = None
    currency: str | None = None
    answers: Answers | None = None
    questions: tuple[Question, ...] = ()
    """Those that are open, and were answered by their first option."""
    nouns: Nouns = attrs.field(factory=Nouns)
    about_people: About = attrs.field(factory=dict, repr=False, hash=False)
    about_goods: About = attrs.field(factory=dict, repr=False, hash=False)
    recipe: "Recipe | None" = attrs.field(default=None, repr=False, eq=False)
    ruled: "Ruled | None" = attrs.field(default=None, repr=False, eq=False)
    """Where the rules came from."""

    @property
    def cautions(self) -> tuple[str, ...]:
        """The warnings that are no questions."""
        asked = set(map(str, self.questions))
        return tuple(warning for warning in self.warnings if warning not in asked)

    @property
    def people(self) -> "Details":
        from nashcert.inputs.details import Details

        return Details.of(self.about_people)

    @property
    def goods(self) -> "Details":
        from nashcert.inputs.details import Details

        return Details.of(self.about_goods)

    def sentence(self, agent: int) -> str:
        """What the participant at this position is taken to have said."""
        from nashcert.inputs.sentence import sentence

        return sentence(self.instance, self.answers, agent, self.currency)

    def tally(self, allocation: Allocation) -> str | None:
        """A result in the user's terms, such as "31 got their first choice, 6 their second". None for plain values."""
        if self.answers is None or self.answers.numeric:
            return None
        position = {good: j for j, good in enumerate(self.instance.goods)}
        bundles = [allocation.get(agent, {}) for agent in self.instance.agents]
        got = Counter(own.get(position[good]) for own, bundle in zip(self.answers.given, bundles) for good in bundle)
        counts = [(got[k], label) for k, label in enumerate(self.answers.labels) if got[k]]
        if self.answers.ranked:
            parts = [
                f"{count:,} their {label.removesuffix(' choice')}" if k else f"{count:,} got their {label}"
                for k, (count, label) in enumerate(counts)
            ]
        else:
            parts = [f"{count:,} {label!r}" for count, label in counts]
            parts[:1] = [f"Handed out: {part}" for part in parts[:1]]
        if got[None]:
            parts.append(f"{got[None]:,} {'got one that they did not rank' if self.answers.ranked else 'left blank'}")
        if empty := bundles.count({}):
            parts.append(f"{empty:,} got nothing")
        return ", ".join(parts)

    def doubts(self, allocation: Allocation) -> tuple[str, ...]:
        """Warnings that this result looks like the result of a misreading."""
        agents = self.instance.agents
        empty = sum(not allocation.get(agent) for agent in agents)
        if self.questions and 2 * empty > len(agents):
            return (f"{empty:,} of {len(agents):,} participants get nothing; {self.questions[0]}",)
        return ()
