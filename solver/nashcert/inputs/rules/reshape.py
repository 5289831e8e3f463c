"""A draft with other participants or goods than the answers name."""

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any, TypeVar

import attrs

from nashcert.errors import InputError
from nashcert.inputs import names
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.messages import quote
from nashcert.model.limits import Limit

T = TypeVar("T")


def with_people(draft: Draft, new: Sequence[str]) -> Draft:
    """Add participants who have given no answer."""
    if not new:
        return draft
    more, answers, payments = len(new), draft.answers, draft.payments
    names.check_size(len(draft.agents) + more, len(draft.goods))
    silent: tuple[dict[int, int], ...] = ({},) * more
    return attrs.evolve(
        draft,
        agents=(*draft.agents, *map(names.name, new)),
        rows=chain(draft.rows, [[0] * len(draft.goods)] * more),
        caps=draft.caps and draft.caps + (None,) * more,
        weights=draft.weights and draft.weights + (min(draft.weights),) * more,
        base=draft.base and draft.base + (0,) * more,
        payments=payments and attrs.evolve(payments, at_most=payments.at_most + (0,) * more),
        answers=answers and attrs.evolve(answers, given=(*answers.given, *silent)),
        dislikes=draft.dislikes and (*draft.dislikes, *silent),
        about_people={heading: (*texts, *[""] * more) for heading, texts in draft.about_people.items()},
    )


def with_goods(draft: Draft, goods: Sequence[str], sources: Sequence[int | None]) -> Draft:
    """The draft with these goods. Each takes after the old one at its source, or is one that nobody asked for."""
    names.check_size(len(draft.agents), len(goods))
    heirs: list[list[int]] = [[] for _ in draft.goods]
    for k, j in enumerate(sources):
        if j is not None:
            heirs[j].append(k)

    def listed(old: Sequence[T], blank: T) -> tuple[T, ...]:
        return tuple(blank if j is None else old[j] for j in sources)

    def keyed(old: Mapping[int, T]) -> dict[int, T]:
        return {k: value for j, value in old.items() for k in heirs[j]}

    def moved(limits: Sequence[Limit]) -> tuple[Limit, ...]:
        return tuple(filter(None, (_moved(limit, heirs) for limit in limits)))

    answers, address, payments = draft.answers, draft.address, draft.payments
    if payments and len(heirs[payments.good]) != 1:
        raise InputError(f"{quote(draft.goods[payments.good])} is what payments are made in, so it must stay as it is")
    return attrs.evolve(
        draft,
        goods=names.distinct(goods, "good"),
        rows=(listed(row, 0) for row in draft.rows),
        copies=draft.copies and listed(draft.copies, 1),
        address=address and (lambda i, k: address(i, sources[k] or 0)),
        divisible=tuple(keyed(dict.fromkeys(draft.divisible))),
        cash=tuple(keyed(dict.fromkeys(draft.cash))),
        payments=payments and attrs.evolve(payments, good=heirs[payments.good][0]),
        limits=moved(draft.limits),
        loads=moved(draft.loads),
        dormant=moved(draft.dormant),
        answers=answers and attrs.evolve(answers, given=tuple(map(keyed, answers.given))),
        dislikes=tuple(map(keyed, draft.dislikes)),
        about_goods={heading: listed(texts, "") for heading, texts in draft.about_goods.items()},
        slots=draft.slots and listed(draft.slots, ("", "")),
    )


def _moved(limit: Limit, heirs: Sequence[Sequence[int]]) -> Limit | None:
    if limit.goods is None and not limit.sizes:
        return limit
    m = len(heirs)
    sizes = {k: size for j, size in zip(limit.goods_of(m), limit.sizes_of(m)) for k in heirs[j]}
    if not sizes and limit.at_least and limit.per != "good" and not limit.or_none:
        raise InputError(f"{quote(limit.name or 'a limit')} demands goods of which none is on offer; leave it out")
    return attrs.evolve(limit, goods=tuple(sizes), sizes=limit.sizes and tuple(sizes.values())) if sizes else None


def with_more_goods(draft: Draft, new: Sequence[str]) -> Draft:
    """Add goods that nobody asked for, in each period if there are several."""
    if not new:
        return draft
    old: list[int | None] = [*range(len(draft.goods))]
    if not draft.slots:
        return with_goods(draft, [*draft.goods, *new], old + [None] * len(new))
    slots = [(activity, period) for period in periods_of(draft) for activity in new]
    wider = with_goods(draft, [*draft.goods, *(slot_name(*slot) for slot in slots)], old + [None] * len(slots))
    return attrs.evolve(wider, slots=(*draft.slots, *slots))


def with_rows(draft: Draft, rows: Mapping[int, Sequence[Any]]) -> Draft:
    """Replace the values of the participants at these positions."""
    return attrs.evolve(draft, rows=(rows.get(i, row) for i, row in enumerate(draft.rows))) if rows else draft


def periods_of(draft: Draft) -> list[str]:
    return list(dict.fromkeys(period for _, period in draft.slots))


def slot_name(activity: str, period: str) -> str:
    return f"{activity} ({period})"


def for_goods(draft: Draft, values: Mapping[str, T]) -> list[T | None]:
    """The value of each good, or else that of its activity."""
    activities = [activity for activity, _ in draft.slots] or draft.goods
    return [values.get(good, values.get(activity)) for good, activity in zip(draft.goods, activities)]


def shared_by(appraisal: Draft, agents: Sequence[str]) -> Draft:
    """A draft with one row of values, as that of each of these participants."""
    n, address = len(agents), appraisal.address
    return attrs.evolve(
        appraisal,
        agents=names.distinct(agents, "participant"),
        rows=list(appraisal.rows) * n,
        caps=None,
        weights=None,
        base=None,
        address=address and (lambda _, j: address(0, j)),
        answers=None,
        dislikes=tuple(appraisal.dislikes) * n,
        about_people={},
    )
