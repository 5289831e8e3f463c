"""A division that the checker accepted, with its instance as the checker read it."""

from functools import cached_property
from typing import cast

import attrs

from nashcheck import Verdict

from ..inputs.rules.purposes import Purpose, purpose
from ..model.alike import first_alike
from ..model.amounts import part_values
from ..model.instance import Instance, Payments
from ..model.limits import Limit, Per

Cell = int | list[int]
Bundle = dict[int, int]
"""The position of a good, and a number of copies. That is never 0, and is negative only for a payment."""


def worth(cell: Cell, count: int) -> int:
    """The value of so many copies."""
    return cell * count if isinstance(cell, int) else sum(cell[:count])


def last_copy(cell: Cell, count: int) -> int:
    """What is lost when one of so many copies is taken away."""
    return cell if isinstance(cell, int) else sum(cell[count - 1 : count])


def best_of(runs: list[tuple[int, int]], room: int | None) -> int:
    """The most that so many copies are worth, out of runs of (value, copies). None is room for all."""
    if room is None:
        return sum(value * copies for value, copies in runs)
    total = 0
    for value, copies in sorted(runs, reverse=True):
        total += value * min(copies, room)
        room -= min(copies, room)
    return total


@attrs.frozen(slots=False, eq=False)
class Outcome:
    """Agents and goods are positions. A user's value is the integer here divided by `scale`."""

    verdict: Verdict
    agents: list[str]
    goods: list[str]
    copies: list[int]
    caps: list[int | None]
    values: list[list[Cell]] = attrs.field(repr=False)
    first: list[list[int]] = attrs.field(repr=False)  # the values of first copies
    scale: int
    bundles: list[Bundle]
    utilities: list[int]
    served: int
    auxiliary: int = attrs.field(repr=False)  # the auxiliary bound on the product of the main part; 0 if `general`
    heights: list[int] = attrs.field(repr=False)  # its factors, one for each agent outside the scarce part
    weights: list[int] = attrs.field(factory=list, repr=False)  # empty if they are equal
    divisible: frozenset[int] = frozenset()
    limits: list[Limit] = attrs.field(factory=list, repr=False)
    base: list[int] = attrs.field(factory=list, repr=False)  # empty if it is 0 for all
    payments: Payments | None = None

    @classmethod
    def of(cls, verdict: Verdict, allocation: object = None) -> "Outcome":
        """All is taken from the verdict; `allocation` is not read."""
        if not verdict or verdict.instance is None:
            raise ValueError("only an accepted certificate can be shown")
        whole = verdict.instance
        index = {good: j for j, good in enumerate(whole.goods)}
        bundles = [{index[good]: count for good, count in share.items()} for share in verdict.allocation.values()]
        return cls(
            verdict,
            whole.agents,
            whole.goods,
            whole.copies,
            whole.caps,
            whole.values,
            whole.first,
            whole.scale,
            bundles,
            [verdict.utilities[agent] for agent in whole.agents],
            verdict.served or 0,
            *(verdict.auxiliary or (0, [])),
            weights=whole.weights if max(whole.weights) > 1 else [],
            divisible=frozenset([*whole.divisible, *([whole.payments.good] if whole.payments else [])]),
            limits=limits_of(verdict),
            base=whole.base if any(whole.base) else [],
            payments=whole.payments and Payments(whole.payments.good, tuple(whole.payments.at_most)),
        )

    @property
    def general(self) -> bool:
        """Is the proof in the general form, which has no market prices and no auxiliary bound?"""
        return self.verdict.auxiliary is None

    @property
    def ruled(self) -> bool:
        return bool(self.weights or self.divisible or self.limits or self.signed)

    @cached_property
    def signed(self) -> bool:
        """Is a total more than the sum of what is gained: with a base, a payment or a negative value?"""
        has_negative = self.verdict.version not in (1, 2) and min(map(min, self.first)) < 0
        return bool(self.base or self.payments or has_negative)

    @cached_property
    def burdens(self) -> bool:
        """Does every value say how much somebody minds? A total is then what is left of the base."""
        return bool(self.base) and not self.payments and max(map(max, self.first)) <= 0

    @cached_property
    def soft(self) -> bool:
        return any(limit.soft for limit in self.limits)

    @cached_property
    def purposes(self) -> list[Purpose | None]:
        return [*map(purpose, self.limits)]

    @property
    def cash(self) -> int | None:
        """The good in which agents may pay."""
        return self.payments.good if self.payments else None

    @cached_property
    def restricted(self) -> bool:
        """Does a hard limit say how much one agent may hold at most?"""
        return any(each.per in ("agent", "pair") and each.at_most is not None and not each.soft for each in self.limits)

    def start(self, i: int) -> int:
        return self.base[i] if self.base else 0

    def weight(self, i: int) -> int:
        return self.weights[i] if self.weights else 1

    @cached_property
    def total_weight(self) -> int:
        return sum(self.weights) or len(self.agents)

    @cached_property
    def holders(self) -> list[dict[int, int]]:
        """For each good: who holds it, and how many copies."""
        found: list[dict[int, int]] = [{} for _ in self.goods]
        for i, bundle in enumerate(self.bundles):
            for j, count in bundle.items():
                found[j][i] = count
        return found

    @cached_property
    def part_values(self) -> dict[int, int]:
        """For each divisible good that everyone values alike, as money is: the value of one part."""
        return part_values(self.values, self.divisible)

    @cached_property
    def first_alike(self) -> list[int]:
        """For each agent, the first who is alike in values, cap, weight, base, payments and limits."""
        if len(set(map(sum, self.first))) == len(self.agents):
            return list(range(len(self.agents)))
        rows = tuple(
            tuple(first if row == first else (cell if isinstance(cell, int) else tuple(cell) for cell in row))
            for row, first in zip(self.values, self.first)
        )
        instance = Instance(tuple(self.agents), tuple(self.goods), tuple(self.copies), tuple(self.caps), rows)
        rules = attrs.evolve(instance.with_rules(self.weights, base=self.base), payments=self.payments)
        return first_alike(attrs.evolve(rules, limits=tuple(self.limits)))

    def value(self, i: int, bundle: Bundle) -> int:
        """What a bundle is worth to an agent, without the base and before the cap."""
        return sum(worth(self.values[i][j], count) for j, count in bundle.items())

    def capped(self, i: int, value: int) -> int:
        return min(value, self.caps[i] or value)

    def left_over(self) -> Bundle:
        left = self.copies.copy()
        for bundle in self.bundles:
            for j, count in bundle.items():
                left[j] -= count
        return {j: count for j, count in enumerate(left) if count}


def limits_of(verdict: Verdict) -> list[Limit]:
    """The limits of the instance that the checker read."""
    if (whole := verdict.instance) is None:
        return []
    return [
        Limit(
            cast(Per, each.per),
            tuple(each.agents),
            tuple(each.goods),
            tuple(each.sizes),
            each.at_least,
            each.at_most,
            each.name,
            each.or_none,
            each.soft,
        ).canonical(len(whole.agents), len(whole.goods))
        for each in whole.limits
    ]
