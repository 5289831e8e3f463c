"""The questions on rules. The first option of each is what was assumed, and choosing it changes nothing."""

import json
from collections.abc import Sequence

from nashcert.inputs.messages import counted, listing, quote
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.rules import dislikes, facts, loads, payments, supply
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.ruled import Sourced
from nashcert.model.amounts import exact, with_currency
from nashcert.model.instance import Instance

_USUAL_REVIEWS = (2, 3)
_MONEY = 1000  # from this value on, a table that names no currency may still hold money
_MOST_HEIRS = 50
_MOST_CLOSED = 20  # goods that one option lists


def ask_all(job: Job, instance: Instance, stated: Sequence[Sourced]) -> None:
    _ask_of_negatives(job)
    _ask_of_blank_seats(job, instance)
    _ask_of_places_and_loads(job, instance, stated)
    _ask_of_minimums(job, instance, stated)
    _ask_of_payments(job, instance)


def _ask(job: Job, text: str, *options: tuple[str, str]) -> None:
    """Each option is a label, and flags that hold no text of the user's."""
    job.log.ask(Question(text, [Option(label, flags.split()) for label, flags in dict(options).items()], on_rules=True))


def _ask_of_negatives(job: Job) -> None:
    draft = job.draft
    if job.rules.negatives or not any(draft.dislikes):
        return
    dislike, i, j = max((dislike, -i, -j) for i, own in enumerate(draft.dislikes) for j, dislike in own.items())
    said = (draft.answers and draft.answers.label(-i, -j)) or f"-{dislike}"
    labels = {
        "avoid": "Unwanted: given only if a minimum forces it, and then as seldom as can be",
        "forbid": "Impossible: never given",
        "debt": "A debt: somebody must take it on, and it lowers their total",
        "zero": "The same as no answer",
    }
    ways = dict.fromkeys([dislikes.meaning(job), *labels])
    options = [(labels[way], f"--negatives {way}") for way in ways if way != "debt" or said[0] in "-−("]
    _ask(job, f"What does {quote(draft.agents[-i])} mean by {quote(said)} for {quote(draft.goods[-j])}?", *options)


def _ask_of_blank_seats(job: Job, instance: Instance) -> None:
    sums = [instance.goods[j] for j in instance.divisible]
    if job.rules.copies is not None or not (blank := [good for good in supply.unstated(job) if good not in sums]):
        return
    closing = [word for good in blank for word in ("--good", json.dumps({"name": good, "seats": "0"}))]
    options = [Option("One", ("--copies", "1")), Option("As many as want it", ("--copies", str(len(job.draft.agents))))]
    options += [Option("None: leave it out", closing)] if len(blank) < min(_MOST_CLOSED, len(job.draft.goods)) else []
    job.log.ask(Question(f"How many places has {listing(blank)}? No number is given.", options, on_rules=True))


