"""A division that the checker accepted, with its instance as the checker read it."""

import attrs

from nashcheck import Verdict

Cell = int | list[int]
Bundle = dict[int, int]
"""The position of a good, and a positive number of copies."""


def worth(cell: Cell, count: int) -> int:
    """The value of so many copies."""
    return cell * count if isinstance(cell, int) else sum(cell[:count])


def last_copy(cell: Cell, count: int) -> int:
    """What is lost when one of so many copies is taken away."""
    return cell if isinstance(cell, int) else sum(cell[count - 1 : count])


@attrs.frozen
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
    auxiliary: int = attrs.field(repr=False)  # the auxiliary bound on the product of the main part
    heights: list[int] = attrs.field(repr=False)  # its factors, one for each agent outside the scarce part

    @classmethod
    def of(cls, verdict: Verdict, allocation: object = None) -> "Outcome":
        """All is taken from the verdict; `allocation` is not read."""
        if not verdict or verdict.instance is None or verdict.auxiliary is None:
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
            *verdict.auxiliary,
        )

    def value(self, i: int, bundle: Bundle) -> int:
        """What a bundle is worth to an agent, before the cap."""
        return sum(worth(self.values[i][j], count) for j, count in bundle.items())

    def capped(self, i: int, value: int) -> int:
        return min(value, self.caps[i] or value)

    def left_over(self) -> Bundle:
        left = self.copies.copy()
        for bundle in self.bundles:
            for j, count in bundle.items():
                left[j] -= count
        return {j: count for j, count in enumerate(left) if count}
