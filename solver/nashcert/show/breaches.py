"""Each count of a soft limit that the division misses, in words."""

from typing import NamedTuple

from ..inputs.rules.purposes import Purpose
from ..model.phrases import label, listed, quantity
from .rules import demand, short_name
from .terms import Terms

_NAMED = 4  # the holdings of so many participants are spelled out


class Breach(NamedTuple):
    """The texts hold the users' names as they are."""

    limit: int
    name: str
    agent: str | None
    good: str | None
    held: int
    breaches: int
    fact: str  # what the division does instead
    purpose: Purpose | None

    def __str__(self) -> str:
        return f"{self.name}: {self.fact}"


def breaches(terms: Terms) -> list[Breach]:
    outcome = terms.outcome
    if not outcome.verdict.breached:
        return []
    agents, goods = ({name: at for at, name in enumerate(names)} for names in (outcome.agents, outcome.goods))
    return [
        Breach(
            at,
            label(outcome.limits[at], at),
            agent,
            good,
            held,
            cost,
            _fact(terms, at, agents.get(agent or ""), goods.get(good or ""), held),
            outcome.purposes[at],
        )
        for at, agent, good, held, cost in outcome.verdict.breached
    ]


def unmet(terms: Terms) -> list[Breach]:
    """For people: without those that only say that somebody moved, and with a group that is split named once."""
    found: dict[object, Breach] = {}
    for each in breaches(terms):
        key = each.limit if each.purpose is Purpose.TOGETHER else each
        total = each.breaches + (found[key].breaches if key in found else 0)
        if each.purpose is not Purpose.KEPT:
            found[key] = each._replace(name=short_name(terms.outcome, each.limit), breaches=total)
    return list(found.values())


def _fact(terms: Terms, at: int, i: int | None, j: int | None, held: int) -> str:
    outcome, limit = terms.outcome, terms.outcome.limits[at]
    counted = limit.goods_of(len(outcome.goods)) if j is None else [j]
    if i is not None and j is not None and limit.at_most == 0 and held > 0:
        answer = terms.answer(i, j)
        return f"{outcome.agents[i]} gets {outcome.goods[j]}" + f', having answered "{answer}"' * bool(answer)
    among = [i] if i is not None else limit.agents_of(len(outcome.agents))
    if outcome.purposes[at] is Purpose.TOGETHER and i is None and 1 < len(among) <= _NAMED:
        shares = ([terms.holding(*each) for each in outcome.bundles[k].items()] for k in among)
        return ", while ".join(
            f"{outcome.agents[k]} gets {listed(own or ['nothing'])}" for k, own in zip(among, shares)
        )
    money = terms.occasion.money(outcome.part_values, outcome.scale)
    count = quantity(limit, len(outcome.goods), money, held) if held else "none"
    of = f" of {outcome.goods[counted[0]]}" if len(counted) == 1 else ""
    if len(among) == 1:
        fact = f"{outcome.agents[among[0]]} gets {count}{of}"
    elif j is not None and len(among) <= _NAMED and held > 0 and j not in outcome.divisible:
        holders = [outcome.agents[k] for k in among if j in outcome.bundles[k]]
        verb = {1: "alone gets", 2: "both get"}.get(len(holders), "all get")
        is_short = len(holders) > 1 and held < (limit.at_least or 0)
        fact = (f"only {listed(holders)} get" if is_short else f"{listed(holders)} {verb}") + f" {outcome.goods[j]}"
        if outcome.purposes[at] is Purpose.APART:
            return fact
    else:
        fact = f"the count{of} is {count if held else 0}"
    return f"{fact}, where the rule is that {demand(outcome, terms.occasion, limit).removesuffix(', if possible')}"
