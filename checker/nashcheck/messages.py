"""A broken rule in words. No verdict depends on this module."""

from collections.abc import Callable, Iterable, Iterator
from itertools import zip_longest
from unicodedata import normalize

from .kernel.canonical import limit_text, payments_text
from .kernel.failures import Rejected
from .kernel.instance import Instance
from .kernel.reading import Rational, show
from .kernel.verdict import Verdict

REASONS = {
    "allocation.supply": "the shares of {good} add up to {held}, which is not from 0 to its {copies} copies",
    "allocation.payment": "{agent} pays {paid}, but may pay at most {most}",
    "allocation.total": "the total of {agent} is negative",
    "allocation.waste": "a copy of {good} is left over, but {agent} values it",
    "scarce.shortage": "{copies} scarce copies are not too few for {agents} scarce agents",
    "scarce.closed": "{agent} is scarce, but values {good}",
    "scarce.filled": "the {copies} scarce copies do not each serve a different scarce agent",
    "scarce.price": "{good} costs 0, or over its value to {agent}",
    "scarce.choice": "at these prices {agent} prefers {good}",
    "served": "{agent} gets nothing of value, and is not a scarce agent",
    "prices.epsilon": "epsilon is not between 1/1000 and 1/4",
    "prices.gamma": "gamma is above 4 epsilon",
    "prices.next": "one more {good} is worth more to {agent} than it costs",
    "prices.last": "the last {good} of {agent} is worth less than it costs",
    "prices.unsold": "a copy of {good} is unsold, but its price is not 0",
    "prices.envy": "less any copy, {richest} outspends {poorest} by over 1 + gamma",
    "bound.caps": "the bound is the product of the caps, but {agent} has none",
    "bound.counts": "h + k must be below the number of agents, and k at most that of the caps",
    "bound.filled": "one of the k smallest scaled caps is above delta",
    "bound.level": "a scaled cap that is not among the k smallest is below delta",
    "bound.large": "one of the h largest items is below delta",
    "tree.extra": "item_prices[{at}] comes after the tree is complete",
    "tree.missing": "{cases} of the tree's cases have no prices",
    "tree.twins": "item_prices[{at}] must list one agent, or several that are interchangeable",
    "tree.split": "item_prices[{at}] leaves an empty case for {agent} and {good}",
    "tree.price": "the price of {good} in item_prices[{at}] is below 1",
    "served.missing": "{agent} values something and gets nothing, and no proof says that this must be",
    "served.bound": "{place} leaves room for an allocation that serves more weight",
    "breaches.missing": "the allocation breaks a soft limit, and no proof says that this must be",
    "breaches.bound": "{place} leaves room for an allocation that serves as much with fewer breaches",
    "draw.bound": "{place} leaves room for a best allocation that costs less in the draw",
    "draw": "{agent} has an earlier ticket than {other}, who is alike, but does worse",
    "proof.missing": "{place} ends with {cases} of its cases unproven",
    "proof.extra": "{place} comes after the tree is complete",
    "proof.twins": "{place} lists agents who are not interchangeable in its case",
    "proof.range": "{place} does not split the range of {agent} at a total that it can have",
    "proof.rows": "the multipliers of {place} do not match the {rows} rows of its case",
    "proof.narrow": "{place} does not split a row of its case into two ranges that each allow a count",
    "proof.soft": "{place} names a soft row twice",
    "proof.links": "{place} has a link that is not a term of a row with or_none and without cash",
    "infeasible.pair": "a proof must be given exactly when the limits per pair leave each pair some number of copies",
    "infeasible.bound": "{place} leaves room for an allocation that obeys the limits",
    "optimal": "the allocation is called optimal, but the bounds leave room for a better one",
    "require.prices": "the certificate does not prove the required claim 'prices'",
    "require.ef1": "the certificate does not prove the required claim 'ef1'",
    "require.optimal": "the certificate does not prove the required claim 'optimal'",
    "require.draw": "the certificate does not prove the required claim 'draw'",
}
_NAMES = {"agent", "good", "other", "richest", "poorest"}  # the details that are a user's text


def explain(rejection: Rejected) -> str:
    details = rejection.details
    if rejection.rule in WORDED:
        reason = WORDED[rejection.rule](**details)
    else:
        quoted = {key: show(detail) if key in _NAMES else detail for key, detail in details.items()}
        reason = REASONS[rejection.rule].format_map(quoted)
    return f"{rejection.rule}: {reason}"


