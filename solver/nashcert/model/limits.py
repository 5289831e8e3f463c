"""A limit on how many copies of some goods some agents hold, in its canonical form."""

from collections.abc import Sequence
from typing import Literal

import attrs

Per = Literal["agent", "good", "pair", "total"]
"""What is counted separately: each agent's copies, each good's, each agent's of each good, or all together."""


@attrs.frozen
class Limit:
    """Agents and goods are rising positions in the instance, or None for all. At least one bound is given."""

    per: Per
    agents: tuple[int, ...] | None = None
    goods: tuple[int, ...] | None = None
    sizes: tuple[int, ...] | None = None
    """What a copy of each of the goods counts as; None if that is always 1."""
    at_least: int | None = None
    at_most: int | None = None
    name: str | None = None
    or_none: bool = False
    """Whether a count of 0 obeys it too. It needs `at_least`."""
    soft: int | None = None
    """How many breaches each unit is by which a count misses its bounds; None if the limit is hard."""

    def agents_of(self, n: int) -> Sequence[int]:
        return range(n) if self.agents is None else self.agents

    def goods_of(self, m: int) -> Sequence[int]:
        return range(m) if self.goods is None else self.goods

    def sizes_of(self, m: int) -> Sequence[int]:
        return self.sizes or (1,) * len(self.goods_of(m))

    @property
    def is_strict(self) -> bool:
        return not (self.or_none or self.soft)

    def canonical(self, n: int, m: int) -> "Limit":
        """Sort distinct agents and goods that come in any order, and leave out what goes without saying.

        >>> limit = Limit("agent", (1, 0), (2, 0), (3, 4), at_most=6).canonical(2, 3)
        >>> limit.agents, limit.goods, limit.sizes
        (None, (0, 2), (4, 3))
        """
        agents = None if self.agents is None or len(self.agents) == n else tuple(sorted(self.agents))
        goods = None if self.goods is None or len(self.goods) == m else tuple(sorted(self.goods))
        sizes = None
        if self.sizes and max(self.sizes) > 1:
            sizes = tuple(size for _, size in sorted(zip(self.goods_of(m), self.sizes)))
        return attrs.evolve(self, agents=agents, goods=goods, sizes=sizes)

    def as_json(self, agents: Sequence[str], goods: Sequence[str]) -> dict[str, object]:
        """With these names, and the keys in canonical order."""
        fields = {
            "name": self.name,
            "per": self.per,
            "agents": None if self.agents is None else [agents[i] for i in self.agents],
            "goods": None if self.goods is None else [goods[j] for j in self.goods],
            "sizes": None if self.sizes is None else list(self.sizes),
            "at_least": self.at_least,
            "at_most": self.at_most,
            "or_none": self.or_none or None,
            "soft": self.soft,
        }
        return {key: value for key, value in fields.items() if value is not None}
