"""Scores below 0, and a "no" where a blank is neutral: avoided, forbidden, or debts."""

from collections.abc import Sequence
from decimal import Decimal

import attrs

from nashcert.inputs.rules import limits
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.purposes import Purpose
from nashcert.inputs.rules.ruled import Origin, Sourced
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit

_ORIGIN = Origin.flag("negatives")


def is_money(job: Job) -> bool:
    draft, rules = job.draft, job.rules
    return not draft.one_each and bool(job.log.currency or draft.cash or rules.participants or rules.payments)


def meaning(job: Job) -> str:
    """In an estate, something that is below 0 for everybody is a debt."""
    dislikes = job.draft.dislikes
    if job.rules.negatives or not any(dislikes):
        return job.rules.negatives or "zero"
    return "debt" if is_money(job) and set(dislikes[0]).intersection(*dislikes) else "avoid"


def as_debts(job: Job) -> None:
    """Put the negative values back into the rows."""
    draft = job.draft
    rows = (
        [Decimal(own[j]).copy_negate() if j in own else cell for j, cell in enumerate(row)]
        for row, own in zip(draft.rows, draft.dislikes)
    )
    job.draft = attrs.evolve(draft, rows=rows)


def limits_of(job: Job, instance: Instance, stated: Sequence[Sourced]) -> list[Sourced]:
    dislikes, way = job.draft.dislikes, meaning(job)
    if way == "forbid":
        return _ORIGIN.of(limits.conflicts(dislikes, Purpose.UNAVAILABLE))
    if way == "debt":
        debts = {j for own in dislikes for j in own}
        bounds = [(count if j in debts else None, None) for j, count in enumerate(instance.copies)]
        return _ORIGIN.of(limits.grouped(Purpose.DEBT.value, "good", bounds))
    return _ORIGIN.of(_avoided(job, instance, stated)) if way == "avoid" else []


def _avoided(job: Job, instance: Instance, stated: Sequence[Sourced]) -> list[Limit]:
    """Only a minimum can force a worthless good on somebody. Each time is as many breaches as it is disliked."""
    n, m = len(instance.agents), len(instance.goods)
    forcing: list[list[frozenset[int]]] = [[] for _ in range(n)]
    for limit in (each.limit for each in stated if each.limit.at_least):
        counted = frozenset(limit.goods_of(m))
        for i in limit.agents_of(n):
            forcing[i].append(counted)
    dislikes = [
        {j: dislike for j, dislike in own.items() if any(j in counted for counted in forced)}
        for own, forced in zip(job.draft.dislikes, forcing)
    ]
    levels = sorted({dislike for own in dislikes for dislike in own.values()})
    with _ORIGIN.blamed():
        breaches = dict(zip(levels, limits.in_whole_units(levels, ())[0]))
    sharing: dict[tuple[int, tuple[int, ...]], list[int]] = {}
    for i, own in enumerate(dislikes):
        goods: dict[int, list[int]] = {}
        for j in sorted(own):
            goods.setdefault(breaches[own[j]], []).append(j)
        for soft, alike in goods.items():
            sharing.setdefault((soft, tuple(alike)), []).append(i)
    return [
        Limit("pair", tuple(agents), what, at_most=0, name=Purpose.AVOIDED.value, soft=soft)
        for (soft, what), agents in sharing.items()
    ]
