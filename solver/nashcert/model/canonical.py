"""An instance's canonical text, of which the fingerprint is the hash."""

import json
import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .instance import Cell, Instance

_LONG_INTEGER = re.compile(r"-?[0-9]{16,}")


def compact(value: object) -> str:
    """Write JSON in ASCII, without spaces."""
    return json.dumps(value, separators=(",", ":"))


def portable(number: int) -> int | str:
    """Turn an integer of 16 digits or more into a string, which no JSON tool rounds."""
    return number if abs(number) < 10**15 else str(number)


def _row(row: "tuple[Cell, ...]", digits: list[str]) -> str:
    """`digits` has the text of the small integers. Looking one up is three times as quick as writing it."""
    try:
        return f"[{','.join([digits[cell] for cell in row])}]"  # type: ignore[index]
    except (IndexError, TypeError):
        return _numbers(row)


def _numbers(row: "tuple[Cell | None, ...]") -> str:
    text = compact(row)
    try:
        short = "-" not in text and sum(row) < 10**15  # type: ignore[arg-type]
    except TypeError:
        short = False
    return text if short else _LONG_INTEGER.sub(r'"\g<0>"', text)


def canonical_text(instance: "Instance") -> str:
    scale = f'"scale":{compact(portable(instance.scale))},\n' if instance.scale != 1 else ""
    rows = ",\n".join(_rows(instance))
    return (
        f'{{"agents":{compact(instance.agents)},\n"goods":{compact(instance.goods)},\n'
        f'"copies":{_numbers(instance.copies)},\n"caps":{_numbers(instance.caps)},\n'
        f'{scale}{_rules_text(instance)}"values":[\n{rows}\n]}}\n'
    )


def _rows(instance: "Instance") -> list[str]:
    if instance.has_negative_values:
        return [*map(_numbers, instance.values)]
    if instance.matrix is not None:
        from .matrix import json_rows

        if rows := json_rows(instance.matrix):
            return rows
    digits = list(map(str, range(min(100_000, len(instance.agents) * len(instance.goods) // 10))))
    return [_row(row, digits) for row in instance.values]


def _rules_text(instance: "Instance") -> str:
    weights = f'"weights":{compact(instance.weights)},\n' if instance.weights else ""
    divisible = (
        f'"divisible":{compact([instance.goods[j] for j in instance.divisible])},\n' if instance.divisible else ""
    )
    base = f'"base":{_numbers(instance.base)},\n' if instance.base else ""
    payments = ""
    if instance.payments:
        terms = {"good": instance.goods[instance.payments.good], "at_most": instance.payments.at_most}
        payments = f'"payments":{compact(terms)},\n'
    limits = ",\n".join(
        compact(instance.as_written(limit).as_json(instance.agents, instance.goods)) for limit in instance.limits
    )
    return weights + divisible + base + payments + (f'"limits":[\n{limits}\n],\n' if limits else "")
