"""The steps from a draft to the instance. The order of the limits is part of the fingerprint."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import attrs

from nashcert.errors import InputError
from nashcert.inputs.instance.draft import finish, fitting
from nashcert.inputs.messages import quote
from nashcert.inputs.rules import (
    asking,
    burdens,
    cash,
    dislikes,
    earlier,
    entries,
    limit_table,
    limits,
    links,
    loads,
    payments,
    people,
    periods,
    relax,
    supply,
)
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.record import Good, Person
from nashcert.inputs.rules.ruled import Origin, Ruled, Sourced
from nashcert.model.instance import Instance

if TYPE_CHECKING:
    from nashcert.inputs.rules.side import Side


def take(job: Job, sides: Sequence["Side"]) -> Instance:
    rules, job.same = job.rules, entries.same_names(job.rules)
    of_people, of_goods = _gather(job, sides)
    own = _limits_of_facts(job)
    instance, had = _values(job, own)
    stated = own + _whole_goods(instance, _loads_and_minimums(job, instance)) + _general_limits(job, instance)
    stated = supply.cancelling(job, stated)
    asking.of_supply(job, instance, stated)

    stated += _whole_goods(instance, loads.one_good_each(job, instance, stated) + links.limits_of(job, instance))
    if rules.burdens:
        stated += _whole_goods(instance, burdens.limits_of(job, instance, stated))
    before = None
    if rules.keep:
        with Origin("keep", None, f"--keep {rules.keep}").blamed():
            before = earlier.respelled(job, earlier.allocation(rules.keep))
            stated += earlier.kept(instance, before)
    asking.of_negatives(job, instance, stated)
    stated += dislikes.limits_of(job, instance, stated)
    stated += _whole_goods(instance, _beside_a_minimum(job, instance, stated))

    unrelaxed = None
    if rules.relax:
        unrelaxed, stated = _under(job, instance, stated, had), relax.relaxed(rules, instance, stated)
    origins, carried = tuple(origin for _, origin in stated), tuple(had) if rules.burdens and any(had) else ()
    job.log.ruled = Ruled(
        job.rules, origins, of_people, of_goods, tuple(job.sides), before, carried, unrelaxed, job.nouns
    )
    return _under(job, instance, stated, had)


def _under(job: Job, instance: Instance, stated: Sequence[Sourced], had: Sequence[int]) -> Instance:
    limits.check_count(len(stated))
    final = [limit for limit, _ in stated]
    base = burdens.base(instance, final, had) if job.rules.burdens else instance.base
    return fitting(instance.with_rules(instance.weights, instance.divisible, final, base, instance.payments))


def _gather(job: Job, sides: Sequence["Side"]) -> tuple[tuple[Person, ...], tuple[Good, ...]]:
    """Settle who takes part and what is on offer. Gives what the files alone say of them."""
    entries.add_participants(job)
    periods.spread(job)
    if sides or job.rules.limits or job.rules.side_role or job.rules.side_table:
        from nashcert.inputs.rules.side import tables

        tables.read(job, sides)
    entries.add_names(job)
    of_files = entries.of_files(job)
    entries.read(job)
    periods.close_spare_sessions(job)
    supply.close(job)
    supply.set_copies(job)
    people.fill_in(job)
    if job.draft.answers and job.draft.answers.numeric and dislikes.is_money(job) and not job.rules.burdens:
        job.draft = attrs.evolve(job.draft, answers=None)  # sums are amounts, however few of them differ
    return of_files


def _limits_of_facts(job: Job) -> list[Sourced]:
    """Those that the file of answers states, and then, table by table, all that columns state but loads."""
    found = Origin().of(job.draft.limits)
    for table in job.facts:
        for role, read in (
            ("staff-limit", supply.staff_limits),
            ("min-copies", supply.minimums),
            ("conflicts", loads.conflicts),
        ):
            found += read(job, table[role]) if role in table else []
    return found


def _values(job: Job, stated: Sequence[Sourced]) -> tuple[Instance, Sequence[int]]:
    """The instance in its final units, with its cash in parts, and what each has had already in those units."""
    rules, had = job.rules, earlier.amounts(job)
    if rules.burdens:
        burdens.from_dislikes(job)
    if dislikes.meaning(job) == "debt" and job.draft.dislikes:
        dislikes.as_debts(job)
    draft = attrs.evolve(job.draft, limits=tuple(limit for limit, _ in stated))
    if any(had):
        with Origin.flag("earlier").blamed():
            if draft.base and any(draft.base):
                raise InputError("the file states its own base; change it there")
        draft = attrs.evolve(draft, base=tuple(people.in_rows_units(draft, each) for each in had))
    if rules.burdens:
        draft = attrs.evolve(draft, one_each=False, cash=())
    instance = finish(draft)
    if rules.divisible or draft.cash or instance.divisible:
        instance = cash.divided(instance, rules.divisible, draft.cash, job.log)
    instance = payments.with_cash(job, instance)
    base = instance.base or (0,) * len(instance.agents)
    return burdens.negated(job, instance) if rules.burdens else instance, base


def _loads_and_minimums(job: Job, instance: Instance) -> list[Sourced]:
    found = Origin().of(job.draft.loads) + [each for table in job.facts for each in loads.from_columns(job, table)]
    return found + loads.from_flags(job) + supply.from_flag(job, instance) + periods.limits(job, instance)


def _general_limits(job: Job, instance: Instance) -> list[Sourced]:
    general = job.general + [(rule, Origin.flag("rule", k)) for k, rule in enumerate(job.rules.rule)]
    if not general:
        return []
    found, participants, goods = [], job.people(), job.goods()
    for rule, origin in general:
        with origin.blamed():
            found += origin.of(limit_table.read(rule, participants, goods, instance))
    return found


def _beside_a_minimum(job: Job, instance: Instance, stated: Sequence[Sourced]) -> list[Sourced]:
    """A minimum may force a copy on somebody to whom it is worth 0, so what a 0 stood for becomes a limit."""
    if not any(limit.at_least for limit, _ in stated):
        return []
    repeats = job.draft.one_each and max(instance.copies) > 1 and not job.rules.burdens
    return Origin().of(job.draft.dormant) + (loads.one_copy_each() if repeats else [])


def _whole_goods(instance: Instance, stated: list[Sourced]) -> list[Sourced]:
    """The limits, with those on all goods kept to the indivisible ones."""
    if not instance.divisible:
        return stated
    whole = tuple(j for j in range(len(instance.goods)) if j not in instance.divisible)
    if not whole and (lost := [limit for limit, _ in stated if limit.goods is None]):
        raise InputError(f"{quote(lost[0].name or 'a limit')} counts goods, but all are divisible; leave it out")
    return [each.changed(goods=whole) if each.limit.goods is None else each for each in stated]
