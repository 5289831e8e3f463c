"""Section 4: agents who are alike can swap bundles."""

from collections.abc import Iterable

from ..instance import Instance, Limit, holds
from .rows import OWN, SHARED, memberships


def kinds(instance: Instance) -> list[int]:
    """A number for each agent, which is the same exactly for agents who are alike."""
    shape_of = _numbered(_shape(limit, instance.cash) for limit in instance.limits)
    traits = []
    for i, (own, shared) in enumerate(zip(memberships(instance, OWN), memberships(instance, SHARED))):
        hard = sorted({shape_of[at] for at in own if instance.limits[at].soft is None})
        soft = sorted(shape_of[at] for at in own if instance.limits[at].soft is not None)
        numbers = (instance.values[i], instance.caps[i], instance.weights[i], instance.base[i], instance.pay(i))
        traits.append(repr((numbers, hard, soft, shared)))
    return _numbered(traits)


def _shape(limit: Limit, cash: int | None) -> str:
    at_least = limit.at_least if holds(limit.goods, cash) else limit.at_least or 0
    return repr((limit.per, limit.goods, limit.sizes, at_least, limit.at_most, limit.or_none, limit.soft))


def _numbered(texts: Iterable[str]) -> list[int]:
    """Equal numbers for equal texts. Unlike integers, texts cannot be chosen so that their hashes collide."""
    numbers: dict[str, int] = {}
    return [numbers.setdefault(text, len(numbers)) for text in texts]
