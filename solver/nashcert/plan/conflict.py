"""Whether any allocation obeys the limits, and if none does, a few of them that cannot hold together."""

import math

import attrs
import numpy as np

from ..errors import LimitError
from ..model.limits import Limit
from ..model.market import Bundles
from ..model.rows import rows_by_agent
from ..model.rules import Rules
from ..optimum.budget import Budget
from ..optimum.pieces.goal import Claim, Goal
from ..optimum.pieces.inner.search import Piece
from ..optimum.pieces.prover import Leaf, Proof, Prover, digits_for

_TRIAL, _ALL_TRIALS = 1_000_000, 15_000_000  # work for doing without some limits, beyond that of the first proof


@attrs.frozen
class Conflict:
    limits: list[int]  # rising positions
    proof: Proof | None  # under these limits alone; None if they leave one agent no number of copies of one good
    pair: tuple[int, int] | None = None  # that agent and good


def pair_conflict(rules: Rules) -> Conflict | None:
    """A limit per pair that asks for more than there is, or than another allows."""
    for i, j in np.argwhere(rules.least > rules.most)[:1].tolist():
        lower, upper = [], []
        for at, limit in enumerate(rules.posed.limits):
            goods = limit.goods_of(rules.m)
            if limit.per == "pair" and not limit.soft and i in limit.agents_of(rules.n) and j in goods:
                size = limit.sizes_of(rules.m)[goods.index(j)]
                lower.append((0 if limit.or_none else -(-(limit.at_least or 0) // size), at))
                upper.append((math.inf if limit.at_most is None else limit.at_most // size, at))
        needed = {max(lower)[1]} if max(lower)[0] > rules.instance.copies[j] else {max(lower)[1], min(upper)[1]}
        return Conflict(sorted(needed), None, (i, j))
    return None


def find_conflict(rules: Rules, budget: Budget) -> Conflict | Bundles:
    """Or else an allocation that obeys the limits."""
    before = budget.done
    prover, proof = _refute(rules, budget)
    if prover.best.bundles:
        return prover.best.bundles
    if proof:
        budget.clock.report("finding the limits that conflict")
        return _fewest(rules, Conflict(list(range(len(rules.instance.limits))), proof), budget.done - before, budget)
    if budget.clock.cut_short:
        raise LimitError(
            "time ran out before any allocation was found that obeys the limits; there may be one: allow more time"
        )
    raise LimitError(f"no allocation that obeys the limits was found, and none is ruled out, since {budget.clock.why}")


def _refute(rules: Rules, budget: Budget) -> tuple[Prover, Proof | None]:
    with digits_for(rules):
        prover = Prover(rules, Goal(Claim.INFEASIBLE), budget)
        prover.best.offer(rules.nothing)
        if not prover.best.bundles:
            prover.open()
        if not prover.best.bundles:
            prover.tighten()
            prover.grow()
        return prover, prover.proof() if not prover.best.bundles and prover.tree.is_closed() else None


def _fewest(rules: Rules, conflict: Conflict, first_work: float, budget: Budget) -> Conflict:
    """Try to do without the limits that the proof leaves unused, then without halves, quarters, ... of the rest."""
    limits, left = rules.posed.limits, _ALL_TRIALS + 10 * first_work

    def drop(dropped: set[int]) -> None:
        nonlocal conflict, left
        kept = [at for at in conflict.limits if at not in dropped]
        if len(kept) < len(conflict.limits) and any(_needs_copies(limits[at]) for at in kept) and left > 0:
            fewer = Rules.of(attrs.evolve(rules.posed, limits=tuple(limits[at] for at in kept)), rules.market)
            trial = Budget(_TRIAL + 3 * first_work, budget.clock, budget.assured)
            _, proof = _refute(fewer, trial)
            left = 0 if trial.spent() and budget.clock.cut_short else left - trial.done - len(rules.market.pool)
            conflict = Conflict(kept, proof) if proof else conflict

    drop(_unused(rules, conflict))
    drop({at for at in conflict.limits if limits[at].soft})
    drop({at for at in conflict.limits if limits[at].per == "pair"})
    size = len(conflict.limits)
    while size > 1:
        size, rest = (size + 1) // 2, conflict.limits
        for start in range(0, len(rest), size):
            drop(set(rest[start : start + size]))
    return conflict


def _needs_copies(limit: Limit) -> bool:
    """Without such a limit, handing out nothing obeys them all."""
    return bool(limit.at_least) and limit.is_strict


def _unused(rules: Rules, conflict: Conflict) -> set[int]:
    """Limits per good or total that have no multiplier, and those per agent that bound a row without one."""
    used, rows = set(), set()
    for leaf in conflict.proof or []:
        if isinstance(leaf, Leaf):
            for shared, price in zip(rules.shared, leaf.bound.prices.tolist()):
                used |= {(shared.hi_source if price > 0 else shared.lo_source)[0]} if price else set()
            for group, choice in zip(leaf.case.groups, leaf.bound.priced):
                for piece in (node for node in choice.witness.nodes if isinstance(node, Piece)):
                    rows |= {
                        (i, row) for row, z in zip(choice.witness.rows, piece.multipliers) if z for i in group.agents
                    }
    unused = set()
    for at, limit in enumerate(rules.posed.limits):
        if limit.soft:
            unused.add(at)
        elif limit.per == "agent":
            unused |= set() if any((i, row) in rows for i, [row] in rows_by_agent(rules.posed, limit)) else {at}
        elif limit.per != "pair" and at not in used:
            unused.add(at)
    return unused
