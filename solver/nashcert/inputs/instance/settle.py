"""From a draft to the instance, with the rules that flags and further tables add."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import attrs

from nashcert.errors import InputError
from nashcert.inputs.instance import rules, weights
from nashcert.inputs.instance.draft import Draft, finish
from nashcert.inputs.log import Log
from nashcert.inputs.messages import at, counted, listing, quote
from nashcert.inputs.names import Names
from nashcert.inputs.numbers import exact
from nashcert.inputs.options import ReadOptions
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit

if TYPE_CHECKING:
    from nashcert.inputs.instance.annexes import Annex

ONE_GOOD = "one good each"


def settle(draft: Draft, annexes: Sequence["Annex"], options: ReadOptions, log: Log) -> Instance:
    for annex in sorted(annexes, key=lambda annex: annex.lists_staff):
        draft = annex.amend(draft, options, log)
    if options.copies is not None:
        with at("--copies"):
            if draft.copies and max(draft.copies) > 1:
                raise InputError("the file states its own copies; change them there")
            count = exact.copy_count(options.copies)
            draft = attrs.evolve(draft, copies=tuple(1 if good in options.divisible else count for good in draft.goods))
    if options.one_each:
        draft = attrs.evolve(draft, one_each=True)
    if options.weights is not None:
        with at("--weights"):
            draft = attrs.evolve(draft, weights=_weights(options.weights, draft.agents))
    instance = finish(draft)
    if options.divisible or draft.cash or instance.divisible:
        from nashcert.inputs.instance import cash

        instance = cash.divided(instance, options.divisible, draft.cash, log)
    whole = tuple(j for j in range(len(instance.goods)) if j not in instance.divisible) if instance.divisible else None
    limits = [*draft.limits, *_counting(whole, [*draft.loads, *_from_flags(instance, whole, options)])]
    for annex in annexes:
        limits += annex.limits(instance)
    if draft.single or (draft.answers and draft.answers.ranked):
        limits += _counting(whole, _one_good_each(instance, whole, limits))
    if any(limit.at_least for limit in limits):  # a minimum may force a copy on somebody to whom it is worth 0
        limits += _counting(whole, draft.dormant)
        if draft.one_each and max(instance.copies) > 1:
            limits += _counting(whole, [Limit("pair", at_most=1, name="one copy each")])
    rules.check_count(len(limits))
    return instance.with_rules(instance.weights, instance.divisible, limits, instance.base, instance.payments)


def _counting(whole: tuple[int, ...] | None, limits: Sequence[Limit]) -> list[Limit]:
    """The limits, with those on all goods kept to the indivisible ones."""
    if whole == () and (lost := [limit for limit in limits if limit.goods is None]):
        raise InputError(f"{quote(lost[0].name or 'a limit')} counts goods, but all are divisible; leave it out")
    return [attrs.evolve(limit, goods=whole) if limit.goods is None else limit for limit in limits]


def _weights(flag: str, agents: tuple[str, ...]) -> tuple[int, ...]:
    if "=" not in flag:
        if len(given := flag.split(",")) != len(agents):
            raise InputError(f"{counted(len(given), 'weight')} for {listing(agents)}; give one each, or NAME=WEIGHT")
        return weights.read(given, agents)
    pieces = [piece.partition(",") for piece in flag.split("=")[1:]]
    if stray := pieces[-1][2].strip():
        raise InputError(f"{quote(stray)} has no weight; write NAME=WEIGHT, with a decimal point and not a comma")
    labels = [flag.partition("=")[0], *(name for _, _, name in pieces[:-1])]
    by_position = dict(zip(Names("agent", agents).all_of(map(str.strip, labels)), (weight for weight, _, _ in pieces)))
    return weights.read([by_position.get(i, ...) for i in range(len(agents))], agents)


def _from_flags(instance: Instance, whole: tuple[int, ...] | None, options: ReadOptions) -> list[Limit]:
    with at("--min-load"):
        least = None if options.min_load is None else rules.count(options.min_load)
    with at("--max-load"):
        most = None if options.max_load is None else rules.count(options.max_load, 1)
    if most and (least or 0) > most:
        raise InputError(f"--min-load {least} is above --max-load {most}; correct one of them")
    limits = list(rules.grouped("load", "agent", [(least, most)] * len(instance.agents)))
    if options.min_copies == "all":
        limits += rules.grouped("everything must go", "good", [(count, None) for count in instance.copies])
    elif options.min_copies is not None:
        with at("--min-copies"):
            wanted = rules.count(options.min_copies)
            goods = range(len(instance.goods)) if whole is None else whole
            if wanted > 1 and all(instance.copies[j] == 1 for j in goods):
                raise InputError(f"each good has only one copy; add --copies {wanted}")
        limits += [Limit("good", at_least=wanted, name="copies handed out")] if wanted else []
    return limits


def _one_good_each(instance: Instance, whole: tuple[int, ...] | None, limits: list[Limit]) -> list[Limit]:
    """Choices and ranks mean one good for each agent whose load is not stated."""
    n, loaded = len(instance.agents), set[int]()
    for limit in limits:
        everything = limit.goods is None or limit.sizes or len(limit.goods) >= len(whole or instance.goods)
        own = limit.per == "agent" or (limit.per == "total" and len(limit.agents_of(n)) == 1)
        if own and ((everything and limit.at_most is not None) or (limit.at_least or 0) > 1):
            loaded.update(limit.agents_of(n))
    return list(rules.grouped(ONE_GOOD, "agent", [(None, None if i in loaded else 1) for i in range(n)]))
