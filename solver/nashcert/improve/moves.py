"""Moves that may raise the product, each with a float estimate of what it adds to the product's logarithm.

Agent i's *slack* for a copy that k holds is the number of steps by which i's scaling must fall, against k's, before
i would bid as much for it. The slack is never negative while the allocation has prices.
"""

import numpy as np

from ..model.market import Array, unpack
from ..paper.ledger import Ledger

Move = list[tuple[int, int, int, int]]  # (good, giver, taker, count)
Proposals = list[tuple[float, Move]]

CALL = 3000
"""The fixed cost of a few numpy calls, in the unit of work, which is one array entry."""


class Proposer:
    def __init__(self, ledger: Ledger, priced: bool) -> None:
        self.ledger, self.market, self.priced = ledger, ledger.market, priced
        self.work = 0
        self.wants = self.market.table(self.market.real)  # the value of one more copy, where `ledger.next` has one
        self._listed = len(self.market.list_owners) > 0
        if self._listed:
            self.wants = self.wants.copy()
        self.totals, self.utilities = np.zeros(self.market.n), [0] * self.market.n
        for agent, bundle in enumerate(ledger.bundles):
            self.update(agent, unpack(bundle)[0])

    def update(self, agent: int, goods: Array) -> None:
        market, bundle = self.market, self.ledger.bundles[agent]
        if self._listed:
            counts = np.array([bundle.get(good, 0) for good in goods.tolist()], np.int64)
            self.wants[agent, goods] = market.real[market.index(agent, goods, counts + 1)]
        total = market.worth(agent, bundle)
        self.totals[agent], self.utilities[agent] = float(total), min(total, market.caps[agent] or total)

    def short(self, taker: int, breadth: int, giver: int | None = None) -> Proposals:
        """Transfers to the taker. For the `breadth` best, also with the giver taking another copy in turn."""
        ledger, totals = self.ledger, self.totals
        slots, slack = self._open_to(taker)
        if giver is not None:
            slots, slack = slots[ledger.holder[slots] == giver], slack[ledger.holder[slots] == giver]
        holders, goods = ledger.holder[slots], ledger.held[slots]
        got, lost = self.wants[taker, goods], self.market.real[ledger.place[slots]]
        taking = self._change(taker, totals[taker] + got)
        gains = taking + self._change(holders, totals[holders] - lost)
        found = [(gains[at], self._transfer(int(goods[at]), int(holders[at]), taker)) for at in _top(gains, 4)]
        for at in _top(gains, breadth):
            middle, good = int(holders[at]), int(goods[at])
            second, second_slack = self._open_to(middle)
            back = ledger.holder[second] == taker  # an exchange keeps prices only if both edges are tight
            second = second[(ledger.held[second] != good) & ~(back & (second_slack + slack[at] > 0))]
            ends, paid = ledger.holder[second], self.market.real[ledger.place[second]]
            chain = self._change(middle, totals[middle] - lost[at] + self.wants[middle, ledger.held[second]])
            chain += self._change(ends, totals[ends] - paid + got[at] * (ends == taker)) + taking[at] * (ends != taker)
            for best in _top(chain, 2):
                onward = (int(ledger.held[second[best]]), int(ends[best]), middle, 1)
                found.append((chain[best], [(good, middle, taker, 1), onward]))
        return found

    def paths(self, root: int, reach: int) -> Proposals:
        """Pass copies to the root along paths of least slack, among the nearest `reach` agents.

        One change of the scalings makes all of those paths tight, so these moves keep the interval conditions.
        """
        ledger, n = self.ledger, self.market.n
        level, gain, lost = np.full(n, np.inf), np.zeros(n), np.zeros(n)  # gain: of the path up to this agent
        step = np.zeros((n, 2), np.int64)  # the good that an agent passes on, and to whom
        gaps, asks = np.full(self.market.m, np.inf, np.float32), ledger.last - ledger.alpha[ledger.holder]
        frontier, distance, level[root] = np.array([root]), 0.0, 0.0
        ends = np.full(n, -np.inf)
        while len(reached := np.flatnonzero(level < np.inf)) < reach:
            offsets = (ledger.alpha[frontier, None] + distance).astype(np.float32)
            np.minimum(gaps, (offsets - ledger.next[frontier]).min(axis=0), out=gaps)
            slack = np.where(level[ledger.holder] < np.inf, np.inf, gaps[ledger.held] + asks)
            if (distance := slack.min()) == np.inf:
                break
            slots = np.flatnonzero(slack == distance)
            holders, goods, given = ledger.holder[slots], ledger.held[slots], self.market.real[ledger.place[slots]]
            rows = reached[:, None]
            tight = level[rows] + ledger.alpha[rows] - ledger.next[rows, goods] == gaps[goods]
            through = gain[rows] + self._change(rows, self.totals[rows] - lost[rows] + self.wants[rows, goods])
            through = np.where(tight, through, -np.inf)
            takers, so_far = reached[through.argmax(axis=0)], through.max(axis=0)
            ending = so_far + self._change(holders, self.totals[holders] - given)
            order = np.argsort(-ending, kind="stable")
            frontier, first = np.unique(holders[order], return_index=True)
            best = order[first]
            level[frontier], gain[frontier], lost[frontier] = distance, so_far[best], given[best]
            ends[frontier], step[frontier, 0], step[frontier, 1] = ending[best], goods[best], takers[best]
            self.work += 4 * CALL + len(slack) + len(frontier) * len(gaps) // 8 + 4 * through.size + 10 * len(slots)
        found = []
        for end in (end for end in _top(ends, 3) if ends[end] > -np.inf):
            move, giver = [], end
            while giver != root:
                move.append((int(step[giver, 0]), giver, giver := int(step[giver, 1]), 1))
            found.append((ends[end], move))
        return found

    def _open_to(self, taker: int) -> tuple[Array, Array]:
        """The others' holdings that the agent values, and their slack.

        Where prices must be kept, only a holder's tightest goods can go: after taking another, the taker would
        want those more than the holder does.
        """
        ledger = self.ledger
        slack = ledger.last - ledger.alpha[ledger.holder] - ledger.next[taker][ledger.held] + ledger.alpha[taker]
        slack[ledger.holder == taker] = np.inf
        if self.priced:
            tightest = np.full(self.market.n, 1e18)
            np.minimum.at(tightest, ledger.holder, slack)
            slots = np.flatnonzero(slack == tightest[ledger.holder])
        else:
            slots = np.flatnonzero(slack < np.inf)
        self.work += len(slack) + 3 * CALL + 8 * len(slots)
        return slots, slack[slots] * self.priced

    def _change(self, agents: Array | int, totals: Array) -> Array:
        """By how much the logarithms of their utilities change."""
        caps = self.market.real_caps[agents]
        return np.asarray(np.log(np.minimum(np.maximum(totals, 1e-180), caps) / np.minimum(self.totals[agents], caps)))

    def _transfer(self, good: int, giver: int, taker: int) -> Move:
        """Of copies with one value, move as many as is best."""
        market, held, count = self.market, self.ledger.bundles[giver][good], 1.0
        if held > 1 and not market.stride[giver, good] and not market.stride[taker, good]:
            agents = [giver, taker]
            values = market.table(market.real)[agents, good]
            (gives, takes), (limit, room) = self.totals[agents] / values, market.real_caps[agents] / values
            count = min(max((gives - takes) / 2, gives - limit), room - takes, held)
        return [(good, giver, taker, max(1, int(count)))]


def _top(scores: Array, count: int) -> list[int]:
    if count and len(scores) > 1000 + count:  # sort only those that can be among them
        leading = np.flatnonzero(scores >= np.partition(scores, -count)[-count])
        return list(map(int, leading[(-scores[leading]).argsort(kind="stable")[:count]]))
    return list(map(int, (-scores).argsort(kind="stable")[:count])) if count else []
