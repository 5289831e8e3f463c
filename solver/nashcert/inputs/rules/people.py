"""The participants' shares and caps, and the values of those who take part without having answered."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import attrs

from nashcert.errors import InputError
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.messages import listing
from nashcert.inputs.numbers import exact
from nashcert.inputs.rules import facts, loads, reshape, weights
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.ruled import Origin


def fill_in(job: Job) -> None:
    draft = job.draft
    if job.rules.weights is not None:
        with Origin.flag("weights").blamed():
            draft = attrs.evolve(draft, weights=weights.of_flag(job.rules.weights, draft.agents))
    elif shares := facts.stated(job.facts, "weight"):
        given = {agent: (weight, 1) for agent, weight in zip(draft.agents, draft.weights or ())} | shares
        origin = next(table["weight"].origin for table in job.facts if "weight" in table)
        with origin.blamed():
            if origin.field != "person" and (absent := [agent for agent in draft.agents if agent not in given]):
                raise InputError(f"there is no share for {listing(absent)}; fill it in")
            draft = attrs.evolve(draft, weights=weights.of_people(given, draft.agents))
    if caps := facts.stated(job.facts, "cap"):
        old = draft.caps or (None,) * len(draft.agents)
        new = (in_rows_units(draft, caps[agent]) if agent in caps else cap for agent, cap in zip(draft.agents, old))
        draft = attrs.evolve(draft, caps=tuple(new))
    job.draft = draft
    if job.enrolled:
        _answer_for_the_silent(job)


def median(numbers: Iterable[exact.Number]) -> exact.Number:
    ordered = sorted(numbers)
    return ordered[(len(ordered) - 1) // 2]


def in_rows_units(draft: Draft, amount: exact.Number) -> exact.Number:
    return exact.number(exact.shifted(amount, draft.places))


def _answer_for_the_silent(job: Job) -> None:
    """Where each gets a place, they are content with any. They mind a burden as much as the others do."""
    draft = job.draft = attrs.evolve(job.draft, rows=list(job.draft.rows))
    rows = list(draft.rows)
    answered = [any(row) or bool(draft.answers and draft.answers.given[i]) for i, row in enumerate(rows)]
    silent = [i for i, agent in enumerate(draft.agents) if agent in job.enrolled and not answered[i]]
    row: list[Any]
    if not silent:
        return
    if job.rules.burdens:
        others = [own for own, has in zip(rows, answered) if has] or rows
        row = [median([x for x in column if x and isinstance(x, int | Decimal)] or [0]) for column in zip(*others)]
        taken = f"minding each {job.nouns.good} as much as the median of the others"
    elif loads.is_single(job) or draft.slots:
        row, taken = [1] * len(draft.goods), f"content with any {job.nouns.good}"
    else:
        row, taken = [0] * len(draft.goods), "wanting nothing, so that they get only what a minimum gives them"
    job.silent.update(draft.agents[i] for i in silent)
    job.draft = reshape.with_rows(draft, dict.fromkeys(silent, row))
    job.log.notes.append(f"without an answer, and so read as {taken}: {listing([draft.agents[i] for i in silent])}")
