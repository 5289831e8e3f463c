"""Claim: the item-price bound on the product of the main part.

Let a bundle cost the product of its copies' prices, each at least 1. An allocation's product is that of the
agents' ratios utility / cost, each at most the agent's best, times the cost of the bundles, at most that of all
copies. A tree, listed in preorder, splits the allocations into cases, each with prices of its own.
"""

from typing import NamedTuple

from .failures import Work, rejected
from .instance import Bundle, Cell, Instance, positions, runs
from .reading import array, integer, lookup, record


class Case(NamedTuple):
    """The allocations that give each agent at least `least` and at most `most`. Never changed in place."""

    least: list[Bundle]
    most: list[dict[int, int]]
    free: list[int]  # the copies of each good that `least` does not hand out

    def span(self, i: int, j: int) -> tuple[int, int]:
        held = self.least[i].get(j, 0)
        return held, min(held + self.free[j], self.most[i].get(j, held + self.free[j]))


def check_item_prices(node: object, main: Instance, achieved: int, work: Work) -> int:
    """Return the largest bound of a leaf, rounded down as products are integers."""
    bound, pending = 0, [Case([{}] * len(main.agents), [{}] * len(main.agents), main.copies)]
    for at, step in enumerate(array(node, "item_prices")):
        if not pending:
            raise rejected("tree.extra", f"item_prices[{at}] comes after the tree is complete")
        work.spend(main.size + 20)
        if isinstance(step, dict) and "agents" in step:
            pending += _split(step, f"item_prices[{at}]", pending.pop(), main)
        else:
            bound = max(bound, _leaf(step, f"item_prices[{at}]", pending.pop(), main, achieved, work))
    if pending:
        raise rejected("tree.missing", f"{len(pending)} of the tree's cases have no prices")
    return bound


def _spelling(main: Instance, i: int) -> list[Cell]:
    """An agent's row, spelled in one way: clipping can leave a list that says no more than a number."""
    return [c[0] if isinstance(c, list) and c.count(c[0]) == k else c for c, k in zip(main.values[i], main.copies)]


def _split(node: object, place: str, case: Case, main: Instance) -> list[Case]:
    """The first listed agent holds more than t copies, or all hold at most t. Twins can swap their bundles."""
    fields, index = record(node, place, ("agents", "good", "at_most")), positions(main.agents)
    twins = dict.fromkeys(lookup(name, place, index) for name in array(fields["agents"], f"{place}.agents"))
    j, t = lookup(fields["good"], place, positions(main.goods)), integer(fields["at_most"], f"{place}.at_most")
    traits = [(_spelling(main, i), main.caps[i], case.least[i], case.most[i]) for i in twins]
    if not twins or traits.count(traits[0]) < len(twins):
        raise rejected("tree.twins", f"{place} must list one agent, or several that are interchangeable")
    held, most = case.span(i := next(iter(twins)), j)
    if not held <= t < most:
        raise rejected("tree.split", place + " leaves an empty case for {} and {}", main.agents[i], main.goods[j])
    least, free = case.least.copy(), case.free.copy()
    least[i], free[j] = least[i] | {j: t + 1}, free[j] - (t + 1 - held)
    limited = [each | {j: t} if k in twins else each for k, each in enumerate(case.most)]
    return [Case(least, case.most, free), Case(case.least, limited, case.free)]  # the last is taken first


def _leaf(node: object, place: str, case: Case, main: Instance, achieved: int, work: Work) -> int:
    """Only free copies are priced. In fixed point, the costs that divide round down and all else rounds up."""
    fields = record(node, place, ("unit", "prices"))
    unit = integer(fields["unit"], f"{place}.unit", 1)
    prices = [integer(each, f"{place}.prices") for each in array(fields["prices"], f"{place}.prices", len(main.goods))]
    one = total = 1 << (achieved.bit_length() + 64)
    for good, price, free in zip(main.goods, prices, case.free):
        if price < unit:
            raise rejected("tree.price", "the price of {} in " + f"{place} is below 1", good)
        for _ in range(free if price > unit else 0):
            work.spend(1, total.bit_length(), price.bit_length() + 64)
            total = -(-total * price // unit)
    for i, row in enumerate(main.values):
        items = [(*run, prices[j]) for j, cell in enumerate(row) for run in runs(cell, *case.span(i, j))]
        cost, utility = _best_ratio(main.utility(i, case.least[i]), main.caps[i], items, unit, one, work)
        work.spend(2, total.bit_length(), cost.bit_length())
        total = -(-total * utility * one // cost)
    return total // one


def _best_ratio(
    base: int, cap: int | None, items: list[tuple[int, int, int]], unit: int, one: int, work: Work
) -> tuple[int, int]:
    """A (cost, utility) whose ratio no bundle beats. `base` comes free; items are (value, copies, price)."""
    cap = cap or base + sum(value * copies for value, copies, _ in items)
    bits = max((price for _, _, price in items), default=0).bit_length() + cap.bit_length() + 64
    work.spend(len(items), bits, 400)
    # A best bundle leaves out a copy only if its utility is at least the copy's threshold. It holds all of
    # the items up to any point in this order or leaves one out, so its utility is at least `assured`.
    thresholds = [(min(v * unit // max(price - unit, 1), cap * unit // price), v * n) for v, n, price in items]
    assured = total = base
    for threshold, gain in sorted(thresholds, reverse=True):
        assured = max(assured, min(total := total + gain, threshold))
    # A state is dropped when another costs no more and has no smaller ratio, which adding to both preserves.
    frontier = [(one, base)]
    for value, copies, price in items:
        # A smallest best bundle, of utility U, holds a copy only if (U - value) * price < U.
        for _ in range(copies if (assured - value) * price < assured * unit else 0):
            work.spend(len(frontier) + 2, frontier[-1][0].bit_length(), bits)
            grown = [(cost * price // unit, min(utility + value, cap)) for cost, utility in frontier]
            before, frontier = frontier, _undominated(sorted(frontier + grown))
            if frontier == before:  # the next copy would change nothing either
                break
    return frontier[-1]


def _undominated(states: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Of (cost, utility) in rising order, those with a better ratio than any other that costs no more."""
    kept = [best := states[0]]
    for state in states:
        if state[1] * best[0] > best[1] * state[0]:
            if state[0] == best[0]:
                kept.pop()
            kept.append(best := state)
    return kept
