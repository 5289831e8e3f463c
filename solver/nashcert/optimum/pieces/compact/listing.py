"""Every bundle of the agents who have few, all in the same arrays, so that pricing them is a few passes."""

import math
from functools import cache
from itertools import pairwise

import numpy as np

from ....model.market import Array, spread
from ...parameters import PARAMETERS
from .frame import Agents

_MOST_ROWS = 40  # plain own rows of a listed agent


@cache
def subsets(copies: int, load: int) -> float:
    """How many bundles there are of at most `load` of these copies; infinite if far too many to list."""
    return math.inf if min(copies, load) > 20 else sum(math.comb(copies, size) for size in range(min(copies, load) + 1))


class OwnRows:
    """The plain own rows, numbered from 0 for each agent, and what they leave of each run."""

    def __init__(self, agents: Agents) -> None:
        system, runs, n = agents.system, agents.rules.runs, agents.rules.n
        self.rows = rows = np.flatnonzero(agents.is_plain)
        self.owners, self.numbers = agents.owners(rows), np.zeros(len(system.lo), np.int64)
        self.numbers[rows] = np.arange(len(rows)) - np.searchsorted(self.owners, self.owners)
        self.counts = np.bincount(self.owners, minlength=n)
        at = np.flatnonzero(agents.is_plain[system.rows])
        self.entries = members, within, sizes = system.runs[at], system.rows[at], system.sizes[at]
        forced = np.bincount(within, sizes * system.least[members], len(system.lo))
        self.lo, self.hi = system.lo - forced, system.hi - forced

        # Each run counts against the row that is tightest for each of its members.
        smallest, tightest = np.full(len(forced), math.inf), np.full(len(runs.agents), math.inf)
        np.minimum.at(smallest, within, sizes)
        with np.errstate(invalid="ignore", divide="ignore"):
            places, lengths = np.floor(np.maximum(self.hi, 0) / smallest), np.bincount(within, minlength=len(forced))
            tightness = (places / lengths * (1 + 1e-9 * self.numbers))[within]
        np.minimum.at(tightest, members, tightness)
        is_used = np.bincount(within, (tightness == tightest[members]) & (tightness < math.inf), len(forced))[rows] > 0
        free = (system.most - system.least).astype(float)
        np.minimum.at(free, members, np.floor(np.maximum(self.hi, 0)[within] / sizes))
        loads = np.bincount(self.owners[is_used], places[rows][is_used], n)
        loads = loads + np.bincount(runs.agents, free * (tightest == math.inf), n)
        self.loads = np.minimum(np.minimum(loads, system.loads), np.bincount(runs.agents, free, n))
        self.free = np.minimum(free, self.loads[runs.agents]).astype(np.int64)  # copies beyond the least
        is_load = (lengths[rows] == np.diff(runs.bounds)[self.owners]) & (smallest[rows] == 1)
        is_load &= np.bincount(within, sizes, len(forced))[rows] == lengths[rows]
        self.has_only_loads = np.bincount(self.owners, is_load, n) == self.counts

    def listable(self, agents: Agents) -> Array:
        """Who has few enough bundles."""
        copies = np.bincount(agents.rules.runs.agents, self.free, len(self.loads)).astype(np.int64)
        bundles = np.array([*map(subsets, copies.tolist(), self.loads.astype(np.int64).tolist())])
        most = min(PARAMETERS.listed_bundles, PARAMETERS.all_listed_bundles / len(bundles))
        return np.asarray(((bundles <= most) | (self.loads <= 1)) & (self.counts <= _MOST_ROWS))


