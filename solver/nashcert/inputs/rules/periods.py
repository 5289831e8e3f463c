"""Several periods, with one activity in each and none twice. Each activity in each period is a good of its own."""

import attrs

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.rules import facts, reshape
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.purposes import Purpose
from nashcert.inputs.rules.ruled import Origin, Sourced
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit

MOST_PERIODS = 100


def spread(job: Job) -> None:
    """Let one list of choices serve all the periods that --periods counts or names."""
    draft, given = job.draft, job.rules.periods
    if given is None:
        return
    with Origin.flag("periods").blamed():
        if draft.slots:
            raise InputError("the file has its own periods; leave it out")
        if given.isdecimal():
            periods = [f"period {k + 1}" for k in range(min(int(given[:9]), MOST_PERIODS + 1))]
        else:
            periods = list(names.distinct(map(str.strip, given.split(",")), "period"))
        if not 2 <= len(periods) <= MOST_PERIODS:
            raise InputError(f"give a number from 2 to {MOST_PERIODS}, or as many names between commas")
        slots = tuple((activity, period) for period in periods for activity in draft.goods)
        sources = [*range(len(draft.goods))] * len(periods)
        wider = reshape.with_goods(draft, [reshape.slot_name(*slot) for slot in slots], sources)
    job.draft = attrs.evolve(wider, slots=slots, one_each=True)


def close_spare_sessions(job: Job) -> None:
    """An activity that runs in only some of the periods gets those that have the fewest such activities so far."""
    draft, sessions = job.draft, facts.stated(job.facts, "sessions")
    taken = dict.fromkeys(reshape.periods_of(draft), 0)
    for activity, times in sessions.items():
        own = {period: good for good, (name, period) in zip(draft.goods, draft.slots) if name == activity}
        open_ones = sorted((period for period, good in own.items() if good not in job.closed), key=taken.__getitem__)
        if 0 < times < len(open_ones):
            taken |= {period: taken[period] + 1 for period in open_ones[:times]}
            job.closed.update(own[period] for period in open_ones[times:])
    if any(taken.values()):
        job.log.warnings.append(
            "the periods in which an activity runs are taken in turn, and not chosen for the best result; to state "
            "them, give the table of seats a column for each period, with 1 where the activity runs"
        )


def limits(job: Job, instance: Instance) -> list[Sourced]:
    """Everybody gets an activity in a period that has places for all, and otherwise at most one."""
    by_period: dict[str, list[int]] = {}
    by_activity: dict[str, list[int]] = {}
    for j, (activity, period) in enumerate(job.draft.slots):
        by_period.setdefault(period, []).append(j)
        by_activity.setdefault(activity, []).append(j)
    found = []
    for period, own in by_period.items():
        least = 1 if sum(instance.copies[j] for j in own) >= len(instance.agents) else None
        found.append(Limit("agent", None, tuple(own), None, least, 1, Purpose.ONE_A_PERIOD.named(period)))
    for activity, own in by_activity.items():
        if len(own) > 1:
            found.append(Limit("agent", goods=tuple(own), at_most=1, name=Purpose.NONE_TWICE.named(activity)))
    return Origin.flag("periods").of(found)
