"""Say which limits cannot hold together, in the user's words and with the counts where they explain it."""

from collections.abc import Sequence

import numpy as np

from .errors import InfeasibleError
from .model.amounts import NO_MONEY, Money, part_values
from .model.draw import Draw
from .model.instance import Instance
from .model.limits import Limit
from .model.phrases import describe, label, listed, quantity
from .model.rows import rows_by_agent
from .model.sparse import Matrix
from .optimum.pieces.prover import Leaf
from .plan.conflict import Conflict

_DESCRIBED = 6  # limits; any further ones are counted
_SIGNED = " Besides, nobody's total may fall below 0."


def explain(draw: Draw, conflict: Conflict, certificate: bytes) -> InfeasibleError:
    instance, positions = draw.stated, sorted(draw.limits[at] for at in conflict.limits)
    names = {at: label(instance.limits[at], at) for at in positions}
    money = _money(instance)
    described = {at: describe(instance.limits[at], instance.agents, instance.goods, money) for at in positions}
    parts = [f'"{names[at]}" ({described[at]})' for at in positions]
    parts[_DESCRIBED:] = [f"and {len(parts) - _DESCRIBED:,} more"] if len(parts) > _DESCRIBED else []
    lead = "these cannot hold together" if len(positions) > 1 else "this one cannot hold"
    quoted = [f'"{names[draw.limits[at]]}"' for at in conflict.limits]
    counts = _pair_counts(draw, conflict) if conflict.pair else _counts(conflict, quoted)
    counts = counts or (_SIGNED if instance.has_negative_values or instance.payments else "")
    message = f"no allocation obeys the limits; {lead}: {'; '.join(parts)}.{counts}"
    return InfeasibleError(message, certificate, tuple(names.values()), tuple(positions), counts.strip())


def _money(instance: Instance) -> Money:
    return Money(part_values(instance.values, instance.divisible), instance.scale)


def _pair_counts(draw: Draw, conflict: Conflict) -> str:
    assert conflict.pair
    instance, (i, j) = draw.drawn, conflict.pair
    if len(conflict.limits) == 1 and (instance.limits[conflict.limits[0]].at_least or 0) > instance.copies[j]:
        supply = quantity(Limit("pair", goods=(j,)), len(instance.goods), _money(instance), instance.copies[j])
        return f" The supply of {instance.goods[j]} is only {supply}."
    return f" No number of copies of {instance.goods[j]} will do for {instance.agents[i]}."


def _counts(conflict: Conflict, names: Sequence[str]) -> str:
    """If the proof just adds some minimums up against some maximums, those two sums, worked out anew in integers."""
    if not conflict.proof or not isinstance(leaf := conflict.proof[0], Leaf):
        return ""
    rules, trees = leaf.case.rules, [choice.witness for choice in leaf.bound.priced]
    is_odd = any(limit.or_none and (limit.per == "pair" or limit.at_most is None) for limit in rules.posed.limits)
    if is_odd or rules.posed.payments or any(len(tree.nodes) > 1 for tree in trees):
        return ""
    rough = [float(z) for tree in trees for z in tree.nodes[0].multipliers] + leaf.bound.prices.astype(float).tolist()
    one = -min(rough) if min(rough) < 0 else max(rough)
    if not one:
        return ""
    prices = [round(float(price) / one) for price in leaf.bound.prices[: len(rules.shared)]]
    terms = [
        (each.row, price, (each.hi_source if price > 0 else each.lo_source)[0])
        for each, price in zip(rules.shared, prices)
    ]
    owners = {
        (i, row): at
        for at, limit in enumerate(rules.instance.limits)
        if limit.per == "agent"
        for i, [row] in rows_by_agent(rules.posed, limit)
    }
    forced = spare = 0
    for group, tree in zip(leaf.case.groups, trees):
        own = [round(float(z) / one) for z in tree.nodes[0].multipliers]
        shared, rows = rules.shared_matrices[group.agents[0]], Matrix.of(list(enumerate(tree.rows)), rules.m)
        costs = shared.prices(np.array(prices, object)) + rows.prices(np.array(own, object))
        for i in group.agents:
            terms += [(row, z, owners[i, row]) for row, z in zip(tree.rows, own)]
            if (costs[rules.least[i] > 0] > 1).any():
                return ""
            forced += int(np.maximum(costs, 0) @ rules.least[i].astype(object))
            spare += int(np.maximum(-costs, 0) @ rules.most[i].astype(object))
    needed = forced - sum(z * row.lo for row, z, _ in terms if z < 0 and not row.or_none)
    allowed = spare + sum(z * (row.hi or 0) for row, z, _ in terms if z > 0)
    if needed <= allowed:
        return ""
    pairs = [(at, limit) for at, limit in enumerate(rules.instance.limits) if limit.per == "pair" and not limit.soft]
    needing = {at for row, z, at in terms if z < 0 and not row.or_none} | {at for at, limit in pairs if limit.at_least}
    allowing = {at for _, z, at in terms if z > 0} | {at for at, limit in pairs if limit.at_most is not None}

    def subject(limits: set[int | None], verb: str) -> str:
        words = [names[at] for at in sorted(at for at in limits if at is not None)]
        words += ["the supply"] * (None in limits or not words)
        return f"{listed(words)} {verb}{'s' * (len(words) == 1)}"

    counted = {j for row, z, _ in terms if z for j in row.goods}
    sized = any(limit.sizes for limit in rules.instance.limits)
    what, money = Limit("total", goods=tuple(counted) or None), NO_MONEY if sized else _money(rules.instance)
    least, most = (quantity(what, rules.m, money, count) for count in (needed, allowed))
    return f" In all, {subject(needing, 'need')} {least}, and {subject(allowing, 'allow')} only {most}."
