"""The canonical text of an instance, and its fingerprint."""

import hashlib
import json
import re
from collections.abc import Iterator

from .instance import Instance, Limit, holds
from .reading import SHORT

_compact = json.JSONEncoder(separators=(",", ":")).encode
_LONG_INTEGER = re.compile("-?[0-9]{16,}")


def fingerprint(instance: Instance) -> str:
    return hashlib.sha256(canonical_text(instance).encode()).hexdigest()


def canonical_text(instance: Instance) -> str:
    lines = [
        f'"agents":{_compact(instance.agents)}',
        f'"goods":{_compact(instance.goods)}',
        f'"copies":{_numbers(instance.copies)}',
        f'"caps":{_numbers(instance.caps)}',
    ]
    if instance.scale != 1:
        lines.append(f'"scale":{_numbers(instance.scale)}')
    if set(instance.weights) != {1}:
        lines.append(f'"weights":{_compact(instance.weights)}')
    if instance.divisible:
        lines.append(f'"divisible":{_compact([instance.goods[j] for j in instance.divisible])}')
    if any(instance.base):
        lines.append(f'"base":{_numbers(instance.base)}')
    if instance.payments is not None:
        lines.append(f'"payments":{payments_text(instance)}')
    if instance.limits:
        lines.append('"limits":[\n' + ",\n".join(limit_text(instance, limit) for limit in instance.limits) + "\n]")
    lines.append('"values":[\n' + ",\n".join(_rows(instance)) + "\n]")
    return "{" + ",\n".join(lines) + "}\n"


def _rows(instance: Instance) -> Iterator[str]:
    """Each is `_numbers(row)`, written in the quickest way that its cells allow."""
    spelled = [str(v) for v in range(min(max(instance.tops) + 1, len(instance.goods)))]
    for row, first, top in zip(instance.values, instance.first, instance.tops):
        if top < len(spelled) and row == first and not instance.signed:
            yield "[" + ",".join([spelled[v] for v in first]) + "]"
        else:
            yield _compact(row) if top < SHORT else _numbers(row)


def payments_text(instance: Instance) -> str:
    payments = instance.payments
    return _compact(payments and {"good": instance.goods[payments.good], "at_most": payments.at_most})


def limit_text(instance: Instance, limit: Limit) -> str:
    fields = {
        "name": limit.name,
        "per": limit.per,
        "agents": _unless_default(limit.agents, instance.agents, None),
        "goods": _unless_default(limit.goods, instance.goods, instance.cash),
        "sizes": limit.sizes if limit.sized else None,
        "at_least": limit.at_least,
        "at_most": limit.at_most,
        "or_none": limit.or_none or None,
        "soft": limit.soft,
    }
    return _compact({key: field for key, field in fields.items() if field is not None})


def _unless_default(chosen: list[int], names: list[str], cash: int | None) -> list[str] | None:
    """The default is all of them but cash."""
    if len(chosen) == len(names) - (cash is not None) and not holds(chosen, cash):
        return None
    return [names[at] for at in chosen]


def _numbers(node: object) -> str:
    """Something that holds no name, with its integers of 16 digits or more in quotes."""
    return _LONG_INTEGER.sub(r'"\g<0>"', _compact(node))
