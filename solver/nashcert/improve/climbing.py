"""Local search: make the proposed moves that raise the product, within a budget of work."""

import math
from collections.abc import Callable

import numpy as np

from ..model.clock import Clock
from ..paper.ledger import Ledger
from .moves import CALL, Move, Proposals, Proposer
from .support import settle

_TRIES = 4  # moves tried on one visit to an agent
_ROUNDS = 12  # of Bellman-Ford for one move


class Climber:
    """Improves a ledger in place. If `priced`, it starts with prices, and each allocation on the way has them."""

    def __init__(self, ledger: Ledger, priced: bool, budget: float, clock: Clock) -> None:
        self.ledger, self.market, self.priced, self.clock = ledger, ledger.market, priced, clock
        self.proposer, self._budget = Proposer(ledger, priced), budget
        if priced and not settle(ledger, np.arange(self.market.m), 1)[0]:
            raise RuntimeError("the local search was started from an allocation without prices")

    def exhausted(self) -> bool:
        return self.proposer.work >= self._budget or self.clock.expired()

    def climb(self) -> None:
        """Sweep over the agents, poorest first, with ever dearer kinds of move."""
        short, paths = self.proposer.short, self.proposer.paths
        stages: list[tuple[Callable[[int, int], Proposals], int]] = [(short, 0), (short, 3), (short, 12)]
        if self.priced:
            stages = [(paths, 6), (paths, 40), (short, 0), (short, 6)]
        for propose, size in stages:
            waiting = np.ones(self.market.n, bool)
            while waiting.any():
                order = np.argsort(self.ledger.value - self.ledger.alpha, kind="stable")
                for agent in order[waiting[order]].tolist():
                    if self.exhausted():
                        return
                    waiting[agent] = False
                    for _, giver, taker, _ in self.make_one(propose(agent, size)):
                        waiting[[giver, taker]] = True

    def anneal(self, heat: float, seed: int) -> None:
        """Spend most of the budget on moves that may lose about `heat`, which falls to 0. Then climb."""
        random, length = np.random.default_rng(seed), 0.8 * self._budget
        while self.proposer.work < length and not self.exhausted():
            temperature = heat * (1 - self.proposer.work / length) ** 2
            self.proposer.work += CALL
            proposals = self.proposer.paths(int(random.integers(self.market.n)), 12)
            shaken = [(gain + temperature * random.logistic(), move) for gain, move in proposals]
            self.make_one([each for each in shaken if each[0] > 0], any_gain=True)
        self.climb()

    def make_one(self, proposals: Proposals, any_gain: bool = False) -> Move:
        """Make the best move that succeeds, if any, and return it."""
        least = -100 if any_gain else 1e-13
        moves = (move for gain, move in sorted(proposals, reverse=True)[:_TRIES] if gain > least)
        return next((move for move in moves if self._attempt(move, any_gain)), [])

    def _attempt(self, move: Move, any_gain: bool) -> bool:
        """Make the move if it raises the product, or with `any_gain` keeps it positive, and keeps prices."""
        ledger, proposer, goods = self.ledger, self.proposer, np.array([step[0] for step in move])
        agents = sorted({agent for step in move for agent in step[1:3]})
        for step in move:
            ledger.move(*step)
        after = math.prod(self.market.utility(agent, ledger.bundles[agent]) for agent in agents)
        success = after > (0 if any_gain else math.prod(proposer.utilities[agent] for agent in agents))
        proposer.work += 12 * CALL * len(move)
        if success and self.priced:
            success, work = settle(ledger, goods, min(self.market.n + 1, _ROUNDS))
            proposer.work += work
        if success:
            for agent in agents:
                proposer.update(agent, goods)
        else:
            for good, giver, taker, count in reversed(move):
                ledger.move(good, taker, giver, count)
        return success
