"""The Lagrangian bound at the duals of the compact LP. Those give each agent one piece, which is often tight."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import gmpy2
import numpy as np

from ...model.market import Array
from ..budget import Budget
from ..problem import Column, LagrangianBound, Priced
from .cases import Case, Group
from .goal import Claim, Curve
from .inner.search import InnerTree, Piece

_CLEAR = 1e-9  # floats settle the sign of a gain that is this far from 0, beside the size of its terms


class Opening:
    """The multipliers are on the rows of the case's system, as floats or gmpy2's numbers. Any will do, and so will any
    slopes of 0 or more."""

    def __init__(self, case: Case, multipliers: Array, bonus: Any, slopes: Array, is_loose: Any = False) -> None:
        """`is_loose` marks the agents whose own rows have no multipliers here. Their pieces are a last resort."""
        self.is_loose = np.broadcast_to(is_loose, len(slopes))
        self.case, self.multipliers, self.bonus, self.slopes = case, multipliers, bonus, slopes
        self.prices, self.is_exact = case.prices_of(multipliers, bonus), multipliers.dtype == object

    def bound(self) -> LagrangianBound:
        """With one piece for each agent."""
        return self._added([*map(self._priced, self.case.groups)])

    def tightened(self, held: Mapping[int, Column], tolerance: Any, nodes: int, budget: Budget) -> LagrangianBound:
        """With an inner tree for each group whose piece is not tight for the bundle that it has in `held`, by its
        position, for as long as the budget lasts."""
        prepared, priced = self.case.prepare(self.prices), []
        for at, group in enumerate(self.case.groups):
            pricer, prices = group.pricer, prepared[group.matrix]
            if pricer.single:
                priced.append(pricer.single.price(prices, 1, budget))
            elif budget.spent():
                priced.append(self._priced(group))
            else:
                if at in held:
                    known = Priced(math.inf, []) if self.is_loose[group.agents[0]] else self._priced(group)
                    pricer.search.remember(prices, known._replace(columns=[held[at]]))
                priced.append(pricer.search.prove(prices, 1, tolerance, nodes, budget))
        return self._added(priced)

    def _added(self, priced: list[Priced]) -> LagrangianBound:
        return self.case.rows.bound(self.prices, priced, [len(group.agents) for group in self.case.groups])

    def _priced(self, group: Group) -> Priced:
        system, subproblem, claim, i = self.case.system, group.subproblem, self.case.goal.claim, group.agents[0]
        slope, peak = self.slopes.item(i), 0.0
        slope = gmpy2.mpfr(slope) if self.is_exact else slope
        if subproblem.top and claim is not Claim.INFEASIBLE:
            weight, lowest = subproblem.weight * (claim is Claim.WELFARE), max(subproblem.floor, subproblem.step)
            total = (curve := Curve(weight, subproblem.step, lowest, subproblem.ceiling, self.is_exact)).demand(slope)
            peak = curve.value(total) - slope * total + subproblem.weight * (1 if claim is Claim.SERVED else self.bonus)
            peak = max(peak, -math.inf if subproblem.floor else 0)
        first, end = self._own_starts[i : i + 2]
        rows = [self.case.rules.own[i][number] for number in system.numbers[first:end].tolist()]
        piece = Piece(slope, self.multipliers[system.shared + first : system.shared + end].tolist())
        return Priced(peak + self._rests.item(i) + slope * self.case.rules.bases[i], [], InnerTree(rows, [piece]))

    @cached_property
    def _own_starts(self) -> list[int]:
        return [*np.searchsorted(self.case.system.owners, np.arange(self.case.rules.n + 1)).tolist()]

    @cached_property
    def _rests(self) -> Array:
        """For each agent, the charges of its own rows and the most that its copies gain."""
        system, runs, charges = self.case.system, self.case.rules.runs, self.case.system.own_charges(self.multipliers)
        terms = self.multipliers.astype(float)[system.rows] * system.sizes
        worth = self.slopes.astype(float)[runs.agents] * runs.values.astype(float)
        tolls = np.zeros(len(worth), int) if system.costs is None else system.costs
        gains = worth - np.bincount(system.runs, terms, len(worth)) - tolls.astype(float)
        if not self.is_exact:
            gains *= np.where(gains > 0, system.most, system.least)
            return np.asarray(charges + np.bincount(runs.agents, gains, len(charges)))
        sizes = 1 + np.abs(worth) + np.bincount(system.runs, np.abs(terms), len(worth))
        near = np.flatnonzero(is_near := (gains > -_CLEAR * sizes) | (system.least > 0))
        slopes = np.array([*map(gmpy2.mpfr, self.slopes.tolist())], object)
        gains = np.zeros(len(worth), object)
        at = np.flatnonzero(is_near[system.runs] & (self.multipliers != 0)[system.rows])
        gains[near] = slopes[runs.agents[near]] * runs.values[near].astype(object) - tolls[near].astype(object)
        np.subtract.at(gains, system.runs[at], self.multipliers[system.rows[at]] * system.sizes[at].astype(object))
        copies = np.where(gains[near] > 0, system.most[near], system.least[near]).astype(object)
        np.add.at(charges, runs.agents[near], gains[near] * copies)
        return charges
