"""The limits in words, and which of them bind."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import attrs

from ..inputs.rules.purposes import Purpose, purpose
from ..model.amounts import Money
from ..model.limits import Limit
from ..model.nouns import Nouns, counted
from ..model.phrases import describe, label, listed, quantity
from .counts import Counts, miss
from .occasion import Occasion
from .outcome import Outcome

_REPEATED = {
    Purpose.CONFLICT: "nobody gets a {good} with which they have a conflict",
    Purpose.UNAVAILABLE: "nobody gets a {good} that they ruled out",
    Purpose.AVOIDED: "nobody gets a {good} that they wish to avoid, if possible",
    Purpose.KEPT: "everyone keeps what they had, if possible",
}
"""The reader states each of these with a limit or more for every participant."""
_SELF_EVIDENT = (Purpose.APART, Purpose.TOGETHER, Purpose.BEQUEST, Purpose.FORCED, Purpose.ONE_COPY, Purpose.NONE_TWICE)
"""To say at which end these stand would tell nothing."""


class Rule(NamedTuple):
    """The texts hold the users' names as they are."""

    limit: Limit | None  # None if it stands for several
    name: str
    demand: str
    binds: bool  # whether some count has no room for one more copy, or cannot spare one
    standing: str


def rules(outcome: Outcome, occasion: Occasion) -> list[Rule]:
    counts = Counts(outcome)
    return [_rule(outcome, occasion, counts, at, limit) for at, limit in enumerate(outcome.limits)]


def in_brief(outcome: Outcome, occasion: Occasion) -> list[Rule]:
    """With one entry, at the end, for all the limits that say the same thing of different people.

    Beside "one good each", it goes without saying that nobody gets two alike.
    """
    times, counts, found = Counter(outcome.purposes), Counts(outcome), []
    merged = [each for each in _REPEATED if times[each] > 1]
    is_single = any(purpose(each) is Purpose.ONE_GOOD and not (each.agents or each.soft) for each in outcome.limits)
    implied = [Purpose.ONE_COPY] * is_single
    for at, limit in enumerate(outcome.limits):
        if outcome.purposes[at] not in merged + implied:
            rule = _rule(outcome, occasion, counts, at, limit)
            found.append(rule._replace(name=short_name(outcome, at)))
    missed = Counter(outcome.purposes[breach.limit] for breach in outcome.verdict.breached)
    for each in merged:
        standing = f"it is broken {counted(missed[each], 'time')}" if missed[each] else "it is kept"
        text = f"{_REPEATED[each].format(good=occasion.nouns.good)} ({times[each]:,} limits)"
        found.append(Rule(None, each.value, text, True, standing))
    return found


def short_name(outcome: Outcome, at: int) -> str:
    """To stand before the demand, which repeats any names that the limit's own name holds."""
    known = outcome.purposes[at]
    return known.value if known in _SELF_EVIDENT and known else label(outcome.limits[at], at)


def _rule(outcome: Outcome, occasion: Occasion, counts: Counts, at: int, limit: Limit) -> Rule:
    return Rule(limit, label(limit, at), demand(outcome, occasion, limit), *_standing(outcome, occasion, counts, at))


def demand(outcome: Outcome, occasion: Occasion, limit: Limit) -> str:
    but_cash = limit.goods and len(limit.goods) == len(outcome.goods) - 1 and outcome.cash not in (None, *limit.goods)
    limit = attrs.evolve(limit, goods=None) if but_cash and len(outcome.goods) > 2 and not limit.sizes else limit
    money = occasion.money({} if but_cash else outcome.part_values, outcome.scale)
    return in_words(limit, outcome.agents, outcome.goods, money, occasion.nouns)


def in_words(limit: Limit, agents: Sequence[str], goods: Sequence[str], money: Money, nouns: Nouns) -> str:
    """A rule on those who go together or apart has plainer words than its counts."""
    wish = ", if possible" * bool(limit.soft)
    if limit.per == "good" and limit.agents and not (limit.goods or limit.sizes):
        who = listed([agents[i] for i in limit.agents])
        if purpose(limit) is Purpose.APART and (limit.at_least, limit.at_most) == (None, 1):
            return f"no {nouns.good} goes to more than one of {who}{wish}"
        if purpose(limit) is Purpose.TOGETHER and limit.or_none and limit.at_least == len(limit.agents):
            return f"each {nouns.good} goes to all of {who} or to none of them{wish}"
    if purpose(limit) is Purpose.TOGETHER and limit.per == "agent" and limit.goods and limit.or_none:
        return f"whoever gets one of {listed([goods[j] for j in limit.goods])} gets them all{wish}"
    return describe(limit, agents, goods, money, nouns)


def _standing(outcome: Outcome, occasion: Occasion, counts: Counts, at: int) -> tuple[bool, str]:
    limit, held = outcome.limits[at], counts.held[at]
    agents = len(limit.agents_of(len(outcome.agents))) if limit.per in ("agent", "pair") else 1
    sizes = limit.sizes_of(len(outcome.goods))
    steps: Sequence[int] = sizes if limit.per in ("good", "pair") else [min(sizes, default=1)]
    number, nouns = agents * len(steps), occasion.nouns
    of = {"agent": nouns.of_people, "good": nouns.of_goods}.get(limit.per, lambda n: counted(n, "pair"))(number)
    stepped = [(count, steps[0] if j is None else counts.size(at, j)) for (_, j), count in held.items() if count]
    empty = number - len(stepped)
    if missed := sum(bool(miss(limit, count)) for count, _ in stepped) + empty * bool(miss(limit, 0)):
        return True, "it is broken" + f" for {missed:,} of {of}" * (number > 1)
    if limit.at_most == 0:
        return True, "it allows none"
    full = 0
    if (most := limit.at_most) is not None:  # a copy that is too large even for an empty count is never held
        full = sum(count + step > most for count, step in stepped) + agents * sum(step > most for step in steps)
    bare = sum(count - step < limit.at_least for count, step in stepped) if limit.at_least is not None else 0
    bare -= sum(count == step for count, step in stepped if count - step < (limit.at_least or 0)) * limit.or_none
    closed = empty if limit.or_none and (limit.at_least or 0) > min(steps, default=1) else 0
    if outcome.purposes[at] in (Purpose.APART, Purpose.TOGETHER):
        return bool(full or bare or closed), "it is kept"
    if not (full or bare or closed):
        found = [count for count, _ in stepped] + [0] * bool(empty or not stepped)
        money = occasion.money(outcome.part_values, outcome.scale)
        low, high = (quantity(limit, len(outcome.goods), money, end(found)) for end in (min, max))
        return False, f"it comes to {high}" if low == high else f"it comes to between {low} and {high}"
    if outcome.purposes[at] in _SELF_EVIDENT:
        return True, "it is kept"
    if limit.at_least == limit.at_most and not closed:
        return True, "it is met exactly"
    reached = [(end, many) for end, many in (("the maximum", full), ("the minimum", bare), ("0", closed)) if many]
    if number == 1:
        return True, f"it is at {' and '.join(end.replace('the', 'its') for end, _ in reached)}"
    return True, " and ".join(f"at {end} for {min(many, number):,}" for end, many in reached) + f" of {of}"
