"""How many goods each participant gets, and which they must not get."""

import re
from collections.abc import Sequence

from nashcert.errors import InputError
from nashcert.inputs.lexicon import headings
from nashcert.inputs.messages import argument
from nashcert.inputs.rules import facts, limits, reshape
from nashcert.inputs.rules.facts import UNLIMITED, Fact, Facts
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.purposes import Purpose
from nashcert.inputs.rules.ruled import Origin, Sourced
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit

_AWAY = r"(?i)unavailab|cannot|can.t"


def from_columns(job: Job, table: Facts) -> list[Sourced]:
    """They count by size if a heading names a size such as credits, or the same table gives the sizes."""
    found: list[Sourced] = []
    bounds = {role: table[role] for role in ("min-load", "max-load", "load") if role in table}
    sized = {role for role, fact in bounds.items() if "size" in headings.classes(fact.label)}
    for role, (label, values, origin) in bounds.items():
        numbers = [None if values.get(agent) == UNLIMITED else values.get(agent) for agent in job.draft.agents]
        stated, sizes = facts.stated(job.facts, "size"), None
        with origin.blamed():
            if role in sized and not stated:
                raise InputError(
                    "it needs each good's size; add a row such as Credits or Hours, "
                    f"or pass {argument('--side-role' if origin.field else '--role', f'{label}=ignore')}"
                )
            if role in sized or ("size" in table and not sized):
                sizes, numbers = limits.in_whole_units([x or 0 for x in reshape.for_goods(job.draft, stated)], numbers)
            counts = [None if number is None else limits.count(number) for number in numbers]
            pairs = [(None if role == "max-load" else x, None if role == "min-load" else x) for x in counts]
            found += origin.of(limits.sized(x, sizes) if sizes else x for x in limits.grouped(label, "agent", pairs))
    return found


def from_flags(job: Job) -> list[Sourced]:
    """They hold beside the files' loads, but an entry of the record makes an exception to them."""
    rules = job.rules
    with Origin.flag("min_load").blamed():
        least = None if rules.min_load is None else limits.count(rules.min_load)
    with Origin.flag("max_load").blamed():
        most = None if rules.max_load is None else limits.count(rules.max_load, 1)
    if most and (least or 0) > most:
        raise InputError(f"--min-load {least} is above --max-load {most}; correct one of them")
    if not least and not most:
        return []
    own = [table for table in job.facts if any(fact.origin.field == "person" for fact in table.values())]
    fewest, highest = facts.stated(own, "min-load"), facts.stated(own, "max-load")
    bounds = [
        (
            None if agent in fewest or highest.get(agent, UNLIMITED) < (least or 0) else least,
            None if agent in highest or fewest.get(agent, 0) > (most or 0) else most,
        )
        for agent in job.draft.agents
    ]
    return Origin.flag("max_load" if most else "min_load").of(limits.grouped(Purpose.LOAD.value, "agent", bounds))


def with_stated_load(job: Job, instance: Instance, stated: Sequence[Sourced]) -> set[int]:
    """The participants for whom something says how many goods they get."""
    n, whole = len(instance.agents), len(instance.goods) - len(instance.divisible)
    free = facts.stated(job.facts, "max-load")
    loaded = {i for i, agent in enumerate(instance.agents) if free.get(agent) == UNLIMITED}
    for limit, _ in stated:
        everything = limit.goods is None or limit.sizes or len(limit.goods) >= whole
        own = limit.per == "agent" or (limit.per == "total" and len(limit.agents_of(n)) == 1)
        least = 0 if limit.soft or limit.or_none else limit.at_least or 0
        if own and ((everything and limit.at_most is not None and not limit.soft) or least > 1):
            loaded.update(limit.agents_of(n))
    return loaded


def is_single(job: Job) -> bool:
    """Whether each gets one good unless a load is stated, as choices and ranks mean."""
    draft, rules = job.draft, job.rules
    implied = draft.single or bool(draft.answers and draft.answers.ranked)
    return rules.one_good or (implied and not (rules.any_load or rules.burdens or draft.slots))


def one_good_each(job: Job, instance: Instance, stated: Sequence[Sourced]) -> list[Sourced]:
    if not is_single(job):
        return []
    loaded = with_stated_load(job, instance, stated)
    bounds = [(None, None if i in loaded else 1) for i in range(len(instance.agents))]
    return Origin.flag("max_load").of(limits.grouped(Purpose.ONE_GOOD.value, "agent", bounds))


def conflicts(job: Job, fact: Fact) -> list[Sourced]:
    goods = job.goods()
    barred = [[j for name in fact.values.get(agent, ()) for j in goods.members[name]] for agent in job.draft.agents]
    is_away = job.rules.burdens or (fact.origin.field and re.search(_AWAY, fact.label))
    return fact.origin.of(limits.conflicts(barred, Purpose.UNAVAILABLE if is_away else Purpose.CONFLICT))


def one_copy_each(goods: tuple[int, ...] | None = None) -> list[Sourced]:
    return Origin.flag("one_each").of([Limit("pair", goods=goods, at_most=1, name=Purpose.ONE_COPY.value)])
