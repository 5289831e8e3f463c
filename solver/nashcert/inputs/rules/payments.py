"""Payments between participants, in the estate's cash or in a good that is added for them."""

import attrs

from nashcert.errors import InputError
from nashcert.inputs.numbers import exact
from nashcert.inputs.rules import cash, facts, limits, reshape
from nashcert.inputs.rules.facts import UNLIMITED
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.ruled import Origin
from nashcert.model.instance import Instance, Payments

ADDED_GOOD = "Payments"
_FEWEST_PARTS = 1000  # of all that is divided, where a whole unit of money would be too coarse


def amounts(job: Job) -> dict[str, exact.Number]:
    """The most that each can pay. One who is not named pays nothing, unless all may pay any amount."""
    flag, people = job.rules.payments, job.people()
    if flag == "none":
        return {}
    found: dict[str, exact.Number] = dict.fromkeys(job.draft.agents, UNLIMITED) if flag == "any" else {}
    found |= facts.stated(job.facts, "pays")
    with Origin.flag("payments").blamed():
        if flag not in (None, "any") and "=" not in (flag or ""):
            raise InputError("write any, none, or the most that each can pay, as in Ann=50000,Ben=any")
        for name, amount in limits.by_name(flag) if flag and flag != "any" else ():
            found[people.named(name)] = UNLIMITED if amount == "any" else limits.typed(amount) or 0
    return found


def with_cash(job: Job, instance: Instance) -> Instance:
    """The instance with payments in the largest sum that all value alike, which is added if there is none."""
    most = amounts(job)
    if not any(most.values()):
        return attrs.evolve(instance, payments=None) if job.rules.payments == "none" else instance
    with Origin.flag("payments").blamed():
        if job.rules.burdens:
            raise InputError("burdens are no money, so nobody can pay in them; leave out one of the two flags")
        if job.draft.answers:
            job.log.warnings.append("--payments: the answers are no money, so the payments are in their points")
        sums = [j for j in instance.divisible if all(row[j] == cash.unit(instance, j) for row in instance.values)]
        if not sums and not instance.payments:
            instance, sums = _with_added_good(job, instance), [len(instance.goods)]
        good = instance.payments.good if instance.payments else max(sums, key=instance.copies.__getitem__)
        at_most = tuple(_parts(instance, i, good, most.get(agent, 0)) for i, agent in enumerate(instance.agents))
    return attrs.evolve(instance, payments=Payments(good, at_most))


def _parts(instance: Instance, i: int, good: int, amount: exact.Number) -> int:
    """Nobody can pay more than all the goods are worth to them, since no total may be negative."""
    gains = [(j, count) for j, count in enumerate(instance.copies) if j != good and _is_gain(instance.values[i][j])]
    unit, everything = cash.unit(instance, good) or 1, instance.total(i, gains)
    if amount == UNLIMITED:
        return limits.count(everything // unit)
    top, bottom = amount.as_integer_ratio()
    return limits.count(top * instance.scale // (bottom * unit))


def _is_gain(cell: int | tuple[int, ...]) -> bool:
    return not isinstance(cell, int) or cell > 0


def _with_added_good(job: Job, instance: Instance) -> Instance:
    name, m = ADDED_GOOD, len(instance.goods)
    while name in instance.goods:
        name += "'"
    worth = max(instance.total(i, enumerate(instance.copies)) for i in range(len(instance.agents)))
    finer = 1
    while 0 < worth * finer < _FEWEST_PARTS:
        finer *= 10
    instance = cash.rescaled(instance, finer) if finer > 1 else instance
    part = instance.scale
    while part > 1 and worth * finer < _FEWEST_PARTS * part:
        part //= 10
    job.draft = reshape.with_goods(job.draft, [*instance.goods, name], [*range(m), None])
    return attrs.evolve(
        instance,
        goods=job.draft.goods,
        copies=(*instance.copies, 0),
        values=tuple((*row, part) for row in instance.values),
        divisible=(*instance.divisible, m),
    )
