"""Limits from relations: together, apart, and who must get what."""

import attrs

from nashcert.errors import InputError
from nashcert.inputs.messages import listing, quote
from nashcert.inputs.rules import limit_table, limits
from nashcert.inputs.rules.directory import Directory
from nashcert.inputs.rules.job import Job, Link
from nashcert.inputs.rules.purposes import Purpose
from nashcert.inputs.rules.ruled import Origin, Sourced
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit, Per

_FLAGS = ("together", "apart", "wish_together", "wish_apart")


def from_flags(job: Job) -> list[Link]:
    """Each selects participants or, if it names none of those, goods."""
    links, people, goods = [], job.people(), job.goods()
    for field in _FLAGS:
        for k, cell in enumerate(getattr(job.rules, field)):
            with (origin := Origin.flag(field, k)).blamed():
                known, groups = _selected(cell, people, goods)
                if max(map(len, groups), default=0) < 2:
                    raise InputError(f"{quote(cell)} names fewer than two; separate the names by ;")
            for group in (group for group in groups if len(group) > 1):
                who, what = (group, ()) if known is people else ((), group)
                links.append(Link(field.replace("_", "-"), who, what, origin))
    return links


def _selected(cell: str, people: Directory, goods: Directory) -> tuple[Directory, list[tuple[str, ...]]]:
    try:
        return people, people.names_in(cell)
    except InputError as error:
        try:
            return goods, goods.names_in(cell)
        except InputError:
            if any(map(goods.find, goods.pieces(cell))):
                raise
            raise error from None


def limits_of(job: Job, instance: Instance) -> list[Sourced]:
    """A pair that is stated twice, as friends who name each other are, counts once."""
    people, goods = job.people(), job.goods()
    found: dict[Limit, Origin] = {}
    for link in (*job.links, *from_flags(job)):
        who = tuple(sorted(i for name in link.people for i in people.members[name]))
        what = tuple(sorted(j for name in link.goods for j in goods.members[name]))
        with link.origin.blamed():
            if link.people and link.goods:
                own = _given(link, who, what, instance)
            else:
                own = (_of_people if who else _of_goods)(link.relation, who or what, job, instance)
        wish = link.relation.startswith("wish-") or link.relation == "avoided"
        for limit in (attrs.evolve(own[0], soft=1 if wish else None), *own[1:]) if own else ():
            found.setdefault(limit, link.origin)
    return [Sourced(*each) for each in found.items()]


def _of_people(relation: str, who: tuple[int, ...], job: Job, instance: Instance) -> list[Limit]:
    names = [instance.agents[i] for i in who]
    if relation.endswith("apart"):
        return [Limit("good", who, at_most=1, name=Purpose.APART.named(*names))]
    whole = [count for j, count in enumerate(instance.copies) if j not in instance.divisible]
    if relation == "together" and max(whole, default=0) < len(who):
        raise InputError(f"no good has {len(who)} places, so {listing(names)} cannot be together; state the places")
    limit = Limit("good", who, at_least=len(who), or_none=True, name=Purpose.TOGETHER.named(*names))
    # With two copies, one of them would make up the number alone.
    return [limit] if job.draft.one_each else [limit, Limit("pair", who, at_most=1, name=Purpose.ONE_COPY.value)]


def _of_goods(relation: str, what: tuple[int, ...], job: Job, instance: Instance) -> list[Limit]:
    """Whoever gets any of goods that go together gets a place in each, or else all their copies."""
    names = [instance.goods[j] for j in what]
    if split := [instance.goods[j] for j in what if j in instance.divisible]:
        raise InputError(f"{quote(split[0])} is split into parts, so it cannot be kept with or from another good")
    if len(what) < 2:
        return []
    if relation.endswith("apart"):
        return [Limit("agent", goods=what, at_most=1, name=Purpose.APART.named(*names))]
    whole = len(what) if job.draft.one_each else sum(instance.copies[j] for j in what)
    return [Limit("agent", goods=what, at_least=whole, or_none=True, name=Purpose.TOGETHER.named(*names))]


def _given(link: Link, who: tuple[int, ...], what: tuple[int, ...], instance: Instance) -> list[Limit]:
    """A bequest is of all there is, to its heirs between them, unless it has an amount. An assignment is of one."""
    if not what:
        raise InputError(f"none of {listing(link.goods)} is on offer; leave out this rule")
    if link.relation == "avoided":
        return [Limit("pair", who, what, at_most=0, name=Purpose.AVOIDED.value)]
    if link.relation != "left-to":
        in_any_period = len(what) > len(link.goods)
        return [
            Limit("agent" if in_any_period else "pair", who, what, at_least=1, name=Purpose.FORCED.named(*link.goods))
        ]
    found = []
    for j in what:
        count = instance.copies[j]
        if (amount := limits.typed(link.amount or "")) is not None:
            unit = limit_table.amount_unit(instance, (j,))
            count = limit_table.parts(amount, unit, instance.scale) if unit else limits.count(amount)
        if count > instance.copies[j]:
            raise InputError(f"there is less of {quote(instance.goods[j])} than {link.amount}; correct the amount")
        per: Per = "agent" if len(who) == 1 else "total"
        found.append(Limit(per, who, (j,), at_least=count, name=Purpose.BEQUEST.named(instance.goods[j])))
    return found