class Listing:
    """Each bundle is an earlier one, its parent, and one more copy. The first ones hold just what each agent must.

    Those that the agents may hold are the candidates. They are in the order of their agents.
    """

    def __init__(self, agents: Agents, own: OwnRows, who: Array, chosen: Array) -> None:
        """Of these agents, with copies of these runs only. Both rise."""
        system, runs, n = agents.system, agents.rules.runs, agents.rules.n
        positions, rank = spread(own.free[chosen])
        copies, holders = chosen[positions], runs.agents[chosen[positions]]
        follows = (rank > 0) | np.append(False, (np.diff(runs.goods[copies]) == 0) & (np.diff(holders) == 0))
        sizes, room, spare = _dense_rows(own, who, chosen, n, len(runs.agents))
        sizes, ends = sizes[positions], np.searchsorted(holders, np.arange(n), side="right")
        totals = (system.bases + np.bincount(runs.agents, agents.values * system.least, n))[who]
        owners, nexts, room = who, np.searchsorted(holders, who), room[who]
        levels = [(np.full(len(who), -1), np.full(len(who), -1))]
        found, first = [], 0
        while True:
            is_allowed = ((room >= 0) & (room <= spare[owners])).all(axis=1) & (totals >= agents.floors[owners])
            found.append((first + np.flatnonzero(is_allowed), owners[is_allowed], totals[is_allowed]))
            parents, rank = spread((ends[owners] - nexts) * (own.loads[owners] >= len(levels)))
            left = room.take(parents, axis=0) - sizes.take(added := nexts[parents] + rank, axis=0)
            fits = np.flatnonzero((left.min(axis=1) >= 0) & ((rank == 0) | ~follows[added]))
            if not len(fits):
                break
            parents, added, room = parents[fits], added[fits], left.take(fits, axis=0)
            levels.append((first + parents, copies[added]))
            first += len(owners)
            owners, nexts, totals = owners[parents], added + 1, totals[parents] + agents.values[copies[added]]
        self._parents, self._runs = (np.concatenate(each) for each in zip(*levels))
        self._levels = np.cumsum([len(parents) for parents, _ in levels]).tolist()
        places, owners, totals = map(np.concatenate, zip(*found))
        order = np.argsort(owners, kind="stable")
        self._places, self.agents, self.totals = places[order], owners[order], totals[order]

    def costs(self, costs: Array) -> Array:
        """Of each candidate, from the cost of a copy of each run."""
        sums = np.zeros(len(self._runs))
        for start, end in pairwise(self._levels):
            sums[start:end] = sums.take(self._parents[start:end]) + costs.take(self._runs[start:end])
        return sums.take(self._places)

    def copies(self, candidates: Array) -> tuple[Array, Array]:
        """(position among these candidates, run) for each copy that they hold beyond the least."""
        positions, at, found = np.arange(len(candidates)), self._places[candidates], []
        for _ in self._levels:
            positions, at = positions[self._parents[at] >= 0], at[self._parents[at] >= 0]
            found.append((positions, self._runs[at]))
            at = self._parents[at]
        positions, runs = map(np.concatenate, zip(*found))
        return positions, runs


def _dense_rows(own: OwnRows, who: Array, chosen: Array, n: int, runs: int) -> tuple[Array, Array, Array]:
    """In short integers, with a column for each own row: the sizes of the chosen runs, and for each agent the room
    in the row and how much of that may stay unused."""
    width, places = max(1, int(own.counts[who].max(initial=0))), np.full(runs, -1)
    places[chosen] = np.arange(len(chosen))
    members, within, amounts = (each[places[own.entries[0]] >= 0] for each in own.entries)
    reach = np.bincount(within, amounts * own.free[members], len(own.lo))
    hi = np.clip(np.minimum(own.hi, reach), -1, 2.0**61)
    kind = np.min_scalar_type(-2 * int(max(hi[own.rows].max(initial=1), amounts.max(initial=1))) - 2)
    sizes, room, spare = np.zeros((len(chosen), width), kind), np.zeros((n, width), kind), np.zeros((n, width), kind)
    sizes[places[members], own.numbers[within]] = amounts
    rows, owners = (each[own.numbers[own.rows] < width] for each in (own.rows, own.owners))
    room[owners, own.numbers[rows]] = hi[rows]
    spare[owners, own.numbers[rows]] = np.clip(hi - own.lo, -1, np.maximum(hi, 0))[rows]
    return sizes, room, spare
