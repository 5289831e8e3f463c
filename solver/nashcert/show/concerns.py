"""What an organiser should know before all else: where the result is poor, why, and what might mend it."""

from collections import Counter
from typing import NamedTuple

from ..model.nouns import counted
from ..model.phrases import listed
from .claims import no_division
from .counts import Counts
from .details import capital
from .fair_share import FairShare, fair_shares
from .names import shortened
from .terms import Terms

_SHORT = 75  # percent of a fair share
_UNEVEN = 1.5  # the highest percentage over the lowest
_OVERLOADED = 3  # the largest number of goods over the median, or the smallest
_MOST_VALUES = 10_000  # past this, the summary does not work out fair shares


class Concern(NamedTuple):
    title: str
    text: str


def concerns(terms: Terms, shares: list[FairShare] | None = None) -> list[Concern]:
    return _twice(terms) + _unevenness(terms, shares)


def _twice(terms: Terms) -> list[Concern]:
    """Two of a thing may be right, but hardly two places in one shift."""
    outcome, nouns = terms.outcome, terms.nouns
    held = ((i, j, count) for i, j, count in terms.assignments() if count > 1 and j not in outcome.divisible)
    if nouns.copy == "item" or not (found := next(held, None)):
        return []
    i, j, count = found
    fact = f"{_name(terms, i)} gets {counted(count, nouns.copy)} of {shortened(outcome.goods[j], 60)}."
    remedy = "If that cannot be, count only each one's first (--one-each)."
    return [Concern(f"Somebody gets the same {nouns.good} more than once", f"{fact} {remedy}")]


def _unevenness(terms: Terms, shares: list[FairShare] | None) -> list[Concern]:
    outcome = terms.outcome
    if terms.kind == "burdens":
        return _uneven_burdens(terms)
    if not terms.has_fair_share:
        return [*_passed_over(terms), *_uneven_loads(terms)]
    if shares is None and len(outcome.agents) * len(outcome.goods) <= _MOST_VALUES:
        shares = fair_shares(outcome)
    return (shares and _uneven_shares(terms, shares)) or _passed_over(terms)


def _uneven_shares(terms: Terms, shares: list[FairShare]) -> list[Concern]:
    percents = {i: share.percent for i, share in enumerate(shares) if share.percent is not None}
    if not percents:
        return []
    low, high = (end(percents, key=percents.__getitem__) for end in (min, max))
    if percents[low] >= _SHORT or percents[high] <= _UNEVEN * percents[low]:
        return []
    spread = f"{_name(terms, high)} gets {percents[high]:,}% of a fair share, and {_name(terms, low)} {percents[low]}%."
    return [Concern("The shares are very uneven", f"{spread} {_cause_and_remedy(terms, high, shares[high])}")]


def _cause_and_remedy(terms: Terms, i: int, share: FairShare) -> str:
    """For the participant who is furthest ahead."""
    outcome, nouns = terms.outcome, terms.nouns

    def is_above_a_share(value: int) -> bool:
        return value * share.scale > share.value * outcome.scale

    pay = f"Let the {nouns.people} pay each other (--payments any), or "
    if outcome.payments:
        pay = "Raise the limits on payments (--payments), or "
    elif any(outcome.caps):  # which exclude payments
        pay = ""
    held = (j for j, count in outcome.bundles[i].items() if count > 0)
    dearest = max(held, key=outcome.first[i].__getitem__, default=None)
    if is_above_a_share(outcome.start(i)):
        cause, remedy = "What they were given earlier is more than a fair share", f"{pay}count less of it"
    elif dearest is None or not is_above_a_share(outcome.first[i][dearest]):
        cause, remedy = f"No one {nouns.good} accounts for that", f"{pay}split the largest (--divisible)"
        if outcome.limits or any(outcome.caps):
            cause, remedy = f"{cause}, so the rules may", "loosen those that leave no room"
    elif dearest in outcome.divisible:
        cause = f"One part of {shortened(outcome.goods[dearest], 60)} is worth more than a fair share"
        remedy = "give it more parts"
    else:
        good = f"{'One ' * (outcome.copies[dearest] > 1)}{shortened(outcome.goods[dearest], 60)}"
        cause = f"{good} alone is worth more than a fair share, and cannot be split"
        remedy = f"{pay}sell it and divide the sum"
    return f"{cause}. {capital(remedy)}."


def _passed_over(terms: Terms) -> list[Concern]:
    outcome, nouns, left = terms.outcome, terms.nouns, terms.outcome.left_over()
    if not (people := terms.passed_over) or not outcome.served:
        return []
    too_late = (i for i in people if not any(outcome.first[i][j] > 0 for j in left))
    wanted = Counter(max(range(len(outcome.goods)), key=outcome.first[i].__getitem__) for i in too_late)
    cause = "The rules keep them from what is left. Loosening those may help."
    if full := [shortened(outcome.goods[j], 60) for j, _ in wanted.most_common()]:
        more = "places" if terms.answers and nouns.copy == "item" else f"{nouns.copy}s"
        cause = f"Nothing is left of {listed(full)}, which they asked for. More {more} may help."
    title = f"{nouns.of_people(len(people))} {'does' if len(people) == 1 else 'do'} not get {terms.wanted}"
    proof = f"{no_division(outcome)} leaves out {'less weight' if outcome.weights else 'fewer'}."
    return [Concern(title, f"{proof} {cause}")]


def _uneven_loads(terms: Terms) -> list[Concern]:
    """A light load is a concern only where others are given what they did not ask for."""
    outcome, nouns = terms.outcome, terms.nouns
    loads = [sum(terms.items(i).values()) for i in range(len(outcome.agents))]
    low, high = (loads.index(end(loads)) for end in (min, max))
    is_work = any(outcome.first[i][j] <= 0 for i, j, _ in terms.assignments())
    if loads[high] > _OVERLOADED * max(1, sorted(loads)[len(loads) // 2]) and Counts(outcome).load(high) is None:
        remedy = "No rule limits the load. Set a most for each (--max-load)."
    elif loads[high] > _OVERLOADED * max(1, loads[low]) and is_work:
        remedy = "It is their wishes that are balanced, and not their loads. Narrow the range (--min-load, --max-load)."
    else:
        return []
    spread = f"{_name(terms, high)} gets {counted(loads[high], nouns.copy)}, and {_name(terms, low)} {loads[low]:,}."
    return [Concern("The loads are very uneven", f"{spread} {remedy}")]


def _uneven_burdens(terms: Terms) -> list[Concern]:
    """More than the worst single good lies between the ends, with earlier rounds counted in."""
    outcome = terms.outcome
    totals = [terms.result(i) + terms.earlier(i) for i in range(len(outcome.agents))]
    if outcome.weights or max(totals) - min(totals) <= -min(map(min, outcome.first)):
        return []
    if not terms.answers and len(set(outcome.base)) > 1:  # the bases may be meant to make up for earlier rounds
        return []
    low, high = (totals.index(end(totals)) for end in (min, max))
    text = (
        f"{_name(terms, high)} has a burden of {terms.amount(totals[high])}, and {_name(terms, low)} of"
        f" {terms.amount(totals[low])}{', with earlier rounds counted in' * terms.has_earlier}. The rules on loads and"
        " on who is available leave little choice, or the two mind the same things very differently. See that both"
        " used the same scale, or let the loads differ more (--min-load and --max-load)."
    )
    return [Concern("The burdens are uneven", text)]


def _name(terms: Terms, i: int) -> str:
    return shortened(terms.outcome.agents[i], 60)
