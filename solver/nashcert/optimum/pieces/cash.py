"""A proof from the best allocation itself, where cash flows freely between the agents.

The price of cash then fixes the slope of each agent's logarithm, and at those slopes the problem is linear. The compact
LP cannot find them: among millions of parts, floats do not tell the slope at one total from that at the next.
"""

from contextlib import suppress
from typing import Any, NamedTuple

import gmpy2
import numpy as np

from ...model.market import Array, Bundles
from ...model.rules import Rules
from ..budget import OutOfReach
from ..linear import LinearProgram, Solution
from ..parameters import PARAMETERS
from ..refinement import refine
from .compact.rounding import rounded_down
from .goal import Curve
from .opening import Opening
from .prover import Prover

_SCALE = 1024  # of the scores, so that one part of cash is within HiGHS's tolerances
_ROUNDS = 3


class _Margin(NamedTuple):
    """What one more step of an agent's total gains and one less loses, for each unit, and the terms of its cash."""

    gain: Any
    loss: Any
    value: int
    toll: Any

    def price(self, slope: Any) -> Any:
        return slope * self.value - self.toll

    def slope(self, price: Any) -> Any:
        return min(max((price + self.toll) / self.value, self.gain), self.loss)


def close_by_cash(prover: Prover) -> None:
    """If there is cash, try to close the prover's tree at its root. It may improve the allocation too."""
    rules, best, cash = prover.rules, prover.best, _cash(prover.rules)
    if cash is None or not prover.goal.serves_all or len(rules.runs.goods) > PARAMETERS.runs_at_once:
        return
    if not all(top and rules.market.length[i, cash] for i, top in enumerate(rules.tops)) or not prover.use_all_digits():
        return
    with suppress(OutOfReach):
        for _ in range(_ROUNDS):
            _even_out(prover, cash)
            margins, before = _margins(prover, cash), best.merit
            price = max((each.price(each.gain) for each in margins), key=lambda price: _agreeing(margins, price))
            slopes = np.array([each.slope(price) for each in margins], object)
            solution = _solve(prover, slopes)
            bound = Opening(prover.whole, _multipliers(prover, solution), 0, slopes).bound()
            if best.closes(bound):
                prover.tree.improve(prover.tree.root, prover.whole, bound)
                return
            best.offer(_compensated(prover, rounded_down(rules, solution.values[: len(rules.runs.goods)]), cash))
            if best.merit == before or best.is_misled:
                return


def _cash(rules: Rules) -> int | None:
    """The good of the payments, or else the only divisible one, if each of its parts has one value for each agent."""
    instance = rules.instance
    if rules.posed.cash is not None or len(instance.divisible) != 1 or any(instance.caps):
        return rules.posed.cash
    (good,) = instance.divisible
    return good if all(isinstance(row[good], int) for row in instance.values) else None


def _margins(prover: Prover, cash: int) -> list[_Margin]:
    rules, toll, margins = prover.rules, prover.goal.toll, []
    for i, (bundle, step) in enumerate(zip(prover.best.bundles, rules.steps)):
        curve = Curve(rules.weights[i] / rules.unit, step, step, rules.instance.caps[i] or rules.tops[i] + step, True)
        total, value = rules.instance.total(i, bundle.items()), rules.market.worth(i, {cash: 1})
        loss = curve.chord(total - step) if total > step else gmpy2.mpfr(curve.weight)
        margins.append(_Margin(curve.chord(total), loss, value, toll.on(i, cash) if toll else 0))
    return margins


def _agreeing(margins: list[_Margin], price: Any) -> int:
    """How many agents want neither more nor less cash at this price."""
    return sum(each.price(each.gain) <= price <= each.price(each.loss) for each in margins)


def _even_out(prover: Prover, cash: int) -> None:
    """Pass single parts on while that gains in all digits, as it may where floats see a tie."""
    rules, best = prover.rules, prover.best
    for _ in range(4 * rules.n):
        margins, bundles, before = _margins(prover, cash), [dict(each) for each in best.bundles], best.merit
        givers = [i for i, bundle in enumerate(bundles) if bundle.get(cash, 0) > rules.least[i, cash]]
        giver = min(givers, key=lambda i: margins[i].price(margins[i].loss), default=0)
        taker = max(range(rules.n), key=lambda i: margins[i].price(margins[i].gain))
        if givers and margins[taker].price(margins[taker].gain) > margins[giver].price(margins[giver].loss):
            best.offer(_with_cash(bundles, cash, {giver: -1, taker: 1}))
        if best.merit == before:
            return


def _solve(prover: Prover, slopes: Array) -> Solution:
    """The linear problem, with exact duals."""
    system, runs, extra, lp = prover.whole.system, prover.rules.runs, prover.whole.system.extra, LinearProgram()
    scores = _SCALE * (slopes[runs.agents] * runs.values.astype(object) - (0 if system.costs is None else system.costs))
    lp.add_rows(system.lo, system.hi)
    entries = system.runs, system.rows, system.sizes
    lp.add_columns(scores.astype(float), system.least, system.most, entries, exact=scores.__getitem__)
    lp.add_columns(np.zeros(len(extra.lo)), extra.lo, extra.hi, (extra.columns, extra.rows, extra.sizes))
    return refine(lp, lp.solve(prover.budget), _SCALE * prover.best.resolution, prover.budget)


def _multipliers(prover: Prover, solution: Solution) -> Array:
    system, duals = prover.whole.system, solution.duals / gmpy2.mpfr(_SCALE)
    return np.where(np.where(duals > 0, system.hi < np.inf, system.lo > -np.inf), duals, 0)


def _compensated(prover: Prover, bundles: Bundles, cash: int) -> Bundles:
    """With as much cash for each agent as brings it nearest to its total in the best allocation."""
    rules, changes = prover.rules, {}
    for i, (bundle, old) in enumerate(zip(bundles, prover.best.bundles)):
        lost = rules.instance.total(i, old.items()) - rules.instance.total(i, bundle.items())
        changes[i] = lost // rules.market.worth(i, {cash: 1})
    richest = max(changes, key=lambda i: bundles[i].get(cash, 0) + changes[i])
    changes[richest] -= sum(changes.values())
    return _with_cash(bundles, cash, changes)


def _with_cash(bundles: Bundles, cash: int, changes: dict[int, int]) -> Bundles:
    changed = (each | {cash: max(0, each.get(cash, 0) + changes.get(i, 0))} for i, each in enumerate(bundles))
    return [{good: count for good, count in sorted(bundle.items()) if count} for bundle in changed]
