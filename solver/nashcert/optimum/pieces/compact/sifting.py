"""Sifting: the LP takes from the listed bundles those that would gain, until none would.

The list is complete for an agent with few bundles. Otherwise it has the bundles of a core, which follows the prices.
"""

import numpy as np

from ....model.market import Array
from ...budget import Budget
from ...linear import Solution
from ...parameters import PARAMETERS
from .by_bundles import ByBundles
from .cores import Cores
from .frame import jitter, leaders
from .listing import Listing, OwnRows
from .warm_start import Box, guess_multipliers

_FIRST, _NEW = 4, 2  # bundles of each agent at the start, and in each later round
_STALE = 2  # rounds after which cores are chosen anew at the latest


class Sifting:
    def __init__(self, bundles: ByBundles, own: OwnRows, is_complete: Array, is_cored: Array, budget: Budget) -> None:
        self.bundles, self.frame, self.agents, self.budget = bundles, bundles.frame, bundles.agents, budget
        self._own, self._is_complete = own, is_complete
        self._cores = Cores(self.agents, own, np.flatnonzero(is_cored)) if is_cored.any() else None
        self.who, self._age = np.flatnonzero(is_complete | is_cored), 0
        self._box: Box | None = None
        bundles.admit(self.who)

    def start(self, multipliers: Array | None) -> None:
        """Give each agent its best few bundles at these multipliers, or at a guess."""
        frame, agents = self.frame, self.agents
        is_crowded = len(self.who) == agents.rules.n > PARAMETERS.warm_agents and self._own.loads.max() > 1
        if multipliers is None and is_crowded and not len(frame.extras):
            multipliers = frame.guessed = guess_multipliers(agents, self._own, self.budget)
            self._box = Box(frame, frame.duals(multipliers))
        costs = frame.costs(frame.duals(np.zeros(0) if multipliers is None else multipliers))
        self._list(costs)
        self._add(self._best(self._scores - self._listing.costs(costs), _FIRST, -np.inf, 0.05))

    def extend(self, solution: Solution, costs: Array) -> bool:
        """Add the bundles that would gain most. False if there are none, and the solution stands."""
        has_moved = bool(self._box and self._box.follow(solution))
        self._age += 1
        for is_anew in (self._age >= _STALE, True) if self._cores else (False,):
            if is_anew and self._age:
                self._list(costs)
            if self._add(self._best(self._gains(solution.duals, costs), _NEW, 1e-9, 0.01)):
                return True
        return has_moved

    def widen(self, duals: Array, costs: Array, count: int, loss: float) -> None:
        """Add the bundles that lose least: up to so many in all, which lose less than this."""
        gains, count = self._gains(duals, costs), count + len(self.who)
        near = np.flatnonzero(gains > -loss)
        if len(near) > count:
            near = np.sort(near[np.argpartition(1e-9 * jitter(near) - gains[near], count)[:count]])
        self._add(near)

    def _gains(self, duals: Array, costs: Array) -> Array:
        listing = self._listing
        gains = self._scores - listing.costs(costs) - duals[self.bundles.rows].take(listing.agents)
        if bonus := -duals[self.frame.served_row]:
            is_served = np.minimum(listing.totals, self.agents.ceilings[listing.agents]) > 0
            gains += bonus * self.agents.weights[listing.agents] * is_served
        return np.asarray(gains)

    def _list(self, costs: Array) -> None:
        agents, own, is_chosen = self.agents, self._own, self._is_complete[self.agents.rules.runs.agents]
        if self._cores:
            is_chosen[self._cores.at(costs)] = True
        self._listing = listing = Listing(agents, own, self.who, np.flatnonzero(is_chosen))
        self._scores, self._age = agents.scores(listing.agents, listing.totals), 0
        self._starts = np.flatnonzero(np.diff(listing.agents, prepend=-1))
        self.budget.charge(PARAMETERS.listed_bundle * len(self._scores) + len(costs) / 50)

    def _best(self, gains: Array, count: int, above: float, margin: float) -> Array:
        """Each agent's best few candidates above a level, of those within a margin of its best."""
        if not len(gains):
            return self._starts
        tops = np.maximum(np.maximum.reduceat(gains, self._starts) - margin - 1e-12, above)
        near = np.flatnonzero(gains >= np.repeat(tops, np.diff(self._starts, append=len(gains))))
        return near[leaders(self._listing.agents[near], gains[near] + 1e-11 * jitter(near), count, -np.inf)]

    def _add(self, new: Array) -> int:
        listing = self._listing
        self.budget.charge(PARAMETERS.priced_bundle * len(self._scores) + 5 * len(new))
        positions, runs = listing.copies(new)
        return self.bundles.add(listing.agents[new], listing.totals[new], (positions, runs, np.ones_like(runs)))
