"""Divisible goods: one copy of such a good becomes many small equal parts."""

from collections.abc import Sequence

import attrs

from nashcert.errors import InputError, LimitError
from nashcert.inputs.instance.draft import Draft, finish
from nashcert.inputs.log import Log
from nashcert.inputs.messages import argument, at, quote
from nashcert.inputs.names import Names
from nashcert.model.instance import MAX_COPIES, Cell, Instance

_FEWEST_PARTS = 100
_UNEQUAL_PARTS = 1000  # of a good that people value differently
_FINER = 3  # decimal places that either needs


def divided(instance: Instance, named: Sequence[str], like_cash: Sequence[int], log: Log) -> Instance:
    """Split the goods that the user names, and those named like money that all value alike."""
    with at("--divisible"):
        chosen = set(Names("good", instance.goods).all_of(named)) if named else set()
    for j in like_cash:
        good = instance.goods[j]
        if j in chosen or j in instance.divisible or instance.copies[j] > 1:
            continue
        if len({row[j] for row in instance.values}) == 1 and instance.values[0][j]:
            chosen.add(j)
            log.notes.append(
                f"{quote(good)} is valued alike by all, and is read as a sum that can be split; "
                f"to hand it out whole, pass {argument('--role', f'{good}=good')}"
            )
        else:
            log.warnings.append(
                f"{quote(good)} is not valued alike by all, so it goes whole to one participant; pass "
                f"{argument('--divisible', good)} to split it, or {argument('--role', f'{good}=good')} to confirm"
            )
    for j in set(instance.divisible) - chosen:
        if instance.copies[j] == 1:
            good = instance.goods[j]
            log.warnings.append(
                f"{quote(good)} is divisible but has one copy; {argument('--divisible', good)} splits it"
            )
    parts = {j: _parts(instance, j) for j in chosen if instance.copies[j] == 1}
    return attrs.evolve(_split(instance, parts) if parts else instance, divisible=(*instance.divisible, *chosen))


def unit(instance: Instance, j: int) -> int | None:
    """What one part of a good is worth, if that is the same to all who value it."""
    values = {row[j] for row in instance.values} - {0}
    value = values.pop() if len(values) == 1 else None
    return value if isinstance(value, int) else None


def _parts(instance: Instance, j: int) -> int:
    """Parts worth 1 each, or the next power of ten that the sum's size or its decimals call for."""
    amount, scale = unit(instance, j), instance.scale
    if amount is None:
        if not any(row[j] for row in instance.values):
            raise InputError(
                f"--divisible: nobody values {quote(instance.goods[j])}; give its amount as everybody's value"
            )
        return _UNEQUAL_PARTS
    while amount % 10 == 0 and (scale > 1 or amount > MAX_COPIES):
        amount, scale = amount // 10, scale // 10
    while amount < _FEWEST_PARTS:
        amount *= 10
    if amount > MAX_COPIES:
        raise LimitError(f"{quote(instance.goods[j])} would have more than {MAX_COPIES:,} parts; round the sum")
    return amount


def _split(instance: Instance, parts: dict[int, int]) -> Instance:
    for limit in instance.limits:
        if limit.at_most != 0 and (counted := set(limit.goods_of(len(instance.goods))) & set(parts)):
            raise InputError(
                f"{quote(limit.name or 'a limit')} counts {quote(instance.goods[min(counted)])} as one good, which is "
                "to be split; state that limit in a table, with --limits"
            )
    fine = rescaled(instance, 10**_FINER)
    rows = (
        [x // parts[j] if j in parts and isinstance(x, int) else x for j, x in enumerate(row)] for row in fine.values
    )
    copies = tuple(parts.get(j, count) for j, count in enumerate(instance.copies))
    draft = Draft(fine.agents, fine.goods, rows, copies, fine.caps, len(str(fine.scale)) - 1)
    return finish(attrs.evolve(draft, weights=fine.weights, base=fine.base, payments=fine.payments))


def rescaled(instance: Instance, factor: int) -> Instance:
    """The same values in a unit that is finer by this power of ten."""

    def finer(cell: Cell) -> Cell:
        return tuple(each * factor for each in cell) if isinstance(cell, tuple) else cell * factor

    return attrs.evolve(
        instance,
        values=tuple(tuple(map(finer, row)) for row in instance.values),
        caps=tuple(cap and cap * factor for cap in instance.caps),
        base=instance.base and tuple(start * factor for start in instance.base),
        scale=instance.scale * factor,
    )
