"""Local search: move a copy, or two along a chain or in exchange, for as long as the product rises."""

import math
from collections.abc import Iterator

import numpy as np

from .clock import Clock
from .ledger import Ledger
from .market import Array, unpack
from .support import settle

Move = list[tuple[int, int, int, int]]  # (good, giver, taker, count)

_TRIES = 4  # moves tried on one visit to an agent
_ROUNDS = 12  # of Bellman-Ford for one move
_CALL = 3000  # the fixed cost of a few numpy calls, in units of one array entry


class Climber:
    """Improves a ledger in place, within a budget of work. If `priced`, each allocation on the way has prices."""

    def __init__(self, ledger: Ledger, priced: bool, work: float, clock: Clock) -> None:
        self.ledger, self.priced, self.work, self.clock = ledger, priced, work, clock
        self.market = market = ledger.market
        self.wants = market.table(market.real).copy()  # the value of one more copy
        self.totals, self.utilities = np.zeros(market.n), [0] * market.n
        for agent, bundle in enumerate(ledger.bundles):
            self._update(agent, unpack(bundle)[0])
        if priced and not settle(ledger, np.arange(market.m), 1)[0]:
            raise RuntimeError("the local search was started from an allocation without prices")

    def exhausted(self) -> bool:
        return self.work <= 0 or self.clock.expired()

    def climb(self) -> None:
        """Sweep with single transfers, which are cheap, and then with ever more chains."""
        for breadth in (0, 3, 12):
            improved = True
            while improved:
                improved = False
                for agent in np.argsort(self.ledger.value - self.ledger.alpha, kind="stable").tolist():
                    if self.exhausted():
                        return
                    improved |= any(map(self.attempt, self.moves(agent, breadth, 1e-13)))

    def moves(self, taker: int, breadth: int, least: float, giver: int | None = None) -> Iterator[Move]:
        """The best few moves that give the taker a copy and add more than `least` to the product's logarithm."""
        ledger, totals = self.ledger, self.totals
        slots, slack = self._open_to(taker)
        if giver is not None:
            slots, slack = slots[ledger.holder[slots] == giver], slack[ledger.holder[slots] == giver]
        holders, goods = ledger.holder[slots], ledger.held[slots]
        got, lost = self.wants[taker, goods], self.market.real[ledger.place[slots]]
        taking = self._change(taker, totals[taker] + got)
        gains = taking + self._change(holders, totals[holders] - lost)
        order = np.argsort(-gains, kind="stable")
        found = [(gains[at], self._transfer(int(goods[at]), int(holders[at]), taker)) for at in order[:_TRIES]]
        for at in order[:breadth].tolist():
            middle, good = int(holders[at]), int(goods[at])
            second, second_slack = self._open_to(middle)
            # An exchange can have prices only if both edges are tight.
            back = ledger.holder[second] == taker
            second = second[(ledger.held[second] != good) & ~(back & (second_slack + slack[at] > 0))]
            ends, paid = ledger.holder[second], self.market.real[ledger.place[second]]
            chain = self._change(middle, totals[middle] - lost[at] + self.wants[middle, ledger.held[second]])
            chain += self._change(ends, totals[ends] - paid + got[at] * (ends == taker)) + taking[at] * (ends != taker)
            for best in np.argsort(-chain, kind="stable")[:2].tolist():
                onward = (int(ledger.held[second[best]]), int(ends[best]), middle, 1)
                found.append((chain[best], [(good, middle, taker, 1), onward]))
        return (move for gain, move in sorted(found, reverse=True)[:_TRIES] if gain > least)

    def attempt(self, move: Move, any_gain: bool = False) -> bool:
        """Make the move if it raises the product, or with `any_gain` keeps it positive, and keeps prices."""
        ledger, goods = self.ledger, np.array([step[0] for step in move])
        agents = sorted({agent for step in move for agent in step[1:3]})
        for step in move:
            ledger.move(*step)
        after = math.prod(self.market.utility(agent, ledger.bundles[agent]) for agent in agents)
        good = after > (0 if any_gain else math.prod(self.utilities[agent] for agent in agents))
        self.work -= 15 * _CALL
        if good and self.priced:
            good, work = settle(ledger, goods, min(self.market.n + 1, _ROUNDS))
            self.work -= work
        if good:
            for agent in agents:
                self._update(agent, goods)
        else:
            for each, giver, taker, count in reversed(move):
                ledger.move(each, taker, giver, count)
        return good

    def _open_to(self, taker: int) -> tuple[Array, Array]:
        """The others' holdings that the agent values, and their slack.

        Where prices must be kept, only a holder's tightest goods can go: after taking another, the taker would
        want those more than the holder does.
        """
        ledger = self.ledger
        self.work -= len(ledger.last) + 3 * _CALL
        slack = ledger.last - ledger.alpha[ledger.holder] - ledger.next[taker][ledger.held] + ledger.alpha[taker]
        slack[ledger.holder == taker] = np.inf
        if not self.priced:
            return (slots := np.flatnonzero(slack < np.inf)), np.zeros(len(slots))
        tightest = np.full(self.market.n, 1e18)
        np.minimum.at(tightest, ledger.holder, slack)
        slots = np.flatnonzero(slack == tightest[ledger.holder])
        self.work -= 8 * len(slots)
        return slots, slack[slots]

    def _change(self, agents: Array | int, totals: Array) -> Array:
        """By how much the logarithms of their utilities change."""
        caps = self.market.real_caps[agents]
        return np.asarray(np.log(np.clip(totals, 1e-200, caps) / np.minimum(self.totals[agents], caps)))

    def _transfer(self, good: int, giver: int, taker: int) -> Move:
        """Of copies with one value, move as many as is best."""
        market, held, count = self.market, self.ledger.bundles[giver][good], 1.0
        if held > 1 and not market.stride[giver, good] and not market.stride[taker, good]:
            agents = [giver, taker]
            values = market.table(market.real)[agents, good]
            (gives, takes), (limit, room) = self.totals[agents] / values, market.real_caps[agents] / values
            count = min(max((gives - takes) / 2, gives - limit), room - takes, held)
        return [(good, giver, taker, max(1, int(count)))]

    def _update(self, agent: int, goods: Array) -> None:
        market, bundle = self.market, self.ledger.bundles[agent]
        counts = np.array([bundle.get(good, 0) for good in goods.tolist()], np.int64)
        self.wants[agent, goods] = market.real[market.index(agent, goods, counts + 1)]
        total = int(market.total(market.sums, agent, *unpack(bundle)).sum())
        self.totals[agent], self.utilities[agent] = float(total), min(total, market.caps[agent] or total)
