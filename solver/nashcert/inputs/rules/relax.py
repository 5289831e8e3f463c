"""--relax: hard limits become soft ones, which outweigh all wishes."""

from collections.abc import Sequence
from fnmatch import fnmatchcase

from nashcert.errors import InputError
from nashcert.inputs.messages import quote, suggestion
from nashcert.inputs.rules import limits
from nashcert.inputs.rules.directory import loosely
from nashcert.inputs.rules.purposes import Purpose, purpose
from nashcert.inputs.rules.record import EVERY_LIMIT, Rules
from nashcert.inputs.rules.ruled import Origin, Sourced
from nashcert.model.instance import Instance
from nashcert.model.limits import Limit
from nashcert.model.phrases import label

_UNDONE = 2  # a burden that nobody takes counts so many times, or leaving it would always be the easier breach
_FIRM = (Purpose.CONFLICT, Purpose.UNAVAILABLE, Purpose.ONE_COPY)
_ONLY_BY_NAME = (Purpose.ONE_GOOD, Purpose.ONE_A_PERIOD, Purpose.NONE_TWICE)
"""Their upper bounds say what a result is, and nobody would have a pupil in two places to fill a workshop."""


def relaxed(rules: Rules, instance: Instance, stated: Sequence[Sourced]) -> list[Sourced]:
    named: set[int] = set()
    for k, name in enumerate(rules.relax):
        with Origin.flag("relax", k)._replace(place="--relax").blamed():
            named |= set() if name == EVERY_LIMIT else _named(name, [limit for limit, _ in stated])
    soft, found = limits.count(1 + sum(_most_breaches(limit, instance) for limit, _ in stated)), []
    for position, each in enumerate(stated):
        limit, by_name = each.limit, position in named
        if limit.soft or _is_firm(limit) or not (by_name or EVERY_LIMIT in rules.relax):
            found.append(each)
        elif limit.at_most is not None and (_is_supply(limit) or (purpose(limit) in _ONLY_BY_NAME and not by_name)):
            found.append(each.changed(at_least=None, or_none=False))
            found += [each.changed(at_most=None, soft=soft)] if limit.at_least else []
        else:
            found.append(each.changed(soft=soft * (_UNDONE if purpose(limit) is Purpose.ALL_DONE else 1)))
    return found


def _named(name: str, stated: Sequence[Limit]) -> set[int]:
    """The limits with this name, with this before a colon or a comma, or that match it as a pattern."""
    labels, wanted = [label(limit, k) for k, limit in enumerate(stated)], loosely(name)
    found = {
        k
        for k, own in enumerate(map(loosely, labels))
        if own == wanted or own.startswith((f"{wanted}:", f"{wanted},")) or ("*" in wanted and fnmatchcase(own, wanted))
    }
    if not found:
        hint = suggestion(name, list(dict.fromkeys(labels)), "limit") if labels else "there are none to relax"
        raise InputError(f"there is no limit {quote(name)}; {hint}")
    if all(_is_firm(stated[k]) or (_is_supply(stated[k]) and not stated[k].at_least) for k in found):
        raise InputError(f"{quote(name)} is a supply or forbids a pair, and so never gives way; change it in its table")
    return found


def _is_firm(limit: Limit) -> bool:
    """A limit that bars named participants from named goods is a conflict of interest, whatever it is called."""
    return purpose(limit) in _FIRM or (limit.at_most == 0 and limit.goods is not None)


def _is_supply(limit: Limit) -> bool:
    return limit.per == "good" and limit.agents is None


def _most_breaches(limit: Limit, instance: Instance) -> int:
    """A bound on a soft limit's breaches in any allocation."""
    if not limit.soft:
        return 0
    n, m = len(instance.agents), len(instance.goods)
    agents, goods = len(limit.agents_of(n)), len(limit.goods_of(m))
    counts = {"agent": agents, "good": goods, "pair": agents * goods, "total": 1}[limit.per]
    held = sum(size * instance.copies[j] for j, size in zip(limit.goods_of(m), limit.sizes_of(m)))
    return limit.soft * (counts * (limit.at_least or 0) + (0 if limit.at_most is None else held))
