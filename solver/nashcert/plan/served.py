"""The greatest weight that can be served under the limits, and the proof of it."""

from ..errors import LimitError
from ..model.market import Bundles
from ..model.rules import Rules
from ..optimum.budget import Budget
from ..optimum.pieces.goal import Claim, Goal
from ..optimum.pieces.prover import Proof, Prover, digits_for


def most_served(rules: Rules, known: Bundles, budget: Budget) -> tuple[Bundles, int, Proof | None]:
    """Start from an allocation that obeys the limits. There is no proof if all who value anything are served."""
    budget.clock.report("finding who can be served")
    with digits_for(rules, Claim.SERVED):
        prover = Prover(rules, Goal(Claim.SERVED), budget)
        best = prover.best
        best.offer(known)
        if best.merit[0] < rules.servable:
            prover.open()
        if best.merit[0] < rules.servable:
            prover.tighten()
            prover.grow()
        if best.merit[0] == rules.servable:
            return best.bundles, rules.servable, None
        if prover.tree.is_closed():
            return best.bundles, best.merit[0], prover.proof()
    found = "an allocation that obeys the limits was found, but it leaves somebody with nothing, and "
    if budget.clock.cut_short:
        raise LimitError(f"{found}time ran out before it was proven that none serves more; allow more time")
    raise LimitError(f"{found}a proof that none serves more would be past the checker's limits")
