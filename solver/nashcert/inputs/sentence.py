"""One participant, read back in a sentence: the quickest way to see a misreading."""

from collections.abc import Sequence
from decimal import Decimal
from heapq import nlargest

from nashcert.inputs.messages import shown
from nashcert.inputs.numbers import exact
from nashcert.inputs.reading import Answers
from nashcert.model.instance import Instance

_NAMED = 3  # goods in one part of the sentence
_STEPS = 3  # answers that are read back, from the best down


def sentence(instance: Instance, answers: Answers | None, i: int, currency: str | None) -> str:
    parts = _answers(instance, answers, i) if answers else _amounts(instance, i, currency)
    barred = {
        j: None
        for limit in instance.limits
        if limit.at_most == 0 and not limit.soft and (limit.agents is None or i in limit.agents)
        for j in limit.goods_of(len(instance.goods))
    }
    parts = parts or ["asks for nothing"]
    if barred:
        parts.append(f"and never gets {_some(instance, sorted(barred))}")
    return f"{shown(instance.agents[i])} {', '.join(parts)}."


def _some(instance: Instance, goods: Sequence[int]) -> str:
    names = [shown(instance.goods[j]) for j in goods[:_NAMED]]
    if len(goods) > _NAMED:
        return f"{', '.join(names[:-1])} or {len(goods) - _NAMED + 1:,} others"
    return " or ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def _answers(instance: Instance, answers: Answers, i: int) -> list[str]:
    by_label: dict[int, list[int]] = {}
    for j, k in sorted(answers.given[i].items()):
        if k not in answers.barring:
            by_label.setdefault(k, []).append(j)
    steps = [f"{_some(instance, by_label[k])} ({shown(answers.labels[k])})" for k in sorted(by_label)]
    if len(steps) < 2:
        return [f"answers only {step}" for step in steps]
    if answers.ranked and len(steps) <= _STEPS:
        return [f"most wants {steps[0]}", *(f"then {step}" for step in steps[1:])]
    return [f"most wants {steps[0]}", *(f"then {step}" for step in steps[1:-1][:1]), f"least {steps[-1]}"]


def _amounts(instance: Instance, i: int, currency: str | None) -> list[str]:
    row = instance.values[i]
    worth = [cell if type(cell) is int else cell[0] for cell in row] if tuple in map(type, row) else row  # type: ignore[index]
    whole = (j for j in range(len(row)) if j not in instance.divisible)
    best = [j for j in nlargest(2, whole, key=worth.__getitem__) if worth[j]]
    amounts = [f"{shown(instance.goods[j])} at {_amount(worth[j], instance.scale, currency)}" for j in best]  # type: ignore[arg-type]
    return [f"values {amount}" if k == 0 else f"then {amount}" for k, amount in enumerate(amounts)]


def _amount(value: int, scale: int, currency: str | None) -> str:
    number = f"{exact.shifted(Decimal(value), 1 - len(str(scale))):,f}"
    number = number.rstrip("0").rstrip(".") if scale > 1 else number
    return f"{currency}{number}" if currency and len(currency) == 1 else f"{number} {currency or ''}".strip()
