"""What differs from an earlier division: who moved, who is new and who has gone."""

from collections.abc import Mapping
from typing import NamedTuple

from ..inputs.rules.purposes import Purpose, earlier_allocation
from ..model.instance import Instance
from ..model.phrases import joined
from . import claims, tally
from .terms import Terms

Allocation = Mapping[str, Mapping[str, int]]


class Move(NamedTuple):
    name: str
    lost: list[str]
    gained: list[str]
    remark: str = ""  # "new" or "gone", if so

    def __str__(self) -> str:
        before, after = (joined(each) or "nothing" for each in (self.lost, self.gained))
        if self.remark:
            return f"{self.name} ({self.remark}): {after if self.remark == 'new' else f'had {before}'}"
        return f"{self.name}: from {before} to {after}"


class Changes(NamedTuple):
    summary: str
    moves: list[Move]
    cost: str = ""


def under_keep(terms: Terms) -> Changes | None:
    """From the division that was to be kept. A certificate alone does not tell of those who have gone."""
    outcome, reading = terms.outcome, terms.occasion.reading
    if reading and reading.ruled and reading.ruled.earlier:
        return since(reading.ruled.earlier, terms)
    if Purpose.KEPT not in outcome.purposes:
        return None
    rules = Instance(tuple(outcome.agents), tuple(outcome.goods), (), (), (), limits=tuple(outcome.limits))
    kept = earlier_allocation(rules)
    for i, agent in enumerate(outcome.agents):  # what no limit keeps, such as cash, is not known to have changed
        unknown = {outcome.goods[j]: count for j, count in outcome.bundles[i].items() if j in outcome.divisible}
        kept[agent] = unknown | kept.get(agent, {})
    return since(kept, terms)


def between(earlier: Terms, later: Terms) -> Changes:
    return since(earlier.outcome.verdict.allocation, later)._replace(cost=_cost(earlier, later))


def since(earlier: Allocation, terms: Terms) -> Changes:
    now, position = terms.outcome.verdict.allocation, {good: j for j, good in enumerate(terms.outcome.goods)}

    def beyond(share: Mapping[str, int], other: Mapping[str, int]) -> list[str]:
        """A divisible good is given with its whole amount on each side."""
        found = []
        for good, count in share.items():
            j, more = position.get(good), count - other.get(good, 0)
            if j is not None and j in terms.outcome.divisible:
                found += [terms.holding(j, count)] * bool(more)
            elif more > 0:
                found.append(good if j is None else terms.holding(j, more))
        return found

    moves = []
    for name in {**now, **earlier}:
        before, after = earlier.get(name, {}), now.get(name, {})
        remark = "new" if name not in earlier else "gone" if name not in now else ""
        if (move := Move(name, beyond(before, after), beyond(after, before), remark))[1:] != ([], [], ""):
            moves.append(move)
    moved, new, gone = (sum(move.remark == remark for move in moves) for remark in ("", "new", "gone"))
    parts = [f"Something changed for {terms.nouns.of_people(moved)}" if moved else "Nobody moved"]
    parts += [f"{new:,} {'is' if new == 1 else 'are'} new"] * bool(new)
    parts += [f"{gone:,} {'has' if gone == 1 else 'have'} gone"] * bool(gone)
    return Changes("; ".join(parts) + ".", sorted(moves, key=lambda move: bool(move.remark)))


def _cost(earlier: Terms, later: Terms) -> str:
    before, after = (_standing(each) for each in (earlier, later))
    return f"Overall it is as before: {after}." if before == after else f"Before: {before}. Now: {after}."


def _standing(terms: Terms) -> str:
    outcome = terms.outcome
    if words := tally.in_words(terms):
        return words
    results = [terms.result(i) for i in range(len(outcome.agents))]
    spread = f"{'burdens' if outcome.burdens else 'totals'} from {terms.amount(min(results))}"
    welfare = f", and a {claims.measure(outcome)} of {claims.achieved(outcome)}" if outcome.served else ""
    return f"{spread} to {terms.amount(max(results))}{welfare}"
