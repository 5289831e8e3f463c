"""Settling a case of the tree by its compact LP, where column generation could add little or would be wasted."""

from contextlib import suppress

import numpy as np

from ..budget import OutOfReach
from ..column_generation import Relaxed
from ..parameters import PARAMETERS
from ..problem import LagrangianBound, Split
from .cases import Case
from .compact.lp import Compact
from .incumbent import BestAllocation
from .opening import Opening
from .propagation import refuting_multipliers
from .relaxation import Relaxation


class Shortcut:
    """It goes on down the tree for as long as the LP settles each case."""

    def __init__(self, root: Relaxation | None, best: BestAllocation) -> None:
        self.root, self.best = root, best
        self._settled: set[tuple[tuple[Split, bool], ...]] = set()  # paths
        self._left: set[object] = set()  # to the master: paths, each with the allowance at the time
        self._compact: Compact | None = None  # of the last case below the root

    def __call__(self, case: Case) -> Relaxed | None:
        """Without weights, the answer is only a start for the master."""
        path, root = tuple(case.path), self.root
        if (multipliers := refuting_multipliers(case)) is not None:
            return Relaxed(Opening(case, multipliers, 0, np.zeros(case.rules.n)).bound(), [], [])
        if not root or (path and (path[:-1] not in self._settled or (path, self.best.allowance) in self._left)):
            return None
        with suppress(OutOfReach):
            relaxation = self._relaxation(case, root) if path else root
            if bound := self._bound(relaxation):
                self._settled.add(path)
                return Relaxed(bound, relaxation.weights(), [], is_rounded=True)
            self._left.add((path, self.best.allowance))
            seeds = [(case.groups[at].agents, column) for at, column in relaxation.columns()]
            return Relaxed(relaxation.bound(), None, seeds)
        return None

    def _relaxation(self, case: Case, root: Relaxation) -> Relaxation:
        best = self.best
        if not (self._compact and self._compact.move_to(case)):
            self._compact = Compact(case, best.budget, root.found, bool(root.compact.by_runs.patterns.tables))
        relaxation = Relaxation(self._compact, best)
        if root.compact.generated:
            relaxation.decompose()
        if not relaxation.is_settled and not relaxation.is_decisive:
            relaxation.round(0, 20)
        elif not relaxation.is_settled and best.cases.bit_count() == 1:  # ever more rarely
            relaxation.round(*PARAMETERS.roundings[0])
        return relaxation

    def _bound(self, relaxation: Relaxation) -> LagrangianBound | None:
        """One that closes the case, or that only a split can lower much."""
        best = self.best
        if relaxation.is_tight and not best.allowance:
            if best.margin <= best.resolution:
                return None
            bound = relaxation.exact_bound()
        elif relaxation.is_settled or relaxation.is_decisive:
            bound = relaxation.bound(PARAMETERS.pricing_nodes)
        else:
            return None
        is_near = bound.value - relaxation.found.value < max(relaxation.gap, 1e-9) * best.weight / 2
        return bound if best.closes(bound) or (is_near and relaxation.is_decisive and relaxation.can_branch) else None
