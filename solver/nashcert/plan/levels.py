"""What comes before the product: the greatest served weight and the fewest breaches, each with its proof."""

from ..errors import LimitError
from ..model.market import Bundles
from ..model.rules import Rules
from ..optimum.budget import Budget
from ..optimum.pieces.goal import Claim, Goal
from ..optimum.pieces.prover import Proof, Prover, digits_for


def most_served(rules: Rules, known: Bundles, budget: Budget) -> tuple[Bundles, int, Proof | None]:
    """Start from an allocation that obeys the limits. There is no proof if all who value anything are served."""
    budget.clock.report("finding who can be served")
    with digits_for(rules):
        prover = Prover(rules, Goal(Claim.SERVED), budget)
        best = prover.best
        best.offer(known)
        if best.merit.served < rules.servable:
            prover.open()
        if best.merit.served < rules.servable:
            prover.tighten()
            prover.grow()
        if best.merit.served == rules.servable:
            return best.bundles, rules.servable, None
        if prover.tree.is_closed():
            return best.bundles, best.merit.served, prover.proof()
    raise _unproven(budget, "leaves somebody with nothing", "none serves more")


def fewest_breaches(prover: Prover) -> Proof | None:
    """The prover's allocation serves the greatest weight. There is no proof if it ends with no breach."""
    prover.budget.clock.report("finding the fewest breaches")
    if prover.best.merit.obedience:
        prover.tighten()
        prover.grow()
    if not prover.best.merit.obedience:
        return None
    if prover.tree.is_closed():
        return prover.proof()
    raise _unproven(prover.budget, "breaks soft limits", "none has fewer breaches")


def _unproven(budget: Budget, fault: str, claim: str) -> LimitError:
    found = f"an allocation that obeys the limits was found, but it {fault}, and "
    if budget.clock.cut_short:
        return LimitError(f"{found}time ran out before it was proven that {claim}; allow more time")
    return LimitError(f"{found}it is not proven that {claim}, since {budget.clock.why}")
