"""The plan of the search where everyone can be served: which methods run, and which allocation is kept."""

import math

import attrs
import numpy as np
from gmpy2 import mpq

from ..improve.priced import PricedSearch
from ..improve.scalings import best_scalings, even_scalings
from ..model.clock import Clock
from ..model.market import Array, Bundles, Market
from ..model.settings import Settings
from ..optimum.budget import Budget
from ..optimum.items.leaf import Proof
from ..optimum.parameters import PARAMETERS
from ..paper.algorithm1 import run_loop
from ..paper.auxiliary import Auxiliary, auxiliary_bound
from ..paper.ledger import Prices
from ..paper.rounding import round_market

AIM = 1.01
"""A larger instance whose proven ratio is above this gets one leaf of item prices, which takes longer to check."""
_BID_FIRST = 0.001  # with a smaller gap, the market's prices are as good a start for the LP
_FEW_VALUES = 30  # with no more distinct values, optima often tie, and another one may have prices


@attrs.frozen
class Solution:
    bundles: Bundles
    product: int = attrs.field(repr=False)
    prices: Prices | None
    bound: Auxiliary
    proof: Proof | None = None


def solve_main(market: Market, match: Array, settings: Settings, clock: Clock) -> Solution:
    """`match` gives each agent a good that they value."""
    if not market.n:
        return Solution([], 1, Prices((None,) * market.m, ()), Auxiliary(1))
    rounded, scalings = round_market(market, mpq(*settings.epsilon)), []
    if not settings.plain:
        clock.report("tightening the bound")
        scalings = [even := even_scalings(market), best_scalings(market, even, clock)]
    clock.report("running the market")
    start = scalings[-1] if scalings else np.zeros(market.n)
    ledger, ended = run_loop(rounded, np.rint(start / rounded.log_r), clock)
    scalings.append(ledger.alpha * rounded.log_r)
    bound = min((auxiliary_bound(market, each) for each in scalings), key=lambda bound: bound.value)
    if not ended:
        bundles = _serve_everyone(market, ledger.bundles, match)
        return Solution(bundles, market.product(bundles), None, bound)
    if settings.plain:
        return Solution(ledger.bundles, market.product(ledger.bundles), ledger.prices(), bound)

    def gap(product: int) -> float:
        return (math.log(bound.value) - math.log(product)) / market.n

    clock.report("improving the allocation")
    small = len(market.pool) <= PARAMETERS.small_runs
    search, proof = (
        PricedSearch(ledger, clock, brief=settings.optimal and len(market.pool) <= 4 * PARAMETERS.small_runs),
        None,
    )
    worthwhile = small or (settings.optimal and len(market.pool) <= PARAMETERS.provable_values)
    if worthwhile and search.product < bound.value and not clock.expired():
        from ..optimum.items.prove import prove

        budget = Budget(math.inf if settings.optimal else PARAMETERS.paper_work, clock)
        bid = not small and gap(search.product) > _BID_FIRST
        proof = prove(rounded, search.best.bundles, start, budget, math.log(bound.value) if bid else None)
        clock.reserve_for_checking(budget.steps_to_check)
        if not search.adopt(proof.bundles):
            if settings.optimal and proof.complete and len(set(market.pool.tolist())) > _FEW_VALUES:
                return Solution(proof.bundles, proof.product, None, bound, proof)
            search.approach(proof.bundles)
    if not settings.optimal and not (proof and proof.product == search.product):
        search.persist(min(math.log(bound.value), proof.log_bound if proof else math.inf))
    best = max(search.product, proof.product if proof else 0)
    proven = best == bound.value or bool(proof and proof.complete)
    if small and not (proven and search.product == best):
        bound = min(bound, auxiliary_bound(market, search.try_plain_start()), key=lambda bound: bound.value)
    if proof and settings.optimal and search.product < best:
        return Solution(proof.bundles, best, None, bound, proof)
    chosen = search.fairest(keep_product=settings.optimal or (proven and search.product == best))
    product = market.product(chosen.bundles)
    if (
        not proof
        and gap(product) > math.log(AIM)
        and len(market.pool) <= PARAMETERS.provable_values
        and not clock.expired()
    ):
        from ..optimum.items.prove import prove

        clock.report("tightening the bound with item prices")
        proof = prove(rounded, chosen.bundles, start, Budget(math.inf, clock), math.log(bound.value), search=False)
    return Solution(chosen.bundles, product, chosen.prices(), bound, proof)


def _serve_everyone(market: Market, bundles: Bundles, match: Array) -> Bundles:
    """Give each agent their matched copy, and then as much of what they hold as is left."""
    left = market.copies - np.bincount(match, minlength=market.m)
    served = [{good: 1} for good in match.tolist()]
    for old, new in zip(bundles, served):
        for good, count in old.items():
            if more := min(count - new.get(good, 0), int(left[good])):
                new[good] = new.get(good, 0) + more
                left[good] -= more
    return market.complete(served)
