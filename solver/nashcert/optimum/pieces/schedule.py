"""Which of a prover's steps follow its first allocation, and with how much work each."""

import math

from ...model.rules import Rules
from ..parameters import PARAMETERS
from .prover import Prover


def is_small(rules: Rules) -> bool:
    return len(rules.runs.goods) <= PARAMETERS.small_runs or (
        rules.n <= PARAMETERS.small_agents and not rules.instance.plain
    )


def finish(prover: Prover, optimal: bool) -> None:
    """The prover has an allocation that reaches the levels above its claim. Afterwards it has a proof too."""
    if not prover.tree.root.solved:
        _solve_root(prover, optimal)
    budget, small = prover.budget, is_small(prover.rules)
    if optimal:
        prover.close_exactly()
        prover.grow()
        return
    if small or (prover.relaxation and prover.relaxation.mixes_bundles and budget.reserve < PARAMETERS.close_work / 8):
        with budget.limited(PARAMETERS.close_work):
            prover.grow(PARAMETERS.close)
    if prover.gap() <= math.log(PARAMETERS.close) and small:
        with budget.limited(PARAMETERS.exact_work):
            prover.close_exactly()
            if prover.rules.n <= PARAMETERS.exact_agents and prover.rules.m <= PARAMETERS.exact_goods:
                prover.grow()
    with budget.limited(PARAMETERS.aim_work):
        prover.grow(PARAMETERS.aim, PARAMETERS.patience)


def _solve_root(prover: Prover, optimal: bool) -> None:
    """Bring the allocation and the compact LP together, and only then prove the LP's bound, which costs more."""
    prover.budget.clock.report("tightening the bound")
    is_thorough = optimal or is_small(prover.rules)
    with prover.aiming_at(1 if optimal else PARAMETERS.close):
        if (relaxation := prover.relaxation) and not relaxation.mixes_bundles and not relaxation.is_settled:
            prover.tighten()
            if not prover.tree.is_closed() and not prover.add_patterns():
                with prover.budget.limited(math.inf if optimal else PARAMETERS.close_work):
                    relaxation.decompose()
                if (
                    is_thorough
                    and not relaxation.mixes_bundles
                    and not relaxation.is_settled
                    and not relaxation.compact.generated
                ):
                    relaxation.centre()
        if prover.relaxation and (prover.relaxation.mixes_bundles or optimal or prover.relaxation.compact.generated):
            for extra, nodes in PARAMETERS.roundings[: None if optimal and not is_small(prover.rules) else 2]:
                prover.round(extra, nodes)
    if prover.relaxation and (prover.relaxation.needs_no_search or is_small(prover.rules)):
        with prover.budget.limited(math.inf if optimal else PARAMETERS.exact_work):
            prover.close_exactly()
    with prover.aiming_at(1 if optimal else PARAMETERS.close):
        prover.tighten()
