"""The formulation for any agent: it holds fractions of copies, and its score comes from chords or patterns."""

import math
from functools import partial

import numpy as np

from ....model.market import Array
from ...budget import Budget
from ...linear import Solution
from ...parameters import PARAMETERS
from ...problem import logarithm, row_scales
from ..goal import Claim
from .chords import Chords
from .frame import Frame, jitter, leaders
from .patterns import Patterns

_NEW = 10  # runs of each agent in a round


class ByRuns:
    """Each agent has a column for being served, a row for its total, and one that it holds something if served.

    Of many runs, only the promising ones have columns, and others are priced in.
    """

    def __init__(self, frame: Frame, is_member: Array, may_have_patterns: Array) -> None:
        self.frame, self.agents, lp = frame, (agents := frame.agents), frame.lp
        system, runs, n = agents.system, agents.rules.runs, agents.rules.n
        self.who, self._is_active = (who := np.flatnonzero(is_member)), is_member.copy()
        self.runs = np.flatnonzero(is_member[runs.agents])  # all arrays by run are for these
        self._holders, self._values = holders, values = runs.agents[self.runs], agents.values[self.runs]
        self.patterns = Patterns(frame, who[may_have_patterns[who]])
        has_patterns = self.patterns.served_rows >= 0
        is_curved = is_member & ~has_patterns & agents.is_welfare
        is_signed = (np.bincount(holders, values < 0, n) > 0) | (system.bases < 0)
        has_total = is_curved | (is_member & ~has_patterns & (is_signed | (agents.floors > agents.steps)))
        ranges = self._ranges(is_signed)
        self._scales, self.total_rows, holding_rows = row_scales(ranges[1]), np.full(n, -1), np.full(n, -1)
        self.total_rows[has_total] = lp.add_rows(-(system.bases / self._scales)[has_total], math.inf)
        frame.allow_misses(self.total_rows[has_total & (system.bases < 0)], frame.penalty)
        frame.allow_misses(self.total_rows[has_total & is_signed & (system.bases >= 0)], frame.penalty)
        needs_goods = is_member & (system.bases <= 0)
        holding_rows[needs_goods] = lp.add_rows(np.zeros(np.count_nonzero(needs_goods)), math.inf)
        worth = np.where(has_patterns[holders], 1, values / self._scales[holders])
        links = np.where(has_patterns[holders], self.patterns.run_rows[self.runs], self.total_rows[holders])
        self._links = (links, worth), (holding_rows[holders], 1.0 * (values > 0))

        self._bids = values * (agents.weights / ranges[1])[holders]
        self._rewards = frame.penalty / 10 * (agents.floors[who] > 0)  # in place of a bound, which might not be met
        self._lowest = np.where(is_curved, ranges[0], 1)[who]
        scores = agents.weights[who] * (np.log(self._lowest) + (agents.goal.claim is Claim.SERVED)) + self._rewards
        each, lowest = np.arange(len(who)), (ranges[0] / self._scales)[who]
        parts = (each, self.total_rows[who], -lowest), (each, self.patterns.served_rows[who], 1)
        more = (each, holding_rows[who], -1), (each, np.full(len(who), frame.served_row), agents.weights[who])
        most = agents.ceilings[who] > 0
        self.served = lp.add_columns(scores, 0, most, *parts, *more, whole=True, exact=self._exact_scores)
        curved = np.flatnonzero(is_curved)
        self.chords = Chords(frame, curved, ranges[:, curved], self.total_rows[curved], self._scales[curved])
        self.columns = np.full(len(self.runs), -1)

    def start(self, taken: Array | None) -> None:
        """With each good's few best bidders, each agent's few best goods, and what is or must be held."""
        rules, system, goods = self.agents.rules, self.agents.system, self.agents.rules.runs.goods[self.runs]
        is_chosen = (system.least[self.runs] > 0) | (len(self.runs) <= PARAMETERS.runs_at_once)
        if not is_chosen.all():
            bids, best = (np.maximum(self._bids, 0) + 1e-9) * (1 + 0.05 * jitter(self.runs)), np.zeros(rules.m)
            np.maximum.at(best, goods, bids)
            is_chosen[leaders(goods, bids, np.minimum(2 * rules.market.copies + 2, rules.n)[goods], 0)] = True
            is_chosen[leaders(self._holders, bids / best[goods], 8, 0)] = True
        if taken is not None:
            is_chosen |= taken[self.runs] > 0
            self.patterns.add_near(taken)
            self.chords.centre_on(self.totals(taken)[self.chords.who], np.ones(len(self.chords.who), bool))
        self._add(np.flatnonzero(is_chosen))

    def extend(self, solution: Solution, costs: Array, precision: float, enough: float, budget: Budget) -> bool:
        """Add runs and patterns that would gain, and shorten the chords that are off by over `precision` for a unit
        of weight. False if all that together would not gain `enough`, and nothing is changed."""
        budget.charge(len(self.runs) / 20 + PARAMETERS.patterned * len(self.patterns.tables))
        chords, gains = self.chords, self._gains(solution.duals, costs)
        new, totals = leaders(self._holders, gains, _NEW, 1e-7), self.totals(self.taken(solution.values))[chords.who]
        errors, patterns = chords.errors(totals), self.patterns.add_best(solution.duals, 1e-7)
        if (
            errors.sum() <= max(enough, precision * chords.weights.sum())
            and gains[new].sum() <= enough
            and not patterns
        ):
            return False
        self._add(new)
        chords.centre_on(totals, errors > precision * chords.weights / 2)
        return True

    def widen(self, solution: Solution, costs: Array, count: int, loss: float) -> None:
        """Add the runs that lose least: up to so many in all, which lose less than this. And some such patterns."""
        gains = self._gains(solution.duals, costs)
        near = np.flatnonzero(gains > -loss)
        self._add(np.sort(near[np.argsort(1e-9 * jitter(near) - gains[near])[:count]]))
        self.patterns.add_best(solution.duals, -min(loss, 0.05), count // 500)

    def follow_bounds(self) -> None:
        """After the system's have changed."""
        system, lp, is_active = self.agents.system, self.frame.lp, self._is_active[self._holders]
        self._add(np.flatnonzero(is_active & (self.columns < 0) & (system.least[self.runs] > 0)))
        runs, columns = (each[is_active & (self.columns >= 0)] for each in (self.runs, self.columns))
        lp.least[columns] = system.least[runs] / self.frame.units[runs]
        lp.change(columns, lp.scores[columns], self.agents.most[runs] / self.frame.units[runs])

    def release(self, who: Array) -> None:
        """These agents go over to bundles, and keep only what they must hold."""
        lp, is_leaving = self.frame.lp, np.zeros(len(self._is_active), bool)
        is_leaving[who], self._is_active[who] = True, False
        runs, served = self.columns[is_leaving[self._holders] & (self.columns >= 0)], self.served[is_leaving[self.who]]
        lp.change(runs, lp.scores[runs], lp.least[runs])
        lp.change(served, 0 * served, 0 * served)
        self._rewards[is_leaving[self.who]] = 0
        self.chords.drop(is_leaving[self.chords.who])

    @property
    def must_be_served(self) -> Array:
        """Columns."""
        return np.asarray(self.served[self._rewards > 0])

    @property
    def rewards(self) -> float:
        return float(self._rewards.sum())

    def taken(self, values: Array) -> Array:
        """The copies of each run."""
        taken, runs = np.zeros(len(self.agents.values)), self.runs[self.columns >= 0]
        taken[runs] = values[self.columns[self.columns >= 0]] * self.frame.units[runs]
        return taken

    def totals(self, taken: Array) -> Array:
        bases = self.agents.system.bases
        return np.asarray(bases + np.bincount(self._holders, taken[self.runs] * self._values, len(bases)))

    def slopes(self, duals: Array) -> Array:
        """The worth of one more unit of each agent's total."""
        return np.where(
            self.total_rows >= 0, np.maximum(-duals[self.total_rows], 0) / self._scales.astype(duals.dtype), 0
        )

    def serves_all(self, values: Array) -> bool:
        return bool((values[self.must_be_served] > 1 - 1e-6).all())

    def _gains(self, duals: Array, costs: Array) -> Array:
        """Of a unit of each run that has no column."""
        gains = -costs[self.runs] - sum(np.append(duals, 0)[rows] * amounts for rows, amounts in self._links)
        is_open = (self.columns < 0) & (self.agents.most[self.runs] > 0) & self._is_active[self._holders]
        return np.where(is_open, gains * self.frame.units[self.runs], -math.inf)

    def _add(self, new: Array) -> None:
        frame, system, runs = self.frame, self.agents.system, self.runs[new]
        each, units = np.arange(len(new)), frame.units[runs]
        links = ((each, rows[new], np.clip(amounts[new] * units, -1e7, 1e7)) for rows, amounts in self._links)
        bounds, exact = (system.least[runs] / units, self.agents.most[runs] / units), partial(self._exact_tolls, runs)
        parts = frame.entries(runs, units), *links
        self.columns[new] = frame.lp.add_columns(
            -frame.tolls(runs) * units, *bounds, *parts, whole=units == 1, exact=exact
        )

    def _ranges(self, is_signed: Array) -> Array:
        """For each agent: the least total if it is served, a guess, and the most that counts."""
        agents, holders, values, n = self.agents, self._holders, self._values, self.agents.rules.n
        system, runs, gains = agents.system, agents.rules.runs, np.maximum(self._values, 0)
        goods, most, is_first = runs.goods[self.runs], self.agents.most[self.runs], runs.before[self.runs] == 0
        best, least = np.zeros(n), np.full(n, np.inf)
        np.maximum.at(best, holders, values)
        np.minimum.at(least, holders, np.where((values > 0) & is_first, values, np.inf))
        least = np.where(is_signed | (least == np.inf), agents.steps, least)
        lowest = np.maximum(np.where((system.bases > 0) & ~is_signed, system.bases, least), agents.floors)
        reach = np.minimum(np.bincount(holders, gains * most, n), best * np.minimum(system.loads, 1e18))
        top = np.maximum(np.minimum(system.bases + reach, agents.ceilings), lowest)
        weights = agents.weights[holders] * (values != 0) * is_first
        shares = weights * agents.rules.market.copies[goods] / np.maximum(np.bincount(goods, weights)[goods], 1e-300)
        even = np.bincount(holders, np.where(values > 0, 1.5, 0.7) * values * np.minimum(shares, most), n)
        return np.array([lowest, np.clip(np.maximum(system.bases, 0) + even, lowest, top), top])

    def _exact_scores(self, wanted: Array) -> Array:
        agents, weights = self.agents, self.agents.weights[self.who[wanted]].tolist()
        logs = [logarithm(int(each), True) + (agents.goal.claim is Claim.SERVED) for each in self._lowest[wanted]]
        return np.asarray(np.array(logs, object) * weights + self._rewards[wanted].astype(object))

    def _exact_tolls(self, runs: Array, wanted: Array) -> Array:
        return np.asarray(-self.frame.tolls(runs[wanted], exact=True) * self.frame.units[runs[wanted]].astype(object))
