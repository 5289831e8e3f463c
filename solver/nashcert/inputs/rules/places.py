"""The questions on how many places each good has, and how many goods each participant gets."""

import json
from collections.abc import Sequence

from nashcert.inputs.lexicon import headings
from nashcert.inputs.messages import counted, listing, quote
from nashcert.inputs.questions import Option, Question
from nashcert.inputs.rules import dislikes, loads, supply
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.ruled import Sourced
from nashcert.model.instance import Instance

_USUAL_DEMANDS = (1, 2, 3)  # people on a shift, or reviews of a paper
_PLENTY = 2  # with so many places for each participant, ranked choices may well be for several each
_MOST_CLOSED = 20  # goods that one option lists


def ask(job: Job, instance: Instance, stated: Sequence[Sourced]) -> None:
    _ask_of_blanks(job, instance)
    _ask_of_needs(job, stated)
    if not _may_be_seats(job, instance):
        return
    draft, rules, nouns = job.draft, job.rules, job.nouns
    n, m, single = len(instance.agents), len(instance.goods), loads.is_single(job)
    has_loads = bool(rules.any_load or rules.one_good or draft.slots or loads.with_stated_load(job, instance, stated))
    good, how_many = quote(instance.goods[0]), f"many {nouns.goods} does {quote(instance.agents[0])} get?"
    if draft.copies is None and rules.burdens:
        options = [(nouns.of_people(k), f"--copies {k}") for k in (*_USUAL_DEMANDS, 4) if k <= n]
        job.ask(f"How many are needed for each {nouns.good}, such as {good}?", *options)
    elif draft.copies is None and (has_loads or (single and m < _PLENTY * n)):
        job.ask(f"How many places has each {nouns.good}, such as {good}?", *_places(job, n, m))
    elif draft.copies is None:
        job.ask(f"How many can get {good}, and how {how_many}", *_places_and_loads(job, n, m))
    elif not has_loads and not rules.burdens and (sum(instance.copies) >= _PLENTY * n if single else draft.one_each):
        job.ask(f"How {how_many}", *_loads(job, instance))


def _may_be_seats(job: Job, instance: Instance) -> bool:
    """Amounts are for things, each of which goes to one. Answers may as well be for seats, shifts or papers."""
    draft, n = job.draft, len(instance.agents)
    crowded = n > len(instance.goods) and not dislikes.is_money(job)
    in_a_table = draft.address is not None and (crowded or draft.one_each)
    return n > 1 and not instance.divisible and bool(draft.answers or draft.single or job.rules.burdens or in_a_table)


def _ask_of_blanks(job: Job, instance: Instance) -> None:
    sums = [instance.goods[j] for j in instance.divisible]
    if job.rules.copies is not None or not (blank := [good for good in supply.unstated(job) if good not in sums]):
        return
    options = [Option("One", ("--copies", "1")), Option("As many as want it", ("--copies", str(len(instance.agents))))]
    if len(blank) < min(_MOST_CLOSED, len(instance.goods)):
        entries = (json.dumps({"name": good, "seats": "0"}, ensure_ascii=False) for good in blank)
        options.append(Option("None: leave it out", [word for entry in entries for word in ("--good", entry)]))
    job.log.ask(Question(f"How many places has {listing(blank)}? No number is given.", options, on_rules=True))


def _ask_of_needs(job: Job, stated: Sequence[Sourced]) -> None:
    """Places may stay empty, which is hardly meant by a heading such as Staff needed."""
    if job.rules.burdens or job.rules.min_copies is not None or any(supply.is_minimum(limit) for limit, _ in stated):
        return
    labels = (table["seats"].label for table in job.facts if "seats" in table)
    if label := next((label for label in labels if "wanted" in headings.classes(label)), None):
        job.ask(
            f"Must each {job.nouns.good} get as many {job.nouns.people} as {quote(label)} says?",
            ("No: at most so many", "--min-copies 0"),
            ("Yes: exactly so many", "--min-copies all"),
        )


def _rounded_up(total: int, among: int) -> int:
    return -(-total // among)


def _places(job: Job, n: int, m: int) -> list[tuple[str, str]]:
    each = len({period for _, period in job.draft.slots}) or job.rules.max_load or 1
    enough, once = _rounded_up(n * each, m), "" if job.draft.one_each else " --one-each"
    counts = sorted({k for k in (2, enough, _rounded_up(5 * enough, 4), 2 * enough) if 1 < k < n})
    options = [(f"{k:,}" + ", just enough for all" * (k == enough), f"--copies {k}{once}") for k in counts]
    return [("One", "--copies 1"), *options, ("As many as want it", f"--copies {n}{once}")]


def _loads(job: Job, instance: Instance) -> list[tuple[str, str]]:
    one, several = ("One", "--one-good"), ("Any number", "--any-load")
    even = _rounded_up(sum(instance.copies), len(instance.agents))
    tops = [k for k in sorted({2, 3, even, even + 1}) if 1 < k <= len(instance.goods)]
    return [
        *((one, several) if loads.is_single(job) else (several, one)),
        *((f"Up to {k}", f"--max-load {k}") for k in tops),
    ]


def _places_and_loads(job: Job, n: int, m: int) -> list[tuple[str, str]]:
    nouns, enough, demanded = job.nouns, _rounded_up(n, m), job.rules.min_copies is not None
    options = [(f"Each {nouns.good} goes to one {nouns.person}, who may get several", "--copies 1 --any-load")]
    if single := loads.is_single(job):
        most = _rounded_up(m, n)
        options[:0] = [
            (f"Each {nouns.good} goes to one {nouns.person}, who gets {words}", f"--copies 1 {flag}")
            for words, flag in (("only one", "--one-good"), (f"up to {most:,}", f"--max-load {most}"))
        ]
    for k in (k for k in _USUAL_DEMANDS if k < n):
        most, least = _rounded_up(k * m, n), "" if demanded else " --min-copies all"
        label = f"Each {nouns.good} must go to {nouns.of_people(k)}, and each gets at most {most:,}"
        options.append((label, f"--copies {k} --one-each{least} --max-load {most}"))
    for k, places in () if demanded or single else ((enough, counted(enough, "place")), (n, "room for all")):
        label = f"Each {nouns.person} gets one, and each {nouns.good} has {places}"
        options.append((label, f"--copies {k} --one-each --one-good"))
    return options