def explain_conflict(verdict: Verdict) -> str:
    limits = verdict.instance.limits if verdict.instance else []
    named = [_limit(limits[at].name, at) for at in verdict.conflict[:10]]
    if len(verdict.conflict) > 10:
        named.append(f"{len(verdict.conflict) - 10} more")
    may_fall = verdict.instance and (verdict.instance.signed or verdict.instance.payments)
    return "no allocation obeys " + " and ".join(named) + (" without a negative total" if may_fall else "")


def _limit(name: str | None, at: int) -> str:
    return f"limits[{at}]" if name is None else f"the limit {show(name)}"


def _broken_limit(instance: Instance, at: int, i: int | None, j: int | None, count: int) -> str:
    limit = instance.limits[at]
    whose = "" if i is None else f" for {show(instance.agents[i])}"
    what = "" if j is None else f" of {show(instance.goods[j])}"
    bound = f"allows at most {limit.at_most}"
    if limit.at_least is not None and count < limit.at_least:
        bound = f"needs {'none or ' if limit.or_none else ''}at least {limit.at_least}"
    return f"{_limit(limit.name, at)} {bound}{what}{whose}, but the count is {count}"


def _ratio_above(ratio: float, R: Rational) -> str:
    whole, decimals = divmod(R.top, R.bottom)
    places = len(str(R.bottom)) - 1
    return f"the proven ratio {ratio} is above {whole}" + (f".{decimals:0{places}}" if places else "")


def _other_seed(seed: str | None, required: str) -> str:
    return f"the certificate has {'no seed' if seed is None else 'the seed ' + show(seed)}, not {show(required)}"


def _first_difference(ours: Instance, agreed: Instance) -> str:
    what, label, here, there = next(_differences(ours, agreed))
    reason = f"{what} {show(label)} is {show(here)} here, but {show(there)} in the agreed instance"
    if normalize("NFC", show(here)) == normalize("NFC", show(there)):  # cut short, or with accents encoded apart
        at = next(at for at, (a, b) in enumerate(zip_longest(repr(here), repr(there))) if a != b)
        reason += f"; they look alike, but differ at character {at}"
    return reason


def _differences(ours: Instance, agreed: Instance) -> Iterator[tuple[str, object, object, object]]:
    """Names come first, so that the later comparisons pair like with like."""
    yield from _unequal("the name of agent", None, ours.agents, agreed.agents)
    yield from _unequal("the name of good", None, ours.goods, agreed.goods)
    yield from _unequal("the field", ["scale"], [ours.scale], [agreed.scale])
    yield from _unequal("the number of copies of", ours.goods, ours.copies, agreed.copies)
    yield from _unequal("the cap of", ours.agents, ours.caps, agreed.caps)
    for agent, row, agreed_row in zip(ours.agents, ours.values, agreed.values):
        yield from _unequal(f"the value to {show(agent)} of", ours.goods, row, agreed_row)
    yield from _unequal("the weight of", ours.agents, ours.weights, agreed.weights)
    yield from _unequal("divisible good", None, _divisible(ours), _divisible(agreed))
    yield from _unequal("the base of", ours.agents, ours.base, agreed.base)
    yield from _unequal("the field", ["payments"], [payments_text(ours)], [payments_text(agreed)])
    yield from _unequal("limit", None, _limits(ours), _limits(agreed))


def _divisible(instance: Instance) -> list[str]:
    return [instance.goods[j] for j in instance.divisible]


def _limits(instance: Instance) -> Iterator[str]:
    return (limit_text(instance, limit) for limit in instance.limits)


def _unequal(
    what: str, labels: list[str] | None, ours: Iterable[object], agreed: Iterable[object]
) -> Iterator[tuple[str, object, object, object]]:
    """Without labels, entries are numbered from 1."""
    for at, (here, there) in enumerate(zip_longest(ours, agreed)):
        if here != there:
            yield what, at + 1 if labels is None else labels[at], here, there


WORDED: dict[str, Callable[..., str]] = {
    "instance.agreed": _first_difference,
    "allocation.limit": _broken_limit,
    "require.ratio": _ratio_above,
    "require.seed": _other_seed,
}
