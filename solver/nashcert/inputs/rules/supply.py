"""How many there are of each good, how many must go, and what a supervisor of several can take."""

from collections.abc import Mapping, Sequence
from typing import Any

import attrs

from nashcert.errors import InputError
from nashcert.inputs.messages import listing, quote, suggestion
from nashcert.inputs.numbers import exact
from nashcert.inputs.rules import facts, limits, reshape
from nashcert.inputs.rules.directory import loosely
from nashcert.inputs.rules.facts import UNLIMITED, Fact
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.purposes import Purpose, purpose
from nashcert.inputs.rules.ruled import Origin, Sourced
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit

_STAFF_NAME = 200  # characters of it, in a limit's name
_NEVER_CANCELLED = (Purpose.ALL_GO, Purpose.ALL_DONE, Purpose.DEBT)


def counts(job: Job) -> dict[str, Any]:
    """The copies or seats that the tables state."""
    return {name: count for fact in _supplies(job) for name, count in fact.values.items()}


def _supplies(job: Job) -> list[Fact]:
    return [table[role] for table in job.facts for role in ("copies", "seats") if role in table]


def _marked_divisible(job: Job) -> tuple[int, ...]:
    marks = reshape.for_goods(job.draft, facts.stated(job.facts, "divisible"))
    return *job.draft.divisible, *(j for j, ticked in enumerate(marks) if ticked)


def close(job: Job) -> None:
    """Leave out the goods of which none is on offer. That which payments are made in may have no copies."""
    draft = job.draft
    copies, sessions = (reshape.for_goods(draft, each) for each in (counts(job), facts.stated(job.facts, "sessions")))
    cash = _marked_divisible(job) if facts.stated(job.facts, "pays") else ()
    job.closed.update(good for j, good in enumerate(draft.goods) if 0 in (copies[j], sessions[j]) and j not in cash)
    if gone := [good for good in draft.goods if good in job.closed]:
        kept = [j for j, good in enumerate(draft.goods) if good not in job.closed]
        job.closed.update(activity for good, (activity, _) in zip(draft.goods, draft.slots) if good in job.closed)
        job.draft = reshape.with_goods(draft, [draft.goods[j] for j in kept], kept)
        job.log.left_out += gone
        job.log.notes.append(f"left out, since none is on offer: {listing(gone)}")


def _has_seats(job: Job) -> bool:
    return any(facts.stated(job.facts, "seats").values())


def unstated(job: Job) -> list[str]:
    """The goods that have no number, where others have seats."""
    stated = reshape.for_goods(job.draft, counts(job)) if _has_seats(job) else []
    return [good for good, count in zip(job.draft.goods, stated) if count is None]


def set_copies(job: Job) -> None:
    """--copies holds for the goods whose number no table states, or for all if the tables give one of each."""
    draft, rules = job.draft, job.rules
    _check_stated_once(job)
    stated, copies = reshape.for_goods(draft, counts(job)), list(draft.copies or [1] * len(draft.goods))
    if rules.copies is not None:
        with Origin.flag("copies").blamed():
            if not rules.good and not unstated(job):
                if max(*copies, *(count or 1 for count in stated)) > 1:
                    raise InputError("the file states its own copies; change them there")
                stated = [None] * len(stated)
            each = exact.copy_count(rules.copies)
            copies = [own if own != 1 or good in rules.divisible else each for good, own in zip(draft.goods, copies)]
    runs = reshape.for_goods(draft, {} if draft.slots else facts.stated(job.facts, "sessions"))
    for j, (count, times) in enumerate(zip(stated, runs)):
        if count is not None:
            copies[j] = len(draft.agents) if count == UNLIMITED else count and exact.copy_count(count * (times or 1))
    job.draft = attrs.evolve(
        draft,
        copies=tuple(copies) if draft.copies or rules.copies or set(stated) != {None} else None,
        one_each=draft.one_each or rules.one_each or _has_seats(job),
        divisible=_marked_divisible(job),
    )


def _check_stated_once(job: Job) -> None:
    """Only an entry of the record may state a good's copies anew."""
    found = dict(zip(job.draft.goods, job.draft.copies or ()))
    for _, values, origin in _supplies(job):
        with origin.blamed():
            if origin.field != "good" and any(1 < found.get(name, count) != count for name, count in values.items()):
                raise InputError("another table states the copies too; keep them in one place")
        found |= values


def minimums(job: Job, fact: Fact) -> list[Sourced]:
    """The limits of a column of minimums, apart for the goods that a column or an entry lets be cancelled."""
    least = reshape.for_goods(job.draft, fact.values)
    cancelled = reshape.for_goods(job.draft, facts.stated(job.facts, "cancel"))
    found: list[Limit] = []
    for or_none in (False, True):
        bounds = [(count if bool(may) == or_none else None, None) for count, may in zip(least, cancelled)]
        found += [attrs.evolve(limit, or_none=or_none) for limit in limits.grouped(fact.label, "good", bounds)]
    return fact.origin.of(found)


def from_flag(job: Job, instance: Instance) -> list[Sourced]:
    origin, wanted = Origin.flag("min_copies"), job.rules.min_copies
    if wanted == "all":
        return origin.of(limits.grouped(Purpose.ALL_GO.value, "good", [(count, None) for count in instance.copies]))
    with origin.blamed():
        least = 0 if wanted is None else limits.count(wanted)
        if least > 1 and all(count == 1 for j, count in enumerate(instance.copies) if j not in instance.divisible):
            raise InputError(f"each good has only one copy; add --copies {least}")
    return origin.of([Limit("good", at_least=least, name=Purpose.MINIMUM.value)] if least else [])


def is_minimum(limit: Limit) -> bool:
    """Whether a limit sets the fewest that a good must go to."""
    is_of_goods = limit.per == "good" and limit.agents is None
    return is_of_goods and bool(limit.at_least) and purpose(limit) not in _NEVER_CANCELLED


def cancelling(job: Job, stated: Sequence[Sourced]) -> list[Sourced]:
    if not job.rules.cancel_below_minimum:
        return list(stated)
    if not any(is_minimum(limit) for limit, _ in stated):
        none = f"no {job.nouns.good} has a minimum"
        job.log.warnings.append(f"--cancel-below-minimum changes nothing, since {none}; state them")
    return [each.changed(or_none=True) if is_minimum(each.limit) else each for each in stated]


def staff_limits(job: Job, capacities: Fact) -> list[Sourced]:
    supervisors: Mapping[str, str] = facts.stated(job.facts, "staff")
    with capacities.origin.blamed():
        if not supervisors:
            raise InputError("nothing says whose each good is; add a table of the goods with a column Supervisor")
    goods_of: dict[str, list[int]] = {}
    names = reshape.for_goods(job.draft, supervisors)
    for j, name in enumerate(names):
        goods_of.setdefault(loosely(name or ""), []).append(j)
    limited = set(map(loosely, capacities.values))
    if free := [name for name in names if name and loosely(name) not in limited]:
        hint = suggestion(free[0], list(capacities.values), "supervisor")
        job.log.warnings.append(f"no capacity is given for {quote(free[0])}, who may take any number; {hint}")
    return capacities.origin.of(
        Limit("total", goods=tuple(goods_of[loosely(name)]), at_most=count, name=f"capacity of {name[:_STAFF_NAME]}")
        for name, count in capacities.values.items()
        if loosely(name) in goods_of
    )
