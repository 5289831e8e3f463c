"""The questions on rules. The first option of each is what was assumed, and choosing it changes nothing."""

from collections.abc import Sequence

from nashcert.inputs.messages import quote
from nashcert.inputs.rules import dislikes, facts, payments, places, supply
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.ruled import Sourced
from nashcert.model.amounts import exact, with_currency
from nashcert.model.instance import Instance

_MONEY = 1000  # from this value on, a table that names no currency may still hold money
_MOST_HEIRS = 50
_MOST_ITEMS = 2000
_OFF_THE_SCALE = 2  # a score that is so many times further below 0 than any is above may stand for "cannot"
_NEGATIVES = {
    "avoid": "Unwanted: given only if a minimum forces it, and then as seldom as can be",
    "forbid": "Impossible: never given",
    "debt": "A debt: somebody must take it on, and it lowers their total",
    "zero": "The same as no answer",
}


def of_supply(job: Job, instance: Instance, stated: Sequence[Sourced]) -> None:
    places.ask(job, instance, stated)
    _of_minimums(job, instance, stated)
    _of_payments(job, instance)


def of_negatives(job: Job, instance: Instance, stated: Sequence[Sourced]) -> None:
    """Without a minimum, nobody gets such a good whatever the answer, unless it is a debt."""
    draft = job.draft
    if job.rules.negatives or not any(draft.dislikes):
        return
    pairs = ((i, j) for i, own in enumerate(draft.dislikes) for j in own)
    i, j = max(pairs, key=lambda pair: draft.dislikes[pair[0]][pair[1]])
    best = max(instance.total(i, [(k, 1)]) for k in range(len(instance.goods)))
    stands_out = draft.dislikes[i][j] * instance.scale > _OFF_THE_SCALE * best
    if stands_out or dislikes.is_money(job) or any(limit.at_least for limit, _ in stated):
        said = (draft.answers and draft.answers.label(i, j)) or f"-{draft.dislikes[i][j]}"
        ways = [way for way in (dislikes.meaning(job), *_NEGATIVES) if way != "debt" or not said[0].isalpha()]
        asked = f"What does {quote(draft.agents[i])} mean by {quote(said)} for {quote(draft.goods[j])}?"
        job.ask(asked, *((_NEGATIVES[way], f"--negatives {way}") for way in ways))


def _of_minimums(job: Job, instance: Instance, stated: Sequence[Sourced]) -> None:
    """A minimum of all the copies, from a flag or a limit, is a demand, as of reviews. A column's may be either."""
    rules = job.rules
    if rules.cancel_below_minimum or rules.must_run or rules.burdens or facts.stated(job.facts, "cancel"):
        return
    columns = [table["min-copies"].origin for table in job.facts if "min-copies" in table]
    least_of = {
        j: limit.at_least or 0
        for limit, origin in stated
        if supply.is_minimum(limit) and not (limit.or_none or limit.soft) and (origin in columns or origin.field)
        for j in limit.goods_of(len(instance.goods))
        if origin in columns or (limit.at_least or 0) < instance.copies[j]
    }
    if least_of:
        answered = [row for agent, row in zip(instance.agents, instance.values) if agent not in job.silent]
        wanting = {j: sum(bool(row[j]) for row in answered) for j in least_of}
        j = min(least_of, key=lambda j: wanting[j] - least_of[j])
        job.ask(
            f"{quote(instance.goods[j])} needs at least {least_of[j]:,}, and {wanting[j]:,} asked for it. "
            f"May {job.nouns.goods} be cancelled?",
            ("No: each must reach its minimum, if need be with people who did not ask for it", "--must-run"),
            ("Yes: each runs with its minimum, or not at all", "--cancel-below-minimum"),
        )


def _of_payments(job: Job, instance: Instance) -> None:
    """Whoever gets an item that is worth more than their share has more than is due, unless they can pay for it.

    A share is what payments would leave each with: their part of all the items, each at the most that anybody gives it.
    """
    draft, nouns, n, m = job.draft, job.nouns, len(instance.agents), len(instance.goods)
    if job.rules.payments or instance.payments or job.rules.burdens or draft.one_each or any(instance.caps):
        return
    if draft.address is None or not 1 < n <= _MOST_HEIRS or m > _MOST_ITEMS or payments.amounts(job):
        return

    def worths(j: int, count: int) -> list[int]:
        return [instance.total(i, [(j, count)]) - instance.total(i, ()) for i in range(n)]

    whole = (j for j in range(m) if j not in instance.divisible)
    least = {j: min((worth for worth in worths(j, 1) if worth > 0), default=0) for j in whole}
    j = max(least, key=least.__getitem__, default=None)
    if j is None or least[j] < (1 if dislikes.is_money(job) else _MONEY * instance.scale):
        return
    everything = sum(instance.base or ()) + sum(max(worths(k, count)) for k, count in enumerate(instance.copies))
    weights = instance.weights or (1,) * n
    if least[j] > (share := everything * max(weights) // sum(weights)) > 0:
        worth, due = (with_currency(exact(x, instance.scale, ","), job.log.currency) for x in (least[j], share))
        job.ask(
            f"{quote(instance.goods[j])} is worth at least {worth} to whoever wants it, and no {nouns.person}'s share "
            f"comes to more than about {due}. May its taker pay the others?",
            ("No: nobody pays", "--payments none"),
            ("Yes: any amount", "--payments any"),
        )
