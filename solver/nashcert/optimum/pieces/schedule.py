"""Which of a prover's steps follow its first allocation, and with how much work each."""

import math

from ...model.rules import Rules
from ..parameters import PARAMETERS
from .prover import Prover

_SMALL, _FEW = 2_500, 60
_EXACT_AGENTS, _EXACT_GOODS = 300, 1_000
_WORTH_PATTERNS = 1e-4  # a gap below which a default run on a larger instance is done
_UNSEEN = 1e-7  # a gap that the six decimals of a ratio hardly show
_WIDER_ROUNDINGS = (200, 20), (2000, 200)  # runs that may change, and nodes


def is_small(rules: Rules) -> bool:
    return len(rules.runs.goods) <= _SMALL or (rules.n <= _FEW and not rules.instance.plain)


def finish(prover: Prover, optimal: bool) -> None:
    """The prover has an allocation that reaches the levels above its claim. Afterwards it has a proof too."""
    small = is_small(prover.rules)
    if not prover.tree.root.solved:
        _tighten(prover, optimal, small)
    _persist(prover, optimal, small)


def _tighten(prover: Prover, optimal: bool, small: bool) -> None:
    prover.budget.clock.report("tightening the bound")
    prover.tighten()
    if prover.gap() > (_UNSEEN if optimal or small else _WORTH_PATTERNS):
        prover.add_patterns()
    for extra, nodes in _WIDER_ROUNDINGS if optimal and not small else ():
        if prover.gap() > _UNSEEN:
            prover.round(extra, nodes)


def _persist(prover: Prover, optimal: bool, small: bool) -> None:
    if optimal:
        prover.grow(math.inf)
        return
    if small:
        prover.grow(PARAMETERS.close_work, PARAMETERS.close)
    if (
        prover.gap() <= math.log(PARAMETERS.close)
        and prover.rules.n <= _EXACT_AGENTS
        and prover.rules.m <= _EXACT_GOODS
    ):
        prover.grow(PARAMETERS.exact_work)
    prover.grow(PARAMETERS.aim_work, PARAMETERS.aim)
