"""Burdens: each number says how much a participant minds. It becomes a negative value, beside a base."""

from bisect import bisect_left
from collections.abc import Sequence

import attrs

from nashcert.errors import InputError
from nashcert.inputs.messages import quote
from nashcert.inputs.rules import limits, loads, supply
from nashcert.inputs.rules.job import Job
from nashcert.inputs.rules.purposes import Purpose, purpose
from nashcert.inputs.rules.ruled import Origin, Sourced
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit

_ORIGIN = Origin.flag("burdens")


def from_dislikes(job: Job) -> None:
    """Where no number is positive, the burdens were written with a minus sign."""
    if any(job.draft.dislikes):
        draft = job.draft = attrs.evolve(job.draft, rows=list(job.draft.rows))
        if not any(map(any, draft.rows)):
            rows = [[own.get(j, 0) for j in range(len(draft.goods))] for own in draft.dislikes]
            job.draft = attrs.evolve(draft, rows=rows, dislikes=())


def negated(job: Job, instance: Instance) -> Instance:
    rows = []
    with _ORIGIN.blamed():
        if any(job.draft.dislikes) or instance.has_negative_values:
            raise InputError("some numbers are negative; write how much each minds, from 0 up, or leave out the flag")
        if job.draft.base or any(instance.caps):
            raise InputError("burdens cannot have a base or a cap; state earlier rounds with --earlier")
        for agent, row in zip(instance.agents, instance.values):
            if lists := [good for good, cell in zip(instance.goods, row) if not isinstance(cell, int)]:
                raise InputError(f"{quote(agent)} has a list of numbers for {quote(lists[0])}; give one number")
            rows.append(tuple(-cell for cell in row if isinstance(cell, int)))
    return attrs.evolve(instance, values=tuple(rows))


def limits_of(job: Job, instance: Instance, stated: Sequence[Sourced]) -> list[Sourced]:
    """Each good goes out as often as its minimum says, or else as often as it is there. Loads are even."""
    n, m = len(instance.agents), len(instance.goods)
    least: dict[int, int] = {}
    for limit in (each.limit for each in stated if supply.is_minimum(each.limit) and not each.limit.sizes):
        least |= dict.fromkeys(limit.goods_of(m), 0 if limit.or_none or limit.soft else limit.at_least or 0)
    needed = [least.get(j, count) for j, count in enumerate(instance.copies)]
    found = list(limits.grouped(Purpose.ALL_DONE.value, "good", [(count, None) for count in needed]))
    found = found or [Limit("good", at_least=0, name=Purpose.ALL_DONE.value)]
    repeatable = tuple(j for j, count in enumerate(instance.copies) if 1 < count <= n and j not in instance.divisible)
    once = loads.one_copy_each(repeatable) if repeatable and (job.draft.one_each or job.rules.copies) else []
    if not job.rules.any_load and not loads.is_single(job):
        total = sum(count for j, count in enumerate(needed) if j not in instance.divisible)
        found += _even(instance, total, [*job.draft.dormant, *(limit for limit, _ in (*stated, *once))])
    return _ORIGIN.of(found) + once


def _even(instance: Instance, total: int, stated: Sequence[Limit]) -> list[Limit]:
    """Loads that differ by at most one, as far as people are available. A load that is stated stands."""
    n, m = len(instance.agents), len(instance.goods)
    barred: list[set[int]] = [set() for _ in range(n)]
    for limit in stated:
        for i in limit.agents_of(n) if limit.at_most == 0 and not limit.soft else ():
            barred[i].update(limit.goods_of(m))
    single = _held_once(stated, m)
    most_of = [1 if j in single else count * (j not in instance.divisible) for j, count in enumerate(instance.copies)]
    available = [sum(most_of) - sum(most_of[j] for j in own) for own in barred]
    bounds = load_bounds(instance, stated)

    def carried(level: int) -> int:
        tops = (min(level, can, total if most is None else most) for (_, most), can in zip(bounds, available))
        return sum(max(least, top) for (least, _), top in zip(bounds, tops))

    level = min(bisect_left(range(total + 1), total, key=carried), max(available))
    fewest = level if carried(level) <= total else max(level - 1, 0)
    even = [(min(fewest, can), level) if own == (0, None) else (None, None) for own, can in zip(bounds, available)]
    return list(limits.grouped(Purpose.EVEN_LOAD.value, "agent", even))


def _held_once(stated: Sequence[Limit], m: int) -> set[int]:
    return {j for limit in stated if purpose(limit) is Purpose.ONE_COPY and not limit.agents for j in limit.goods_of(m)}


def load_bounds(instance: Instance, stated: Sequence[Limit]) -> list[tuple[int, int | None]]:
    """The fewest and the most goods that hard limits allow each participant. A load by size bounds them loosely."""
    n, m = len(instance.agents), len(instance.goods)
    bounds: list[tuple[int, int | None]] = [(0, None)] * n
    for limit in stated:
        if limit.per == "agent" and not limit.soft and len(limit.goods_of(m)) >= m - len(instance.divisible):
            sizes = limit.sizes_of(m)
            fewest = 0 if limit.or_none else (limit.at_least or 0) // max(sizes)
            highest = None if limit.at_most is None else limit.at_most // min(sizes)
            for i in limit.agents_of(n):
                tops = [top for top in (bounds[i][1], highest) if top is not None]
                bounds[i] = max(bounds[i][0], fewest), min(tops, default=None)
    return bounds


def base(instance: Instance, stated: Sequence[Limit], earlier: Sequence[int]) -> list[int]:
    """One more than the worst bundle that each one's load allows, so that no total reaches 0.

    A larger base would even out the burdens less. Since it grows with a participant's own numbers, doubling them all
    gains next to nothing. Whoever carried less in earlier rounds starts that much higher.
    """
    single, most_earlier = _held_once(stated, len(instance.goods)), max(earlier)
    worst = (_worst(instance, i, most, single) for i, (_, most) in enumerate(load_bounds(instance, stated)))
    return [burden + 1 + most_earlier - had for burden, had in zip(worst, earlier)]


def _worst(instance: Instance, i: int, load: int | None, single: set[int]) -> int:
    left, bundle = sum(instance.copies) if load is None else load, {}
    for j in sorted(range(len(instance.goods)), key=lambda j: instance.total(i, [(j, 1)])):
        if j in instance.divisible:
            bundle[j] = instance.copies[j]
        else:
            bundle[j] = min(left, 1 if j in single else instance.copies[j])
            left -= bundle[j]
    return instance.total(i, ()) - instance.total(i, bundle.items())
