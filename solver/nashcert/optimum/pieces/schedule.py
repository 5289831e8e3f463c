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
    if small or (prover.relaxation and prover.relaxation.mixes_bundles):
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
    worth_patterns = 1e-7 if optimal or is_small(prover.rules) else PARAMETERS.worth_patterns
    if prover.relaxation and not prover.relaxation.mixes_bundles and not prover.relaxation.is_tight:
        prover.tighten()
        if prover.gap() < worth_patterns or not (prover.add_patterns() or optimal):
            return
    with prover.aiming_at(1 if optimal else PARAMETERS.close):
        for extra, nodes in PARAMETERS.roundings[: None if optimal and not is_small(prover.rules) else 2]:
            prover.round(extra, nodes)
    if prover.relaxation and prover.relaxation.needs_no_search:
        prover.close_exactly()
    with prover.aiming_at(1 if optimal else PARAMETERS.close):
        prover.tighten()
