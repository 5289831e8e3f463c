"""Section 4: agents who are alike can swap bundles."""

from ..instance import Instance
from .rows import memberships


def kinds(instance: Instance) -> list[int]:
    """A number for each agent, which is the same exactly for agents who are alike."""
    shape_of = _numbered(
        [repr((each.per, each.goods, each.sizes, each.at_least or 0, each.at_most)) for each in instance.limits]
    )
    own = memberships(instance, ("agent", "pair"))
    shared = memberships(instance, ("good", "total"))
    traits = []
    for i in range(len(instance.agents)):
        shapes = sorted({shape_of[at] for at in own[i]})
        traits.append(repr((instance.values[i], instance.caps[i], instance.weights[i], shapes, shared[i])))
    return _numbered(traits)


def _numbered(texts: list[str]) -> list[int]:
    """Equal numbers for equal texts. Unlike integers, texts cannot be chosen so that their hashes collide."""
    numbers: dict[str, int] = {}
    return [numbers.setdefault(text, len(numbers)) for text in texts]