def _ask_of_places_and_loads(job: Job, instance: Instance, stated: Sequence[Sourced]) -> None:
    """Amounts are for things, each of which goes to one. Answers may as well be for seats, shifts or papers."""
    draft, rules = job.draft, job.rules
    n, m, single = len(instance.agents), len(instance.goods), loads.is_single(job)
    crowded = draft.address is not None and n > m and not dislikes.is_money(job)
    if n < 2 or instance.divisible or not (draft.answers or draft.single or rules.burdens or crowded):
        return
    has_places = draft.copies is not None
    has_loads = bool(rules.any_load or rules.one_good or draft.slots or loads.with_stated_load(job, instance, stated))
    good, person = quote(instance.goods[0]), quote(instance.agents[0])
    if not has_places and rules.burdens:
        options = [(counted(k, "participant"), f"--copies {k}") for k in (1, 2, 3, 4) if k <= n]
        _ask(job, f"How many are needed for each, such as {good}?", *options)
    elif not has_places and (single or has_loads):
        _ask(job, f"How many places has each good, such as {good}?", *_places(job, n, m))
    elif not has_places:
        _ask(job, f"How many can get {good}, and how many goods does {person} get?", *_places_and_loads(job, n, m))
    elif not has_loads and not rules.burdens and draft.one_each and (not single or sum(instance.copies) >= 2 * n):
        even = -(-sum(instance.copies) // n)
        options = [("Any number", "--any-load"), ("One", "--one-good")][:: -1 if single else 1]
        tops = [k for k in sorted({2, 3, even, even + 1}) if max(1, rules.min_load or 0) < k <= m]
        _ask(job, f"How many goods does {person} get?", *options, *((f"Up to {k}", f"--max-load {k}") for k in tops))


def _places(job: Job, n: int, m: int) -> list[tuple[str, str]]:
    each = len({period for _, period in job.draft.slots}) or job.rules.max_load or 1
    enough, once = -(-n * each // m), "" if job.draft.one_each else " --one-each"
    counts = sorted({k for k in (2, enough, enough + max(1, enough // 4), 2 * enough) if 1 < k < n})
    options = [(f"{k:,}" + ", just enough for all" * (k == enough), f"--copies {k}{once}") for k in counts]
    return [("One", "--copies 1"), *options, ("As many as want it", f"--copies {n}{once}")]


def _places_and_loads(job: Job, n: int, m: int) -> list[tuple[str, str]]:
    enough = -(-n // m)
    options = [
        ("Each good goes to one participant, who may get several", "--copies 1 --any-load"),
        (
            f"Each gets one good, and each good has {counted(enough, 'place')}",
            f"--copies {enough} --one-each --one-good",
        ),
    ]
    for k in (k for k in (1, *_USUAL_REVIEWS) if k < n and job.rules.min_copies is None):
        most = max(-(-k * m // n), job.rules.min_load or 1)
        label = f"Each good must go to {counted(k, 'participant')}, and each gets at most {most:,}"
        options.append((label, f"--copies {k} --one-each --min-copies all --max-load {most}"))
    return [*options, ("Each good is open to all, and each gets one", f"--copies {n} --one-each --one-good")]


def _ask_of_minimums(job: Job, instance: Instance, stated: Sequence[Sourced]) -> None:
    """A minimum of all the copies, from a flag or a limit, is a demand, as of reviews. A column's may be either."""
    rules = job.rules
    if rules.cancel_below_minimum or rules.must_run or rules.burdens or facts.stated(job.facts, "cancel"):
        return
    columns = [table["min-copies"].origin for table in job.facts if "min-copies" in table]
    answered = [row for agent, row in zip(instance.agents, instance.values) if agent not in job.silent]
    minimums = [
        (sum(bool(row[j]) for row in answered), j, limit.at_least or 0)
        for limit, origin in stated
        if supply.is_minimum(limit) and not (limit.or_none or limit.soft) and (origin in columns or origin.field)
        for j in limit.goods_of(len(instance.goods))
        if origin in columns or (limit.at_least or 0) < instance.copies[j]
    ]
    if minimums:
        wanting, j, least = min(minimums, key=lambda each: each[0] - each[2])
        _ask(
            job,
            f"{quote(instance.goods[j])} needs at least {least:,}, and {wanting:,} asked for it. "
            "May a good be cancelled?",
            ("No: each must reach its minimum, if need be with people who did not ask for it", "--must-run"),
            ("Yes: each runs with its minimum, or not at all", "--cancel-below-minimum"),
        )


def _ask_of_payments(job: Job, instance: Instance) -> None:
    """Whoever gets an item that is worth more than their share has more than is due, unless they can pay for it."""
    draft, n = job.draft, len(instance.agents)
    if job.rules.payments or instance.payments or job.rules.burdens or draft.one_each:
        return
    if draft.address is None or not 1 < n <= _MOST_HEIRS or any(instance.caps) or payments.amounts(job):
        return
    weights, whole = (
        instance.weights or (1,) * n,
        [j for j in range(len(instance.goods)) if j not in instance.divisible],
    )
    j = max(whole, key=lambda j: instance.total(0, [(j, 1)]), default=None)
    if j is None:
        return
    worths = [instance.total(i, [(j, 1)]) - instance.total(i, ()) for i in range(n)]
    if not dislikes.is_money(job) and min(worths) < _MONEY * instance.scale:
        return
    totals = (instance.total(i, enumerate(instance.copies)) for i in range(n))
    if all(worth * sum(weights) > weight * total for worth, weight, total in zip(worths, weights, totals)):
        least = with_currency(exact(min(worths), instance.scale, ","), job.log.currency)
        _ask(
            job,
            f"{quote(instance.goods[j])} ({least}) is worth more than anybody's share. May its taker pay the others?",
            ("No: nobody pays", "--payments none"),
            ("Yes: any amount", "--payments any"),
        )
