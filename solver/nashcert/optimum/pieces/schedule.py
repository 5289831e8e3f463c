"""Which of a prover's steps follow its first allocation, and with how much work each."""

import math

from ...model.clock import Obstacle
from ...model.rules import Rules
from ..parameters import PARAMETERS
from .prover import Prover


def is_small(rules: Rules) -> bool:
    has_few_agents = rules.n <= PARAMETERS.small_agents and not rules.instance.plain
    return len(rules.runs.goods) <= PARAMETERS.small_runs or has_few_agents


def finish(prover: Prover, optimal: bool) -> None:
    """The prover has an allocation that reaches the levels above its claim. Afterwards it has a proof too."""
    if not prover.tree.root.solved:
        _solve_root(prover, optimal)
    if optimal:
        prover.close_exactly()
        prover.grow()
    else:
        _persist(prover)


def _solve_root(prover: Prover, optimal: bool) -> None:
    """Bring the allocation and the compact LP together, and only then prove the LP's bound, which costs more."""
    prover.budget.clock.report("tightening the bound")
    small, ratio = is_small(prover.rules), 1 if optimal else PARAMETERS.close
    with prover.aiming_at(ratio):
        _tighten_formulation(prover, optimal)
        if (root := prover.relaxation) and (root.mixes_bundles or root.compact.generated or (optimal and not small)):
            is_real = root.case.row_split(root.found.taken) is not None  # then no allocation closes the gap
            for extra, nodes in PARAMETERS.roundings[: 1 if is_real or small else None if optimal else 2]:
                prover.round(extra, nodes)
    if root and (root.needs_no_search or small):
        with prover.budget.limited(math.inf if optimal else PARAMETERS.exact_work):
            prover.close_exactly()
    with prover.aiming_at(ratio):
        prover.tighten()


def _tighten_formulation(prover: Prover, optimal: bool) -> None:
    """Where chords leave a gap, take patterns, or else bundles for a few agents, or else prepare for the master."""
    if not (root := prover.relaxation) or root.is_decisive or root.is_settled:
        return
    prover.tighten()
    is_too_dear = not optimal and root.work > PARAMETERS.close_work and prover.gap() < PARAMETERS.worth_rounding
    if prover.tree.is_closed() or is_too_dear or prover.add_patterns():
        return
    is_bound_tight = prover.gap() > 0.9 * root.gap  # then the allocation is the likelier to be at fault
    for extra, nodes in PARAMETERS.roundings[: 2 * (is_bound_tight and prover.gap() < PARAMETERS.worth_rounding)]:
        prover.round(extra, nodes)
    with prover.budget.limited(math.inf if optimal else PARAMETERS.close_work):
        root.decompose()
    if (optimal or is_small(prover.rules)) and not root.compact.generated and not root.is_settled:
        root.centre()


def _persist(prover: Prover) -> None:
    """A default run goes as far as is cheap, and further while its gap is wide and still closing."""
    budget, rules, root, small = prover.budget, prover.rules, prover.relaxation, is_small(prover.rules)
    is_cheap = root is not None and root.is_decisive and root.work < PARAMETERS.cheap_root
    patience = max(PARAMETERS.patience, PARAMETERS.patience_in_roots * (root.work if root else budget.reserve))
    if small or is_cheap:
        with budget.limited(PARAMETERS.close_work):
            prover.grow(PARAMETERS.close, patience if prover.gap() > math.log(PARAMETERS.aim) else math.inf)
    if prover.gap() > math.log(PARAMETERS.aim):
        if budget.clock.obstacle is not Obstacle.STALL:
            with budget.limited(PARAMETERS.aim_work):
                prover.grow(PARAMETERS.aim, patience)
    elif prover.gap() <= math.log(PARAMETERS.close) and (small or (is_cheap and root and root.needs_no_search)):
        with budget.limited(PARAMETERS.exact_work):
            prover.close_exactly()
            most = PARAMETERS.exact_agents if prover.use_all_digits() else PARAMETERS.chained_agents
            if rules.n <= most and rules.m <= PARAMETERS.exact_goods:
                prover.grow()
